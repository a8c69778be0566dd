import type { ElExpression, Operation } from '../languages/jsp/el/tree.js';
import type { FileSpan } from '../text/span.js';

/** Two operands and the operator between them, in its symbolic spelling. */
export interface Binary {
  readonly kind: 'binary';
  readonly at: FileSpan;
  readonly operator: string;
  readonly left: Term;
  readonly right: Term;
}

export type Term = Binary | Exclude<ElExpression, Operation>;

const SYMBOLS = new Map(
  Object.entries({ or: '||', and: '&&', eq: '==', ne: '!=', lt: '<', gt: '>', le: '<=', ge: '>=', div: '/', mod: '%' }),
);
const LOOSEST_FIRST = [['||'], ['&&'], ['==', '!='], ['<', '>', '<=', '>='], ['+='], ['+', '-'], ['*', '/', '%']];

/** Drops the parentheses around an expression, and groups its run of operators as EL evaluates it. */
export function termOf(node: ElExpression): Term {
  if (node.kind === 'sequence' && node.items.length === 1 && node.items[0]) return termOf(node.items[0]);
  if (node.kind !== 'operation') return node;
  const operators = node.operators.map(written => SYMBOLS.get(written) ?? written);
  const group = (first: number, last: number): Term => {
    const [from = node, to = node] = [node.operands[first], node.operands[last]];
    const between = operators.slice(first, last);
    const loosest = LOOSEST_FIRST.find(level => between.some(each => level.includes(each))) ?? between;
    const split = first + between.findLastIndex(each => loosest.includes(each));
    if (first === last) return from === node ? { kind: 'missing', at: node.at } : termOf(from);
    const at = { ...from.at, end: to.at.end };
    return {
      kind: 'binary',
      at,
      operator: operators[split] ?? '',
      left: group(first, split),
      right: group(split + 1, last),
    };
  };
  return group(0, operators.length);
}

/** The operations of one run, without those in its parentheses. */
export function binariesOf(run: Operation): Binary[] {
  const operands = new Set(run.operands.map(operand => operand.at));
  const isOwn = ({ at }: Binary): boolean => ![...operands].some(each => each.start <= at.start && at.end <= each.end);
  const collect = (term: Term): Binary[] =>
    term.kind === 'binary' && isOwn(term) ? [...collect(term.left), ...collect(term.right), term] : [];
  return collect(termOf(run));
}
