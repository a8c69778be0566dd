import path from 'node:path';
import type { Files } from '../text/files.js';
import { pathWithin, type FilePath } from '../text/paths.js';
import { platform } from '../text/platform.js';
import { holds, unique } from './folders.js';

/** A path from the web root, with forward slashes and a leading one: `/WEB-INF/web.xml`. */
export type WebPath = string;

/** Resolves a path as a page at `from` wrote it. As in Tomcat, backslashes separate and `..` stops at the root. */
export function resolveWebPath(from: WebPath, written: string): WebPath {
  return path.posix.resolve(path.posix.dirname(from), written.replaceAll('\\', '/'));
}

/** A container minds the letter case of a path also where the disk does not. */
export function hasSameCase(webPath: WebPath, file: FilePath): boolean {
  // The path of a mounted file starts with names that are not on the disk.
  const [written, onDisk] = [resolveWebPath('/', webPath).split('/').slice(1), file.split(path.sep)];
  const own = written.findLastIndex((name, index) => !isSameName(name, onDisk.at(index - written.length))) + 1;
  return own === written.length || platform.hasCaseOnDisk(file, `/${written.slice(own).join('/')}`);
}

function isSameName(written: string, onDisk: string | undefined): boolean {
  return written.toLowerCase() === onDisk?.toLowerCase();
}

/** A folder that is served at a path other than the root, or a file that is served under another path. */
export interface Mount {
  readonly folder: FilePath;
  /** With a leading slash and none at the end. */
  readonly at: WebPath;
  /** It belongs to another application, which checks its pages. */
  readonly isOverlay?: boolean;
}

export function mountAt(folder: FilePath, written: string): Mount {
  return { folder, at: resolveWebPath('/', written) };
}

/** The files of one web application as its container sees them. */
export class WebRoot {
  constructor(
    private readonly files: Files,
    /** The application's own folders. */
    readonly folders: readonly FilePath[],
    /** What lies beneath those: overlays, then `META-INF/resources` of jars. */
    readonly underlays: readonly FilePath[] = [],
    readonly mounts: readonly Mount[] = [],
  ) {}

  /** The folders whose pages are checked: its own, and those that its build copies to another path. */
  get pageFolders(): readonly FilePath[] {
    const isApart = (folder: FilePath): boolean =>
      this.folders.every(own => !holds(own, folder) && !holds(folder, own));
    const copied = this.mounts.filter(
      ({ folder, at, isOverlay }) =>
        !isOverlay && isApart(folder) && !this.files.isFile(folder) && !/^\/WEB-INF\/(?:classes|lib)\b/.test(at),
    );
    return this.folders.length === 0 ? [] : unique([...this.folders, ...copied.map(({ folder }) => folder)]);
  }

  /** Every place where the file could be, the one that wins first. */
  candidates(webPath: WebPath): FilePath[] {
    const whole = resolveWebPath('/', webPath);
    const within = (layer: FilePath): FilePath => path.join(layer, whole.slice(1));
    const mounted = this.mounts
      .filter(({ at }) => at === '/' || `${whole}/`.startsWith(`${at}/`))
      .map(({ folder, at }) => path.resolve(folder, `./${whole.slice(at.length)}`));
    return [...this.folders.map(within), ...mounted, ...this.underlays.map(within)];
  }

  /** The folders that make up a folder of the application, those that are mounted inside it too. */
  foldersOf(webPath: WebPath): FilePath[] {
    const inside = this.mounts.filter(({ at }) => at.startsWith(`${webPath}/`));
    return [...this.candidates(webPath), ...inside.map(({ folder }) => folder)];
  }

  find(webPath: WebPath): FilePath | undefined {
    return this.candidates(webPath).find(file => this.files.isFile(file) && hasSameCase(webPath, file));
  }

  /** The path that `webPathOf` gives for a file which a plug-in names by its prefix. */
  withoutPrefix(webPath: WebPath): WebPath {
    const prefixes = this.mounts.filter(
      ({ folder, at }) => this.folders.includes(folder) && webPath.startsWith(`${at}/`),
    );
    return webPath.slice(Math.max(0, ...prefixes.map(({ at }) => at.length)));
  }

  webPathOf(file: FilePath): WebPath | undefined {
    // A plug-in's own folder keeps its paths from the root, and its prefix is a second name for them.
    const mount = this.mounts.find(
      ({ folder }) => !this.folders.includes(folder) && pathWithin(folder, file) !== undefined,
    );
    if (mount) return path.posix.join(mount.at, pathWithin(mount.folder, file) ?? '');
    for (const layer of [...this.folders, ...this.underlays]) {
      const inside = pathWithin(layer, file);
      if (inside !== undefined) return `/${inside}`;
    }
    return undefined;
  }
}
