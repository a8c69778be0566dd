import path from 'node:path';
import type { Files } from '../text/files.js';
import { pathWithin, type FilePath } from '../text/paths.js';
import { platform } from '../text/platform.js';

/** A path from the web root, with forward slashes and a leading one: `/WEB-INF/web.xml`. */
export type WebPath = string;

/** Resolves a path as a page at `from` wrote it. As in Tomcat, backslashes separate and `..` stops at the root. */
export function resolveWebPath(from: WebPath, written: string): WebPath {
  return path.posix.resolve(path.posix.dirname(from), written.replaceAll('\\', '/'));
}

/** A container minds the letter case of a path also where the disk does not. */
export function hasSameCase(webPath: WebPath, file: FilePath): boolean {
  return platform.hasCaseOnDisk(file, resolveWebPath('/', webPath));
}

/** The files of one web application as its container sees them. */
export class WebRoot {
  constructor(
    private readonly files: Files,
    /** The application's own folders, whose pages are checked. */
    readonly folders: readonly FilePath[],
    /** What lies beneath those: overlays, then `META-INF/resources` of jars. */
    readonly underlays: readonly FilePath[] = [],
  ) {}

  /** Every place where the file could be, the one that wins first. */
  candidates(webPath: WebPath): FilePath[] {
    const inside = resolveWebPath('/', webPath).slice(1);
    return [...this.folders, ...this.underlays].map(layer => path.join(layer, inside));
  }

  find(webPath: WebPath): FilePath | undefined {
    return this.candidates(webPath).find(file => this.files.isFile(file) && hasSameCase(webPath, file));
  }

  webPathOf(file: FilePath): WebPath | undefined {
    for (const layer of [...this.folders, ...this.underlays]) {
      const inside = pathWithin(layer, file);
      if (inside !== undefined) return `/${inside}`;
    }
    return undefined;
  }
}
