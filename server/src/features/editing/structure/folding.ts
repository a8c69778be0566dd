import { descendants, type JspNode } from '../../../languages/jsp/syntax/tree.js';
import { isAction } from '../../../page/declarations.js';
import { indentationOf } from '../../../page/layout.js';
import { Markup } from '../../../page/markup/markup.js';
import { css, html } from '../../../page/markup/services.js';
import type { Page } from '../../../page/page.js';
import type { Span } from '../../../text/span.js';
import { bracketPairsIn, scriptsOf, spanOfPair, tokensOf } from './scripts.js';

/** Whole lines, from 0. The first stays in view and the last is hidden. */
export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: string;
}

export function foldsOf(page: Page): Fold[] {
  const markup = Markup.of(page);
  const scripts = scriptsOf(page);
  const braces = bracketPairsIn(scripts).filter(({ opener }) => opener.text === '{');
  const javaComments = scripts.flatMap(tokensOf).filter(token => token.kind === 'comment');
  return wellNested([
    ...directiveRuns(page),
    ...[...descendants(page.tree.children)].flatMap(node => foldsOfNode(page, node)),
    ...braces.map(pair => upToCloser(page, spanOfPair(pair))),
    ...javaComments.map(comment => whole(page, comment, 'comment')),
    ...regions(page),
    ...html().getFoldingRanges(markup.document),
    ...(markup.tokens.styleSheets.length > 0 ? css().getFoldingRanges(markup.styles.document) : []),
  ]);
}

function foldsOfNode(page: Page, node: JspNode): Fold[] {
  if (node.kind === 'text' || node.kind === 'el') return [];
  if (node.kind === 'comment') return [whole(page, node.at, 'comment')];
  if (node.kind === 'element') return node.endTag && isAction(page, node) ? [upToCloser(page, node.at)] : [];
  if (node.kind === 'directive') return [whole(page, node.at)];
  const { line } = page.lines.positionAt(node.code.at.end);
  const closerStandsAlone = indentationOf(page.lines, line).end === node.code.at.end;
  return [closerStandsAlone ? upToCloser(page, node.at) : whole(page, node.at)];
}

function whole({ lines }: Page, { start, end }: Span, kind?: string): Fold {
  return { startLine: lines.positionAt(start).line, endLine: lines.positionAt(end).line, kind };
}

/** The line that closes a block stays in view. */
function upToCloser(page: Page, span: Span): Fold {
  const { startLine, endLine } = whole(page, span);
  return { startLine, endLine: endLine - 1 };
}

function directiveRuns(page: Page): Fold[] {
  const runs: Span[] = [];
  for (const { kind, at } of descendants(page.tree.children)) {
    if (kind !== 'directive') continue;
    const last = runs.at(-1);
    if (last && page.text.slice(last.end, at.start).trim() === '')
      runs[runs.length - 1] = { start: last.start, end: at.end };
    else runs.push(at);
  }
  return runs.map(run => whole(page, run, 'imports'));
}

/** `<%-- #region --%>` to `<%-- #endregion --%>`, as HTML has them in its own comments. */
function regions(page: Page): Fold[] {
  const open: number[] = [];
  return [...descendants(page.tree.children)].flatMap(node => {
    const marker = node.kind === 'comment' ? /^\s*#(end)?region\b/.exec(node.content.text) : null;
    if (marker && !marker[1]) open.push(node.at.start);
    const start = marker?.[1] ? open.pop() : undefined;
    return start === undefined ? [] : [whole(page, { start, end: node.at.end }, 'region')];
  });
}

/** Editors take one fold for each first line, and none that overlap; HTML, tags and braces need not nest. */
function wellNested(folds: readonly Fold[]): Fold[] {
  const kept: Fold[] = [];
  const enclosing: Fold[] = [];
  const ordered = folds
    .filter(fold => fold.endLine > fold.startLine)
    .sort((a, b) => a.startLine - b.startLine || b.endLine - a.endLine);
  for (const fold of ordered) {
    if (kept.at(-1)?.startLine === fold.startLine) continue;
    while ((enclosing.at(-1)?.endLine ?? Infinity) < fold.startLine) enclosing.pop();
    if (fold.endLine > (enclosing.at(-1)?.endLine ?? Infinity)) continue;
    enclosing.push(fold);
    kept.push(fold);
  }
  return kept;
}
