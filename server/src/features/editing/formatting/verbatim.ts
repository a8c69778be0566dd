import { descendants, valueOf, type Element, type JspNode, type Script } from '../../../languages/jsp/syntax/tree.js';
import { attributeDeclarationOf, isAction, roleOf, tagDeclarationOf } from '../../../page/declarations.js';
import { indentationOf } from '../../../page/layout.js';
import type { HtmlTag } from '../../../page/markup/html-tokens.js';
import { Markup } from '../../../page/markup/markup.js';
import type { Page } from '../../../page/page.js';
import type { Span } from '../../../text/span.js';
import { tokensOf } from '../structure/scripts.js';

/** Custom tags of these names write the HTML element of that name. */
const PREFORMATTED = /^(?:pre|textarea|script|xmp|listing|plaintext)$/i;
/** The body of these is a value, as that of an attribute is. */
const VALUE_BODIES = ['jsp:text', 'set', 'param'];
const KEEPS_WHITE_SPACE = /white-space\s*:\s*(?:pre|break-spaces)|^preserve$/i;

/** The lines whose indentation is content: of a value, a literal, a comment, or text that is shown as it stands. */
export function verbatimLinesOf(page: Page, scripts: readonly Script[]): Set<number> {
  const { lines } = page;
  const verbatim = new Set<number>();
  const spans = [
    ...inMarkup(page),
    ...[...descendants(page.tree.children)].flatMap(node => inNode(page, node)),
    ...inJava(page, scripts),
  ];
  let reached = 0;
  for (const { start, end } of spans.sort((a, b) => a.start - b.start)) {
    const last = lines.positionAt(end).line;
    for (let line = Math.max(reached, lines.positionAt(start).line + 1); line <= last; line++) verbatim.add(line);
    reached = Math.max(reached, last);
  }
  return verbatim;
}

function inMarkup(page: Page): Span[] {
  const { text, tokens } = Markup.of(page);
  const styled = tokens.attributes.filter(
    ({ name, value }) =>
      (name === 'style' || name === 'xml:space') && KEEPS_WHITE_SPACE.test(text.slice(value.start, value.end)),
  );
  const keepsWhiteSpace = (tag: HtmlTag): boolean =>
    PREFORMATTED.test(tag.name) || styled.some(({ nameStart }) => tag.start < nameStart && nameStart < tag.end);
  const contents = tokens.tags.flatMap((tag, index) =>
    // In HTML, `<script/>` is a start tag.
    !tag.isEnd && !(tag.isSelfClosing && page.tree.syntax === 'xml') && keepsWhiteSpace(tag)
      ? [contentOf(tokens.tags, index, text.length)]
      : [],
  );
  // A fragment may end an element that another file began.
  const opened = new Set(tokens.tags.filter(tag => !tag.isEnd).map(tag => tag.name));
  const inherited = tokens.tags.filter(tag => tag.isEnd && PREFORMATTED.test(tag.name) && !opened.has(tag.name));
  const inCss = tokens.styleSheets.flatMap(sheet => matchesIn(text, sheet, /\/\*[^]*?(?:\*\/|$)|\\\r?\n/g));
  return [
    ...contents,
    ...inherited.map(tag => ({ start: 0, end: tag.start })),
    ...tokens.attributes.map(({ value }) => value),
    ...tokens.comments,
    ...inCss,
    ...matchesIn(text, { start: 0, end: text.length }, /<!\[CDATA\[[^]*?(?:\]\]>|$)/g),
  ];
}

/** From the start tag at an index to its end tag. */
function contentOf(tags: readonly HtmlTag[], index: number, endOfText: number): Span {
  const { name, start } = tags[index] ?? { name: '', start: 0 };
  let depth = 0;
  for (let at = index, tag = tags[at]; tag; tag = tags[++at]) {
    if (tag.name === name) depth += tag.isEnd ? -1 : 1;
    if (depth === 0) return { start, end: tag.start };
  }
  return { start, end: endOfText };
}

function matchesIn(text: string, { start, end }: Span, pattern: RegExp): Span[] {
  return Array.from(text.slice(start, end).matchAll(pattern), ({ 0: match, index }) => ({
    start: start + index,
    end: start + index + match.length,
  }));
}

function inNode(page: Page, node: JspNode): Span[] {
  if (node.kind === 'comment' || node.kind === 'el') return [node.at];
  if (node.kind !== 'directive' && node.kind !== 'element') return node.kind === 'text' || node.closed ? [] : [node.at];
  const values = node.attributes.flatMap(({ value }) => value?.at ?? []);
  if (node.kind === 'directive' || !isAction(page, node)) return values;
  const namedValues = node.children
    .filter(child => child.kind === 'element')
    .filter(child => givesValue(page, node, child));
  return [...values, ...[...(hasVerbatimBody(page, node) ? [node] : []), ...namedValues].map(bodyOf)];
}

function hasVerbatimBody(page: Page, element: Element): boolean {
  const isUnparsed = tagDeclarationOf(page, element)?.bodyContent === 'tagdependent';
  return isUnparsed || PREFORMATTED.test(element.localName) || VALUE_BODIES.includes(roleOf(element));
}

function givesValue(page: Page, parent: Element, child: Element): boolean {
  const name = roleOf(child) === 'jsp:attribute' ? valueOf(child, 'name')?.text : undefined;
  return name !== undefined && !attributeDeclarationOf(page, parent, name)?.fragment;
}

function bodyOf({ startTag, endTag, at }: Element): Span {
  return { start: startTag.end, end: endTag?.at.start ?? at.end };
}

/** Text blocks, and block comments that are not drawn with a star on each line. */
function inJava({ lines, text }: Page, scripts: readonly Script[]): Span[] {
  const isDrawn = ({ start, end }: Span): boolean => {
    for (let line = lines.positionAt(start).line + 1; line <= lines.positionAt(end).line; line++) {
      if (text[indentationOf(lines, line).end] !== '*') return false;
    }
    return true;
  };
  return scripts
    .flatMap(tokensOf)
    .filter(token => token.kind === 'string' || (token.kind === 'comment' && !isDrawn(token)));
}
