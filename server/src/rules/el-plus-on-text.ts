import { isNumeric } from '../el/coercion.js';
import { termOf, type Term } from '../el/precedence.js';
import type { Evaluation } from '../el/timeline.js';
import { nodesOf, type Operation } from '../languages/jsp/el/tree.js';
import type { JspUnit } from '../languages/jsp/unit/unit.js';
import { isAtLeast } from '../project/container/model.js';
import type { ProblemFix } from '../text/problem.js';
import type { Finding, Rule } from './rule.js';

export const elPlusOnText: Rule = {
  code: 'el-plus-on-text',
  severity: 'warning',
  summary: "EL's `+` is given text that is no number, so the page fails with a NumberFormatException. `+=` joins text.",
  explanation:
    "Unlike Java's, EL's `+` never joins text. It converts both sides to numbers. Text whose content is not known, such as a parameter, is not reported, since it may hold digits.",
  example: { wrong: "${'Hello, ' + name}", right: "${'Hello, ' += name}" },
  el: {
    concerns: code => /\+(?!=)/.test(code) && /["']/.test(code),
    check: (evaluation, { unit }) =>
      evaluation.block.isGuarded
        ? []
        : [...nodesOf(evaluation.expression)].flatMap(node =>
            node.kind === 'operation' ? findingIn(node, evaluation, unit) : [],
          ),
  },
};

/** One for each run of operators, however many of its operands are text. */
function findingIn(run: Operation, evaluation: Evaluation, unit: JspUnit): Finding[] {
  const isAdded = (index: number): boolean => run.operators[index - 1] === '+' || run.operators[index] === '+';
  const index = run.operands.findIndex((operand, place) => isAdded(place) && isWords(termOf(operand)));
  const text = run.operands[index];
  if (!text) return [];
  const message = "EL's + only adds numbers, so it fails on this text.";
  // Tomcat 7 has EL 2.2, which lacks the operator.
  if (!isAtLeast(unit.pagesVersion, '2.3')) return [{ at: text.at, message: `${message} Join text with concat().` }];
  return [{ at: text.at, message: `${message} Join text with +=.`, fix: joiningFix(run, index, evaluation) }];
}

function isWords(term: Term): boolean {
  if (term.kind === 'choice') return [term.whenTrue, term.whenFalse].some(each => isWords(termOf(each)));
  if (term.kind === 'binary') return term.operator === '+=' && [term.left, term.right].some(isWords);
  return term.kind === 'literal' && term.type === 'string' && !isNumeric(term.value.text);
}

function joiningFix({ operands, operators }: Operation, first: number, { code }: Evaluation): ProblemFix {
  const isText = (index: number): boolean => {
    const operand = operands[index];
    return operand !== undefined && (index === first || (operand.kind === 'literal' && operand.type === 'string'));
  };
  const pluses = operators.flatMap((operator, index) => (operator === '+' ? [index] : []));
  const edits = pluses.map(index => {
    const end = code.text.indexOf('+', code.indexOf(operands[index]?.at.end ?? 0)) + 1;
    return { at: code.spanOf(end - 1, end), text: '+=' };
  });
  // In 'row' + index + 1, the author may have meant a sum.
  return { title: 'Join with +=', edits, isSafe: pluses.every(index => isText(index) || isText(index + 1)) };
}
