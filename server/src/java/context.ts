import { decode, decodeUndeclared, isKnownEncoding } from '../text/encoding.js';
import type { FilePath } from '../text/paths.js';

export interface SourceRoot {
  readonly folder: FilePath;
  /** As the build declares it. Without one, a file is read as UTF-8 where that is valid. */
  readonly encoding?: string;
  /** Without a declared encoding, that of the files which are not UTF-8; Windows-1252 where undefined. */
  readonly legacyEncoding?: string;
  /** Globs, relative to the folder, of files that are not compiled. */
  readonly excludes?: readonly string[];
}

/** As the engine decodes a source in that folder, so that both count the same offsets. */
export function decodeSource(bytes: Buffer, root: SourceRoot | undefined): string {
  const { encoding, legacyEncoding } = root ?? {};
  return encoding !== undefined && isKnownEncoding(encoding)
    ? decode(bytes, encoding)
    : decodeUndeclared(bytes, legacyEncoding);
}

/** All that decides what a piece of Java means. Equal contexts share a compiler. */
export interface JavaContext {
  /** Jars and class folders, in lookup order. */
  readonly classpath: readonly FilePath[];
  /** A source here wins over a class of the same name on the class path. */
  readonly sourceRoots: readonly SourceRoot[];
  /** The language level of pages; the JDK's own where undefined. */
  readonly release: number | undefined;
  /** False in an untrusted workspace: no annotation processor, TagExtraInfo or validator runs. */
  readonly runsProjectCode: boolean;
}
