import type { ParsedEl } from '../../languages/jsp/el/parse.js';
import { nestedExtent } from '../../languages/jsp/syntax/el-extent.js';
import { Excerpt } from '../../text/excerpt.js';

/** Each `${...}` in a text. The spans of their nodes are offsets in that text. */
export async function expressionsInEl(text: string): Promise<(ParsedEl & { readonly closed: boolean })[]> {
  const opening = /[$#]\{/g;
  const found = [];
  while (opening.test(text)) {
    // Building the grammar takes a while, and most sessions never need it.
    const { parseEl } = await import('../../languages/jsp/el/parse.js');
    const start = opening.lastIndex;
    const { codeEnd, closed } = nestedExtent(text, start);
    found.push({ ...parseEl(Excerpt.of('', text.slice(start, codeEnd), start), '4.0'), closed });
    opening.lastIndex = codeEnd;
  }
  return found;
}
