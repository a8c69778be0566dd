import { addToHead, commentIn } from '../../../page/directive-edits.js';
import { indentationOf, lineEndOf } from '../../../page/layout.js';
import { Markup } from '../../../page/markup/markup.js';
import type { Page } from '../../../page/page.js';
import { nodesAround, placeAt } from '../../../page/place.js';
import type { Fix, FixRequest } from '../../../rules/fix.js';
import type { Problem } from '../../../text/problem.js';
import { insertion, type Edit } from '../../../workspace/edits.js';
import { IGNORE_FILE, IGNORE_NEXT_LINE } from '../../diagnostics/suppression.js';
import { tokensOf } from '../structure/scripts.js';

/** Silences a rule on a line or in the file. What the container would refuse is not offered. */
export function suppress({ page, problems }: FixRequest): Fix[] {
  return problems
    .filter(
      ({ code, severity }) => severity !== 'error' || (page.host.module.rules[code] === 'error' && code !== 'java'),
    )
    .flatMap(problem => {
      const { code } = problem;
      const onLine = commentAbove(page, problem);
      const inFile = addToHead(page, commentIn(page, ` ${IGNORE_FILE} ${code} `));
      return [
        ...(onLine ? [{ title: `Suppress ${code} on this line`, edits: [onLine], problem }] : []),
        { title: `Suppress ${code} in this file`, edits: [inFile], problem },
      ];
    });
}

/** Undefined where the line begins inside a tag, a value or a literal, which cannot hold a comment. */
function commentAbove(page: Page, { at, code }: Problem): Edit | undefined {
  const { start, end } = indentationOf(page.lines, page.lines.positionAt(at.start).line);
  const words = `${IGNORE_NEXT_LINE} ${code}`;
  const above = (comment: string): Edit =>
    insertion(page.file, start, page.text.slice(start, end) + comment + lineEndOf(page.text));
  const place = placeAt(page, start);
  if (place.kind === 'java') {
    const isInToken = tokensOf(place.script).some(token => token.start < start && start < token.end);
    return isInToken || nodesAround(page, start).at(-1) !== place.script ? undefined : above(`// ${words}`);
  }
  const { tags, attributes } = Markup.of(page).tokens;
  // A JSP comment may stand inside an HTML tag, but its line end would change a value; an XML comment may not.
  const closed =
    page.tree.syntax === 'xml' ? tags : attributes.map(({ value }) => ({ start: value.start - 1, end: value.end + 1 }));
  const isFree = place.kind === 'template' && !closed.some(span => span.start < start && start < span.end);
  return isFree && !page.text.startsWith('<?xml', start) ? above(commentIn(page, ` ${words} `)) : undefined;
}
