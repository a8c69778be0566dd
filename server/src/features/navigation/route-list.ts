// An application's URLs with their handlers and pages, and the pages that none of them reaches.
import path from 'node:path';
import { applicationOf } from '../../application/application.js';
import type { ApplicationModel } from '../../application/model.js';
import type { Route } from '../../frameworks/facts.js';
import type { NameReference } from '../../frameworks/reference.js';
import { jspAmong } from '../../languages/jsp/translator.js';
import { unique } from '../../project/folders.js';
import { referencesOf } from '../../references/in-pages.js';
import { Pacer } from '../../search/pacer.js';
import type { FilePath } from '../../text/paths.js';
import { documentsOf, unitsHolding, type OpenModule } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';

export interface ListedRoute extends Pick<Route, 'url' | 'methods'> {
  /** Undefined for a page that is served directly. */
  readonly handler: Pick<Route, 'at' | 'label'> | undefined;
  readonly pages: readonly FilePath[];
}

export interface RouteList {
  readonly routes: readonly ListedRoute[];
  readonly unreached: readonly FilePath[];
}

const PAGE = /\.jspx?$/i;
const HIDDEN = /^\/(?:WEB|META)-INF\//i;

/** The URL at which a browser can ask for a page itself. A file that others include is taken for a fragment. */
export function directUrlOf(host: OpenModule, page: FilePath): string | undefined {
  const url = host.module.webRoot.webPathOf(page);
  const isPage = PAGE.test(page) && unitsHolding(host, page).every(({ entry }) => entry === page);
  return isPage && url !== undefined && !HIDDEN.test(url) ? url : undefined;
}

export async function routeListOf(workspace: Workspace, host: OpenModule): Promise<RouteList> {
  const model = await applicationOf(workspace, host).model();
  const documents = documentsOf(host);
  const direct = documents.flatMap((page): ListedRoute[] => {
    const url = directUrlOf(host, page);
    const isWelcome = model.facts.welcomeFiles.includes(path.basename(page));
    const urls = url === undefined ? [] : [url, ...(isWelcome ? [url.replace(/[^/]*$/, '')] : [])];
    return urls
      .filter(each => each === url || model.urls.serve(each).file === page)
      .map(each => ({ url: each, methods: [], handler: undefined, pages: [page] }));
  });
  const handled = model.facts.routes.map(route => ({
    url: route.url,
    methods: route.methods,
    handler: route,
    pages: model.pages.shownBy(route),
  }));
  const reached = await reachedIn(
    model,
    direct.flatMap(route => route.pages),
  );
  const routes = [...handled, ...direct].sort((a, b) => (a.url === b.url ? 0 : a.url < b.url ? -1 : 1));
  return { routes, unreached: documents.filter(file => /\.jsp[xf]?$/i.test(file) && !reached.has(file)).sort() };
}

/** Whatever may be reached counts: a page that some string names, or that a computed name may mean. */
async function reachedIn(model: ApplicationModel, direct: readonly FilePath[]): Promise<Set<FilePath>> {
  const { host, facts, pages, site, sources } = model;
  const jsp = jspAmong(host.sessions);
  const pagesOf = (reference: NameReference): readonly FilePath[] => pages.pagesOf(reference).all;
  const strings = unique([...sources.strings.values()].flatMap(each => each.strings.map(([text]) => text)));
  const byName = new Map(site.links.webPaths.map(webPath => [webPath, path.posix.basename(webPath)]));
  const names = new Set(strings.filter(text => PAGE.test(text)).map(text => path.posix.basename(text)));
  const named = [...byName]
    .filter(([webPath, name]) => names.has(name) && strings.some(text => text.endsWith(name) && webPath.endsWith(text)))
    .map(([webPath]) => webPath);
  const reached = new Set([
    ...direct,
    ...facts.references.flatMap(pagesOf),
    ...site.links.filesAt([...named, ...strings.flatMap(text => model.pathsOfView(text))]),
    ...documentsOf(host).filter(file => /\.tag[xf]?$/i.test(file)),
  ]);
  const pacer = new Pacer();
  for (const page of reached) {
    const unit = jsp?.entriesOf(page).length ? jsp.unitOf(page) : undefined;
    const references = unit ? referencesOf(unit) : [];
    const dispatched = references.flatMap(each =>
      each.kind === 'url' || each.kind === 'file' ? pages.pagesAt(each, page) : pagesOf(each),
    );
    for (const file of [...(unit?.files.keys() ?? []), ...dispatched, ...site.links.calleesOf(page)]) reached.add(file);
    await pacer.pause();
  }
  return reached;
}
