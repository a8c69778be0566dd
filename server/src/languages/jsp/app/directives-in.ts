import type { FilePath } from '../../../text/paths.js';
import { parseJsp } from '../syntax/parse.js';
import { descendants, type Directive, type JspTree } from '../syntax/tree.js';
import { excessOf, sizeOfPage } from './page-size.js';

/** The directives of one text. They decide how it is decoded and parsed, so they are found first. */
export function directivesIn(file: FilePath, text: string, syntax: JspTree['syntax']): Directive[] {
  if (excessOf(sizeOfPage(text, syntax))) return [];
  const parse = (part: string): JspTree => parseJsp(file, part, { syntax, directivesOnly: true, elIgnored: true });
  const head = syntax === 'standard' ? parse(headOf(text)) : undefined;
  // A problem may mean only that the cut fell inside a comment, script or value.
  const { children } = head?.problems.length === 0 ? head : parse(text);
  return [...descendants(children)].filter(node => node.kind === 'directive');
}

/** Up to the end of the last directive, which in most pages is a small part. */
function headOf(text: string): string {
  if (text.includes('<jsp:directive.')) return text;
  const last = text.lastIndexOf('<%@');
  if (last < 0) return '';
  const closer = text.indexOf('%>', last + '<%@'.length);
  return closer < 0 ? text : text.slice(0, closer + '%>'.length);
}
