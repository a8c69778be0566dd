import { descendants, type JspNode } from '../../languages/jsp/syntax/tree.js';
import type { Span } from '../../text/span.js';
import { isAction } from '../declarations.js';
import type { Page } from '../page.js';

export interface Mask extends Span {
  /** It writes something, and so stands for a word of the HTML or CSS around it. The others stand for nothing. */
  readonly isValue: boolean;
}

/** Where a page has JSP and not template text, in order. */
export function masksOf(page: Page): Mask[] {
  return [...descendants(page.tree.children)].flatMap(node => masksIn(page, node)).sort((a, b) => a.start - b.start);
}

function masksIn(page: Page, node: JspNode): Mask[] {
  if (node.kind === 'text' || (node.kind === 'comment' && page.tree.syntax === 'xml')) return [];
  if (node.kind !== 'element') return [maskOf(node.at, node.kind === 'el' || node.kind === 'expression')];
  if (!isAction(page, node)) return node.attributes.flatMap(({ parts }) => parts.flatMap(part => masksIn(page, part)));
  const isValue = node.selfClosing && node.startTagClosed;
  return [maskOf(node.startTag, isValue), ...(node.endTag ? [maskOf(node.endTag.at, false)] : [])];
}

function maskOf({ start, end }: Span, isValue: boolean): Mask {
  return { start, end, isValue };
}

/** Line ends stay, so that every position in the result is the same as in the text. */
export function blanked(text: string, filler = ' '): string {
  return text.replace(/[^\r\n]+/g, line => filler.repeat(line.length));
}

export function applyMasks(text: string, masks: readonly Mask[]): string {
  let masked = '';
  for (const { start, end, isValue } of masks) {
    if (start >= masked.length)
      masked += text.slice(masked.length, start) + blanked(text.slice(start, end), isValue ? '_' : ' ');
  }
  return masked + text.slice(masked.length);
}
