import { Markup } from '../../../page/markup/markup.js';
import { html } from '../../../page/markup/services.js';
import type { Page } from '../../../page/page.js';
import { elementsAround, placeAt } from '../../../page/place.js';
import { escapeSnippet } from './model.js';
import { openActionsAt } from './tags.js';

/** The snippet that an editor adds by itself after `>`, `</` or `=`: an end tag, the rest of one, or quotes. */
export function autoInsertion(page: Page, offset: number): string | undefined {
  const { text } = page;
  if (text.endsWith('=', offset)) return quotesAt(page, offset);
  if (placeAt(page, offset).kind !== 'template') return undefined;
  if (text.endsWith('</', offset)) return restOfEndTag(page, offset);
  const around = elementsAround(page, offset);
  const opened = around.at(-1);
  if (opened?.startTag.end !== offset) return htmlEndTag(page, offset);
  // A new tag takes the end tag of an enclosing one with its name.
  const lacksEndTag = around.some(({ name, endTag }) => name.text === opened.name.text && !endTag);
  return lacksEndTag ? `$0</${escapeSnippet(opened.name.text)}>` : undefined;
}

function htmlEndTag(page: Page, offset: number): string | undefined {
  const markup = Markup.of(page);
  return html().doTagComplete(markup.document, markup.positionAt(offset), markup.tree) ?? undefined;
}

function restOfEndTag(page: Page, offset: number): string | undefined {
  const start = offset - '</'.length;
  const [action] = openActionsAt(page, start);
  const element = Markup.of(page).elements.findLast(
    node => node.start < start && (node.endTagStart === undefined ? node.end > start : node.endTagStart >= start),
  );
  if (!action || action.at.start < (element?.start ?? 0)) return htmlEndTag(page, offset);
  return escapeSnippet(action.name.text) + (page.text[offset] === '>' ? '' : '>');
}

function quotesAt(page: Page, offset: number): string | undefined {
  const place = placeAt(page, offset - 1);
  if (place.kind === 'attribute-name') return /["']/.test(page.text.charAt(offset)) ? undefined : '"$1"';
  if (place.kind !== 'template') return undefined;
  const markup = Markup.of(page);
  return html().doQuoteComplete(markup.document, markup.positionAt(offset), markup.tree) ?? undefined;
}
