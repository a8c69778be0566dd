import { holdsForAll } from '../el/coercion.js';
import type { Binary } from '../el/precedence.js';
import { shortName } from '../java/el-type.js';
import { suggesting } from '../text/problem.js';
import type { Finding, Rule } from './rule.js';
import { coercionCheck, operationsIn, wordsFor, type Typed } from './support/typed-el.js';

const ORDERINGS = ['<', '>', '<=', '>='];

export const elIncomparable: Rule = {
  code: 'el-incomparable',
  severity: 'warning',
  summary: 'EL cannot convert one side of a comparison to the type of the other, so the page fails.',
  explanation:
    "Beside a number, the other side must become a number. Beside an enum, it must be the name of one of its constants. A `char` counts as a number and `'A'` is a string, so comparing the two fails; compare `grade.toString()` instead.",
  example: { wrong: "${cart.count == 'none'}", right: '${cart.count == 0}' },
  el: coercionCheck(
    code => /[=!]=|[<>]|\b(?:eq|ne|lt|gt|le|ge)\b/.test(code),
    typed => operationsIn(typed.evaluation, ['==', '!=', ...ORDERINGS]).flatMap(each => findingIn(each, typed)),
  ),
};

function findingIn({ at, operator, left, right }: Binary, { coercions, operands }: Typed): Finding[] {
  const pairs = operands(left).flatMap(a => operands(right).map(b => [a, b] as const));
  const faults = pairs.map(([a, b]) => coercions.equalityFault(a, b));
  const [fault] = faults;
  if (!fault || faults.includes(undefined)) {
    if (!ORDERINGS.includes(operator) || !holdsForAll(pairs, ([a, b]) => coercions.areUnordered(a, b))) return [];
    const [a, b] = [left, right].map(term => wordsFor(operands(term)));
    return [{ at, message: `There is no order between ${a} and ${b}, so the comparison fails.` }];
  }
  const { culprit, target } = fault;
  const term = pairs[0]?.[0] === culprit ? left : right;
  const category = coercions.categoryOf(target);
  if (category === 'enum' && term.kind === 'literal' && term.type === 'string') {
    const message = `${shortName(target)} has no constant '${term.value.text}', so the comparison fails.`;
    return [{ at: term.value.at, ...suggesting(message, term.value.text, coercions.constantsOf(target)) }];
  }
  const message =
    category === 'character'
      ? `EL compares a char as a number, and fails on ${wordsFor([culprit])}. Call toString() on the char.`
      : `EL cannot convert ${wordsFor([culprit])} to ${shortName(target)}, so the comparison fails.`;
  return [{ at: term.at, message }];
}
