// What JSTL's tags do with their attributes and bodies, for the rules.
import type { Tag } from '../../languages/jsp/unit/unit.js';

const URI =
  /^(?:jakarta\.tags\.|http:\/\/(?:java\.sun\.com\/(?:jsp\/)?|xmlns\.jcp\.org\/jsp\/)jstl\/)([a-z]+)(?:_rt)?$/;
const PREFIXES: Readonly<Record<string, string>> = { core: 'c', xml: 'x', functions: 'fn' };

/** The usual prefix of one of JSTL's libraries. */
export function jstlPrefixOf(uri: string | undefined): string | undefined {
  const library = URI.exec(uri ?? '')?.[1];
  return library && (PREFIXES[library] ?? library);
}

/** A JSTL tag under its usual prefix, such as `c:if`, whichever prefix the page gave it. */
export function jstlNameOf({ library, element }: Tag): string | undefined {
  const prefix = jstlPrefixOf(library?.uri);
  return prefix && `${prefix}:${element.localName}`;
}

export const LOOPS = ['c:forEach', 'c:forTokens'];

/** What `c:forEach` and `fn:length` take besides arrays. Any other Iterable is refused. */
export const ITERABLES = ['util.Collection', 'util.Map', 'util.Iterator', 'util.Enumeration', 'lang.String'].map(
  name => `java.${name}`,
);

/** The tags that throw unless one of some others is around them, or is their parent. */
export const REQUIRED_PARENTS: ReadonlyMap<string, { parents: readonly string[]; isDirect?: boolean }> = new Map([
  ['c:when', { parents: ['c:choose', 'x:choose'], isDirect: true }],
  ['c:otherwise', { parents: ['c:choose', 'x:choose'], isDirect: true }],
  ['x:when', { parents: ['x:choose', 'c:choose'], isDirect: true }],
  ['x:otherwise', { parents: ['x:choose', 'c:choose'], isDirect: true }],
  ['c:param', { parents: ['c:url', 'c:import', 'c:redirect'] }],
  ['fmt:param', { parents: ['fmt:message'] }],
  ['sql:param', { parents: ['sql:query', 'sql:update'] }],
  ['sql:dateParam', { parents: ['sql:query', 'sql:update'] }],
  ['x:param', { parents: ['x:transform'] }],
]);
