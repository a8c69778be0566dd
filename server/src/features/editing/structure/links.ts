import { Markup } from '../../../page/markup/markup.js';
import { css } from '../../../page/markup/services.js';
import type { Page } from '../../../page/page.js';
import { htmlPathsIn, isPlainPath, jspPathsIn, webPathFrom } from '../../../references/web-paths.js';
import type { FilePath } from '../../../text/paths.js';
import type { Span } from '../../../text/span.js';

export type Link = { readonly at: Span } & ({ readonly file: FilePath } | { readonly url: string });

/** Includes and other paths that name a file of the application, the TLDs of taglibs, and web addresses. */
export function linksIn(page: Page): Link[] {
  const markup = Markup.of(page);
  const inHtml = [...htmlPathsIn(page, markup), ...cssPathsIn(markup)];
  const taglibs = page.unit.taglibs.flatMap(({ location: { at }, library }) =>
    at.file === page.file && library?.file !== undefined ? [{ at, file: library.file }] : [],
  );
  const links = [...taglibs, ...[...jspPathsIn(page), ...inHtml].flatMap(span => linkOf(page, span))];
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

function linkOf(page: Page, span: Span): Link[] {
  const written = page.text.slice(span.start, span.end);
  if (/^https?:\/\/[^\s<>{}]+$/i.test(written)) return [{ at: span, url: written.replaceAll('&amp;', '&') }];
  const path = written.replace(/[?#;][^]*/, '');
  const file = path !== '' && isPlainPath(path) ? page.host.module.webRoot.find(webPathFrom(page, path)) : undefined;
  return file === undefined ? [] : [{ at: { start: span.start, end: span.start + path.length }, file }];
}
