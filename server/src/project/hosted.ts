// Pages that are no application of their own, but run inside a host: plug-ins, portlets and content packages.
import path from 'node:path';
import type { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { ifReadable } from '../text/user-error.js';
import { holds } from './folders.js';
import type { Layout } from './layout.js';
import { includedPathsIn } from './loose-page.js';
import { isOutputFolder, isToolFolder, PAGE_FILE } from './survey.js';
import { mountAt, type Mount } from './web-root.js';

/** Sling and AEM serve the tree under this folder. */
export const CONTENT_ROOT = 'jcr_root';

/** A few pages show a prefix as well as all of them do. */
const MAX_SAMPLED_PAGES = 300;
const TAG_FOLDER = /\btagdir\s*=\s*["'](\/WEB-INF\/tags[^"']*)/g;

/** Where the host serves a plug-in's pages and tag files: as the user says, or as the pages' own paths show. */
export function hostMountsOf(
  { webFolders: [root], overlays }: Layout,
  prefix: string | undefined,
  files: Files,
): Mount[] {
  if (root === undefined || !files.isFolder(root)) return [];
  // In an application of its own, a path that leads nowhere is a mistake.
  const isApplication = overlays.length > 0 || files.isFolder(path.join(root, 'WEB-INF'));
  if (isApplication && prefix === undefined) return [];
  const texts = sampleOfPages(root, files);
  const prefixes = prefixesShownBy(texts.flatMap(includedPathsIn), root, files, prefix);
  if (prefixes.length === 0) return [];
  const tags = path.join(root, 'tags');
  const tagFolders =
    isApplication || !files.isFolder(tags) ? [] : texts.flatMap(text => [...text.matchAll(TAG_FOLDER)]);
  // The host's own tag folder, which a plug-in may use too, is the shorter path.
  const [ownTags] = tagFolders.map(([, folder = '']) => folder).sort((a, b) => b.length - a.length);
  return [...(ownTags ? [mountAt(tags, ownTags)] : []), ...prefixes.map(each => mountAt(root, each))];
}

/** Pages in a content package, or in the resources of a library that brings no server of its own. */
export function isContentOfHost(
  { webFolders: [root], classpath }: Layout,
  libraries: readonly FilePath[],
  files: Files,
): boolean {
  if (root === undefined) return false;
  if (path.basename(root) === CONTENT_ROOT) return true;
  const isResource = classpath.some(entry => holds(entry, root)) && !files.isFolder(path.join(root, 'WEB-INF'));
  return isResource && !libraries.some(jar => /jasper|apache-jsp|jastow/.test(path.basename(jar)));
}

function sampleOfPages(root: FilePath, files: Files): string[] {
  const texts: string[] = [];
  for (const file of files.walk(
    root,
    folder => !isToolFolder(path.basename(folder)) && !isOutputFolder(files, folder),
  )) {
    if (PAGE_FILE.test(file)) texts.push(ifReadable(() => files.bytes(file))?.toString('latin1') ?? '');
    if (texts.length === MAX_SAMPLED_PAGES) break;
  }
  return texts;
}

/** One prefix must explain most of the absolute paths. A host may also serve the files under a folder above that one. */
function prefixesShownBy(paths: readonly string[], root: FilePath, files: Files, given: string | undefined): string[] {
  const absolute = paths.filter(written => written.startsWith('/'));
  const counts = new Map<string, number>();
  for (const written of absolute) {
    const names = written.split('/');
    const start = names.findIndex((_, index) => index > 0 && files.isFile(path.join(root, ...names.slice(index))));
    const prefix = names.slice(0, start).join('/');
    if (start > 1) counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  }
  const main = given ?? [...counts].find(([, count]) => count > 1 && count > absolute.length / 2)?.[0];
  return main === undefined ? [] : [main, ...[...counts.keys()].filter(other => main.startsWith(`${other}/`))];
}
