import path from 'node:path';
import { LRUCache } from 'lru-cache';
import { JSP_NAMESPACE } from '../languages/jsp/syntax/options.js';
import { TAG_FOLDER_URN } from '../languages/jsp/taglib/catalog.js';
import type { TagLibrary } from '../languages/jsp/taglib/model.js';
import { standardActions } from '../languages/jsp/taglib/standard-actions.js';
import type { WebPath } from '../project/web-root.js';
import type { OpenModule } from '../workspace/units.js';
import type { Page } from './page.js';
import { nodesAround } from './place.js';

export interface PrefixedLibrary {
  readonly prefix: string;
  /** A URI, the path of a TLD, or `urn:jsptagdir:` and a folder. */
  readonly location: string;
  readonly library: TagLibrary;
}

/** An application's habits show in a sample of its pages, and change slowly. */
const SAMPLED_PAGES = 200;
const habits = new LRUCache<OpenModule, Map<string, string>>({ max: 4, ttl: 60_000 });

/** The libraries whose prefix is bound at a cursor, the standard actions among them. */
export function boundLibraries(page: Page, offset: number): PrefixedLibrary[] {
  const namespaces = nodesAround(page, offset).findLast(node => node.kind === 'element')?.namespaces;
  const bound = page.unit.taglibs.flatMap(({ prefix, namespace, library }) =>
    library && (!namespaces || namespaces.get(prefix.text) === namespace)
      ? [{ prefix: prefix.text, location: namespace, library }]
      : [],
  );
  const prefix = [...(namespaces ?? [])].find(([, uri]) => uri === JSP_NAMESPACE)?.[0] ?? 'jsp';
  const standard = { prefix, location: JSP_NAMESPACE, library: standardActions(page.unit.pagesVersion) };
  return [...new Map([...bound, standard].map(each => [each.prefix, each])).values()];
}

/**
 * The libraries that a directive could add, each with the prefix that the application's other pages give it, else the
 * one that it suggests. Of those that would share a prefix, the likeliest comes first.
 */
export function unboundLibraries(page: Page): PrefixedLibrary[] {
  const usual = usualPrefixes(page);
  const taken = new Set(['jsp', ...page.unit.taglibs.map(binding => binding.prefix.text)]);
  const inUse = new Set(page.unit.taglibs.map(binding => binding.library?.uri).filter(Boolean));
  const locations = new Set([
    ...usual.keys(),
    ...page.jsp.catalog.uris().keys(),
    ...tagFolders(page).map(folder => TAG_FOLDER_URN + folder),
  ]);
  const rankOf = ({ location, library }: PrefixedLibrary): number =>
    (usual.has(location) ? 1000 : 0) + library.version * 10 + Number(location.startsWith('jakarta.'));
  return [...locations]
    .flatMap(location => {
      const library = libraryAt(page, location);
      const prefix = usual.get(location) ?? library?.shortName ?? '';
      const isUsable =
        library && !library.fault && !inUse.has(library.uri) && /^[\w-]+$/.test(prefix) && !taken.has(prefix);
      return isUsable ? [{ prefix, location, library }] : [];
    })
    .sort((a, b) => rankOf(b) - rankOf(a));
}

export function libraryAt({ jsp: { catalog }, unit }: Page, location: string): TagLibrary | undefined {
  if (location.startsWith(TAG_FOLDER_URN)) return catalog.byFolder(location.slice(TAG_FOLDER_URN.length));
  return catalog.byUri(location, unit.entry.webPath);
}

/** The folders under /WEB-INF/tags that hold tag files. */
export function tagFolders({ host: { files, module } }: Page): WebPath[] {
  const tagFiles = module.webRoot.foldersOf('/WEB-INF/tags').flatMap(folder => [...files.walk(folder)]);
  const folders = tagFiles
    .filter(file => /\.tagx?$/.test(file))
    .map(file => module.webRoot.webPathOf(path.dirname(file)));
  return [...new Set(folders.filter(folder => folder !== undefined))];
}

/** The texts of enough pages to show the application's habits. */
export function sampleOfPages(jsp: Page['jsp']): string[] {
  const documents = jsp.files();
  const step = Math.ceil(documents.length / SAMPLED_PAGES);
  // Many applications declare all their libraries in one fragment.
  return documents
    .filter((each, index) => index % step === 0 || /taglib|include/i.test(path.basename(each)))
    .map(file => jsp.read(file) ?? '');
}

/** The prefix that pages give each location. */
function usualPrefixes({ host, jsp }: Page): Map<string, string> {
  const known = habits.get(host);
  if (known) return known;
  const prefixes = new Map<string, string>();
  for (const text of sampleOfPages(jsp)) {
    for (const [directive] of text.matchAll(/<%@\s*taglib\b[^%]*/g)) {
      const [prefix, uri, folder] = ['prefix', 'uri', 'tagdir'].map(
        name => new RegExp(`\\b${name}\\s*=\\s*["']([^"']+)`).exec(directive)?.[1],
      );
      const location = folder === undefined ? uri : TAG_FOLDER_URN + folder.replace(/\/+$/, '');
      if (prefix !== undefined && location !== undefined) prefixes.set(location, prefix);
    }
  }
  habits.set(host, prefixes);
  return prefixes;
}
