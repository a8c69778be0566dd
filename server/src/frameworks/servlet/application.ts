// The routes of plain servlets, and what web.xml and the Servlet API refer to.
import type { Excerpt } from '../../text/excerpt.js';
import { COMPUTED, isComputed } from '../computed.js';
import { doubtIf, type Doubt, type Facts, type Route, type Sources } from '../facts.js';
import {
  annotationOf,
  placeOf,
  simpleNameOf,
  type JavaSources,
  type MethodScope,
  type PlacedCall,
  type SourceClass,
} from '../java-sources.js';
import type { NameReference, UrlReference } from '../reference.js';
import { fromServletPattern } from '../url-patterns.js';
import { elementsIn, textsOf } from '../xml-values.js';
import { descriptorsOf, registrationsIn, type Registration } from './registrations.js';
import { faultyAnnotationsIn } from './start-failures.js';

/** Their frameworks say what they serve. */
const FRONT_CONTROLLER = /\b(?:DispatcherServlet|ActionServlet|Struts\w*Filter|FilterDispatcher|StripesFilter)$/;
/** These serve the files that are there anyway. */
const FILE_SERVLET = /\b(?:DefaultServlet|JspServlet)$/;
/** Library filters whose names say that they let a request go where it was going. */
const PASSES_REQUESTS_ON =
  /Encoding|Charset|Security|FilterProxy|Shiro|SiteMesh|PageFilter|Open\w+InView|HttpMethod|FormContent|Cors|Csrf|Xss|Gzip|Compress|Cache|Etag|Expires|Log|Multipart|RequestContext|Header|ResponseOverride|Session|CleanUp|Tiles/i;
const USUAL_WELCOME_FILES = ['index.html', 'index.htm', 'index.jsp'];
/** Form-based login, and Jakarta Faces, which maps itself. */
const SERVED_BY_CONTAINER = ['/**/j_security_check', '/faces/**', '/**/*.jsf', '/**/*.faces', '/**/*.xhtml'];
const DISPATCHING = ['getRequestDispatcher', 'sendRedirect'];

export function describeServlets(sources: Sources): Partial<Facts> {
  const { java } = sources;
  const descriptors = descriptorsOf(sources);
  const own = registrationsIn(sources).filter(
    ({ lineage }) => !lineage.some(name => FRONT_CONTROLLER.test(name) || FILE_SERVLET.test(name)),
  );
  const pages = [
    ...elementsIn(descriptors, 'location', 'form-login-page', 'form-error-page', 'jsp-file').flatMap(
      each => each.writtenText ?? [],
    ),
  ].filter(
    ({ at }) =>
      !elementsIn(descriptors, 'multipart-config').some(each => each.child('location')?.textAt.start === at.start),
  );
  const welcomeFiles = elementsIn(descriptors, 'welcome-file-list').flatMap(list => textsOf(list, 'welcome-file'));
  return {
    routes: own.filter(({ kind }) => kind === 'servlet').flatMap(servlet => routesOf(servlet, java)),
    references: [
      ...pages.map(text => dispatchTo(text)),
      // A list may name files that no folder has.
      ...welcomeFiles.map(text => dispatchTo(text, true)),
      ...java.callsOf(...DISPATCHING).flatMap(call => pathsIn(call, java)),
    ],
    welcomeFiles: welcomeFiles.length > 0 ? welcomeFiles.map(each => each.text) : USUAL_WELCOME_FILES,
    globalAttributes: java
      .callsOf('setAttribute')
      .flatMap(call => java.stringsOf(call.call.arguments[0], call).map(name => name.text)),
    startFailures: faultyAnnotationsIn(sources),
    doubts: [
      ...own.flatMap(each => doubtsOf(each, java)),
      ...doubtIf(
        java.classes.some(owner => annotationOf(owner, /^ApplicationPath$/)),
        'url',
      ),
      ...SERVED_BY_CONTAINER.flatMap(url => doubtIf(true, 'url', url)),
    ],
  };
}

export function dispatchTo(text: Excerpt, isOptional = false): UrlReference {
  return { kind: 'url', text, isDispatch: true, isOptional };
}

/** Where a method forwards or redirects to by the Servlet API, or by a helper that is handed a page's path. */
export function destinationsOf(scope: MethodScope, java: JavaSources): NameReference[] {
  return scope.method.calls.flatMap(call => {
    if (DISPATCHING.includes(call.name)) return pathsIn({ ...scope, call }, java);
    const strings = call.arguments.flatMap(value => java.stringsOf(value, scope));
    return strings.filter(({ text }) => /^\/.*\.jspx?(?:$|\?)/.test(text)).map(text => dispatchTo(text, true));
  });
}

function pathsIn(placed: PlacedCall, java: JavaSources): UrlReference[] {
  const {
    name,
    arguments: [value],
  } = placed.call;
  return java.stringsOf(value, placed).map((text): UrlReference => {
    if (name !== 'sendRedirect') return dispatchTo(text);
    const first = value?.[0]?.[0];
    const hasContext =
      first?.kind === 'call' && first.text === 'getContextPath' && text.text.startsWith(`${COMPUTED}/`);
    return hasContext ? { kind: 'url', text: text.slice(COMPUTED.length) } : { kind: 'url', text, isFromHost: true };
  });
}

function routesOf({ patterns, source, lineage, page, at }: Registration, java: JavaSources): Route[] {
  if (patterns.length === 0) return [];
  const methods = source ? java.methodsOf(source) : [];
  const verbs = methods.flatMap(
    ({ method }) => /^do(Get|Post|Put|Delete|Patch)$/.exec(method.name)?.[1]?.toUpperCase() ?? [],
  );
  const isPlain = lineage.every(name => java.classNamed(name) ?? /\b(?:HttpServlet|Serializable)$/.test(name));
  const servesAll = !isPlain || methods.some(({ method }) => method.name === 'service');
  const leadsTo = page ? [dispatchTo(page)] : methods.flatMap(scope => destinationsOf(scope, java));
  return patterns
    .filter(pattern => !isComputed(pattern.text))
    .map(pattern => ({
      framework: 'servlet',
      url: fromServletPattern(pattern.text),
      written: [pattern],
      methods: servesAll ? [] : [...new Set(verbs)],
      at: source ? placeOf(source, { owner: source }) : at,
      label: simpleNameOf(lineage[0] ?? '') || (page?.text ?? 'servlet'),
      leadsTo,
    }));
}

function doubtsOf({ kind, patterns, source, lineage }: Registration, java: JavaSources): Doubt[] {
  if (kind === 'servlet') return patterns.some(({ text }) => isComputed(text)) ? [{ about: 'url' }] : [];
  if (!source && PASSES_REQUESTS_ON.test(simpleNameOf(lineage[0] ?? ''))) return [];
  const isGeneral = (pattern: string): boolean => pattern === '/*' || pattern.startsWith('*.') || isComputed(pattern);
  // A filter with a path of its own may answer there by itself. One without a known class is mostly for security.
  const mayRewrite = source ? rewritesUrls(source, java) : lineage.length > 0;
  return patterns
    .filter(({ text }) => mayRewrite || !isGeneral(text))
    .map(({ text }) => ({ about: 'url', within: isComputed(text) ? undefined : fromServletPattern(text) }));
}

/** Whether a filter of the project's own sends a request to a path that it works out, or changes the one it shows. */
function rewritesUrls(filter: SourceClass, java: JavaSources): boolean {
  const isForeign = (name: string): boolean =>
    !java.classNamed(name) &&
    !/\b(?:(?:Http|Generic|OncePerRequest)?Filter(?:Bean)?|Ordered|Serializable)$/.test(name) &&
    !PASSES_REQUESTS_ON.test(name);
  const dispatchesByPath = (scope: MethodScope): boolean =>
    scope.method.calls.some(
      call =>
        call.name === 'getRequestDispatcher' &&
        java.stringsOf(call.arguments[0], scope).some(({ text }) => isComputed(text)),
    );
  const methods = java.methodsOf(filter);
  const readsPath = methods.some(({ method }) =>
    method.calls.some(({ name }) => /^get(?:RequestUR[IL]|ServletPath|PathInfo)$/.test(name)),
  );
  return java.namesOfLineage(filter.qualifiedName).some(isForeign) || (readsPath && methods.some(dispatchesByPath));
}
