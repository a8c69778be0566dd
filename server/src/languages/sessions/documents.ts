import path from 'node:path';
import { unique } from '../../project/folders.js';
import { isToolFolder } from '../../project/survey.js';
import type { FilePath } from '../../text/paths.js';
import type { LanguageHost } from '../language.js';
import type { SourceLanguage } from '../plugins/api/languages.js';

export function hasEndingOf({ endings }: SourceLanguage, file: FilePath): boolean {
  return endings.some(ending => file.endsWith(ending));
}

/** A language's files by their endings, for a translator that has no `files` of its own. */
export function filesByEnding(language: SourceLanguage, { files, module }: LanguageHost): FilePath[] {
  const { folder, webRoot, java } = module;
  const beyondWebRoot = language.target === 'java' ? [folder, ...java.sourceRoots.map(root => root.folder)] : [];
  const enters = (inner: FilePath): boolean => !isToolFolder(path.basename(inner)) && !module.excludes(inner);
  const found = [...beyondWebRoot, ...webRoot.folders].flatMap(each => [...files.walk(each, enters)]);
  return unique(found).filter(file => hasEndingOf(language, file) && !module.excludes(file));
}

/** What a translator's `files` or `entriesOf` gave. Throws where that is no list of absolute paths. */
export function checkedPaths(given: readonly FilePath[]): FilePath[] {
  const isPath = (file: unknown): boolean => typeof file === 'string' && path.isAbsolute(file);
  if (!Array.isArray(given) || !given.every(isPath)) throw new Error('it must give a list of absolute paths');
  return given.map((file: FilePath) => path.normalize(file));
}
