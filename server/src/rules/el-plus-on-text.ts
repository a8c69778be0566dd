import { nodesOf, type ElExpression } from '../languages/jsp/el/tree.js';
import type { Finding, Rule } from './rule.js';

export const elPlusOnText: Rule = {
  code: 'el-plus-on-text',
  severity: 'warning',
  summary: "EL's `+` is given text that is no number, so the page fails with a NumberFormatException. `+=` joins text.",
  el: {
    concerns: code => /\+(?!=)/.test(code) && /["']/.test(code),
    check: ({ expression, block }) => (block.isGuarded ? [] : [...nodesOf(expression)].flatMap(findingIn)),
  },
};

/** What Java's parsers of long, double and BigDecimal take between them. EL reads the empty string as 0. */
const NUMBER =
  /^$|^\s*[+-]?(?:(?:\p{Nd}+\.?\p{Nd}*|\.\p{Nd}+)(?:[eE][+-]?\d+)?[dDfF]?|0[xX][\w.]+[pP][+-]?\w+)\s*$|^(?:NaN|[+-]?Infinity)$/u;

/** One for each run of operators, however many of its operands are text. */
function findingIn(node: ElExpression): Finding[] {
  if (node.kind !== 'operation') return [];
  const isAdded = (index: number): boolean => node.operators[index - 1] === '+' || node.operators[index] === '+';
  const text = node.operands.find(
    (operand, index) =>
      isAdded(index) && operand.kind === 'literal' && operand.type === 'string' && !NUMBER.test(operand.value.text),
  );
  const message = "EL's + only adds numbers, so it fails on this text. Join text with +=.";
  return text ? [{ at: text.at, message }] : [];
}
