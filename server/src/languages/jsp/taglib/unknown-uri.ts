import path from 'node:path';
import { isAtLeast } from '../../../project/container/model.js';
import { closestName } from '../../../text/suggest.js';
import type { WebApp } from '../app/web-app.js';
import type { TaglibCatalog } from './catalog.js';

const JSTL =
  /^(?:jakarta\.tags\.|https?:\/\/(?:java\.sun\.com|xmlns\.jcp\.org)\/(?:jsp\/)?jstl\/)(core|fmt|sql|xml|functions)/;

/** Why no library has a URI, and what to do about it. */
export function explainUnknownUri(uri: string, app: WebApp, catalog: TaglibCatalog): string {
  const mapped = app.webXml.taglibs.get(uri);
  if (mapped !== undefined) return `web.xml maps the tag library '${uri}' to ${mapped}, which does not exist.`;
  if (/^\/WEB-INF\/(?:lib|classes|tags)\/.*\.tld$/.test(uri))
    return `A TLD may not lie in WEB-INF/lib, WEB-INF/classes or WEB-INF/tags. Move ${uri} elsewhere in WEB-INF.`;
  const known = [...catalog.uris().keys()];
  const library = JSTL.exec(uri)?.[1];
  const advice = library ? adviceOnJstl(library, known, app) : generalAdvice(uri, known, catalog);
  return `No tag library has the URI '${uri}'. ${advice}`;
}

function adviceOnJstl(library: string, known: readonly string[], { module }: WebApp): string {
  const equivalent = [
    `jakarta.tags.${library}`,
    `http://java.sun.com/jsp/jstl/${library}`,
    `http://java.sun.com/jstl/${library}`,
  ].find(uri => known.includes(uri));
  if (equivalent) return `The JSTL on the class path calls it '${equivalent}'.`;
  const implementation = !isAtLeast(module.container.pagesVersion, '3.1')
    ? 'org.apache.taglibs:taglibs-standard-impl'
    : 'org.glassfish.web:jakarta.servlet.jsp.jstl';
  const api = module.java.classpath
    .map(entry => path.basename(entry))
    .find(name => /jstl|taglibs-standard-spec/.test(name));
  return api
    ? `${api} is only the JSTL API and holds no TLDs. Add an implementation, such as ${implementation}.`
    : `Tomcat does not include JSTL. Add its API and an implementation, such as ${implementation}.`;
}

function generalAdvice(uri: string, known: readonly string[], catalog: TaglibCatalog): string {
  const closest = closestName(uri, known);
  if (closest) return `Did you mean '${closest}'?`;
  if (/\.(?:tld|jar)$/.test(uri) && !uri.includes(':')) return 'There is no such file either.';
  const damage = catalog.damageHidingUri();
  return damage
    ? `It may be that of a damaged TLD: ${damage}`
    : 'Add the jar that holds its TLD to the class path, or put the TLD in WEB-INF.';
}
