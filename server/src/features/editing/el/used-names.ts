import { isAt, type Cursor } from '../../../el/cursor.js';
import type { Timeline } from '../../../el/timeline.js';
import { nodesOf, type ElExpression } from '../../../languages/jsp/el/tree.js';
import type { Excerpt } from '../../../text/excerpt.js';

/** Where no type tells what a page is given, its other expressions do. */
export class UsedNames {
  private readonly nodes: readonly ElExpression[];

  constructor(
    private readonly timeline: Timeline,
    private readonly cursor: Cursor,
  ) {
    this.nodes = timeline.evaluations.flatMap(({ expression }) => [...nodesOf(expression)]);
  }

  /** The names that the unit reads and does not set. */
  roots(): string[] {
    const parameters = this.nodes.flatMap(node => (node.kind === 'lambda' ? node.parameters : []));
    const isOwn = (name: string): boolean =>
      this.timeline.assignments.has(name) || parameters.some(({ text }) => text === name);
    return this.texts(this.nodes.flatMap(node => (node.kind === 'name' ? node.name : []))).filter(name => !isOwn(name));
  }

  /** The keys and properties that are read from a receiver which is written alike. */
  keysOf(receiver: ElExpression): string[] {
    const path = pathOf(receiver);
    if (path === undefined) return [];
    const callees = new Set(this.nodes.flatMap(node => (node.kind === 'call' ? node.callee : [])));
    const reads = this.nodes.filter(node => 'receiver' in node && !callees.has(node) && pathOf(node.receiver) === path);
    return this.texts(reads.flatMap(node => keyOf(node) ?? []));
  }

  private texts(names: readonly Excerpt[]): string[] {
    return [...new Set(names.filter(({ text, at }) => text !== '' && !isAt(at, this.cursor)).map(name => name.text))];
  }
}

function keyOf(node: ElExpression): Excerpt | undefined {
  if (node.kind === 'property') return node.name;
  return node.kind === 'index' && node.key.kind === 'literal' && node.key.type === 'string'
    ? node.key.value
    : undefined;
}

/** Such as `order.lines.*`, where any element counts alike. Undefined for what is no chain of names. */
function pathOf(expression: ElExpression): string | undefined {
  const keys: string[] = [];
  let node = expression;
  for (; 'receiver' in node; node = node.receiver) keys.unshift(keyOf(node)?.text ?? '*');
  return node.kind === 'name' ? [node.name.text, ...keys].join('.') : undefined;
}
