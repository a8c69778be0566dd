import type { Page } from '../page/page.js';
import type { Problem } from '../text/problem.js';
import type { Span } from '../text/span.js';
import type { ChangeSet } from '../workspace/edits.js';
import type { Workspace } from '../workspace/workspace.js';

export interface Fix extends ChangeSet {
  readonly title: string;
  /** What it fixes, where that has been reported. */
  readonly problem?: Problem;
  /** The one to apply when the user does not choose. */
  readonly isPreferred?: boolean;
  /** It can only do what the author meant, so `check --fix` and fix-all apply it unasked. A guess at a name is not. */
  readonly isSafe?: boolean;
}

export interface FixRequest {
  readonly workspace: Workspace;
  readonly page: Page;
  /** The cursor or selection. */
  readonly at: Span;
  /** Those that touch it. */
  readonly problems: readonly Problem[];
  readonly signal?: AbortSignal;
}

export type FixProvider = (request: FixRequest) => Fix[] | Promise<Fix[]>;

export function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** The matches of a global pattern that touch a span, looked for on the span's own lines. */
export function matchesAt({ text, lines }: Page, at: Span, pattern: RegExp): (Span & { groups: string[] })[] {
  const from = lines.spanOf(lines.positionAt(at.start).line).start;
  const to = lines.spanOf(lines.positionAt(at.end).line).end;
  return Array.from(text.slice(from, to).matchAll(pattern), match => ({
    start: from + match.index,
    end: from + match.index + match[0].length,
    groups: match.slice(1),
  })).filter(match => overlaps(match, at));
}
