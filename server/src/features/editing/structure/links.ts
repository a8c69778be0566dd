import type { NameReference } from '../../../frameworks/reference.js';
import { Markup } from '../../../page/markup/markup.js';
import { css } from '../../../page/markup/services.js';
import type { Page } from '../../../page/page.js';
import { pathTargets } from '../../../references/files.js';
import { htmlLinksIn, linkAt } from '../../../references/html-links.js';
import { placeOfPage, referencesInFile } from '../../../references/in-pages.js';
import type { FilePath } from '../../../text/paths.js';
import type { Span } from '../../../text/span.js';

export type Link = { readonly at: Span } & ({ readonly file: FilePath } | { readonly url: string });

/** Includes and other paths that name a file of the application, the TLDs of taglibs, and web addresses. */
export function linksIn(page: Page): Link[] {
  const markup = Markup.of(page);
  const inHtml = [...htmlLinksIn(page, markup), ...cssPathsIn(markup).map(span => linkAt(page, span))];
  const inJsp = referencesInFile(page).filter(reference => reference.kind === 'file' || reference.kind === 'url');
  const taglibs = page.unit.taglibs.flatMap(({ location: { at }, library }) =>
    at.file === page.file && library?.file !== undefined ? [{ at, file: library.file }] : [],
  );
  const links = [...taglibs, ...[...inJsp, ...inHtml].flatMap(reference => linksOf(page, reference))];
  return [...new Map(links.map(link => [link.at.start, link])).values()].sort((a, b) => a.at.start - b.at.start);
}

function cssPathsIn(markup: Markup): Span[] {
  const { document, sheet } = markup.styles;
  return css()
    .findDocumentLinks(document, sheet, { resolveReference: reference => reference })
    .map(({ range }) => {
      const { start, end } = markup.spanOf(range);
      const quoteLength = Number(/["']/.test(markup.text.charAt(start)));
      return { start: start + quoteLength, end: end - quoteLength };
    });
}

function linksOf(page: Page, reference: Pick<NameReference, 'text'>): Link[] {
  const { text, at } = reference.text;
  if (/^https?:\/\/[^\s<>{}]+$/i.test(text)) return [{ at, url: text.replaceAll('&amp;', '&') }];
  return pathTargets(reference.text, placeOfPage(page)).map(target => ({ at: target.at, file: target.symbol.key }));
}
