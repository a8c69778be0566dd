import { jstlPrefixOf } from './roles.js';

/** The attributes that a tag is of little use without, although its TLD requires none or fewer. In snippet syntax. */
const ATTRIBUTES: Readonly<Record<string, string>> = {
  'c:forEach': ' var="${1:item}" items="\\${$2\\}"',
  'c:forTokens': ' var="${1:token}" items="$2" delims="${3:,}"',
  'c:if': ' test="\\${$1\\}"',
  'c:when': ' test="\\${$1\\}"',
  'c:catch': ' var="$1"',
};
/** These may have a body, and seldom do. */
const BODILESS: Readonly<Record<string, string>> = {
  'c:out': ' value="\\${$1\\}"',
  'c:set': ' var="$1" value="$2"',
  'c:url': ' value="$1"',
  'c:param': ' name="$1" value="$2"',
  'c:import': ' url="$1"',
  'c:redirect': ' url="$1"',
  'fmt:message': ' key="$1"',
  'fmt:param': ' value="$1"',
  'fmt:formatNumber': ' value="\\${$1\\}"',
};

/** What usually follows the name of one of JSTL's tags, to the end of the tag. Undefined where the TLD says it all. */
export function usualRestOf(uri: string, localName: string, writtenName: string): string | undefined {
  const name = `${jstlPrefixOf(uri)}:${localName}`;
  const attributes = /^c:(?:choose|otherwise)$/.test(name) ? '' : ATTRIBUTES[name];
  if (attributes !== undefined) return `${attributes}>$0</${writtenName}>`;
  return BODILESS[name] && `${BODILESS[name]}/>`;
}
