import type { Problem } from '../../text/problem.js';
import { UserError } from '../../text/user-error.js';
import type { TranslatedUnit } from '../../workspace/units.js';
import { mayBeInLibrary, surroundingsOf, type Surroundings } from './missing-libraries.js';

/** javac writes the names in its messages in full. */
const CLASS_NAME = /\b[a-z]\w*(?:\.\w+)*\.\p{Lu}[\w$]*/gu;

/** Where a source imports a library's class of such a name in vain, javac takes this one, which pages hardly use. */
const STAND_IN = /\bjava\.lang\.(?:Module|Record|Package|Process|Compiler)\b/;

const UNQUALIFIED_PARAMETER = /[(,<]\p{Lu}[\w$]+/u;

/** What may be in an overlay that is not there. */
const NEEDS_PAGES = ['include-not-found', 'missing-target', 'unknown-tag'];

/**
 * Leaves out what an incomplete class path could explain: classes and tag libraries that a jar might supply, members
 * that a missing superclass may have, and files that a missing overlay may. What a host may supply becomes a note.
 */
export async function withoutClasspathEffects(
  problems: readonly Problem[],
  unit: TranslatedUnit,
): Promise<readonly Problem[]> {
  const { module } = unit.host;
  const isIncomplete = module.classpathProblems.length > 0 || module.provisional;
  if (!isIncomplete && !module.isHosted) return problems;
  const around = surroundingsOf(unit);
  const lacksPages = module.lacksOverlay || module.provisional;
  const judge = async (problem: Problem): Promise<Problem[]> => {
    if (lacksPages && NEEDS_PAGES.includes(problem.code)) return [];
    if (module.isHosted && isFileOfHost(problem, around)) return problem.severity === 'error' ? [ofHost(problem)] : [];
    // Until the build tool has answered, even the project's own packages may be missing.
    if (module.provisional ? problem.unresolved !== undefined : await mayBeInLibrary(problem, around))
      return isIncomplete ? [] : [ofHost(problem)];
    return (await followsFromMissingClass(problem, around)) ? [] : [problem];
  };
  return (await Promise.all(problems.map(judge))).flat();
}

/** A path from the root, where nothing of a like name lies in the project. */
function isFileOfHost({ code, at, suggestion }: Problem, around: Surroundings): boolean {
  const namesFile = code === 'include-not-found' || code === 'missing-target';
  return namesFile && suggestion === undefined && around.textOf(at.file)?.[at.start] === '/';
}

function ofHost({ at, message, unresolved }: Problem): Problem {
  const remedy =
    unresolved === undefined ? "Add its folder to the 'webRoots' setting." : "Add its jar to the 'classpath' setting.";
  const cause = message.split(/(?<=\.) /)[0]?.replace(/\.?$/, '.');
  return {
    at,
    code: 'unchecked-container-class',
    severity: 'info',
    unresolved,
    message: `${cause} The application that hosts these pages may have it, so it is not checked. ${remedy}`,
  };
}

async function followsFromMissingClass({ code, message, at }: Problem, around: Surroundings): Promise<boolean> {
  const { compiler } = around;
  if (code !== 'java' || !compiler) return false;
  // The call that throws it may be one that could not be resolved.
  if (message.includes('is never thrown')) return true;
  if (STAND_IN.test(message)) return true;
  // A lambda whose body could not be resolved gives an Object.
  if (message.includes('inference variable')) return true;
  // A missing class fits any argument. javac writes it with no package, as it does no other.
  if (message.includes('is ambiguous') && UNQUALIFIED_PARAMETER.test(message)) return true;
  // The label of a case is looked for in the enum, if that is there.
  const before = around.textOf(at.file)?.slice(Math.max(0, at.start - 40), at.start) ?? '';
  if (message.includes('cannot find symbol') && /\bcase\s+$/.test(before)) return true;
  try {
    const named = await compiler.summarize(message.match(CLASS_NAME) ?? []);
    return named.some(summary => summary !== undefined && summary.missingSupertypes.length > 0);
  } catch (error) {
    // The check itself reports a compiler that is down.
    if (error instanceof UserError) return false;
    throw error;
  }
}
