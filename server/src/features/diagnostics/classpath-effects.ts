import type { JavaCompiler } from '../../java/compiler.js';
import type { Problem } from '../../text/problem.js';
import { UserError } from '../../text/user-error.js';
import type { OpenModule } from '../../workspace/units.js';

/** javac writes the names in its messages in full. */
const CLASS_NAME = /\b[a-z]\w*(?:\.\w+)*\.\p{Lu}[\w$]*/gu;

/** What may be in an overlay that is not there. */
const NEEDS_PAGES = ['include-not-found', 'missing-target', 'unknown-tag'];

/**
 * Leaves out what follows from an incomplete class path: classes and tag libraries that are not found, and then
 * members that a missing superclass may have, or files that a missing overlay may.
 */
export async function withoutClasspathEffects(
  problems: readonly Problem[],
  { module, compiler }: OpenModule,
): Promise<readonly Problem[]> {
  if (module.classpathProblems.length === 0 && !module.provisional) return problems;
  const lacksPages = module.lacksOverlay || module.provisional;
  const direct = (problem: Problem): boolean =>
    problem.unresolved !== undefined || (lacksPages && NEEDS_PAGES.includes(problem.code));
  const rest = problems.filter(problem => !direct(problem));
  const follows = await Promise.all(rest.map(problem => followsFromMissingClass(problem, compiler)));
  return rest.filter((_, index) => !follows[index]);
}

async function followsFromMissingClass(
  { code, message }: Problem,
  compiler: JavaCompiler | undefined,
): Promise<boolean> {
  if (code !== 'java' || !compiler) return false;
  // The call that throws it may be one that could not be resolved.
  if (message.includes('is never thrown')) return true;
  try {
    const named = await compiler.summarize(message.match(CLASS_NAME) ?? []);
    return named.some(summary => summary !== undefined && summary.missingSupertypes.length > 0);
  } catch (error) {
    // The check itself reports a compiler that is down.
    if (error instanceof UserError) return false;
    throw error;
  }
}
