import type { BindingKey } from '../../../java/questions/symbols.js';
import type { Markdown } from '../../../page/markdown.js';
import type { Span } from '../../../text/span.js';
import type { Edit } from '../../../workspace/edits.js';

export type CompletionKind =
  | 'package'
  | 'class'
  | 'interface'
  | 'enum'
  | 'enum-constant'
  | 'type-parameter'
  | 'constructor'
  | 'method'
  | 'function'
  | 'field'
  | 'property'
  | 'variable'
  | 'keyword'
  | 'tag'
  | 'value'
  | 'unit'
  | 'colour'
  | 'file'
  | 'folder';

export interface Completion {
  readonly label: string;
  readonly kind: CompletionKind;
  /** It holds the cursor. */
  readonly replaces: Span;
  /** The label unless given. */
  readonly insert?: string;
  /** `insert` has tab stops, in the snippet syntax that LSP and TextMate share. */
  readonly isSnippet?: boolean;
  /** A type or signature. */
  readonly detail?: string;
  readonly documentation?: Markdown;
  /** A Java symbol whose Javadoc is fetched when the user looks at the item. */
  readonly key?: BindingKey;
  /** Such as the import or taglib directive that the item needs. */
  readonly edits?: readonly Edit[];
  readonly filterText?: string;
  readonly sortText?: string;
  readonly isDeprecated?: boolean;
}

export interface Completions {
  readonly items: readonly Completion[];
  /** More typing may bring other items. */
  readonly isIncomplete?: boolean;
}

export const NO_COMPLETIONS: Completions = { items: [] };

export function escapeSnippet(text: string): string {
  return text.replace(/[\\$}]/g, '\\$&');
}

export function callSnippet(name: string, parameterCount: number): string {
  return `${escapeSnippet(name)}(${parameterCount > 0 ? '$1' : ''})`;
}

/** What a snippet inserts if its tab stops are left alone. */
export function withoutTabStops(snippet: string): string {
  return snippet.replace(
    /\\([\\$}])|\$\d+|\$\{\d+(?::([^}]*))?\}/g,
    (_, escaped?: string, placeholder?: string) => escaped ?? placeholder ?? '',
  );
}

/** Lower ranks first, and equal ones by name. */
export function sortTextOf(rank: number, label: string): string {
  return String(rank).padStart(4, '0') + label.toLowerCase();
}

/** The run of characters of one kind around a cursor, on its line. */
export function wordAround(text: string, offset: number, character: RegExp): Span {
  let [start, end] = [offset, offset];
  while (start > 0 && character.test(text.charAt(start - 1))) start--;
  while (end < text.length && character.test(text.charAt(end))) end++;
  return { start, end };
}
