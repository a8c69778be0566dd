import type { SelectionRange } from 'vscode-html-languageservice';
import { nodesOf } from '../../../languages/jsp/el/tree.js';
import type { JspNode, Script } from '../../../languages/jsp/syntax/tree.js';
import { Markup } from '../../../page/markup/markup.js';
import { css, html } from '../../../page/markup/services.js';
import type { Page } from '../../../page/page.js';
import { nodesAround, placeAt } from '../../../page/place.js';
import { encloses, touches, type Span } from '../../../text/span.js';
import { bracketPairsIn, scriptsOf, spanOfPair, tokensOf } from './scripts.js';

/** Ever larger spans around a cursor, each inside the next. */
export function selectionsAt(page: Page, offset: number): Span[] {
  const place = placeAt(page, offset);
  const markup = Markup.of(page);
  const inCode = place.kind === 'java' ? inJava(place.script, offset) : [];
  const expression = place.kind === 'el' ? page.unit.expressions.get(place.el)?.expression : undefined;
  const inEl = expression
    ? [...nodesOf(expression)].flatMap(node => ('name' in node ? [node.name.at, node.at] : [node.at]))
    : [];
  const blocks = bracketPairsIn(scriptsOf(page)).flatMap(pair => {
    const { opener, closer } = pair;
    if (opener.script !== closer.script) return [{ start: opener.script.at.start, end: closer.script.at.end }];
    return [{ start: opener.end, end: closer.start }, spanOfPair(pair)];
  });
  // Masks are words to HTML, but its spans must not cut through them.
  const inHtml = inMarkup(markup, offset).filter(span => markup.masks.every(mask => !cuts(span, mask)));
  const all = [
    ...inCode,
    ...inEl,
    ...blocks,
    ...nodesAround(page, offset).flatMap(partsOf),
    ...inHtml,
    { start: 0, end: page.text.length },
  ];
  const chain: Span[] = [];
  for (const { start, end } of all.filter(span => touches(span, offset)).sort((a, b) => lengthOf(a) - lengthOf(b))) {
    const inner = chain.at(-1) ?? { start: offset, end: offset };
    if (encloses({ start, end }, inner) && end - start > lengthOf(inner)) chain.push({ start, end });
  }
  return chain;
}

function lengthOf({ start, end }: Span): number {
  return end - start;
}

function cuts(span: Span, mask: Span): boolean {
  return [span.start, span.end].some(edge => mask.start < edge && edge < mask.end);
}

function partsOf(node: JspNode): Span[] {
  if (node.kind === 'text') return [];
  if (node.kind === 'comment') return [node.content.trim().at, node.at];
  if (node.kind !== 'directive' && node.kind !== 'element') return [node.code.trim().at, node.at];
  const attributes = node.attributes.flatMap(({ name, value, parts, at }) => [
    name.at,
    ...parts.flatMap(partsOf),
    ...(value ? [value.at] : []),
    at,
  ]);
  if (node.kind === 'directive' || !node.endTag) return [node.name.at, ...attributes, node.at];
  const body = { start: node.startTag.end, end: node.endTag.at.start };
  return [node.name.at, ...attributes, node.startTag, node.endTag.name.at, node.endTag.at, body, node.at];
}

/** The token at the cursor, and the statement around it. */
function inJava(script: Script, offset: number): Span[] {
  const tokens = tokensOf(script);
  const isBoundary = ({ text }: { text: string }): boolean => text === ';' || text === '{' || text === '}';
  const first = tokens[tokens.findLastIndex(token => isBoundary(token) && token.end <= offset) + 1];
  const last = tokens.find(token => isBoundary(token) && token.end > offset);
  const words = tokens.filter(token => token.kind !== 'symbol');
  return first && last?.text === ';' ? [...words, { start: first.start, end: last.end }] : words;
}

function inMarkup(markup: Markup, offset: number): Span[] {
  const positions = [markup.positionAt(offset)];
  const innermost = [
    // The service parses the page anew, and recurses once for each element that has no end tag.
    ...(markup.isTooDeep ? [] : html().getSelectionRanges(markup.document, positions)),
    ...(markup.isInStyles(offset)
      ? css().getSelectionRanges(markup.styles.document, positions, markup.styles.sheet)
      : []),
  ];
  const spans: Span[] = [];
  for (const first of innermost) {
    for (let each: SelectionRange | undefined = first; each; each = each.parent) spans.push(markup.spanOf(each.range));
  }
  return spans;
}
