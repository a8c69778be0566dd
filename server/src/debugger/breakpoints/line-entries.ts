import { OPCODE } from '../../java/instructions.js';
import { walk, type FlowGraph, type FlowNode } from '../classes/flow-graph.js';
import { isFragment } from '../classes/jasper-code.js';

/**
 * Whose code an instruction is: that of the line in question, of a line that can run in the midst of it (`within`), of
 * any other line, or the generator's.
 */
export type Ownership = (node: FlowNode) => 'line' | 'within' | 'other' | 'none';

/** Tells apart the copies of a line's code, as of a fragment that is included twice. */
export type CopyOf = (node: FlowNode) => number | undefined;

/** An instruction at which an execution of a line can begin. */
export interface LineEntry {
  readonly node: FlowNode;
  /**
   * Empty where every arrival begins an execution. Otherwise the line's own code leads here too, and only an arrival by
   * way of one of these instructions is a new execution.
   */
  readonly onlyFrom: readonly FlowNode[];
}

interface Arrival {
  readonly from: FlowNode;
  readonly isInside: boolean;
  readonly isBackward: boolean;
}

/**
 * Where to break so as to stop once for each execution of a line. A line of a page is many lines of Java, in several
 * methods, and a loop or branch can enter it in the middle; so the line table cannot tell, but the flow of control can.
 */
export function entriesOfLine(graph: FlowGraph, ownerOf: Ownership, copyOf: CopyOf): LineEntry[] {
  const executions: LineEntry[] = [];
  for (const node of graph.nodesInFlowOrder()) {
    const entry = ownerOf(node) === 'line' ? entryAt(node, ownerOf) : undefined;
    if (!entry) continue;
    const begun = executions.map(each => each.node).filter(other => copyOf(other) === copyOf(node));
    if (!onlyContinues(node, new Set(begun), ownerOf)) executions.push(entry);
  }
  const proper = executions.filter(({ node }) => !isEdgeOfFragment(graph, node, ownerOf));
  return proper.length > 0 ? proper : executions;
}

/** Where each further pass begins, of a loop that has no code but this line's. */
export function passesOfLoop(graph: FlowGraph, ownerOf: Ownership): LineEntry[] {
  return graph.nodes.flatMap(node => {
    const arrivals = ownerOf(node) === 'line' ? arrivalsAt(node, ownerOf) : [];
    const again = arrivals.filter(({ isInside, isBackward }) => isInside && isBackward).map(({ from }) => from);
    return again.length === 0 ? [] : { node, onlyFrom: again.length < arrivals.length ? again : [] };
  });
}

function entryAt(node: FlowNode, ownerOf: Ownership): LineEntry | undefined {
  if (isStart(node)) return { node, onlyFrom: [] };
  const arrivals = arrivalsAt(node, ownerOf);
  const outside = arrivals.filter(arrival => !arrival.isInside);
  if (outside.length === 0) return undefined;
  const isInMiddle = arrivals.some(arrival => arrival.isInside && !arrival.isBackward);
  return { node, onlyFrom: isInMiddle ? outside.map(arrival => arrival.from) : [] };
}

/** The start of a method or of an exception handler. */
function isStart(node: FlowNode): boolean {
  return node.before.every(previous => isBackward(previous, node)) && (node.instruction.index === 0 || !node.before[0]);
}

function isBackward(from: FlowNode, to: FlowNode): boolean {
  return from.method === to.method && from.instruction.index >= to.instruction.index;
}

/** The last instructions before the node that belong to any line, looking through the generator's code. */
function arrivalsAt(target: FlowNode, ownerOf: Ownership): Arrival[] {
  const arrivals: Arrival[] = [];
  const seen = { forward: new Set<FlowNode>(), backward: new Set<FlowNode>() };
  const pending = [{ node: target, isBackward: false }];
  for (const { node, isBackward: cameBack } of pending) {
    for (const from of node.before) {
      const backward = cameBack || isBackward(from, node);
      const visited = backward ? seen.backward : seen.forward;
      if (visited.has(from)) continue;
      visited.add(from);
      const owner = ownerOf(from);
      const startsMethod = from.instruction.index === 0 && from.before.length === 0;
      if (owner === 'none' && !startsMethod) pending.push({ node: from, isBackward: backward });
      else arrivals.push({ from, isInside: owner === 'line', isBackward: backward });
    }
  }
  return arrivals;
}

/**
 * A statement of several lines comes back to its first to make a call, an element to write its end tag, and a line with
 * an include to write its rest. Such an entry is reached only from an earlier one, and once for each time that that is.
 */
function onlyContinues(entry: FlowNode, begun: ReadonlySet<FlowNode>, ownerOf: Ownership): boolean {
  let hasBegun = false;
  const earlier = new Set(begun.size > 0 ? entry.before : []);
  for (const node of earlier) {
    const owner = ownerOf(node);
    if (begun.has(node)) hasBegun = true;
    else if (node === entry || (owner === 'other' && !isHeadOfStatement(node, begun))) return false;
    else if (isStart(node) && (owner !== 'none' || node.instruction.index === 0)) return false;
    else for (const previous of waysInto(node, earlier)) earlier.add(previous);
  }
  return hasBegun;
}

/** A walk backwards leaves a tag's method by the call that it came in by. */
function waysInto(node: FlowNode, passed: ReadonlySet<FlowNode>): readonly FlowNode[] {
  const calls = node.before.filter(({ returnsTo }) => returnsTo && passed.has(returnsTo));
  return calls.length > 0 ? calls : node.before;
}

/** The code of an earlier line that follows that of ours, which is an operand of its call. */
function isHeadOfStatement(node: FlowNode, begun: ReadonlySet<FlowNode>): boolean {
  return [...begun].some(start => isBackward(node, start) && (node.javaLine ?? Infinity) < (start.javaLine ?? 0));
}

/** A tag's body is called by the tag, but starts on the line of the start tag and returns on that of the end tag. */
function isEdgeOfFragment(graph: FlowGraph, node: FlowNode, ownerOf: Ownership): boolean {
  if (!isFragment(node.method)) return false;
  const isFirst = graph.nodesIn(node.method).find(other => ownerOf(other) !== 'none') === node;
  return isFirst || onlyWritesAndReturns(node, ownerOf);
}

/** Such as the indentation of an end tag. Expressions and tags in a body start from a field, and template text does not. */
function onlyWritesAndReturns(start: FlowNode, ownerOf: Ownership): boolean {
  let isPlain = true;
  walk(
    [start],
    node => (isPlain &&= ['line', 'none'].includes(ownerOf(node)) && node.instruction.opcode !== OPCODE.getField),
  );
  return isPlain;
}
