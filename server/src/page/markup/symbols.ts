import type { Span } from '../../text/span.js';
import type { Page } from '../page.js';
import { placeAt } from '../place.js';
import { Markup } from './markup.js';
import { css } from './services.js';

/** A CSS variable, class or other name that a page's styles both declare and use. */
export interface StyleSymbol {
  readonly at: Span;
  readonly definition: Span | undefined;
  readonly uses: readonly Span[];
}

export function styleSymbolAt(page: Page, offset: number): StyleSymbol | undefined {
  if (placeAt(page, offset).kind !== 'template') return undefined;
  const markup = Markup.of(page);
  if (!markup.isInStyles(offset)) return undefined;
  const { document, sheet } = markup.styles;
  const position = markup.positionAt(offset);
  const uses = css()
    .findDocumentHighlights(document, position, sheet)
    .map(({ range }) => markup.spanOf(range))
    .filter(use => !markup.hasJspIn(use));
  const at = uses.find(({ start, end }) => start <= offset && offset <= end);
  const definition = css().findDefinition(document, position, sheet);
  return at && { at, definition: definition ? markup.spanOf(definition.range) : undefined, uses };
}
