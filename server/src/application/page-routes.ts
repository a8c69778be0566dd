import { COMPUTED, isComputed } from '../frameworks/computed.js';
import type { Route } from '../frameworks/facts.js';
import type { FileReference, NameReference, UrlReference } from '../frameworks/reference.js';
import { regExpOf, withPlainWildcards } from '../frameworks/url-patterns.js';
import { unique } from '../project/folders.js';
import type { FilePath } from '../text/paths.js';
import type { ApplicationModel } from './model.js';
import { addTo } from './scans.js';
import { writtenPathOf } from './urls.js';

/** One way from a handler to a page. */
export interface Showing {
  readonly route: Route;
  /** What selects the page. */
  readonly reference: NameReference;
  /** The page is only part of a layout, or one of several that a computed name may mean. */
  readonly isIndirect: boolean;
}

/** Which handlers show which pages. */
export class PageRoutes {
  private byPage: Map<FilePath, Showing[]> | undefined;
  private dispatchedTo: ReadonlySet<Route> | undefined;
  private readonly byReference = new Map<NameReference, { own: readonly FilePath[]; all: readonly FilePath[] }>();

  constructor(private readonly model: ApplicationModel) {}

  showing(page: FilePath): readonly Showing[] {
    return (this.byPage ??= this.index()).get(page) ?? [];
  }

  /** Those of the handlers that it forwards to as well, but no layouts and fragments. */
  shownBy(start: Route): FilePath[] {
    const routes = new Set([start]);
    for (const route of routes)
      for (const next of route.leadsTo.flatMap(each => this.forwardedBy(each))) routes.add(next);
    return unique([...routes].flatMap(route => route.leadsTo.flatMap(reference => this.pagesOf(reference).own)));
  }

  /** The URLs that a browser may show while the page runs. */
  urlsOf(page: FilePath): string[] {
    const { site, host } = this.model;
    const routes = [...site.links.entrancesOf(page)].flatMap(entrance => this.showing(entrance));
    const urls = routes.map(({ route }) => withPlainWildcards(route.url).replaceAll('*', COMPUTED));
    return unique([host.module.webRoot.webPathOf(page) ?? [], urls].flat());
  }

  /** Whether a request may come to it from another handler or a page, with attributes of theirs. */
  isDispatchedTo(route: Route): boolean {
    const { facts, site, urls } = this.model;
    this.dispatchedTo ??= new Set([
      ...facts.references.flatMap(reference => this.forwardedBy(reference)),
      ...unique([...site.links.scans.values()].flatMap(scan => scan.targets)).flatMap(url => urls.serve(url).routes),
    ]);
    return this.dispatchedTo.has(route);
  }

  /** The pages that a reference shows in the same request. `all` takes in their layouts. */
  pagesOf(reference: NameReference): { own: readonly FilePath[]; all: readonly FilePath[] } {
    const found = this.byReference.get(reference) ?? this.find(reference);
    this.byReference.set(reference, found);
    return found;
  }

  /** Those that a path in a page may mean. */
  pagesAt(reference: FileReference | UrlReference, page: FilePath): FilePath[] {
    return this.pagesMatching(this.model.urls.meaningsOf({ ...reference, kind: 'url' }, () => this.urlsOf(page)));
  }

  private pagesMatching(paths: readonly string[]): FilePath[] {
    const { links } = this.model.site;
    const patterns = paths.filter(isComputed).map(path => regExpOf(path));
    const matching =
      patterns.length > 0 ? links.webPaths.filter(page => patterns.some(pattern => pattern.test(page))) : [];
    return links.filesAt([...paths, ...matching]);
  }

  private find(reference: NameReference): { own: readonly FilePath[]; all: readonly FilePath[] } {
    const { model } = this;
    const plain = (paths: readonly string[]): { own: FilePath[]; all: FilePath[] } => {
      const pages = this.pagesMatching(paths);
      return { own: pages, all: pages };
    };
    if (reference.kind === 'url')
      return plain(reference.isDispatch ? model.urls.meaningsOf(reference, () => ['/']) : []);
    const { text: name } = writtenPathOf(reference);
    if (reference.kind === 'view' && isComputed(name))
      return plain(name.startsWith(COMPUTED) ? [] : model.pathsOfView(name));
    if (reference.kind === 'view') return model.pagesOfView(reference);
    const view =
      reference.kind === 'declared' && reference.space === 'definition'
        ? model.site.pagesOf({ kind: 'view', name })
        : undefined;
    return view?.isTiles ? view : plain([]);
  }

  private forwardedBy(reference: NameReference): Route[] {
    return reference.kind === 'url' && reference.isDispatch && !isComputed(writtenPathOf(reference).text)
      ? this.model.routesOf(reference)
      : [];
  }

  private index(): Map<FilePath, Showing[]> {
    const byPage = new Map<FilePath, Showing[]>();
    for (const route of this.model.facts.routes) {
      for (const reference of route.leadsTo) {
        const { own, all } = this.pagesOf(reference);
        const isExact = !isComputed(writtenPathOf(reference).text);
        for (const page of all) addTo(byPage, page, { route, reference, isIndirect: !isExact || !own.includes(page) });
      }
    }
    return byPage;
  }
}
