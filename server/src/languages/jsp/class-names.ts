import type { WebPath } from '../../project/web-root.js';

/** The package of pages in Jasper and its forks: Tomcat, Jetty, WildFly and GlassFish. */
export const JASPER_PACKAGE = 'org.apache.jsp';

export const WEB_TAGS = '/WEB-INF/tags/';
export const JAR_TAGS = '/META-INF/tags/';

const IDENTIFIER_START = /[\p{L}\p{Nl}\p{Sc}\p{Pc}]/u;
const IDENTIFIER_PART = /[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}]/u;
const KEYWORDS = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends final
  finally float for goto if implements import instanceof int interface long native new package private protected
  public return short static strictfp super switch synchronized this throw throws transient try void volatile
  while`.split(/\s+/),
);

/** What Jasper makes of one file or folder name: `2nd-try.jsp` gives `_2nd_002dtry_jsp`. */
export function mangle(name: string): string {
  // Jasper goes by UTF-16 unit, so each half of a surrogate pair is escaped.
  const body = name.split('').map(mangleUnit).join('');
  const identifier = IDENTIFIER_START.test(name.charAt(0)) ? body : `_${body}`;
  return KEYWORDS.has(identifier) ? `${identifier}_` : identifier;
}

export function mangleUnit(unit: string): string {
  if (unit === '.') return '_';
  return unit !== '_' && IDENTIFIER_PART.test(unit) ? unit : `_${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function manglePath(path: string): string {
  return path.split('/').filter(Boolean).map(mangle).join('.');
}

/** The class that Jasper compiles a page or tag file to. A tag file in a jar needs the URI of its tag library. */
export function classNameOf(webPath: WebPath, taglibUri = '', pagePackage = JASPER_PACKAGE): string {
  if (/\.tagx?$/.test(webPath)) {
    if (webPath.startsWith(WEB_TAGS)) return `${JASPER_PACKAGE}.tag.web.${manglePath(webPath.slice(WEB_TAGS.length))}`;
    if (webPath.startsWith(JAR_TAGS)) {
      return `${JASPER_PACKAGE}.tag.meta.${manglePath(`${taglibUri}/${webPath.slice(JAR_TAGS.length)}`)}`;
    }
  }
  return `${pagePackage}.${manglePath(webPath)}`;
}
