import type { Replacement } from '../../text/excerpt.js';

const JAKARTA_EE = 'https://jakarta.ee/xml/ns/jakartaee';
/** Those of Servlet 2.5 and later. An earlier descriptor also switches off parts of EL, so it is left as it is. */
const JAVA_EE = /http:\/\/(?:java\.sun\.com|xmlns\.jcp\.org)\/xml\/ns\/javaee/g;
const COMMENT_OR_ROOT = /<!--[^]*?-->|<(web-app|web-fragment|taglib)\s[^>]*>/g;

/** Gives the root of a web.xml, web-fragment.xml or TLD the namespace, schema and version of Jakarta EE 10. */
export function movedRootIn(text: string): Replacement[] {
  const root = [...text.matchAll(COMMENT_OR_ROOT)].find(([, name]) => name !== undefined);
  if (!root || root[0].search(JAVA_EE) < 0) return [];
  const version = root[1] === 'taglib' ? '3.0' : '6.0';
  const moved = root[0]
    .replace(JAVA_EE, JAKARTA_EE)
    .replace(/_\d_\d\.xsd/, `_${version.replace('.', '_')}.xsd`)
    .replace(/(?<=\sversion\s*=\s*["'])[^"']*/, version);
  return [{ start: root.index, end: root.index + root[0].length, text: moved }];
}
