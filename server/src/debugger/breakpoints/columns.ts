// The places within one line that can take a breakpoint of their own: a page's expressions, and Java's lambdas.
import { OPCODE, poolIndexOf } from '../../java/instructions.js';
import { nestedExtent } from '../../languages/jsp/syntax/el-extent.js';
import { javaTokens } from '../../text/java-tokens.js';
import { constantPoolOf } from '../classes/constant-pools.js';
import type { FlowNode } from '../classes/flow-graph.js';

export interface Spot {
  readonly kind: 'el' | 'expression' | 'lambda';
  /** Both from 1, and both within it. */
  readonly column: number;
  readonly lastColumn: number;
  /** The same for the spots of a line that only their order tells apart. */
  readonly text: string;
}

export function spotsIn(line: string, isPage: boolean): Spot[] {
  if (!isPage) {
    const arrows = javaTokens(line).filter(({ text }) => text === '->' && !/^\s*(?:case|default)\b/.test(line));
    return arrows.map(({ end }, index) => ({
      kind: 'lambda',
      column: end + Math.max(0, line.slice(end).search(/\S/)) + 1,
      lastColumn: arrows[index + 1]?.start ?? line.length,
      text: '->',
    }));
  }
  const spots: Spot[] = [];
  const opening = /\$\{|<%=?/g;
  for (let match = opening.exec(line); match; match = opening.exec(line)) {
    const isEl = match[0] === '${';
    const end = isEl ? nestedExtent(line, opening.lastIndex).codeEnd + 1 : line.indexOf('%>', match.index) + 2;
    if (end <= match.index + 1) break;
    const at = { column: match.index + 1, lastColumn: end };
    if (isEl) spots.push({ ...at, kind: 'el', text: line.slice(match.index, end) });
    else if (match[0] === '<%=') spots.push({ ...at, kind: 'expression', text: match[0] });
    opening.lastIndex = end;
  }
  return spots;
}

/** Where a spot's code starts, among the instructions of its line. Empty where that cannot be told. */
export async function startsOf(spot: Spot, spots: readonly Spot[], nodes: readonly FlowNode[]): Promise<FlowNode[]> {
  const alike = spots.filter(({ text }) => text === spot.text);
  const starts = spot.kind === 'lambda' ? lambdasAmong(nodes) : await expressionsAmong(nodes, spot);
  // A fragment that is included twice has each of them twice.
  if (starts.length % alike.length !== 0) return [];
  return starts.filter((_, index) => index % alike.length === alike.indexOf(spot));
}

/** Compilers number lambdas as they come to them. */
function lambdasAmong(nodes: readonly FlowNode[]): FlowNode[] {
  const numberOf = ({ method }: FlowNode): number => Number(/\d+$/.exec(method.name)?.[0]);
  return nodes
    .filter(({ method, instruction }) => instruction.index === 0 && method.name.startsWith('lambda$'))
    .sort((a, b) => numberOf(a) - numberOf(b));
}

/** Each is a line of Java of its own: EL is a constant there, and `<%= %>` a call of `print`. */
async function expressionsAmong(nodes: readonly FlowNode[], { kind, text }: Spot): Promise<FlowNode[]> {
  const starts: FlowNode[] = [];
  for (const node of nodes) {
    const index = poolIndexOf(node.instruction);
    const pool = index === undefined ? undefined : await constantPoolOf(node.method.owner);
    const isCall = kind === 'expression' && node.instruction.opcode > OPCODE.getField;
    const called = isCall ? pool?.memberReferences().get(index ?? 0) : undefined;
    const isIt =
      kind === 'el'
        ? pool?.stringAt(index ?? 0)?.includes(text)
        : called?.name === 'print' && called.owner.endsWith('.JspWriter');
    if (isIt)
      starts.push(nodes.find(other => other.method === node.method && other.javaLine === node.javaLine) ?? node);
  }
  return starts;
}
