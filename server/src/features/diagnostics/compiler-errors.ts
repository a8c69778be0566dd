import { LRUCache } from 'lru-cache';
import { checkKeepingFlows } from '../../application/value-flows.js';
import { COMPILER_FAILURE, type JavaCompiler, type JavaDiagnostic, type JavaUnit } from '../../java/compiler.js';
import { digest } from '../../text/digest.js';
import type { FilePath } from '../../text/paths.js';

const MAX_KEPT_RESULTS = 20_000;

export interface Result {
  /** A digest of the Java that was checked. */
  readonly java: string;
  readonly revision: number;
  readonly errors: readonly JavaDiagnostic[];
}

const resultsByCompiler = new WeakMap<JavaCompiler, LRUCache<string, Result>>();

/** The latest for each unit, by its entry, so that typing does not fill memory. */
export function resultsOf(compiler: JavaCompiler): LRUCache<string, Result> {
  const results = resultsByCompiler.get(compiler) ?? new LRUCache<string, Result>({ max: MAX_KEPT_RESULTS });
  resultsByCompiler.set(compiler, results);
  return results;
}

export interface CheckOptions {
  readonly signal?: AbortSignal;
  /** Nobody is waiting, so other requests to the compiler go first. */
  readonly inBackground?: boolean;
  /** Only what the language finds by itself is wanted. */
  readonly skipsCompiler?: boolean;
  /** Rules are going to ask for the flows of the unit's values. */
  readonly wantsFlows?: boolean;
}

/**
 * The compiler's errors in a unit. Template text is not part of the Java, so after an edit to it alone the answer is
 * known, and the compiler is not asked.
 */
export async function compilerErrors(
  compiler: JavaCompiler,
  entry: FilePath,
  { className, text }: JavaUnit,
  { signal, inBackground, wantsFlows }: CheckOptions,
): Promise<readonly JavaDiagnostic[]> {
  const revision = compiler.declarationsRevision;
  const java = digest(className, text);
  const known = resultsOf(compiler).get(entry);
  if (known?.java === java && known.revision === revision) return known.errors;
  // For a typist, a check alone is quicker, since it leaves out what has not changed.
  const [errors = []] =
    inBackground && wantsFlows
      ? [await checkKeepingFlows(compiler, { className, text }, signal)]
      : await (inBackground ? compiler.background : compiler).check([{ className, text }], signal);
  // A compiler that ran out of time or memory may do better next time.
  if (!errors.some(error => error.code === COMPILER_FAILURE))
    resultsOf(compiler).set(entry, { java, revision, errors });
  return errors;
}
