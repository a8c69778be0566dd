import path from 'node:path';
import type { Files } from '../text/files.js';
import { inArchive, type FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';
import type { Inputs } from './inputs.js';

export function isArchive(entry: FilePath): boolean {
  return /\.(?:jar|war|zip)$/i.test(entry);
}

/** What the jars of all its versions have in common: `jstl` of `lib/jstl-1.2.jar`. */
export function libraryNameOf(jar: string): string {
  return path.basename(jar).replace(/(?:[-_]\d.*)?\.jar$/i, '');
}

/** A path within a class path entry, be that a jar or a folder. */
export function inEntry(files: Files, entry: FilePath, name = ''): FilePath {
  return isArchive(entry) && !files.isFolder(entry) ? inArchive(entry, name) : path.join(entry, name);
}

export function holdsEntry(files: Files, entry: FilePath, name: string): boolean {
  const archive = isArchive(entry) ? files.soundArchive(entry) : undefined;
  return archive ? archive.has(name) : files.isFile(path.join(entry, name));
}

/** As for `java -cp`, `lib/*` stands for the jars in a folder. Whoever names a folder of jars means them too. */
export function expandEntry(entry: FilePath, inputs: Inputs): FilePath[] {
  const isWildcard = ['*', '*.jar'].includes(path.basename(entry)) && inputs.isFolder(path.dirname(entry));
  return isWildcard ? inputs.jarsIn(path.dirname(entry)) : [entry, ...inputs.jarsIn(entry)];
}

/** Why a class path entry cannot be used, if it is a damaged jar. */
export function damageOf(entry: FilePath, inputs: Inputs): string | undefined {
  if (!isArchive(entry) || !inputs.files.isFile(entry)) return undefined;
  inputs.dependOn(entry);
  try {
    inputs.files.archive(entry);
    return undefined;
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
}
