import type { JspUnit } from '../../languages/jsp/unit/unit.js';
import { lineEndOf } from '../../page/layout.js';
import type { FilePath } from '../../text/paths.js';
import type { ProblemFix } from '../../text/problem.js';
import { insertion } from '../../workspace/edits.js';

/** Opens a file with a `page` or `tag` directive. Undefined for a JSP document. */
export function directiveFix(unit: JspUnit, file: FilePath, attribute: string, title: string): ProblemFix | undefined {
  const source = unit.files.get(file)?.source;
  if (source?.syntax !== 'standard') return undefined;
  // A line end is output, which matters before a DOCTYPE, an XML declaration or a fragment's text.
  const lineEnd = /^<%[@-][^]*?%>[\r\n]/.test(source.text) ? lineEndOf(source.text) : '';
  const directive = `<%@ ${unit.kind === 'page' ? 'page' : 'tag'} ${attribute} %>`;
  return { title, edits: [insertion(file, 0, directive + lineEnd)] };
}
