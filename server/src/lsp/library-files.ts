import fs from 'node:fs';
import path from 'node:path';
import { hasContent, readChecked, withChecksum } from '../text/checksums.js';
import { digest } from '../text/digest.js';
import type { Files } from '../text/files.js';
import { cacheFile } from '../text/installation.js';
import { archiveEntryOf, inArchive, pathWithin, type FilePath } from '../text/paths.js';
import { messageOf, UserError } from '../text/user-error.js';

const READ_ONLY = 0o444;
/** Lies beside the copies from one jar and holds its path, for a copy that an editor reopens in a later session. */
const ORIGIN = '.origin';

/** Editors cannot open a file inside a jar, so they are given a read-only copy in the cache folder. */
export class LibraryFiles {
  /** One answer can name a copy hundreds of times, so each is compared with its original once. */
  private readonly checked = new Set<FilePath>();

  constructor(
    private readonly files: Files,
    private readonly folder: FilePath = cacheFile('libraries'),
  ) {}

  /** A file that is in no jar is its own copy. */
  copyOf(file: FilePath): FilePath {
    const inside = archiveEntryOf(file);
    if (!inside) return file;
    const copies = path.join(this.folder, digest(inside.archive, this.files.stamp(inside.archive)).slice(0, 12));
    const copy = path.join(copies, path.basename(inside.archive), inside.entry);
    if (!pathWithin(copies, copy)) throw new UserError(`${inside.archive} has an entry outside its root.`);
    if (!this.checked.has(copy) || !fs.existsSync(copy)) {
      writeWhole(path.join(copies, ORIGIN), withChecksum(inside.archive));
      writeWhole(copy, this.files.bytes(file) ?? '');
      this.checked.add(copy);
    }
    return copy;
  }

  /** The entry of a jar that a copy was made from; any other file is its own original. */
  originalOf(file: FilePath): FilePath {
    const [key, , ...entry] = pathWithin(this.folder, file)?.split('/') ?? [];
    const archive = key && readChecked(path.join(this.folder, key, ORIGIN))?.toString();
    return archive ? inArchive(archive, entry.join('/')) : file;
  }
}

/** Another server may be writing or reading the same file, which therefore appears whole or not at all. */
function writeWhole(file: FilePath, content: Buffer | string): void {
  if (hasContent(file, content)) return;
  const draft = `${file}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, content, { mode: READ_ONLY });
    // Windows does not replace a read-only file.
    fs.rmSync(file, { recursive: true, force: true });
    fs.renameSync(draft, file);
  } catch (error) {
    if (hasContent(file, content)) return;
    throw new UserError(`Cannot write ${file} (${messageOf(error)}). Make the cache folder writable.`);
  }
}
