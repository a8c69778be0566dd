import type { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { someOf } from './builds/reading.js';
import { holds } from './folders.js';
import { packagedTagFolders, type Module } from './module.js';
import { survey } from './survey.js';

/** Tells of the pages under a folder that no web root has, since they would go unchecked without a word. */
export function unservedNotices(files: Files, top: FilePath, modules: readonly Module[]): string[] {
  const isAccountedFor = (folder: FilePath): boolean =>
    modules.some(
      module =>
        module.webRoot.webPathOf(folder) !== undefined ||
        module.excludes(folder) ||
        packagedTagFolders(module).some(tags => holds(tags, folder)),
    );
  if (!files.isFolder(top) || isAccountedFor(top)) return [];
  const unserved = survey(files, top).foldersWithPages.filter(folder => !isAccountedFor(folder));
  const outermost = unserved.filter(folder => !unserved.some(other => other !== folder && holds(other, folder)));
  if (outermost.length === 0) return [];
  return [
    `The pages in ${someOf(outermost)} are in no web root, so "jspls check" passes over them. Name all web roots with --web-root, or exclude these.`,
  ];
}
