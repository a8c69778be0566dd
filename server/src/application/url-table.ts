import { COMPUTED } from '../frameworks/computed.js';
import { hasWildcard, regExpOf, segmentsOf, spansSegments, withPlainWildcards } from '../frameworks/url-patterns.js';

interface Node<Item> {
  readonly items: Item[];
  readonly literals: Map<string, Node<Item>>;
  readonly patterns: Map<string, Node<Item> & { readonly pattern: RegExp }>;
}

const ANY_SEGMENTS = '**';

/** Things by the patterns of their URLs. A lookup takes a step for each segment, however many there are. */
export class UrlTable<Item> {
  private readonly root: Node<Item> = emptyNode();

  constructor(entries: Iterable<readonly [pattern: string, item: Item]>) {
    for (const [pattern, item] of entries) segmentsOf(pattern).reduce(childOf, this.root).items.push(item);
  }

  /** Those whose patterns fit best. A part of the URL that is `COMPUTED` is taken to stay within its segment. */
  find(url: string, isWanted: (item: Item) => boolean = () => true): Item[] {
    const segments = url.split('/').filter(segment => segment !== '');
    let reached = withSkips(new Map([[this.root, 0]]));
    for (const segment of segments) {
      const next = new Map<Node<Item>, number>();
      for (const [node, score] of reached) {
        for (const [child, gain] of stepsFrom(node, segment))
          next.set(child, Math.max(next.get(child) ?? -Infinity, score + gain));
      }
      reached = withSkips(next);
    }
    const ends = [...reached].filter(([node]) => node.items.some(isWanted));
    const best = Math.max(...ends.map(([, score]) => score));
    return [...new Set(ends.flatMap(([node, score]) => (score === best ? node.items.filter(isWanted) : [])))];
  }
}

function emptyNode<Item>(): Node<Item> {
  return { items: [], literals: new Map(), patterns: new Map() };
}

function childOf<Item>(node: Node<Item>, segment: string): Node<Item> {
  if (!hasWildcard(segment)) {
    const child = node.literals.get(segment) ?? emptyNode();
    node.literals.set(segment, child);
    return child;
  }
  const key = spansSegments(segment) ? ANY_SEGMENTS : withPlainWildcards(segment);
  const child = node.patterns.get(key) ?? { ...emptyNode<Item>(), pattern: regExpOf(key) };
  node.patterns.set(key, child);
  // It takes further segments by leading back to itself.
  if (key === ANY_SEGMENTS) child.patterns.set(key, child);
  return child;
}

/** `**` may also stand for no segment. */
function withSkips<Item>(reached: Map<Node<Item>, number>): Map<Node<Item>, number> {
  for (const [node, score] of reached) {
    const child = node.patterns.get(ANY_SEGMENTS);
    if (child && !reached.has(child)) reached.set(child, score - 1);
  }
  return reached;
}

/** A name fits best as it is, and a computed one fits best where the pattern has a variable. */
function stepsFrom<Item>(node: Node<Item>, segment: string): [Node<Item>, number][] {
  const computed = segment.includes(COMPUTED) ? regExpOf(segment) : undefined;
  const literals = computed
    ? [...node.literals].filter(([name]) => computed.test(name)).map(([, child]) => child)
    : [node.literals.get(segment) ?? []].flat();
  const patterns = [...node.patterns].filter(([key, { pattern }]) => pattern.test(segment) || computed?.test(key));
  return [
    ...literals.map((child): [Node<Item>, number] => [child, segment === COMPUTED ? 1 : 8]),
    ...patterns.map(([key, child]): [Node<Item>, number] => [
      child,
      key === ANY_SEGMENTS ? 0 : key === '*' ? 2 : 3 + Math.min(key.length, 99) / 100,
    ]),
  ];
}
