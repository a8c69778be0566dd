import type { CompilerError, JavaClass } from './java.js';
import type { FileRange, PlacedProblem, Source, SourceProblem, SourceRange } from './sources.js';

export type CopyFeature = 'diagnostics' | 'completion' | 'hover' | 'navigation' | 'rename';

/** A stretch of a source that stands for other text, as `&lt;` does for `<`. With no text, it is skipped. */
export interface Escape {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface CopiedRange extends SourceRange {
  /** Within the range, in order. */
  readonly escapes?: readonly Escape[];
}

/** Makes the problems that the user sees of the compiler's errors, which come in the order of `java`. */
export type Explainer = (errors: readonly CompilerError[], java: string) => readonly PlacedProblem[];

/** Takes the generated text, and records where each part came from and what it depends on. */
export interface Output {
  /** Scaffolding: text that the user did not write. */
  write(text: string): Output;
  /** The user's own text. It serves every feature, unless some are named. */
  copy(range: CopiedRange, features?: readonly CopyFeature[]): Output;
  /**
   * What `emit` writes before it returns belongs to the construct at `range`: its errors show there, and its
   * breakpoints. `label` comes back in a `CompilerError`.
   */
  region(range: SourceRange, emit: () => void, label?: string): Output;
  /** The same for all that is written until the function that it gives is called. Regions must nest. */
  beginRegion(range: SourceRange, label?: string): () => void;
  report(range: SourceRange | FileRange, problem: SourceProblem): Output;
  /** Another source, by its path from the folder of `from`. Undefined where it is missing or outside the module. */
  include(from: Source, relativePath: string): Source | undefined;
  /** A file that is translated on its own, and must be sound for this one to run. The two are checked together. */
  require(from: Source, relativePath: string): Output;
  /**
   * Takes binary names (`a.Outer$Inner`) or canonical ones, and gives undefined for a class that is not there. The whole
   * answer is undefined where no compiler could look. The file is translated again when a Java declaration changes.
   */
  findClasses(names: readonly string[]): Promise<readonly (JavaClass | undefined)[] | undefined>;
  /** A translation is kept while its sources stay the same. This adds a condition, asked before each use. */
  keepWhile(isCurrent: () => boolean): Output;
  /** For a language to Java: rewords, moves or drops the compiler's errors. */
  explain(explainer: Explainer): Output;
  /** For a language to Java: the text is fixed scaffolding that always compiles, so checking it is wasted time. */
  skipCompiler(): Output;
}
