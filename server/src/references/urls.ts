import path from 'node:path';
import type { ApplicationModel } from '../application/model.js';
import { writtenPathOf, type Served } from '../application/urls.js';
import { isComputed } from '../frameworks/computed.js';
import type { Route } from '../frameworks/facts.js';
import type { ActionReference, UrlReference } from '../frameworks/reference.js';
import { hasWildcard, joinUrl, segmentsOf, withoutExtension } from '../frameworks/url-patterns.js';
import type { Excerpt } from '../text/excerpt.js';
import { archiveEntryOf } from '../text/paths.js';
import { suggesting } from '../text/problem.js';
import { spanKey } from '../text/span.js';
import { closestName } from '../text/suggest.js';
import { fileCandidates, pathTargets } from './files.js';
import { wholeValues, type Fault, type Resolver, type Target } from './resolver.js';
import { fileSymbol, type CodeSymbol } from './symbols.js';
import { lackOf } from './wildcards.js';

const PAGE = /\.jsp[xf]?$/;
const STATIC_FILE = /\.(?:css|m?js|html?|png|jpe?g|gif|svg|ico|webp|bmp|woff2?|ttf|eot|otf|swf|pdf|txt|mp[34])$/i;

/** Paths that a handler or a file serves. */
export const urlResolver: Resolver<UrlReference> = {
  finds: ['route', 'file'],

  resolve(reference, origin) {
    const { model, from } = origin;
    const { at } = writtenPathOf(reference);
    const direct = reference.base ? [] : pathTargets(reference.text, origin);
    const files =
      direct.length > 0
        ? []
        : model.serve(reference, from).flatMap(served => otherFileTarget(served, reference, model));
    return [...model.routesOf(reference, from).map(route => routeTarget(route, at, model)), ...direct, ...files];
  },

  faultIn(reference, { model, from }) {
    const written = writtenPathOf(reference);
    const served = model.serve(reference, from);
    const routes = served.flatMap(each => each.routes);
    if (routes.length > 0) return methodFault(reference, routes) ?? wildcardFaultAt(written, served, model);
    if (served.some(({ file }) => file)) return undefined;
    // A relative URL may start at a request that the model does not know of, so its file must be nowhere at all.
    const isAnchored = written.text.startsWith('/') || reference.base !== undefined;
    const isMissing = ({ url }: Served): boolean =>
      isSurelyMissing(url, { ...reference, isFromHost: isAnchored && reference.isFromHost }, model);
    const isNowhere = (each: Served): boolean =>
      isFile(each.url) &&
      !isComputed(each.url) &&
      isMissing(each) &&
      !model.urls.hasFileCalled(path.posix.basename(each.url));
    const [first] = served;
    const cased = served
      .filter(({ url }) => !isComputed(url))
      .map(({ url }) => caseFault(written, url, model))
      .find(fault => fault);
    if (cased || !first || !(isAnchored ? served.every(isMissing) : served.some(isNowhere))) return cased;
    if (reference.mayBeStart && served.some(({ url }) => model.urls.hasRoutesBelow(url))) return undefined;
    // With a `<base>` tag, a relative URL starts at the root.
    if (!isAnchored && model.urls.isDoubted(joinUrl(written.text))) return undefined;
    if (served.some(({ url }) => model.urls.isServedByLibrary(url))) return undefined;
    const message = isFile(first.url)
      ? `There is no file ${isAnchored ? first.url : written.text}, and no handler serves it.`
      : `No handler serves ${first.url}.`;
    const known = [...model.facts.routes.map(route => route.url), ...siblingsOf(first.url, model)];
    return {
      code: 'unknown-path',
      at: written.at,
      ...(first.url === written.text ? suggesting(message, first.url, known) : { message }),
    };
  },

  candidates(reference, origin, offset) {
    const text = reference.text.slice(0, reference.text.text.search(/[?#]|$/));
    const isAbsolute = text.text.startsWith('/') || (text.text === '' && !reference.isFromHost);
    const routes =
      isAbsolute && offset <= text.at.end ? origin.model.facts.routes.filter(({ url }) => !url.includes('*')) : [];
    return [
      ...fileCandidates(reference.text, origin, offset),
      ...wholeValues(
        text,
        routes.map(route => [route.url, describe(route, origin.model)]),
      ),
    ];
  },
};

/** The handlers that the tags of Struts and Stripes name. */
export const actionResolver: Resolver<ActionReference> = {
  finds: ['route'],

  resolve(reference, { model, from }) {
    // The name of a class leads to the class by itself.
    const routes = reference.framework === 'stripes' ? [] : model.routesOf(reference, from);
    return routes.map(route => routeTarget(route, writtenPathOf(reference).at, model));
  },

  faultIn(reference, { model, from }) {
    const { framework, namespace } = reference;
    const { text, at } = writtenPathOf(reference);
    const names = actionsOf(framework, model).map(([name]) => name);
    if (text === '' || isComputed(text) || names.length === 0 || model.doubts('action', framework)) return undefined;
    const routes = model.routesOf(reference, from);
    if (routes.length > 0)
      return actionMethodFault(reference, routes, model) ?? wildcardFault(writtenPathOf(reference), routes, model);
    if (framework === 'stripes' && model.sources.librariesHold(text.replace(/\.[^.]*$/, ''))) return undefined;
    const message = `No action is mapped to '${text}'${namespace === undefined ? '' : ` in '${namespace}'`}.`;
    return { code: 'unknown-path', at, ...suggesting(message, text, names) };
  },

  candidates: ({ text, framework }, { model }) =>
    wholeValues(
      text,
      actionsOf(framework, model).filter(([name]) => !hasWildcard(name)),
    ),
};

/** Its name is a word that every use has, so that the index can narrow a search. */
export function routeSymbol(route: Route): CodeSymbol {
  const declaredAt = route.written.at(-1)?.at ?? route.at;
  const name = withoutExtension(segmentsOf(route.url).findLast(segment => !hasWildcard(segment)) ?? '');
  return { kind: 'route', key: `${spanKey(declaredAt)} ${route.label}`, name, declaredAt };
}

/** The fault of a path that leads to a file only where the disk ignores case. */
export function caseFault(written: Excerpt, url: string, model: ApplicationModel): Fault | undefined {
  const real = model.urls.inOtherCase(url);
  // A folder without a welcome file is served in neither spelling.
  if (real === undefined || !model.urls.serve(real).file) return undefined;
  const start = url.lastIndexOf(written.text);
  const message = `The path is ${real}. Letter case matters to a server on Linux, and in a WAR.`;
  const suggestion = start < 0 ? undefined : real.slice(start, start + written.text.length);
  // A folder's name may be a handler's URL too, and a relative path or a view's name may be used for more than this file.
  const isSafe = written.text === url && isFile(url) && written.replacements.length === 0 && !model.urls.isDoubted(url);
  const edits = [{ at: written.at, text: real }];
  const fix = isSafe ? { title: `Change to ${real}`, edits, isSafe } : undefined;
  return { code: 'wrong-case', at: written.at, message, suggestion, fix };
}

function routeTarget(route: Route, at: Target['at'], model: ApplicationModel): Target {
  const symbol = routeSymbol(route);
  return { at, symbol, description: describe(route, model) };
}

function describe(route: Route, { pages, host }: ApplicationModel): string {
  const shown = pages.shownBy(route).map(page => host.module.webRoot.webPathOf(page));
  return `${[route.methods.join(', '), route.url].join(' ').trim()}: ${route.label}${shown.length > 0 ? `, which shows ${shown.slice(0, 3).join(', ')}` : ''}`;
}

/** A file that is found by more than the text itself, so that a move cannot always tell what to write there. */
function otherFileTarget({ url, file }: Served, reference: UrlReference, { host }: ApplicationModel): Target[] {
  const { at, text } = writtenPathOf(reference);
  const isSuffix =
    file !== undefined &&
    host.module.webRoot.webPathOf(file) === url &&
    (text.startsWith('/') || reference.base !== undefined);
  return file
    ? [{ at, symbol: fileSymbol(file), fixed: isSuffix ? undefined : 'The path of the file is not written out here.' }]
    : [];
}

function isFile(url: string): boolean {
  return PAGE.test(url) || STATIC_FILE.test(url);
}

function isSurelyMissing(url: string, { isDispatch, isFromHost }: UrlReference, model: ApplicationModel): boolean {
  const { urls, host, facts } = model;
  const { files, module } = host;
  if (urls.placesOf(url).some(place => files.isFolder(place))) return false;
  if (isDispatch && PAGE.test(url)) return !isComputed(url);
  if (urls.isDoubted(url) || model.isMentioned(url) || (isComputed(url) && urls.mayBeServed(url))) return false;
  const folder = path.posix.dirname(url);
  const hasFolder = urls.placesOf(`${folder}/`).some(place => files.isFolder(place));
  // A build makes whole folders, and styles and scripts from sources of the same name.
  const stemOf = (name: string): string => path.posix.basename(name).replace(/(?:\.(?:min|bundle))?\.\w+$/, '');
  const isInJar = urls.placesOf(`${folder}/`).some(place => archiveEntryOf(place) && files.isFolder(place));
  const mayBeBuilt =
    !isInJar && /\.(?:css|m?js)$/.test(url) && siblingsOf(url, model).some(other => stemOf(other) === stemOf(url));
  const isOfHandlers = /\.html?$/.test(url) && urls.looksOwn(url) && urls.hasRoutesEnding(path.posix.extname(url));
  if (isFile(url) && !isOfHandlers)
    return !mayBeBuilt && (isFromHost ? hasFolder && folder !== '/' : hasFolder || PAGE.test(url));
  if (facts.routes.length === 0 || urls.looksOwn(url)) return facts.routes.length > 0;
  // It may be another application's, or that of a library which is missing.
  const isSlip = (): boolean =>
    closestName(
      url,
      facts.routes.map(route => route.url),
    ) !== undefined;
  return !isFromHost && (module.classpathProblems.length === 0 || isSlip());
}

function siblingsOf(url: string, { urls, host }: ApplicationModel): string[] {
  const folder = url.slice(0, url.lastIndexOf('/') + 1);
  return urls
    .placesOf(folder)
    .flatMap(place => host.files.list(place))
    .map(({ name }) => folder + name);
}

/** A form may pass for another method by a hidden field, so only a handler that takes nothing but GET is sure to refuse. */
function methodFault(reference: UrlReference, routes: readonly Route[]): Fault | undefined {
  const { at, text } = writtenPathOf(reference);
  const refuses =
    reference.method === 'POST' &&
    text.startsWith('/') &&
    !isComputed(text) &&
    routes.every(({ methods }) => methods.join() === 'GET');
  const related = routes.map(route => ({ at: route.at, message: `${route.label} takes GET.` }));
  return refuses
    ? { code: 'unknown-path', at, message: `This form is sent by POST, but ${text} takes only GET.`, related }
    : undefined;
}

/** A relative URL may start at a request that the model does not know of. */
function wildcardFaultAt(written: Excerpt, served: readonly Served[], model: ApplicationModel): Fault | undefined {
  const isSure = written.text.startsWith('/') && served.every(({ url, file }) => !file && !model.urls.isDoubted(url));
  return isSure
    ? wildcardFault(
        written,
        served.flatMap(each => each.routes),
        model,
      )
    : undefined;
}

function wildcardFault({ text, at }: Excerpt, routes: readonly Route[], model: ApplicationModel): Fault | undefined {
  const lack = text.includes('!') ? undefined : lackOf(withoutExtension(path.posix.basename(text)), routes, model);
  if (!lack) return undefined;
  const related = routes
    .slice(0, 1)
    .map(route => ({ at: route.written.at(-1)?.at ?? route.at, message: 'The action.' }));
  const [written = '', meant] = lack.slip ?? [];
  const start = text.lastIndexOf(written);
  const suggestion = meant && text.slice(0, start) + meant + text.slice(start + written.length);
  const message = lack.message + (suggestion ? ` Did you mean '${suggestion}'?` : '');
  return { code: 'unknown-path', at, message, suggestion, related };
}

/** The method in Struts 2's `action!method`. */
function actionMethodFault(
  reference: ActionReference,
  routes: readonly Route[],
  { sources: { java } }: ApplicationModel,
): Fault | undefined {
  const written = writtenPathOf(reference);
  const start = written.text.indexOf('!') + 1;
  const name = written.slice(start, withoutExtension(written.text).length);
  const classes = routes.map(route => java.classNamed(route.stack?.at(-1) ?? ''));
  const inherited = ['execute', 'input'];
  const known = [
    ...inherited,
    ...classes.flatMap(each => (each ? java.methodsOf(each) : [])).map(({ method }) => method.name),
  ];
  if (start === 0 || classes.includes(undefined) || known.includes(name.text)) return undefined;
  return {
    code: 'unknown-name',
    at: name.at,
    ...suggesting(`${classes[0]?.name} has no method '${name.text}'.`, name.text, known),
  };
}

function actionsOf(framework: Route['framework'], { facts }: ApplicationModel): [name: string, label: string][] {
  return facts.routes.flatMap((route): [string, string][] =>
    route.framework === framework && route.action ? [[route.action.name, route.label]] : [],
  );
}
