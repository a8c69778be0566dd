import type { UrlReference } from '../frameworks/reference.js';
import type { Markup } from '../page/markup/markup.js';
import type { Page } from '../page/page.js';
import { Excerpt } from '../text/excerpt.js';
import type { Span } from '../text/span.js';

const HTML_PATH_ATTRIBUTES = ['href', 'src', 'action', 'formaction', 'poster', 'background', 'cite', 'data'];
/** How pages put the application's own root before a path. */
const CONTEXT_PATH = /^(?:\$\{[^}]*\}|<%=[^%]*%>)(?=\/)/;

/** The paths and URLs that HTML names, without an expression for the context path before them. */
export function htmlLinksIn(page: Page, markup: Markup): UrlReference[] {
  return markup.tokens.attributes
    .filter(({ name }) => HTML_PATH_ATTRIBUTES.includes(name))
    .map(({ value: { start, end } }) =>
      linkAt(page, { start: start + (CONTEXT_PATH.exec(page.text.slice(start, end))?.[0].length ?? 0), end }),
    );
}

export function linkAt({ file, text }: Page, { start, end }: Span): UrlReference {
  return { kind: 'url', text: Excerpt.of(file, text.slice(start, end), start), isOptional: true, isFromHost: true };
}
