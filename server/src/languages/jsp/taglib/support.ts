import type { Module } from '../../../project/module.js';
import type { Advice } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import type { XmlView } from '../tags/xml-view.js';
import type { JspUnit, Tag } from '../unit/unit.js';
import type { TagLibrary } from './model.js';

/** What the translator is told of well-known tag libraries, since it knows none itself. */
export interface LibrarySupport {
  /** Whether the library's validator is sure to find nothing in the unit, so that it need not be run. */
  passesValidator(unit: JspUnit, library: TagLibrary): boolean;
  /** Whether the tag's TagExtraInfo is sure to give neither a variable nor a complaint. */
  passesExtraInfo(tag: Tag): boolean;
  /** The place that a validator's message is about, where that is not the element whose id it gives. */
  placeOfMessage(validator: string, id: number, message: string, view: XmlView): FileSpan | undefined;
  /** The libraries that are known from their specification, by URI, for an application that has no copy of them. */
  standIns(module: Module): ReadonlyMap<string, TagLibrary>;
  /** What to do about a class that a library needs, and that is not on the class path. */
  adviceOnMissingClass(className: string): string | undefined;
  /** What to do about a URI that none of the `known` ones matches. */
  adviceOnMissing(uri: string, known: readonly string[], module: Module): Advice | undefined;
}
