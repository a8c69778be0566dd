import { descendants, type JspNode, type Script } from '../../../languages/jsp/syntax/tree.js';
import { isAction } from '../../../page/declarations.js';
import { indentationOf } from '../../../page/layout.js';
import { Markup } from '../../../page/markup/markup.js';
import type { Page } from '../../../page/page.js';
import type { Span } from '../../../text/span.js';
import { bracketPairsIn } from '../structure/scripts.js';

/** What lies between the start of an opener and the start of its closer is one level deeper than the opener's line. */
interface Block {
  readonly opensAt: number;
  readonly closesAt: number;
}

/**
 * The level of each line, were it template text. HTML, actions and Java's braces need not nest within each other, so
 * each closer ends only its own block. An element without an end tag is no block: its end may be in another file.
 */
export function templateLevelsOf(page: Page, scripts: readonly Script[]): number[] {
  const { lines } = page;
  const blocks = blocksOf(page, scripts).sort((a, b) => a.opensAt - b.opensAt || b.closesAt - a.closesAt);
  const levels: number[] = [];
  const levelAt = (offset: number): number => levels[lines.positionAt(offset).line] ?? 0;
  let open: Block[] = [];
  let next = 0;
  for (let line = 0; line < lines.count; line++) {
    const start = indentationOf(lines, line).end;
    for (let block = blocks[next]; block && block.opensAt < start; block = blocks[++next]) open.push(block);
    open = open.filter(block => block.closesAt >= start);
    const closing = open.find(block => block.closesAt === start);
    const innermost = open.at(-1);
    levels.push(closing ? levelAt(closing.opensAt) : innermost ? levelAt(innermost.opensAt) + 1 : 0);
  }
  return levels;
}

function blocksOf(page: Page, scripts: readonly Script[]): Block[] {
  const markup = Markup.of(page);
  const elements = markup.elements.flatMap(({ start, endTagStart }) =>
    endTagStart === undefined ? [] : [{ opensAt: start, closesAt: endTagStart }],
  );
  const braces = bracketPairsIn(scripts)
    .filter(({ opener, closer }) => opener.script !== closer.script)
    .map(({ opener, closer }) => ({ opensAt: opener.script.at.start, closesAt: closer.script.at.start }));
  return [
    ...elements,
    ...markup.tokens.tags.map(tag => attributesOf(page, tag)),
    ...markup.tokens.styleSheets.flatMap(sheet => cssBlocksIn(markup.text, sheet)),
    ...[...descendants(page.tree.children)].flatMap(node => blocksOfNode(page, node)),
    ...braces,
  ];
}

function blocksOfNode(page: Page, node: JspNode): Block[] {
  if (node.kind === 'directive') return [attributesOf(page, node.at)];
  if (node.kind !== 'element' || !isAction(page, node)) return [];
  const body = node.endTag ? [{ opensAt: node.at.start, closesAt: node.endTag.at.start }] : [];
  return [attributesOf(page, node.startTag), ...body];
}

/** The lines of a tag after its first, but for one that holds only the closing bracket. */
function attributesOf({ text }: Page, { start, end }: Span): Block {
  const closer = /[/%]?>$/.exec(text.slice(Math.max(start, end - 2), end))?.[0] ?? '';
  return { opensAt: start, closesAt: closer ? end - closer.length : end };
}

function cssBlocksIn(text: string, { start, end }: Span): Block[] {
  const open: number[] = [];
  return [...text.slice(start, end).matchAll(/\/\*[^]*?(?:\*\/|$)|"[^"\r\n]*"|'[^'\r\n]*'|[{}]/g)].flatMap(match => {
    if (match[0] === '{') open.push(start + match.index);
    const opensAt = match[0] === '}' ? open.pop() : undefined;
    return opensAt === undefined ? [] : [{ opensAt, closesAt: start + match.index }];
  });
}
