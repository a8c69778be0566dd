import type { JavaCompiler, JavaDiagnostic, JavaUnit } from '../java/compiler.js';
import type { SpanMap } from '../mapping/span-map.js';
import type { Module } from '../project/module.js';
import type { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import type { Problem } from '../text/problem.js';
import type { LibrarySupport } from './jsp/taglib/support.js';
import type { Source } from './plugins/api/sources.js';

/** What a session may use while it serves one module. */
export interface LanguageHost {
  readonly files: Files;
  readonly module: Module;
  /** Undefined where there is no JDK; checks that need none go on. */
  readonly compiler: JavaCompiler | undefined;
  readonly librarySupport?: readonly LibrarySupport[];
}

export interface GeneratedJava extends JavaUnit {
  readonly map: SpanMap;
}

/** One translation unit: an entry file and all that it pulls in, as one Java class. */
export interface Translation {
  readonly entry: FilePath;
  /** The text that each file of the unit had, which all spans refer to. */
  readonly sources: ReadonlyMap<FilePath, string>;
  /** The entries of other units that must be sound for this one to run, such as the tag files that a page uses. */
  readonly requires: readonly FilePath[];
  /** What the language found without compiling. */
  readonly problems: readonly Problem[];
  readonly java: GeneratedJava | undefined;
  /** Whether `java` is all fixed scaffolding, in which the compiler can find nothing. */
  readonly isBeyondDoubt?: boolean;
  /** What the translator was handed, by which it can tell a translation of its own. */
  readonly source?: Source;
  /** Turns the compiler's errors in `java` into problems in the sources, in the language's own words. */
  explain(diagnostics: readonly JavaDiagnostic[]): Problem[];
}

/** A language at work in one module, as the features see it. No language implements this: see sessions/. */
export interface LanguageSession {
  /** Also the name of its SMAP stratum. */
  readonly name: string;
  /** Every file of the module that is written in this language. */
  documents(): FilePath[];
  /** The entries of the units that hold a file: itself, or for a fragment its includers. Empty for a foreign file. */
  entriesOf(file: FilePath): FilePath[];
  /** The text of one of its files, decoded as the language prescribes. Undefined for a foreign or missing file. */
  textOf(file: FilePath): string | undefined;
  /** Gives the same object for as long as nothing that it depends on has changed. */
  translate(entry: FilePath, signal?: AbortSignal): Promise<Translation>;
  /** Files were created, deleted or saved: what was learnt by listing folders may be out of date. */
  filesChanged(files: readonly FilePath[]): void;
}

/** What a unit counts against the memory budget. An included file's tree is shared, but each unit has its own Java for it. */
export function weightOf(entryFirst: readonly string[]): number {
  const all = entryFirst.reduce((sum, text) => sum + text.length, 0);
  return 200 + (entryFirst[0]?.length ?? 0) + all / 4;
}
