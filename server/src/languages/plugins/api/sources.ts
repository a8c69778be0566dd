/** A file in the plug-in's language: the editor's text where it is open, else the saved one. */
export interface Source {
  /** Absolute. */
  readonly path: string;
  readonly text: string;
}

/** A half-open range of UTF-16 offsets in a source. */
export interface SourceRange {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** The same in any file, by its absolute path. */
export interface FileRange {
  readonly file: string;
  readonly start: number;
  readonly end: number;
}

export interface SourceProblem {
  /** Stable and kebab-case; users name it in the `rules` setting. */
  readonly code: string;
  readonly message: string;
  /** `error` by default. */
  readonly severity?: 'error' | 'warning' | 'info' | 'hint';
  /** Other places that have a part in it. */
  readonly related?: readonly { readonly at: SourceRange | FileRange; readonly message: string }[];
  /** The name of a class that was not found. Such a problem is held back while the class path is incomplete. */
  readonly unresolved?: string;
  /** The name that was probably meant, which a quick fix offers. */
  readonly suggestion?: string;
}

export interface PlacedProblem extends SourceProblem {
  readonly at: SourceRange | FileRange;
}
