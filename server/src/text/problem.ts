import { spanKey, type FileSpan } from './span.js';
import { closestName } from './suggest.js';

/** `error` means that the container would refuse the page. */
export type Severity = 'error' | 'warning' | 'info' | 'hint';

export interface Problem {
  readonly at: FileSpan;
  readonly severity: Severity;
  /** Stable and kebab-case; docs/diagnostics.md has a row for each. */
  readonly code: string;
  readonly message: string;
  readonly related?: readonly { readonly at: FileSpan; readonly message: string }[];
  /**
   * Set where a class or tag library could not be found, to its name or URI. Quick fixes start from it, and such
   * problems are held back while the class path is incomplete.
   */
  readonly unresolved?: string;
  /** The name that was probably meant, which a quick fix puts in place of the one that is there. */
  readonly suggestion?: string;
  /** A fix that was at hand when the problem was found. */
  readonly fix?: ProblemFix;
  /** How many of `related`, from the first, are the steps of a value from its source to this place. */
  readonly flowLength?: number;
  /** Set for code that does nothing, which editors fade. */
  readonly isUnnecessary?: boolean;
}

export interface ProblemFix {
  readonly title: string;
  readonly edits: readonly { readonly at: FileSpan; readonly text: string }[];
  /** It can only do what the author meant, so it is applied unasked. */
  readonly isSafe?: boolean;
}

export function errorAt(at: FileSpan, code: string, advice: string | Advice): Problem {
  return { at, severity: 'error', code, ...(typeof advice === 'string' ? { message: advice } : advice) };
}

export function warningAt(at: FileSpan, code: string, advice: string | Advice): Problem {
  return { at, severity: 'warning', code, ...(typeof advice === 'string' ? { message: advice } : advice) };
}

export function problemKey(problem: Problem): string {
  return `${spanKey(problem.at)}\0${problem.code}\0${problem.message}`;
}

/** A message, with the name that it suggests. */
export type Advice = Pick<Problem, 'message' | 'suggestion'>;

/** Adds the known name that `name` is probably a misspelling of, if there is one. */
export function suggesting(message: string, name: string, known: Iterable<string>): Advice {
  const suggestion = closestName(name, known);
  return suggestion === undefined ? { message } : { message: `${message} Did you mean '${suggestion}'?`, suggestion };
}
