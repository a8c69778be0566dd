import { FileTooLarge, limitForEntry } from './file-limit.js';
import { inArchive, type FilePath } from './paths.js';
import { messageOf, UserError } from './user-error.js';
import { ZipFile, type ZipEntry } from './zip.js';

/** A jar, WAR or zip, seen as a tree of files. Throws a UserError where it is damaged. */
export class Archive {
  private readonly directory: ReadonlyMap<string, ZipEntry>;
  private folders: Map<string, Set<string>> | undefined;

  /** `onDisk` is a copy, for an archive that lies inside another. */
  constructor(
    readonly file: FilePath,
    private readonly onDisk = file,
  ) {
    this.directory = this.reading(zip => zip.entries());
  }

  /** Files only. */
  get entries(): Iterable<string> {
    return this.directory.keys();
  }

  /** The same for any copy of it. */
  get fingerprint(): string {
    return this.reading(zip => zip.fingerprint());
  }

  has(entry: string): boolean {
    return this.directory.has(entry);
  }

  /** Most jars are asked this once and never listed, so their tree is not built for it. */
  hasFolder(folder: string): boolean {
    if (this.folders || folder === '') return this.list(folder) !== undefined;
    const prefix = `${folder}/`;
    return [...this.entries].some(entry => entry.startsWith(prefix));
  }

  /** The names directly inside a folder, or undefined where there is no such folder. */
  list(folder: string): ReadonlySet<string> | undefined {
    this.folders ??= foldersOf(this.entries);
    return this.folders.get(folder);
  }

  read(name: string): Buffer | undefined {
    const entry = this.directory.get(name);
    return entry && this.reading(zip => zip.contentOf(name, entry), name);
  }

  private reading<T>(read: (zip: ZipFile) => T, entry = ''): T {
    try {
      return ZipFile.reading(this.onDisk, read);
    } catch (error) {
      if (error instanceof FileTooLarge) throw new FileTooLarge(inArchive(this.file, entry), limitForEntry(entry));
      throw new UserError(`Cannot read the archive ${this.file} (${messageOf(error)}). Replace it with a sound copy.`);
    }
  }
}

function foldersOf(entries: Iterable<string>): Map<string, Set<string>> {
  const folders = new Map<string, Set<string>>([['', new Set()]]);
  for (const entry of entries) {
    let folder = '';
    for (const name of entry.split('/')) {
      folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(name));
      folder = folder ? `${folder}/${name}` : name;
    }
  }
  return folders;
}
