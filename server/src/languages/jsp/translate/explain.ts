import { errorAt, problemKey, warningAt, type Problem } from '../../../text/problem.js';
import { encloses } from '../../../text/span.js';
import { keyOf, unresolvedNameOf } from '../../javac-errors.js';
import type { CompilerError } from '../../plugins/api/java.js';
import type { JspUnit } from '../unit/unit.js';
import { withoutFollowUps, type Emitted } from './follow-ups.js';
import { reword } from './javac-messages.js';
import { placedInPage, type PlacedError } from './placed-error.js';

/** Turns javac's errors into problems of the page. */
export function explain(errors: readonly CompilerError[], emitted: Emitted): Problem[] {
  const { unit, java } = emitted;
  const problems = new Map<string, Problem>();
  for (const error of withoutFollowUps(errors.map(placedInPage), emitted)) {
    const message = reword(error, unit, java.className);
    const problem = importsUnknownPackage(error, unit)
      ? warningAt(error.at, 'unknown-package', message)
      : errorAt(error.at, 'java', message);
    // What is wrong with every piece of template text in a lambda is told at the first.
    const key =
      error.role === 'template' && keyOf(error.diagnostic) !== 'unreachable.stmt' ? message : problemKey(problem);
    if (!problems.has(key))
      problems.set(key, { ...problem, unresolved: unresolvedNameOf(error.diagnostic, java.className) });
  }
  return [...problems.values()];
}

/** Jasper's compiler lets this pass, since to it any name that is no class is a package. */
function importsUnknownPackage({ diagnostic, at }: PlacedError, unit: JspUnit): boolean {
  const entry = unit.settings.imports.find(each => each.at.file === at.file && encloses(each.at, at));
  return keyOf(diagnostic) === 'doesnt.exist' && /^(?!static\s).*\*$/s.test(entry?.text ?? '');
}
