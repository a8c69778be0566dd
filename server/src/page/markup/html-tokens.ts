import type { Scanner } from 'vscode-html-languageservice';
import type { Span } from '../../text/span.js';
import { TokenType } from './service-values.js';

/** Names are in lower case. */
export interface HtmlTag extends Span {
  readonly name: string;
  readonly isEnd: boolean;
  readonly isSelfClosing: boolean;
}

export interface HtmlAttribute {
  readonly tag: string;
  readonly name: string;
  readonly nameStart: number;
  /** Without the quotes. */
  readonly value: Span;
  readonly isQuoted: boolean;
}

/** The parts of HTML that its tree leaves out. */
export interface HtmlTokens {
  readonly tags: readonly HtmlTag[];
  /** Those with a value. */
  readonly attributes: readonly HtmlAttribute[];
  readonly comments: readonly Span[];
  /** What stands in style elements. */
  readonly styleSheets: readonly Span[];
}

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export function readHtmlTokens(scanner: Scanner): HtmlTokens {
  const tags: Mutable<HtmlTag>[] = [];
  const attributes: HtmlAttribute[] = [];
  const comments: Mutable<Span>[] = [];
  const styleSheets: Span[] = [];
  let attribute = { name: '', nameStart: 0 };
  const scan = (): TokenType => scanner.scan();
  for (let token = scan(); token !== TokenType.EOS; token = scan()) {
    const [start, end] = [scanner.getTokenOffset(), scanner.getTokenEnd()];
    const [tag, comment] = [tags.at(-1), comments.at(-1)];
    if (token === TokenType.StartTagOpen || token === TokenType.EndTagOpen) {
      tags.push({ start, end, name: '', isEnd: token === TokenType.EndTagOpen, isSelfClosing: false });
    } else if (tag && (token === TokenType.StartTag || token === TokenType.EndTag)) {
      Object.assign(tag, { end, name: scanner.getTokenText().toLowerCase() });
    } else if (tag && CLOSERS.includes(token) && end > start) {
      Object.assign(tag, { end, isSelfClosing: token === TokenType.StartTagSelfClose });
    } else if (token === TokenType.AttributeName) {
      attribute = { name: scanner.getTokenText().toLowerCase(), nameStart: start };
    } else if (token === TokenType.AttributeValue) {
      attributes.push({ ...attribute, tag: tag?.name ?? '', ...unquoted(scanner.getTokenText(), start) });
    } else if (token === TokenType.StartCommentTag) {
      comments.push({ start, end });
    } else if (comment && (token === TokenType.Comment || token === TokenType.EndCommentTag)) {
      comment.end = end;
    } else if (token === TokenType.Styles) {
      styleSheets.push({ start, end });
    }
  }
  return { tags, attributes, comments, styleSheets };
}

const CLOSERS = [TokenType.StartTagClose, TokenType.StartTagSelfClose, TokenType.EndTagClose];

function unquoted(written: string, start: number): Pick<HtmlAttribute, 'value' | 'isQuoted'> {
  const isQuoted = /^["']/.test(written);
  const isClosed = isQuoted && written.length > 1 && written.at(-1) === written[0];
  return { value: { start: start + Number(isQuoted), end: start + written.length - Number(isClosed) }, isQuoted };
}
