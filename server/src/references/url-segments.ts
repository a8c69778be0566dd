// A URL is renamed one segment at a time, as a folder would be: all routes that start alike share the segment.
import type { ApplicationModel } from '../application/model.js';
import { writtenPathOf } from '../application/urls.js';
import type { Route } from '../frameworks/facts.js';
import type { ActionReference, UrlReference } from '../frameworks/reference.js';
import {
  hasWildcard,
  segmentsOf,
  spansSegments,
  withoutExtension,
  withPlainWildcards,
} from '../frameworks/url-patterns.js';
import type { Excerpt } from '../text/excerpt.js';
import type { Origin } from './resolver.js';
import type { CodeSymbol, Occurrence } from './symbols.js';

/** For each segment of a route's URL; undefined for one with a wildcard. The last one's name has no extension. */
export function segmentSymbolsOf({ url }: Route): (CodeSymbol | undefined)[] {
  const segments = segmentsOf(withoutExtension(url));
  return segments.map((name, index) =>
    hasWildcard(name)
      ? undefined
      : { kind: 'url-segment', key: withPlainWildcards(`/${segments.slice(0, index + 1).join('/')}`), name },
  );
}

export function segmentsDeclaredBy(route: Route): Occurrence[] {
  return aligned(route.written.flatMap(piecesOf), route, 'declaration');
}

export function segmentsUsedBy(reference: UrlReference | ActionReference, { model, from }: Origin): Occurrence[] {
  const pieces = piecesOf(writtenPathOf(reference));
  const routes =
    reference.kind === 'action' && reference.framework === 'stripes' ? [] : model.routesOf(reference, from);
  return routes.flatMap(route => aligned(pieces, route, 'read'));
}

export function routesWith(segment: CodeSymbol, { facts }: ApplicationModel): Route[] {
  return facts.routes.filter(
    route => route.url.includes(segment.name) && segmentSymbolsOf(route).some(each => each?.key === segment.key),
  );
}

function piecesOf(path: Excerpt): Excerpt[] {
  return [...path.text.matchAll(/(?:\{[^}]*\}|[^/])+/g)].map(({ 0: text, index }) =>
    path.slice(index, index + text.length),
  );
}

/** A text gives the end of its URL, unless the URL has no certain length. */
function aligned(pieces: readonly Excerpt[], route: Route, role: Occurrence['role']): Occurrence[] {
  const symbols = segmentSymbolsOf(route);
  const isOpen = role === 'read' && segmentsOf(route.url).some(spansSegments);
  return pieces.flatMap((piece, index) => {
    const symbol = symbols[isOpen ? index : symbols.length - pieces.length + index];
    const name = piece.slice(0, symbol?.name.length);
    if (name.text !== symbol?.name || !/^(?:[.!]|$)/.test(piece.text.slice(name.text.length))) return [];
    // Within a longer string, a constant stands for its value and has no place for a part of it.
    return name.replacements.length === 0
      ? { at: name.at, symbol, role }
      : { at: name.at, symbol, role, fixed: 'A constant holds it.' };
  });
}
