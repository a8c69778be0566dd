import { holdsForAll } from '../el/coercion.js';
import { termOf, type Term } from '../el/precedence.js';
import { jstlPrefixOf } from '../frameworks/jstl/roles.js';
import { shortName } from '../java/el-type.js';
import { nodesOf, type ElExpression } from '../languages/jsp/el/tree.js';
import type { Finding, Rule } from './rule.js';
import { coercionCheck, isNoSequence, operationsIn, wordsFor, type Typed } from './support/typed-el.js';

export const elOperandType: Rule = {
  code: 'el-operand-type',
  severity: 'warning',
  summary:
    'An operand or an argument cannot become the number, boolean or object that EL needs there, so the page fails.',
  explanation:
    'Arithmetic takes numbers, and text that spells one. `and`, `or`, `not` and `? :` take booleans and text: unlike in JavaScript, a number or an object is no condition. A function takes what converts to the types of its parameters.',
  example: { wrong: "${cart.items ? 'Full' : 'Empty'}", right: "${not empty cart.items ? 'Full' : 'Empty'}" },
  el: coercionCheck(
    code => /[-+*/%?(]|!(?!=)|&&|\|\||\b(?:and|or|not|div|mod)\b/.test(code),
    typed => [...inArithmetic(typed), ...inConditions(typed), ...inArguments(typed)],
  ),
};

function inArithmetic({ evaluation, coercions, operands }: Typed): Finding[] {
  const binary = operationsIn(evaluation, ['+', '-', '*', '/', '%']).flatMap(({ operator, left, right }) =>
    // el-plus-on-text has more to say about those.
    [left, right].filter(term => operator !== '+' || term.kind !== 'literal' || term.type !== 'string'),
  );
  const negated = [...nodesOf(evaluation.expression)].flatMap(node =>
    node.kind === 'unary' && node.operator === '-' ? termOf(node.operand) : [],
  );
  return [...binary, ...negated]
    .filter(term => holdsForAll(operands(term), operand => coercions.failsAsNumber(operand)))
    .map(term => ({ at: term.at, message: `Arithmetic fails on ${wordsFor(operands(term))}, which is no number.` }));
}

function inConditions({ evaluation, coercions, operands }: Typed): Finding[] {
  const conditionOf = (node: ElExpression): Term[] => {
    if (node.kind === 'choice') return [termOf(node.condition)];
    return node.kind === 'unary' && ['!', 'not'].includes(node.operator) ? [termOf(node.operand)] : [];
  };
  return [
    ...operationsIn(evaluation, ['&&', '||']).flatMap(({ left, right }) => [left, right]),
    ...[...nodesOf(evaluation.expression)].flatMap(conditionOf),
  ]
    .filter(term => holdsForAll(operands(term), operand => coercions.failsAsBoolean(operand)))
    .map(term => ({
      at: term.at,
      message: `EL cannot use ${wordsFor(operands(term))} as a condition, so the page fails. Compare it, or test it with 'empty'.`,
    }));
}

function inArguments({ evaluation, page, coercions, operands }: Typed): Finding[] {
  const calls = [...nodesOf(evaluation.expression)].filter(node => node.kind === 'function');
  return calls.flatMap(call => {
    const [method, ...overloads] = page.findingsOf(evaluation).functions.get(call) ?? [];
    if (!method || method.isVarargs || overloads.length > 0) return [];
    const name = `${jstlPrefixOf(evaluation.taglibs.get(call.prefix?.text ?? '')?.library?.uri)}:${call.name.text}`;
    return (call.arguments?.values ?? []).flatMap((value, index) => {
      const given = operands(termOf(value));
      const target = method.parameters[index]?.type;
      if (name === 'fn:length' && holdsForAll(given, operand => isNoSequence(operand, coercions)))
        return {
          at: value.at,
          message: `${call.name.text} fails on ${wordsFor(given)}, which is no collection, map, array or string.`,
        };
      if (!target || !holdsForAll(given, operand => coercions.failsAs(operand, target))) return [];
      return {
        at: value.at,
        message: `${call.name.text} takes ${shortName(target)} here, and EL cannot convert ${wordsFor(given)} to that.`,
      };
    });
  });
}
