import type { JspUnit } from '../languages/jsp/unit/unit.js';
import type { FilePath } from '../text/paths.js';
import type { Span } from '../text/span.js';
import type { OpenModule } from '../workspace/units.js';
import type { Occurrence, SymbolKind } from './symbols.js';

/** Where a reference stands. */
export interface Origin {
  readonly host: OpenModule;
  /** Undefined outside pages. */
  readonly unit?: JspUnit;
  /** The file that a relative path starts from. Undefined where that is known only at run time. */
  readonly from?: FilePath;
}

/** Something that a reference leads to, and the part of the reference that names it. */
export interface Target extends Pick<Occurrence, 'at' | 'symbol' | 'fixed' | 'relativeTo'> {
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

/** Finds what references of one kind stand for. It has no effects, so it can run under `Lookups.settle`. */
export interface Resolver<Kind> {
  /** The kind of symbol that its targets are. */
  readonly finds: SymbolKind;
  /** Empty where there is no such thing, and `unknown` where that cannot be told, as for a computed name. */
  resolve(reference: Kind, origin: Origin): Target[] | 'unknown';
  candidates(reference: Kind, origin: Origin, offset: number): Candidate[];
}

/** What is resolved at request time starts from the page that was asked for, even in a fragment. */
export function originIn(unit: JspUnit, host: OpenModule): Origin {
  return { host, unit, from: unit.kind === 'tag-file' ? undefined : unit.entry.file };
}

export function knownTargets(resolved: Target[] | 'unknown'): Target[] {
  return resolved === 'unknown' ? [] : resolved;
}

export function useOf({ at, symbol, fixed, relativeTo }: Target): Occurrence {
  return { at, symbol, role: 'read', fixed, relativeTo };
}
