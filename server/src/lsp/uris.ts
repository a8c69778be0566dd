import { URI } from 'vscode-uri';
import type { FilePath } from '../text/paths.js';
import { platform as thisPlatform, type Platform } from '../text/platform.js';

interface Folder {
  readonly asClientSpells: FilePath;
  readonly real: FilePath;
}

/**
 * Converts between the client's URIs and our paths. Build tools answer in real paths, so a workspace folder is known
 * by its real path, and goes back to the client as the client spelt it. Links within a folder stay as they are, since
 * they decide a page's place in its web root.
 */
export class Uris {
  private folders: Folder[] = [];
  private readonly openUris = new Map<FilePath, string>();
  private readonly openFiles = new Map<string, FilePath>();

  constructor(private readonly platform: Platform = thisPlatform) {}

  /** Gives the real paths of those that are on disk. */
  setFolders(uris: readonly string[]): FilePath[] {
    this.folders = uris
      .flatMap(uri => this.spelledPathOf(uri) ?? [])
      .map(asClientSpells => ({ asClientSpells, real: this.platform.realPath(asClientSpells) }));
    return this.realFolders;
  }

  get realFolders(): FilePath[] {
    return this.folders.map(folder => folder.real);
  }

  /** Clients compare URIs as strings, so an open file keeps the very one that it was opened by. */
  remember(file: FilePath, uri: string): void {
    this.openUris.set(file, uri);
    this.openFiles.set(uri, file);
  }

  forget(file: FilePath): void {
    this.openFiles.delete(this.openUris.get(file) ?? '');
    this.openUris.delete(file);
  }

  /** Undefined for what is neither a file nor remembered as one, such as `git:`. */
  toFile(uri: string): FilePath | undefined {
    return this.openFiles.get(uri) ?? this.pathOf(uri);
  }

  /** For a path that a file is about to get. Its last name keeps the client's letter case, whatever the disk has now. */
  toNewFile(uri: string): FilePath | undefined {
    const [file, spelled] = [this.pathOf(uri), this.spelledPathOf(uri)];
    const flavour = this.platform.path;
    return file && spelled && flavour.join(flavour.dirname(file), flavour.basename(spelled));
  }

  toUri(file: FilePath): string {
    const open = this.openUris.get(file);
    if (open !== undefined) return open;
    const spelled = this.folders.flatMap(folder => this.move(file, folder.real, folder.asClientSpells) ?? [])[0];
    return URI.file(this.platform.slashed(spelled ?? file)).toString();
  }

  private pathOf(uri: string): FilePath | undefined {
    const spelled = this.spelledPathOf(uri);
    if (spelled === undefined) return undefined;
    for (const { asClientSpells, real } of this.folders) {
      const moved = this.move(spelled, asClientSpells, real) ?? this.move(spelled, real, real);
      if (moved !== undefined) return this.platform.resolve(moved);
    }
    return this.platform.realPath(spelled);
  }

  private spelledPathOf(uri: string): FilePath | undefined {
    if (!/^file:/i.test(uri)) return undefined;
    const { authority, path: slashed } = URI.parse(uri);
    return this.platform.pathOfUri(authority, slashed);
  }

  /** Where a file would be if the folder `from` were `to`; undefined where it is not in `from`. */
  private move(file: FilePath, from: FilePath, to: FilePath): FilePath | undefined {
    const flavour = this.platform.path;
    const inside = flavour.relative(from, file);
    const isOutside = inside.split(flavour.sep)[0] === '..' || flavour.isAbsolute(inside);
    return isOutside ? undefined : flavour.join(to, inside);
  }
}
