import { termOf, type Term } from '../../el/precedence.js';
import type { ElExpression } from '../../languages/jsp/el/tree.js';

/** One spelling for `a.b` and `a['b']`. Undefined for what is no such path. */
export function pathOf(term: Term): string | undefined {
  if (term.kind === 'name') return term.name.text;
  if (term.kind !== 'property' && term.kind !== 'index') return undefined;
  const key = term.kind === 'property' ? term.name.text : term.key.kind === 'literal' ? term.key.value.text : undefined;
  const receiver = pathOf(termOf(term.receiver));
  return receiver === undefined || key === undefined ? undefined : `${receiver}.${key}`;
}

/** The paths whose values are harmless where a condition has this outcome: equal to something, empty, or a number. */
export function checkedBy(condition: ElExpression | Term, outcome: boolean): string[] {
  const term = condition.kind === 'binary' ? condition : termOf(condition);
  const pathsOf = (terms: readonly Term[]): string[] => terms.flatMap(each => pathOf(each) ?? []);
  if (term.kind === 'unary') {
    if (term.operator === 'empty') return outcome ? pathsOf([termOf(term.operand)]) : [];
    return checkedBy(term.operand, !outcome);
  }
  if (term.kind === 'call' && term.callee.kind === 'property') {
    const subjects = [term.callee.receiver, ...term.arguments.values].map(termOf);
    return outcome && /^(?:matches|equals\w*|containsKey)$/.test(term.callee.name.text) ? pathsOf(subjects) : [];
  }
  if (term.kind !== 'binary') return [];
  const { operator, left, right } = term;
  if (operator === '&&' || operator === '||') {
    const [first, second] = [checkedBy(left, outcome), checkedBy(right, outcome)];
    return (operator === '&&') === outcome ? [...first, ...second] : first.filter(path => second.includes(path));
  }
  // Anything else would have failed to convert.
  const isNumber = [left, right].some(
    each => each.kind === 'literal' && (each.type === 'integer' || each.type === 'decimal'),
  );
  return isNumber || operator === (outcome ? '==' : '!=') ? pathsOf([left, right]) : [];
}
