import type { Advice } from '../../../text/problem.js';
import { closestName } from '../../../text/suggest.js';
import type { WebApp } from '../app/web-app.js';
import type { TaglibCatalog } from './catalog.js';

/** Why no library has a URI, and what to do about it. */
export function explainUnknownUri(uri: string, app: WebApp, catalog: TaglibCatalog): string | Advice {
  const mapped = app.webXml.taglibs.get(uri);
  if (mapped !== undefined) return `web.xml maps the tag library '${uri}' to ${mapped}, which does not exist.`;
  if (/^\/WEB-INF\/(?:lib|classes|tags)\/.*\.tld$/.test(uri))
    return `A TLD may not lie in WEB-INF/lib, WEB-INF/classes or WEB-INF/tags. Move ${uri} elsewhere in WEB-INF.`;
  if (uri.startsWith('/') && app.find(uri) !== undefined)
    return `Tomcat looks for TLDs only under WEB-INF, by the ending .tld. Move ${uri} there, or map it in web.xml.`;
  const known = [...catalog.uris().keys()];
  const advice =
    app.librarySupport.map(each => each.adviceOnMissing(uri, known, app.module)).find(Boolean) ??
    generalAdvice(uri, known, catalog);
  return { ...advice, message: `No tag library has the URI '${uri}'. ${advice.message}` };
}

function generalAdvice(uri: string, known: readonly string[], catalog: TaglibCatalog): Advice {
  const closest = closestName(uri, known);
  if (closest) return { message: `Did you mean '${closest}'?`, suggestion: closest };
  if (/\.(?:tld|jar)$/.test(uri) && !uri.includes(':')) return { message: 'There is no such file either.' };
  const damage = catalog.damageHidingUri();
  const message = damage
    ? `It may be that of a damaged TLD: ${damage}`
    : 'Add the jar that holds its TLD to the class path, or put the TLD in WEB-INF.';
  return { message };
}
