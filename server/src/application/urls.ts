import path from 'node:path';
import { COMPUTED, isComputed, isOutside, pathIn } from '../frameworks/computed.js';
import type { Facts, Route, StaticMapping } from '../frameworks/facts.js';
import type { ActionReference, UrlReference } from '../frameworks/reference.js';
import {
  hasWildcard,
  joinUrl,
  regExpOf,
  segmentsOf,
  withoutExtension,
  withPlainWildcards,
} from '../frameworks/url-patterns.js';
import { isArchive } from '../project/classpath.js';
import { unique } from '../project/folders.js';
import { sourceAndResourceFolders } from '../project/module.js';
import type { Excerpt } from '../text/excerpt.js';
import { inArchive, type FilePath } from '../text/paths.js';
import type { OpenModule } from '../workspace/units.js';
import { urlsInLibraries } from './library-urls.js';
import { UrlTable } from './url-table.js';

/** What answers at a URL. */
export interface Served {
  readonly url: string;
  readonly file: FilePath | undefined;
  readonly routes: readonly Route[];
}

/** Variables of a URI template, as in `/owners/{id}`, and what a wildcard has matched, as in `/{1}.jsp`. */
const TEMPLATE_VARIABLE = /(?<!\$)\{[^{}]+\}/g;

/** The path of a URL or the name of an action, with `COMPUTED` for all that is filled in later. */
export function writtenPathOf({ text }: Pick<UrlReference, 'text'>): Excerpt {
  return pathIn(text).unescape(TEMPLATE_VARIABLE, () => COMPUTED);
}

/** The URLs of an application: its routes and its files. */
export class Urls {
  private readonly routes: UrlTable<Route>;
  private readonly actions: UrlTable<Route>;
  private readonly doubted: UrlTable<true>;
  private readonly staticMappings: UrlTable<StaticMapping>;
  private inLibraries: UrlTable<true> | undefined;
  private fileNames: ReadonlySet<string> | undefined;
  private readonly namespaces: readonly string[];
  private readonly firstSegments: ReadonlySet<string | undefined>;

  constructor(
    private readonly host: OpenModule,
    private readonly facts: Facts,
  ) {
    const { routes, doubts, staticMappings } = facts;
    this.routes = new UrlTable(routes.map(route => [route.url, route]));
    this.actions = new UrlTable(
      routes.flatMap(route =>
        [route.action?.name ?? [], route.action?.alias ?? []]
          .flat()
          .map(name => [`${route.framework}/${name}`, route] as const),
      ),
    );
    this.doubted = new UrlTable(
      doubts.filter(({ about }) => about === 'url').map(({ within = '/**' }) => [within, true]),
    );
    this.staticMappings = new UrlTable(staticMappings.map(mapping => [mapping.url, mapping]));
    this.namespaces = unique([
      '',
      ...routes.flatMap(({ action, framework }) => (framework === 'struts1' && action ? action.namespace : [])),
    ]);
    this.firstSegments = new Set(routes.map(({ url }) => segmentsOf(url)[0]));
  }

  /** The URLs that a reference may mean. A relative one starts at each of `bases`, the URLs of the request. */
  meaningsOf(reference: UrlReference, bases: () => readonly string[]): string[] {
    const { text } = writtenPathOf(reference);
    if (
      text === '' ||
      isOutside(text) ||
      pathIn(reference.text).text.startsWith(COMPUTED) ||
      isComputed(reference.base ?? '')
    )
      return [];
    if (reference.base !== undefined) return [path.posix.join('/', reference.base, text)];
    if (text.startsWith('/'))
      return (reference.isInModule ? this.namespaces : ['']).map(prefix => path.posix.normalize(prefix + text));
    return unique(bases().map(base => path.posix.resolve(base.replace(/[^/]*$/, ''), text)));
  }

  serve(url: string): Served {
    const file = isComputed(url) ? undefined : this.fileAt(url);
    const routes = this.routesAt(url);
    return { url, file, routes: file ? routes.filter(route => !hasWildcard(route.url)) : routes };
  }

  /** Those that a framework's tag or result names. Without a namespace, `near` says which of several is meant. */
  actionsNamed(reference: ActionReference, near = ''): Route[] {
    const { framework, namespace } = reference;
    const written = writtenPathOf(reference).text.replace(/!.*/, '');
    if (written.startsWith(COMPUTED) || written.startsWith(`/${COMPUTED}`)) return [];
    const named = (name: string): Route[] => this.actions.find(`${framework}/${name}`);
    const found =
      [named(framework === 'stripes' ? written : withoutExtension(written)), named(written)].find(
        routes => routes.length > 0,
      ) ?? [];
    const isIn = (wanted: (own: string) => boolean): Route[] =>
      found.filter(({ action }) => wanted(action?.namespace ?? ''));
    const isRoot = (own: string): boolean => joinUrl(own) === '/';
    const choices =
      namespace === undefined || isComputed(namespace)
        ? [isIn(own => !isRoot(own) && near.includes(`${own}/`)), isIn(isRoot), found]
        : [
            isIn(own => joinUrl(own) === joinUrl(namespace)),
            // A namespace without its slash makes a relative URL.
            isIn(own => framework === 'struts2' && own.endsWith(`/${namespace}`)),
            isIn(own => framework === 'struts2' && (isRoot(own) || namespace.startsWith(own))),
            this.routesAt(joinUrl(namespace, written)).filter(route => route.framework === framework),
          ];
    return choices.find(routes => routes.length > 0) ?? [];
  }

  /** Whether something may answer there that the model does not know. */
  isDoubted(url: string): boolean {
    const locations = this.staticMappings.find(url).flatMap(mapping => mapping.locations);
    const isOutOfSight = (location: string): boolean => isComputed(location) || /^(?!classpath:)\w+\*?:/.test(location);
    // A computed last segment is an id, and not the name of a page that a `*.jsf` mapping would take.
    return this.doubted.find(url.replace(/\/\$\{\}$/, '/0')).length > 0 || locations.some(isOutOfSight);
  }

  /** Whether a servlet or filter in a jar claims it by an annotation. The first call reads those jars. */
  isServedByLibrary(url: string): boolean {
    this.inLibraries ??= new UrlTable(urlsInLibraries(this.host).map(pattern => [pattern, true]));
    return this.inLibraries.find(url).length > 0;
  }

  /** Whether it starts as the URL of one of the application's handlers does. */
  looksOwn(url: string): boolean {
    const [first, second] = segmentsOf(url);
    return second !== undefined && this.firstSegments.has(first);
  }

  /** Whether more segments could make it a route's URL. */
  hasRoutesBelow(url: string): boolean {
    const { length } = segmentsOf(url);
    const starts = this.facts.routes.map(route => segmentsOf(route.url)).filter(segments => segments.length > length);
    return new UrlTable(starts.map(segments => [joinUrl(...segments.slice(0, length)), true])).find(url).length > 0;
  }

  hasRoutesEnding(extension: string): boolean {
    return this.facts.routes.some(({ url }) => url.endsWith(extension));
  }

  /** Whether some value of its computed parts, which may hold slashes, leads to a route or into a folder. */
  mayBeServed(url: string): boolean {
    const pattern = regExpOf(url.replace(/\/$/, ''));
    const folder = url.slice(0, url.lastIndexOf('/', url.indexOf(COMPUTED)) + 1);
    return (
      this.placesOf(folder).some(place => this.host.files.isFolder(place)) ||
      this.facts.routes.some(route => pattern.test(withPlainWildcards(route.url)))
    );
  }

  /** Whether any folder of the web root has a file of this name. */
  hasFileCalled(name: string): boolean {
    const { files, module } = this.host;
    const layers = [...module.webRoot.folders, ...module.webRoot.underlays];
    this.fileNames ??= new Set(layers.flatMap(layer => Array.from(files.walk(layer), file => path.basename(file))));
    return this.fileNames.has(decoded(name));
  }

  /** Where on the disk, or in a jar, a file for this URL would be. */
  placesOf(url: string): FilePath[] {
    const { webRoot, java } = this.host.module;
    const mapped = this.staticMappings.find(url).flatMap(mapping => {
      const rest = url.slice(mapping.url.slice(0, mapping.url.search(/[^/]*\*|$/)).length);
      return mapping.locations.flatMap(location =>
        location.startsWith('classpath:')
          ? [...sourceAndResourceFolders(this.host.module), ...java.classpath].map(entry =>
              path.join(isArchive(entry) ? inArchive(entry) : entry, location.slice('classpath:'.length), rest),
            )
          : webRoot.candidates(joinUrl(location, rest)),
      );
    });
    return [...webRoot.candidates(url), ...mapped];
  }

  /** The path of the file or folder that differs from the URL only in the case of its letters. */
  inOtherCase(url: string): string | undefined {
    const { files, module } = this.host;
    let found = '';
    for (const segment of url.split('/').filter(each => each !== '')) {
      const names = module.webRoot
        .candidates(found)
        .flatMap(folder => files.list(folder))
        .map(({ name }) => name);
      const name = names.includes(segment) ? segment : names.find(each => each.toLowerCase() === segment.toLowerCase());
      if (name === undefined) return undefined;
      found += `/${name}`;
    }
    return joinUrl(found) === joinUrl(url) ? undefined : found;
  }

  private fileAt(written: string): FilePath | undefined {
    const { files, module } = this.host;
    const url = decoded(written);
    const inRoot = module.webRoot.candidates(url);
    if (inRoot.some(place => files.isFolder(place)))
      return this.facts.welcomeFiles.map(name => module.webRoot.find(joinUrl(url, name))).find(file => file);
    return (
      module.webRoot.find(url) ??
      this.placesOf(url)
        .slice(inRoot.length)
        .find(place => files.isFile(place))
    );
  }

  /** Struts 2 takes `action!method`, and falls back on the root namespace. */
  private routesAt(url: string): Route[] {
    const takes = (route: Route): boolean => !route.takesNoExtension || !/\.[^/]*$/.test(url);
    const exact = this.routes.find(url.replace(/![^./]*/, ''), takes);
    if (exact.length > 0) return exact;
    const lenient = /\.jspx?$/.test(url)
      ? []
      : this.routes.find(withoutExtension(url)).filter(route => route.takesAnyExtension);
    return [
      ...lenient,
      ...this.actions
        .find(`struts2/${path.posix.basename(url).replace(/\.action$/, '')}`)
        .filter(
          route =>
            path.posix.extname(route.url) === path.posix.extname(url) && url.startsWith(route.action?.namespace ?? ''),
        ),
    ];
  }
}

function decoded(url: string): string {
  try {
    return decodeURI(url);
  } catch {
    // A percent sign that starts no escape is part of the name.
    return url;
  }
}
