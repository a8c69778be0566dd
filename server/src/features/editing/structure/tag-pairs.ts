import { Markup } from '../../../page/markup/markup.js';
import { html } from '../../../page/markup/services.js';
import type { Page } from '../../../page/page.js';
import { placeAt } from '../../../page/place.js';
import type { Span } from '../../../text/span.js';

/** The name in the start tag and the end tag of the action at a cursor. */
export function actionNamesAt(page: Page, offset: number): Span[] {
  const place = placeAt(page, offset);
  if (place.kind !== 'name' || place.owner.kind !== 'element') return [];
  const { name, endTag } = place.owner;
  return endTag?.name.text === name.text ? [name.at, endTag.name.at] : [];
}

/** The name in the start tag, and in the end tag if there is one, of the HTML element at a cursor. */
export function htmlNamesAt(page: Page, offset: number): Span[] {
  if (placeAt(page, offset).kind !== 'template') return [];
  const markup = Markup.of(page);
  const names = html()
    .findDocumentHighlights(markup.document, markup.positionAt(offset), markup.tree)
    .map(({ range }) => markup.spanOf(range));
  return names.some(name => markup.hasJspIn(name)) ? [] : names;
}
