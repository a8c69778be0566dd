import type { Span } from '../../text/span.js';
import type { Page } from '../page.js';
import { Markup } from './markup.js';
import { css } from './services.js';

/** Each part runs from 0 to 1. */
export interface Colour {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
}

export function coloursIn(page: Page): { at: Span; colour: Colour }[] {
  const markup = Markup.of(page);
  return css()
    .findDocumentColors(markup.styles.document, markup.styles.sheet)
    .map(({ range, color }) => ({ at: markup.spanOf(range), colour: color }))
    .filter(({ at }) => !markup.hasJspIn(at));
}

/** The ways to write a colour in CSS. */
export function spellingsOf(page: Page, colour: Colour): string[] {
  const { document, sheet } = Markup.of(page).styles;
  const start = document.positionAt(0);
  return css()
    .getColorPresentations(document, sheet, colour, { start, end: start })
    .map(({ label }) => label);
}
