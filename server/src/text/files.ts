import fs from 'node:fs';
import path from 'node:path';
import { LRUCache } from 'lru-cache';
import { Archive } from './archive.js';
import { FileTooLarge, MAX_FILE_BYTES } from './file-limit.js';
import { archiveEntryOf, type FilePath } from './paths.js';
import { temporaryFileWith } from './temporary.js';
import { messageOf, UserError } from './user-error.js';

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/** Changes whenever the content behind a path may have. Every cache of file content is checked against stamps. */
export type Stamp = string;

export const MISSING: Stamp = 'missing';

/** Such a stamp means nothing to another process. */
export function isOfBuffer(stamp: Stamp): boolean {
  return stamp.startsWith('buffer:');
}

interface Child extends FolderEntry {
  readonly isLink?: boolean;
}

interface Status {
  readonly stamp: Stamp;
  readonly isFile: boolean;
  readonly size: number;
  readonly isFolder: boolean;
}

interface OpenBuffer {
  readonly text: string;
  readonly stamp: Stamp;
}

/** The one way to read users' files: open buffers shadow the disk, and jars read like folders. */
export class Files {
  /** The folders that were listed as empty because we may not read them. */
  readonly forbiddenFolders = new Set<FilePath>();
  /** What is left out of listings because its name is not UTF-8, so that no string can open it. */
  readonly misnamed = new Set<FilePath>();
  private readonly buffers = new Map<FilePath, OpenBuffer>();
  private readonly archives = new LRUCache<FilePath, { stamp: Stamp; archive: Archive | UserError }>({ max: 1000 });
  private edits = 0;
  private snapshot: Map<FilePath, Status | undefined> | undefined;

  /** From now on the disk is asked about each path once. For a command that gives one answer and ends. */
  assumeNoChanges(): void {
    this.snapshot = new Map();
  }

  setBuffer(file: FilePath, text: string): void {
    if (this.buffer(file) !== text) this.buffers.set(file, { text, stamp: `buffer:${++this.edits}` });
  }

  closeBuffer(file: FilePath): void {
    this.buffers.delete(file);
  }

  /** The editor's text, where the file is open. */
  buffer(file: FilePath): string | undefined {
    return this.buffers.get(file)?.text;
  }

  get openFiles(): FilePath[] {
    return [...this.buffers.keys()];
  }

  /** A folder's stamp changes when an entry is added to it or removed. */
  stamp(file: FilePath): Stamp {
    const buffer = this.buffers.get(file);
    if (buffer) return buffer.stamp;
    const inside = archiveEntryOf(file);
    return inside ? this.stamp(inside.archive) : (this.statusOf(file)?.stamp ?? MISSING);
  }

  isFile(file: FilePath): boolean {
    if (this.buffers.has(file)) return true;
    const inside = archiveEntryOf(file);
    return (inside ? this.soundArchive(inside.archive)?.has(inside.entry) : this.statusOf(file)?.isFile) ?? false;
  }

  isFolder(folder: FilePath): boolean {
    const inside = archiveEntryOf(folder);
    if (inside) return this.soundArchive(inside.archive)?.hasFolder(inside.entry) ?? false;
    return this.statusOf(folder)?.isFolder ?? false;
  }

  /** The saved content, or undefined where there is no such file. Throws a UserError where it cannot be read. */
  bytes(file: FilePath): Buffer | undefined {
    const inside = archiveEntryOf(file);
    if (inside) return this.soundArchive(inside.archive)?.read(inside.entry);
    const status = this.statusOf(file);
    // Reading a pipe or a device would block.
    if (!status?.isFile) return undefined;
    if (status.size > MAX_FILE_BYTES) throw new FileTooLarge(file);
    try {
      return fs.readFileSync(file);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') {
        throw new UserError(`Cannot read ${file} (${messageOf(error)}). Check its permissions.`);
      }
      // The snapshot must not go on saying that the file is there.
      this.snapshot?.set(file, undefined);
      return undefined;
    }
  }

  /** The open buffer, else the saved content as `decode` reads it. */
  text(file: FilePath, decode: (bytes: Buffer) => string): string | undefined {
    const buffer = this.buffer(file);
    if (buffer !== undefined) return buffer;
    const bytes = this.bytes(file);
    return bytes && decode(bytes);
  }

  /** Sorted by name; empty where the folder is missing or unreadable. */
  list(folder: FilePath): FolderEntry[] {
    return this.childrenOf(folder).map(({ name, isFolder }) => ({ name, isFolder }));
  }

  /** Every file under a folder. Links are followed, and a link back to an enclosing folder is passed over. */
  walk(folder: FilePath, enters: (folder: FilePath) => boolean = () => true): Generator<FilePath> {
    return this.walkBelow(folder, realPathOf(folder), enters, []);
  }

  /** Throws a UserError where the file is missing or is no sound archive. */
  archive(file: FilePath): Archive {
    const archive = this.openArchive(file);
    if (archive instanceof UserError) throw archive;
    return archive;
  }

  /** Undefined where the file is missing or is no sound archive. */
  soundArchive(file: FilePath): Archive | undefined {
    const archive = this.openArchive(file);
    return archive instanceof UserError ? undefined : archive;
  }

  private statusOf(file: FilePath): Status | undefined {
    if (!this.snapshot) return statusOf(file);
    if (!this.snapshot.has(file)) this.snapshot.set(file, statusOf(file));
    return this.snapshot.get(file);
  }

  private *walkBelow(
    folder: FilePath,
    realPath: FilePath,
    enters: (folder: FilePath) => boolean,
    above: readonly FilePath[],
  ): Generator<FilePath> {
    if (above.includes(realPath)) return;
    for (const { name, isFolder, isLink } of this.childrenOf(folder)) {
      const child = path.join(folder, name);
      if (!isFolder) {
        yield child;
      } else if (enters(child)) {
        const real = isLink ? realPathOf(child) : path.join(realPath, name);
        yield* this.walkBelow(child, real, enters, [...above, realPath]);
      }
    }
  }

  private childrenOf(folder: FilePath): Child[] {
    const inside = archiveEntryOf(folder);
    const children = inside
      ? [...(this.soundArchive(inside.archive)?.list(inside.entry) ?? [])].map(name => ({
          name,
          isFolder: this.isFolder(path.join(folder, name)),
        }))
      : this.listOnDisk(folder);
    return children.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  private listOnDisk(folder: FilePath): Child[] {
    try {
      return fs.readdirSync(folder, { withFileTypes: true }).flatMap(entry => {
        if (entry.name.includes('\uFFFD') && !statOf(path.join(folder, entry.name))) {
          this.misnamed.add(path.join(folder, entry.name));
          return [];
        }
        const isLink = entry.isSymbolicLink();
        const kind = isLink ? statOf(path.join(folder, entry.name)) : entry;
        return kind?.isFile() || kind?.isDirectory() ? { name: entry.name, isFolder: kind.isDirectory(), isLink } : [];
      });
    } catch (error) {
      if (['EACCES', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '')) this.forbiddenFolders.add(folder);
      return [];
    }
  }

  private openArchive(file: FilePath): Archive | UserError {
    const stamp = this.stamp(file);
    const known = this.archives.get(file);
    if (known?.stamp === stamp) return known.archive;
    let archive: Archive | UserError;
    try {
      archive = new Archive(file, archiveEntryOf(file) ? temporaryFileWith(this.bytes(file) ?? '') : file);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      archive = error;
    }
    this.archives.set(file, { stamp, archive });
    return archive;
  }
}

function statusOf(file: FilePath): Status | undefined {
  const stats = statOf(file);
  return (
    stats && {
      stamp: `${stats.mtimeMs}:${stats.ctimeMs}:${stats.size}`,
      isFile: stats.isFile(),
      size: stats.size,
      isFolder: stats.isDirectory(),
    }
  );
}

function statOf(file: FilePath): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    // A link loop, a name that is too long, or a file where a folder should be: there is nothing to read.
    return undefined;
  }
}

function realPathOf(folder: FilePath): FilePath {
  try {
    return fs.realpathSync.native(folder);
  } catch {
    return folder;
  }
}
