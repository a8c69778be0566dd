import type { WebPath } from '../../../project/web-root.js';
import { errorAt, type Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import type { XmlDocument, XmlElement } from '../../../text/xml.js';

export interface ImplicitInclude {
  readonly path: string;
  readonly at: FileSpan;
}

export interface ImplicitIncludes {
  readonly preludes: readonly ImplicitInclude[];
  readonly codas: readonly ImplicitInclude[];
}

export const NO_IMPLICIT_INCLUDES: ImplicitIncludes = { preludes: [], codas: [] };

/** What web.xml decides for one file. Undefined means that it does not say. */
export interface PageProperties extends ImplicitIncludes {
  readonly isXml?: boolean;
  readonly elIgnored?: boolean;
  readonly errorOnElNotFound?: boolean;
  readonly scriptingInvalid?: boolean;
  readonly deferredIsLiteral?: boolean;
  readonly trimsWhitespace?: boolean;
  readonly errorOnUndeclaredNamespace?: boolean;
  readonly pageEncoding?: string;
  readonly buffer?: string;
}

const LATEST_VERSION = Infinity;

export function isTrue(text: string | undefined): boolean {
  return /^(?:true|yes)$/i.test(text ?? '');
}

/** The parts of a deployment descriptor that bear on pages. An application may have none. */
export class WebXml {
  readonly problems: readonly Problem[];
  /** The locations of TLDs by URI. */
  readonly taglibs = new Map<string, WebPath>();
  private readonly version: number;
  private readonly groups: readonly { readonly pattern: string; readonly group: XmlElement }[];
  private readonly servletPatterns: readonly { readonly pattern: string; readonly servlet: string | undefined }[];

  constructor({ root, doctype, fault }: Partial<XmlDocument> = {}) {
    const message = `The application cannot start, since web.xml is not well-formed: ${fault?.message}`;
    this.problems = fault ? [errorAt(fault.at, 'web-xml', message)] : misplacedTaglibs(root, doctype);
    const declared = /DTD Web Application (\d\.\d)/.exec(doctype ?? '')?.[1] ?? root?.attributes.version;
    this.version = Number(declared) || LATEST_VERSION;

    const configs = root?.all('jsp-config') ?? [];
    for (const taglib of [root, ...configs].flatMap(parent => parent?.all('taglib') ?? [])) {
      const [uri, location] = [taglib.textOf('taglib-uri'), taglib.textOf('taglib-location')];
      if (uri && location && !this.taglibs.has(uri))
        this.taglibs.set(uri, location.startsWith('/') ? location : `/WEB-INF/${location}`);
    }
    this.groups = configs
      .flatMap(config => (this.version < 2.4 ? [] : config.all('jsp-property-group')))
      .flatMap(group => patternsOf(group).map(pattern => ({ pattern, group })));
    this.servletPatterns = (root?.all('servlet-mapping') ?? []).flatMap(mapping =>
      patternsOf(mapping).map(pattern => ({ pattern, servlet: mapping.textOf('servlet-name') })),
    );
  }

  /** Each property comes from the most specific group that sets it; preludes and codas come from all that match. */
  propertiesOf(webPath: WebPath): PageProperties {
    const matching = /\.tagx?$/.test(webPath)
      ? []
      : this.groups.filter(({ pattern }) => specificity(pattern, webPath) >= 0);
    const ranked = matching.toSorted((a, b) => specificity(b.pattern, webPath) - specificity(a.pattern, webPath));
    const text = (name: string): string | undefined =>
      ranked.find(({ group }) => group.child(name))?.group.textOf(name);
    const flag = (name: string): boolean | undefined => (text(name) === undefined ? undefined : isTrue(text(name)));
    const includes = (name: string): ImplicitInclude[] =>
      matching.flatMap(({ group }) => group.all(name).map(element => ({ path: element.text, at: element.textAt })));
    return {
      isXml: flag('is-xml'),
      elIgnored: flag('el-ignored') ?? this.version < 2.4,
      errorOnElNotFound: flag('error-on-el-not-found'),
      scriptingInvalid: flag('scripting-invalid'),
      deferredIsLiteral: flag('deferred-syntax-allowed-as-literal') ?? this.version < 2.5,
      trimsWhitespace: flag('trim-directive-whitespaces'),
      errorOnUndeclaredNamespace: flag('error-on-undeclared-namespace'),
      pageEncoding: text('page-encoding'),
      buffer: text('buffer'),
      preludes: includes('include-prelude'),
      codas: includes('include-coda'),
    };
  }

  /** Whether a file with an unusual extension is sent to the JSP servlet. A whole folder's pattern does not count. */
  declaresPage(webPath: WebPath): boolean {
    const patterns = [...this.groups, ...this.servletPatterns.filter(({ servlet }) => servlet === 'jsp')];
    return patterns.some(({ pattern }) => !pattern.endsWith('/*') && specificity(pattern, webPath) >= 0);
  }

  /** Whether one of the application's servlets answers for a path, so that no file need be there. */
  hasServletFor(webPath: WebPath): boolean {
    const isPage = /\.jspx?$/.test(webPath);
    return this.servletPatterns.some(
      ({ pattern, servlet }) =>
        servlet !== 'jsp' && (specificity(pattern, webPath) >= 0 || (pattern === '/' && !isPage)),
    );
  }
}

function patternsOf(parent: XmlElement): string[] {
  return parent.all('url-pattern').map(pattern => pattern.text);
}

/** An exact path beats a folder, a longer folder a shorter one, and any folder an extension. -1 is no match. */
function specificity(pattern: string, webPath: WebPath): number {
  if (pattern.endsWith('/*')) return webPath.startsWith(pattern.slice(0, -1)) ? pattern.length : -1;
  if (pattern.startsWith('*.')) return webPath.slice(webPath.lastIndexOf('.')) === pattern.slice(1) ? 0 : -1;
  return pattern === webPath ? Number.MAX_SAFE_INTEGER : -1;
}

/** Tomcat takes a public id to mean Servlet 2.3 or older, and refuses a `<taglib>` where the other versions have it. */
function misplacedTaglibs(root: XmlElement | undefined, doctype = ''): Problem[] {
  const isOld = /\bPUBLIC\b/.test(doctype.split('[')[0] ?? '');
  const parents = isOld ? (root?.all('jsp-config') ?? []) : [root];
  const remedy = isOld
    ? 'with this DOCTYPE, <taglib> belongs directly in <web-app>'
    : '<taglib> belongs in <jsp-config>';
  const [first] = parents.flatMap(parent => parent?.all('taglib') ?? []);
  return first ? [errorAt(first.at, 'web-xml', `The application cannot start in Tomcat, since ${remedy}.`)] : [];
}
