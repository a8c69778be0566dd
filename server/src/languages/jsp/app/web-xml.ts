import type { Container } from '../../../project/container/model.js';
import { jspServletNames, parametersOf } from '../../../project/container/options.js';
import { resolveWebPath, type WebPath } from '../../../project/web-root.js';
import type { FileSpan } from '../../../text/span.js';
import type { XmlDocument, XmlElement } from '../../../text/xml.js';
import type { Descriptors } from './descriptors.js';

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
const VERSIONS = ['2.4', '2.5', '3.0', '3.1', '4.0', '5.0', '6.0', '6.1', '6.2'];
const LAST_VERSIONS: Readonly<Record<string, number>> = {
  'tomcat-7': 3,
  'tomcat-8.5': 3.1,
  'tomcat-9': 4,
  'tomcat-10.1': 6,
};
const MARKUP = /\.[sx]?html?$/;
/** With no ending, or one of text. */
const TEXT = /\/[^./]+$|\.(?:[sx]?html?|css|csv|inc|js|json|svg|txt|xml)$/;
const WELCOME_FILES = ['index.html', 'index.htm', 'index.jsp'];

export function isTrue(text: string | undefined): boolean {
  return /^(?:true|yes)$/i.test(text ?? '');
}

/** Tomcat goes by the attribute where it knows that version, and else by the DOCTYPE. Tomcat 7 prefers that. */
export function versionOfWebXml({ root, doctype }: Partial<XmlDocument> = {}, container?: Container): number {
  const attribute = root?.attributes.version ?? '';
  const last = container?.isGuessed === false ? LAST_VERSIONS[container.server] : undefined;
  const ofDoctype = Number(/DTD Web Application (\d\.\d)/.exec(doctype ?? '')?.[1]);
  if (ofDoctype && container?.server === 'tomcat-7') return ofDoctype;
  const isKnown = VERSIONS.includes(attribute) && Number(attribute) <= (last ?? LATEST_VERSION);
  return isKnown ? Number(attribute) : ofDoctype || LATEST_VERSION;
}

/** The parts of an application's merged descriptors that bear on pages. It may have none. */
export class WebXml {
  /** The locations of TLDs by URI. */
  readonly taglibs = new Map<string, WebPath>();
  readonly version: number;
  private readonly groups: readonly { readonly pattern: string; readonly group: XmlElement }[];
  private readonly servletPatterns: readonly { readonly pattern: string; readonly servlet: string | undefined }[];

  private readonly jspServlets: readonly (string | undefined)[];
  /** The files that servlets are made from. */
  private readonly jspFiles: readonly WebPath[];
  /** The pages for errors and for logging in. */
  private readonly errorPages: readonly WebPath[];
  /** The servlets with init parameters that run pages. */
  private readonly configured: readonly XmlElement[];
  /** What a request for the application's root is answered with: the first of these that exists. */
  readonly welcomeFiles: readonly WebPath[];

  constructor({ main, additions }: Descriptors = { main: undefined, additions: [] }, container?: Container) {
    this.version = versionOfWebXml(main, container);
    const roots = [main, ...additions].flatMap(document => document?.root ?? []);
    const all = (name: string): XmlElement[] => roots.flatMap(root => root.all(name));
    this.jspServlets = jspServletNames(roots);
    this.jspFiles = all('servlet')
      .flatMap(servlet => servlet.all('jsp-file'))
      .map(pathIn);
    this.errorPages = [
      ...all('error-page').flatMap(page => page.all('location')),
      ...all('login-config').flatMap(config => config.child('form-login-config')?.children ?? []),
    ].map(pathIn);
    this.configured = all('servlet').filter(
      servlet =>
        servlet.child('init-param') &&
        (servlet.child('jsp-file') ?? this.jspServlets.includes(servlet.textOf('servlet-name'))),
    );
    const welcome = all('welcome-file-list').flatMap(list => list.all('welcome-file').map(pathIn));
    this.welcomeFiles = welcome.length > 0 ? welcome : WELCOME_FILES.map(name => `/${name}`);

    const configs = all('jsp-config');
    for (const taglib of roots
      .flatMap(root => [root, ...root.all('jsp-config')])
      .flatMap(parent => parent.all('taglib'))) {
      const [uri, location] = [taglib.textOf('taglib-uri'), taglib.textOf('taglib-location')];
      if (uri && location && !this.taglibs.has(uri))
        this.taglibs.set(uri, location.startsWith('/') ? location : `/WEB-INF/${location}`);
    }
    this.groups = configs
      .flatMap(config => (this.version < 2.4 ? [] : config.all('jsp-property-group')))
      .flatMap(group => patternsOf(group).map(pattern => ({ pattern, group })));
    this.servletPatterns = all('servlet-mapping').flatMap(mapping =>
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

  /** The init parameters of the servlet that runs a page, where it has any. */
  parametersFor(webPath: WebPath): Readonly<Record<string, string>> | undefined {
    if (this.configured.length === 0) return undefined;
    const [mapping] = this.servletPatterns
      .filter(({ pattern }) => specificity(pattern, webPath) >= 0)
      .sort((a, b) => specificity(b.pattern, webPath) - specificity(a.pattern, webPath));
    const servlet =
      this.configured.find(each => each.all('jsp-file').map(pathIn).includes(webPath)) ??
      this.configured.find(each => each.textOf('servlet-name') === (mapping?.servlet ?? 'jsp'));
    return servlet && parametersOf(servlet);
  }

  /** Whether a file with an unusual extension is sent to Jasper. */
  declaresPage(webPath: WebPath): boolean {
    if (this.jspFiles.includes(webPath)) return true;
    const rank = (patterns: readonly { readonly pattern: string }[]): number =>
      Math.max(-1, ...patterns.map(({ pattern }) => specificity(pattern, webPath)));
    // A property group for fragments is there to set their encoding.
    const toJasper = [
      ...(webPath.endsWith('.jspf') ? [] : this.groups),
      ...this.servletPatterns.filter(({ servlet }) => this.jspServlets.includes(servlet)),
    ].filter(({ pattern }) => isMeantForJasper(pattern, webPath));
    const toOthers = this.servletPatterns.filter(({ servlet }) => !this.jspServlets.includes(servlet));
    return rank(toJasper) >= Math.max(0, rank(toOthers));
  }

  /** Whether the server is told to run the file by itself. */
  serves(webPath: WebPath): boolean {
    return this.jspFiles.includes(webPath) || this.errorPages.includes(webPath);
  }

  /** Whether one of the application's servlets answers for a path, so that no file need be there. */
  hasServletFor(webPath: WebPath): boolean {
    const isPage = /\.jspx?$/.test(webPath);
    return this.servletPatterns.some(
      ({ pattern, servlet }) =>
        !this.jspServlets.includes(servlet) && (specificity(pattern, webPath) >= 0 || (pattern === '/' && !isPage)),
    );
  }
}

function pathIn({ text }: XmlElement): WebPath {
  return resolveWebPath('/', text.replace(/\?.*/s, ''));
}

/** A folder also holds files that nobody means to be pages: the whole application holds its libraries of scripts too. */
function isMeantForJasper(pattern: string, webPath: WebPath): boolean {
  if (!pattern.endsWith('/*')) return true;
  if (/^\/(?:WEB|META)-INF\//.test(webPath)) return pattern.startsWith('/WEB-INF/') && MARKUP.test(webPath);
  return (pattern === '/*' ? MARKUP : TEXT).test(webPath);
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
