import { valueOf } from '../../languages/jsp/syntax/tree.js';
import { lacksInclude, type JspUnit } from '../../languages/jsp/unit/unit.js';

/** False for a page of another content type, and for one whose JSP is so broken that its template text is in doubt. */
export function writesKnownHtml(unit: JspUnit): boolean {
  const type = unit.directives.map(directive => valueOf(directive, 'contentType')?.text).find(Boolean) ?? 'html';
  const isBroken = [...unit.files.values()].some(({ tree }) => tree.problems.length > 0);
  return /html/i.test(type) && !isBroken && !lacksInclude(unit);
}
