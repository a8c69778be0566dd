import type { Stylesheet } from 'vscode-css-languageservice';
import type { HTMLDocument, Node, Position, Range } from 'vscode-html-languageservice';
import { MAX_NESTING } from '../../languages/jsp/syntax/options.js';
import type { JspTree } from '../../languages/jsp/syntax/tree.js';
import { touches, type Span } from '../../text/span.js';
import type { Page } from '../page.js';
import { readHtmlTokens, type HtmlAttribute, type HtmlTokens } from './html-tokens.js';
import { depthOf, limitDepth, withDescendants } from './html-tree.js';
import { applyMasks, blanked, masksOf, type Mask } from './mask.js';
import { TextDocument } from './service-values.js';
import { css, html } from './services.js';

/** Makes the declarations of a style attribute a rule. It is written over the attribute's name. */
const RULE_OPENER = '__{';
/** The service parses by recursion. Styles that nest deeper than this are left alone. */
const MAX_STYLE_DEPTH = 200;

export interface Styles {
  readonly document: TextDocument;
  readonly sheet: Stylesheet;
}

/** The HTML and CSS of a page, with all JSP masked out. Positions in its documents are those of the page. */
export class Markup {
  private static latest: { tree: WeakRef<JspTree>; markup: Markup } | undefined;

  readonly masks: readonly Mask[];
  readonly document: TextDocument;
  private knownTree: { tree: HTMLDocument; depth: number } | undefined;
  private knownTokens: HtmlTokens | undefined;
  private knownStyles: Styles | undefined;

  private constructor(page: Page) {
    this.masks = masksOf(page);
    this.document = TextDocument.create('page:/', 'html', 0, applyMasks(page.text, this.masks));
  }

  /** An editor sends several requests for each version of the page in front of the user. */
  static of(page: Page): Markup {
    if (Markup.latest?.tree.deref() !== page.tree)
      Markup.latest = { tree: new WeakRef(page.tree), markup: new Markup(page) };
    return Markup.latest.markup;
  }

  get text(): string {
    return this.document.getText();
  }

  get tree(): HTMLDocument {
    return this.parsed.tree;
  }

  get isTooDeep(): boolean {
    return this.parsed.depth > MAX_NESTING;
  }

  private get parsed(): { tree: HTMLDocument; depth: number } {
    if (this.knownTree) return this.knownTree;
    const tree = html().parseHTMLDocument(this.document);
    return (this.knownTree = { depth: depthOf(tree), tree: limitDepth(tree) });
  }

  get tokens(): HtmlTokens {
    return (this.knownTokens ??= readHtmlTokens(html().createScanner(this.text)));
  }

  /** In the order of their start tags. */
  get elements(): Node[] {
    return withDescendants(this.tree.roots);
  }

  /** All the style elements and attributes as one style sheet. */
  get styles(): Styles {
    return (this.knownStyles ??= this.stylesOf(this.tokens.styleSheets, this.styleAttributes));
  }

  stylesOf(sheets: readonly Span[], attributes: readonly HtmlAttribute[] = []): Styles {
    const pieces = [
      ...sheets.map(({ start, end }) => ({ start, text: this.text.slice(start, end) })),
      ...attributes.flatMap(({ nameStart, value: { start, end } }) => [
        { start: nameStart, text: RULE_OPENER },
        { start, text: `${this.text.slice(start, end)}}` },
      ]),
    ].sort((a, b) => a.start - b.start);
    let text = '';
    for (const piece of pieces) text += blanked(this.text.slice(text.length, piece.start)) + piece.text;
    if (nestsTooDeeply(text)) text = '';
    const document = TextDocument.create('page:/', 'css', 0, text + blanked(this.text.slice(text.length)));
    return { document, sheet: css().parseStylesheet(document) };
  }

  isInStyles(offset: number): boolean {
    const spans = [...this.tokens.styleSheets, ...this.styleAttributes.map(attribute => attribute.value)];
    return spans.some(span => touches(span, offset));
  }

  hasJspIn({ start, end }: Span): boolean {
    return this.masks.some(mask => mask.start < end && start < mask.end);
  }

  /** The part of a span that lies around a cursor and holds no JSP. */
  clip({ start, end }: Span, offset: number): Span {
    const before = this.masks.findLast(mask => mask.end <= offset);
    const after = this.masks.find(mask => mask.start >= offset);
    return { start: Math.max(start, before?.end ?? 0), end: Math.min(end, after?.start ?? Infinity) };
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset);
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.document.offsetAt(start), end: this.document.offsetAt(end) };
  }

  private get styleAttributes(): HtmlAttribute[] {
    return this.tokens.attributes.filter(({ name, isQuoted }) => name === 'style' && isQuoted);
  }
}

function nestsTooDeeply(styles: string): boolean {
  let depth = 0;
  for (const [bracket] of styles.matchAll(/[{(})]/g)) {
    depth = '{('.includes(bracket) ? depth + 1 : Math.max(0, depth - 1);
    if (depth > MAX_STYLE_DEPTH) return true;
  }
  return false;
}
