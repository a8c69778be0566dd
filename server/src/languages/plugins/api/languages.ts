import type { Output } from './output.js';
import type { Source } from './sources.js';

/** Translates a language's files. All paths are absolute. */
export interface Translator {
  /** It may be async. Half-typed text is the usual input: report what is wrong with it, and do not throw. */
  translate(source: Source, output: Output): unknown;
  /** Every file of the module in this language. By default, those with one of its endings and what they include. */
  files?(): readonly string[];
  /**
   * The files whose translations hold a file: itself, or its includers. None for a file of another language. By
   * default it is learnt by translating all files, from what each includes before its first `await`.
   */
  entriesOf?(file: string): readonly string[];
  /** The text of a source, for a language that decodes or finds its own. Undefined where there is none. */
  read?(file: string): string | undefined;
  /** Files or folders, of any language, were created, deleted or saved. */
  filesChanged?(files: readonly string[]): void;
}

export interface JavaTranslator extends Translator {
  /** The qualified name of the top-level class that `translate` writes. */
  className(source: Source): string;
}

/** One web application with its Java, or a module of plain Java. When its build changes, it is opened anew. */
export interface ProjectModule {
  readonly folder: string;
  readonly webRoots: readonly string[];
  readonly sourceFolders: readonly string[];
  /** The editor's text where the file is open, else the saved one. Undefined where it is missing or unreadable. */
  read(file: string, decode?: (bytes: Uint8Array) => string): string | undefined;
}

interface AnyLanguage {
  /** Also the name of its SMAP stratum. */
  readonly name: string;
  /** With their dot: `.greet`. */
  readonly endings: readonly string[];
}

export interface JavaLanguage extends AnyLanguage, JavaTranslator {
  readonly target: 'java';
}

/** Its files lie in a web root, and each is checked as a page in that place would be. */
export interface JspLanguage extends AnyLanguage, Translator {
  readonly target: 'jsp';
}

/** In place of translating itself, a language may open a translator for each module, with state of its own. */
export interface ModuleLanguage<Target, Opened extends Translator> extends AnyLanguage {
  readonly target: Target;
  open(module: ProjectModule): Opened;
}

export type SourceLanguage =
  JavaLanguage | JspLanguage | ModuleLanguage<'java', JavaTranslator> | ModuleLanguage<'jsp', Translator>;
