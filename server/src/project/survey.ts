import path from 'node:path';
import type { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { enclosingFolders, holds } from './folders.js';
import { SETTINGS_FILE } from './settings/layers.js';

export const PAGE_FILE = /\.(?:jsp[xf]?|tag[xf]?)$/i;

export type BuildKind = 'maven' | 'gradle' | 'eclipse' | 'ant' | 'intellij';

const INTELLIJ_MODULES = path.join('.idea', 'modules.xml');

/** Where a folder has several, the first is believed. */
export const BUILD_FILES: ReadonlyMap<string, BuildKind> = new Map([
  ['pom.xml', 'maven'],
  ['settings.gradle', 'gradle'],
  ['settings.gradle.kts', 'gradle'],
  ['build.gradle', 'gradle'],
  ['build.gradle.kts', 'gradle'],
  ['.classpath', 'eclipse'],
  ['build.xml', 'ant'],
  [INTELLIJ_MODULES, 'intellij'],
]);

/** Beside a build file or a `src` folder, these hold copies of the pages. */
export const OUTPUT_FOLDERS = ['target', 'build', 'out', 'dist', 'bin'];

export interface Build {
  readonly kind: BuildKind;
  readonly file: FilePath;
}

/** What a walk through a folder tree has found. Outer folders come before those inside them. */
export interface Survey {
  readonly builds: Build[];
  /** The folders that have a WEB-INF. */
  readonly webRoots: FilePath[];
  readonly foldersWithPages: FilePath[];
  readonly foldersWithSettings: FilePath[];
}

export function buildIn(folder: FilePath, has: (name: string) => boolean): Build | undefined {
  const [name, kind] = [...BUILD_FILES].find(([candidate]) => has(candidate)) ?? [];
  return name && kind ? { kind, file: path.join(folder, name) } : undefined;
}

export function folderOfBuild(file: FilePath): FilePath {
  return file.endsWith(path.sep + INTELLIJ_MODULES) ? path.join(file, '..', '..') : path.dirname(file);
}

/** Folders of tools, which never hold an application's own files. */
export function isToolFolder(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

export function survey(files: Files, top: FilePath): Survey {
  const webRoots: FilePath[] = [];
  const buildFiles = new Set<FilePath>();
  const moduleFiles: FilePath[] = [];
  const enters = (folder: FilePath): boolean => {
    const [parent, name] = [path.dirname(folder), path.basename(folder)];
    if (name === 'WEB-INF') webRoots.push(parent);
    if (name === '.idea' && files.isFile(path.join(parent, INTELLIJ_MODULES)))
      buildFiles.add(path.join(parent, INTELLIJ_MODULES));
    return !isToolFolder(name) && !isOutputFolder(files, folder) && !folder.endsWith(path.join('src', 'test'));
  };
  const foldersWithPages = new Set<FilePath>();
  const foldersWithSettings: FilePath[] = [];
  for (const file of files.walk(top, enters)) {
    if (PAGE_FILE.test(file)) foldersWithPages.add(path.dirname(file));
    else if (path.basename(file) === SETTINGS_FILE) foldersWithSettings.push(path.dirname(file));
    else if (file.endsWith('.iml')) moduleFiles.push(file);
    else if (BUILD_FILES.has(path.basename(file)) && !/[\\/](?:WEB|META)-INF[\\/]/.test(file)) buildFiles.add(file);
  }
  const buildFolders = outerFirst(new Set([...buildFiles, ...moduleFiles].map(folderOfBuild)));
  // Many projects keep .idea out of version control, and their module files in it.
  const moduleIn = (folder: FilePath): Build[] =>
    moduleFiles
      .filter(file => path.dirname(file) === folder)
      .slice(0, 1)
      .map(file => ({ kind: 'intellij', file }));
  return {
    builds: buildFolders.flatMap(
      folder => buildIn(folder, name => buildFiles.has(path.join(folder, name))) ?? moduleIn(folder),
    ),
    webRoots: outerFirst(webRoots),
    foldersWithPages: outerFirst(foldersWithPages),
    foldersWithSettings: outerFirst(foldersWithSettings),
  };
}

export function isOutputFolder(files: Files, folder: FilePath): boolean {
  if (!OUTPUT_FOLDERS.includes(path.basename(folder))) return false;
  const beside = (name: string): FilePath => path.join(path.dirname(folder), name);
  const isBuilt = files.isFolder(beside('src')) || [...BUILD_FILES.keys()].some(name => files.isFile(beside(name)));
  return isBuilt && !files.isFolder(beside('WEB-INF'));
}

/** Whether the way from `top` down to a folder leads through a folder of tools or of build output. */
export function isPassedOver(files: Files, top: FilePath, folder: FilePath): boolean {
  return enclosingFolders(folder)
    .filter(each => each !== top && holds(top, each))
    .some(each => isToolFolder(path.basename(each)) || isOutputFolder(files, each));
}

function outerFirst(folders: Iterable<FilePath>): FilePath[] {
  return [...folders].sort();
}
