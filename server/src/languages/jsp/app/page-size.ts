import type { JspTree } from '../syntax/tree.js';

/** What the memory for a page grows with. The limits hold for a file, and for a page with all that it includes. */
export interface PageSize {
  /** In bytes or characters. */
  readonly length: number;
  readonly constructs: number;
  readonly javaLength: number;
}

const MAX_LENGTH = 16 * 1024 * 1024;
// Each is several times what fits in a class, and small enough for a heap of 512 MB.
const MAX_CONSTRUCTS = 100_000;
const MAX_JAVA_LENGTH = 4 * 1024 * 1024;

const CONSTRUCT = { standard: /<%(?:--)?|[$#]\{|<[\w.-]+:/g, xml: /[$#]\{|<[^/]/g };

/** Counts without parsing, so what a comment holds counts too. */
export function sizeOfPage(text: string, syntax: JspTree['syntax']): PageSize {
  let [constructs, javaLength, javaEnd] = [0, 0, 0];
  for (const { 0: opener, index } of text.matchAll(CONSTRUCT[syntax])) {
    if (++constructs > MAX_CONSTRUCTS) break;
    if (opener !== '<%' || index < javaEnd) continue;
    const closer = text.indexOf('%>', index);
    javaEnd = closer < 0 ? text.length : closer;
    javaLength += javaEnd - index;
  }
  return { length: text.length, constructs, javaLength };
}

export function sumOf(a: PageSize, b: PageSize): PageSize {
  return {
    length: a.length + b.length,
    constructs: a.constructs + b.constructs,
    javaLength: a.javaLength + b.javaLength,
  };
}

/** The end of a sentence about what has this size, where that is past a limit. */
export function excessOf({ length = 0, constructs = 0, javaLength = 0 }: Partial<PageSize>): string | undefined {
  if (length > MAX_LENGTH) return `is larger than the limit of ${MAX_LENGTH >> 20} MB.`;
  if (constructs > MAX_CONSTRUCTS) return `has more tags, scripts and expressions than the limit of ${MAX_CONSTRUCTS}.`;
  if (javaLength > MAX_JAVA_LENGTH) return `has more Java than the limit of ${MAX_JAVA_LENGTH >> 20} MB.`;
  return undefined;
}
