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

/** The class library of the server's JDK. Without jars or a home, it is what javac knows of the release. */
export interface JdkLibrary {
  readonly release: number;
  /** Those of a Java 8. */
  readonly jars: readonly FilePath[];
  /** That of a later Java. */
  readonly home?: FilePath;
}

/** All that decides what a piece of Java means. Equal contexts share a compiler. */
export interface JavaContext {
  /** Jars and class folders, in lookup order. */
  readonly classpath: readonly FilePath[];
  /** A source here wins over a class of the same name on the class path. */
  readonly sourceRoots: readonly SourceRoot[];
  /** The language level at which pages are understood; the JDK's own where undefined. */
  readonly release: number | undefined;
  /** The level that the server accepts. Java between it and `release` gets errors with the code `NEWER_THAN_LEVEL`. */
  readonly pageLevel?: number;
  /** What pages see in place of our JDK's library, where it is older. */
  readonly library?: JdkLibrary;
  /** False in an untrusted workspace: no annotation processor, TagExtraInfo or validator runs. */
  readonly runsProjectCode: boolean;
}
