import { applicationOf } from '../../application/application.js';
import { unique } from '../../project/folders.js';
import type { FilePath } from '../../text/paths.js';
import type { Workspace } from '../../workspace/workspace.js';
import { declarationsIn, type Declaration } from './declarations.js';
import { leavesJavaToOthers } from './java-results.js';
import { SymbolSearch } from './symbol-search.js';

const MAX_SYMBOLS = 200;

/** The best matches of a query such as `total`, `gTot` or `Cart.total`, best first. */
export async function findSymbols(workspace: Workspace, query: string, signal?: AbortSignal): Promise<Declaration[]> {
  const view = await SymbolSearch.of(workspace).update(signal);
  const names = view.declaredNames().filter(leftToUs(workspace));
  const [, container = '', member = ''] = /^(.*)[.#](.+)$/.exec(query.trim()) ?? [];
  const found = bestMatches(workspace, names, query.trim(), '');
  const declared = found.length > 0 || !container ? found : bestMatches(workspace, names, member, container);
  const routes = await routesMatching(workspace, query.trim());
  return query.includes('/') ? [...routes, ...declared] : [...declared, ...routes];
}

/** Handlers, under their URLs. A whole URL, such as `/owners/7/edit`, finds the pattern that serves it. */
async function routesMatching(workspace: Workspace, query: string): Promise<Declaration[]> {
  const hosts = (await workspace.modules()).filter(({ module }) => module.webRoot.folders.length > 0 && query !== '');
  const models = await Promise.all(hosts.map(host => applicationOf(workspace, host).model()));
  const serving = query.startsWith('/')
    ? models.flatMap(({ urls }) => urls.serve(query.replace(/[?#].*/, '')).routes)
    : [];
  const alike = models
    .flatMap(({ facts }) => facts.routes)
    .filter(({ url }) => url.toLowerCase().includes(query.toLowerCase()));
  return unique([...serving, ...alike.sort((a, b) => a.url.length - b.url.length)])
    .slice(0, MAX_SYMBOLS)
    .map(({ url, methods, label, at }) => ({
      kind: 'method',
      name: url,
      container: [methods.join(', '), label].join(' ').trim(),
      at,
    }));
}

function leftToUs(workspace: Workspace): (name: { file: FilePath }) => boolean {
  const isShared = workspace.projects.modules.some(module => module.settings.javaResults === 'pages');
  return ({ file }) => !isShared || !leavesJavaToOthers(workspace, file);
}

function bestMatches(
  workspace: Workspace,
  names: readonly { file: FilePath; name: string }[],
  query: string,
  container: string,
): Declaration[] {
  const ranks = new Map(unique(names.map(({ name }) => name)).map(name => [name, rankOf(name, query)]));
  const ranked = names
    .map(each => ({ ...each, rank: ranks.get(each.name) ?? Infinity }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank || a.name.length - b.name.length);
  const found: Declaration[] = [];
  const read = new Map<FilePath, Declaration[]>();
  for (const { file, name } of ranked) {
    if (found.length >= MAX_SYMBOLS) break;
    const declared = read.get(file) ?? declarationsIn(file, workspace.linesOf(file)?.text ?? '');
    read.set(file, declared);
    found.push(...declared.filter(each => each.name === name && each.container.endsWith(container)));
  }
  return found;
}

/** Lower is better: the name itself, its start, a part of it, then its letters in order. */
function rankOf(name: string, query: string): number {
  if (name === query) return 0;
  const [lowerName, lowerQuery] = [name.toLowerCase(), query.toLowerCase()];
  const index = lowerName.indexOf(lowerQuery);
  if (index >= 0) return index === 0 ? 1 : 2;
  let reached = 0;
  for (const letter of lowerName) if (lowerQuery.startsWith(letter, reached)) reached += letter.length;
  return reached === lowerQuery.length ? 3 : Infinity;
}
