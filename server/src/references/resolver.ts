import type { ApplicationModel } from '../application/model.js';
import { isComputed } from '../frameworks/computed.js';
import type { JspUnit } from '../languages/jsp/unit/unit.js';
import type { Excerpt } from '../text/excerpt.js';
import type { FilePath } from '../text/paths.js';
import type { Problem } from '../text/problem.js';
import type { Span } from '../text/span.js';
import type { OpenModule } from '../workspace/units.js';
import type { Occurrence, SymbolKind } from './symbols.js';

/** Where a reference stands. */
export interface Place {
  readonly host: OpenModule;
  /** Undefined outside pages. */
  readonly unit?: JspUnit;
  /** The file that a relative path starts from. Undefined where that is known only at run time. */
  readonly from?: FilePath;
}

export interface Origin extends Place {
  readonly model: ApplicationModel;
}

/** Something that a reference leads to, and the part of the reference that names it. */
export interface Target extends Pick<Occurrence, 'at' | 'symbol' | 'fixed' | 'relativeTo' | 'setAt' | 'prefix'> {
  /** One line of plain text for a hover. */
  readonly description?: string;
}

/** What could be written at a cursor in a reference. */
export interface Candidate {
  readonly label: string;
  readonly kind: 'file' | 'folder' | 'value';
  readonly replaces: Span;
  readonly description?: string;
}

/** Why a reference leads nowhere. */
export interface Fault extends Omit<Problem, 'severity' | 'code'> {
  readonly code:
    'unknown-path' | 'wrong-case' | 'unknown-view' | 'unknown-message' | 'unknown-name' | 'missing-form-object';
}

/** Finds what references of one kind stand for. It has no effects, so it can run under `Lookups.settle`. */
export interface Resolver<Kind> {
  /** The kinds of symbol that its targets are. */
  readonly finds: readonly SymbolKind[];
  /** Empty where there is no such thing, and where that cannot be told. */
  resolve(reference: Kind, origin: Origin): Target[];
  /** Undefined where the reference is sound, and wherever the model is unsure, as of a computed name. */
  faultIn?(reference: Kind, origin: Origin): Fault | undefined;
  candidates(reference: Kind, origin: Origin, offset: number): Candidate[];
}

/** What is resolved at request time starts from the page that was asked for, even in a fragment. */
export function placeIn(unit: JspUnit, host: OpenModule): Place {
  return { host, unit, from: unit.kind === 'tag-file' ? undefined : unit.entry.file };
}

export function useOf({ at, symbol, fixed, relativeTo, setAt, prefix }: Target): Occurrence {
  return { at, symbol, role: 'read', fixed, relativeTo, setAt, prefix };
}

/** Each name once. A value is replaced whole, which must not cost the user an expression. */
export function wholeValues(
  { text, at }: Excerpt,
  names: Iterable<readonly [label: string, description?: string]>,
): Candidate[] {
  if (isComputed(text) || /[\r\n]/.test(text)) return [];
  const found = new Map<string, Candidate>();
  for (const [label, description] of names)
    if (!found.has(label)) found.set(label, { label, kind: 'value', replaces: at, description });
  return [...found.values()];
}
