import os from 'node:os';
import path from 'node:path';
import type { Files } from '../text/files.js';
import { homeFolder } from '../text/installation.js';
import { pathWithin, type FilePath } from '../text/paths.js';
import { enclosingFolders, holds } from './folders.js';
import { SETTINGS_FILE } from './settings/layers.js';
import { buildIn, folderOfBuild, OUTPUT_FOLDERS, PAGE_FILE, type Build } from './survey.js';

/** Where projects keep their pages when nothing says so. */
export const USUAL_WEB_FOLDERS = [
  'src/main/webapp',
  'src/main/web',
  'src/webapp',
  'src/web',
  'WebContent',
  'WebRoot',
  'webapp',
  'web',
  'war',
];

/** The folder of the project that a folder is part of: that of its build or settings, else its web root, else itself. */
export function projectFolderOf(files: Files, folder: FilePath): FilePath {
  const above = foldersOfSameCheckout(files, folder);
  const webRoot = above.find(candidate => files.isFolder(path.join(candidate, 'WEB-INF')));
  const start = webRoot ?? folder;
  for (const candidate of above.filter(enclosing => holds(enclosing, start))) {
    const build = buildIn(candidate, name => files.isFile(path.join(candidate, name)));
    if (build) return claims(files, build, start) ? candidate : start;
    const hasSettings = files.isFile(path.join(candidate, SETTINGS_FILE));
    if (hasSettings || isUnbuiltProjectOf(files, candidate, start)) return candidate;
  }
  return start;
}

/** A file that is no page and that nothing claims, such as a template, belongs to the project at `limit`. */
export function projectFolderOfFile(files: Files, file: FilePath, limit: FilePath): FilePath {
  const own = path.dirname(file);
  const found = projectFolderOf(files, own);
  const isClaimed = found !== own || buildIn(own, name => files.isFile(path.join(own, name))) !== undefined;
  if (isClaimed || PAGE_FILE.test(file)) return found;
  const above = foldersOfSameCheckout(files, own);
  const fallback = above.includes(limit) ? projectFolderOf(files, limit) : found;
  const unbuilt = above.find(candidate => isAmongSourcesOf(files, candidate, file));
  return unbuilt !== undefined && !holds(fallback, unbuilt) ? unbuilt : fallback;
}

/** Whether a file lies in `src`, beside a web folder or above one. */
function isAmongSourcesOf(files: Files, project: FilePath, file: FilePath): boolean {
  const hasPages = (): boolean => USUAL_WEB_FOLDERS.some(usual => files.isFolder(path.join(project, usual)));
  return holds(path.join(project, 'src'), file) && hasPages();
}

/** The folder and those above it, up to the top of its checkout and short of folders that everything shares. */
export function foldersOfSameCheckout(files: Files, folder: FilePath): FilePath[] {
  const folders = [folder];
  for (const parent of enclosingFolders(folder).slice(1)) {
    const below = folders.at(-1) ?? folder;
    if (files.isFolder(path.join(below, '.git')) || isShared(parent)) break;
    folders.push(parent);
  }
  return folders;
}

function isShared(folder: FilePath): boolean {
  return folder === homeFolder() || folder === os.tmpdir() || folder === path.dirname(folder);
}

/** A build far above a folder, or one that merely wrote it, has nothing to say about it. */
function claims(files: Files, build: Build, folder: FilePath): boolean {
  const inside = pathWithin(folderOfBuild(build.file), folder) ?? '';
  const names = inside.split('/');
  const [first = ''] = names;
  if (OUTPUT_FOLDERS.includes(first)) return false;
  if (names.length <= 2 || first === 'src' || USUAL_WEB_FOLDERS.includes(first)) return true;
  return files.bytes(build.file)?.includes(inside) ?? false;
}

/** A project with no build file, known by a web folder with sources or libraries beside it. */
function isUnbuiltProjectOf(files: Files, candidate: FilePath, folder: FilePath): boolean {
  const has = (name: string): boolean => files.isFolder(path.join(candidate, name));
  if (path.basename(candidate) === 'src') return false;
  if (USUAL_WEB_FOLDERS.some(usual => holds(path.join(candidate, usual), folder))) return has('src') || has('lib');
  return candidate === path.dirname(folder) && has('src') && files.isFolder(path.join(folder, 'WEB-INF'));
}
