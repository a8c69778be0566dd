import fs from 'node:fs';
import path from 'node:path';
import { LRUCache } from 'lru-cache';
import { platform } from './platform.js';

/** An absolute, normalised path in the platform's form. An entry of a jar is `<jar>!/<entry>`. */
export type FilePath = string;

/** The innermost archive, where a WAR lies in an EAR. */
const ARCHIVE_ENTRY = /^(.*\.(?:jar|war|ear|zip))!(?:[\\/](.*))?$/is;

/** A real folder may be called `old.jar!` too. The answer is kept for a moment, since each entry of a jar asks. */
const foldersOnDisk = new LRUCache<FilePath, boolean>({
  max: 2000,
  ttl: 1000,
  memoMethod: folder => fs.existsSync(folder),
});

export interface ArchiveEntry {
  readonly archive: FilePath;
  /** With forward slashes and no leading one; empty for the archive's root. */
  readonly entry: string;
}

/** The result can be joined and split with `node:path`, like that of any folder or file. */
export function inArchive(archive: FilePath, entry = ''): FilePath {
  return path.join(`${archive}!`, entry);
}

export function archiveEntryOf(file: FilePath): ArchiveEntry | undefined {
  const [, archive, entry = ''] = ARCHIVE_ENTRY.exec(file) ?? [];
  if (archive === undefined || foldersOnDisk.memo(`${archive}!`)) return undefined;
  return { archive, entry: entry.replaceAll('\\', '/').replace(/\/$/, '') };
}

/** The path from `folder` down to `file` with forward slashes, or undefined where the file is not in it. */
export function pathWithin(folder: FilePath, file: FilePath): string | undefined {
  return platform.within(folder, file);
}
