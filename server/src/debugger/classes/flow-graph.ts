import { LRUCache } from 'lru-cache';
import { instructionsOf, isReturn, poolIndexOf, successorsOf, type Instruction } from '../../java/instructions.js';
import { remember } from '../../jdwp/lazy.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { lineAt, type Method } from '../../jdwp/members.js';
import { constantPoolOf } from './constant-pools.js';
import { isOutlined } from './jasper-code.js';

/** One instruction. */
export interface FlowNode {
  readonly method: Method;
  readonly instruction: Instruction;
  javaLine: number | undefined;
  readonly before: FlowNode[];
  after: FlowNode[];
  /** For the call of a tag's method. A tag in a `finally` has one call in each copy of that block. */
  returnsTo?: FlowNode;
}

/**
 * Which instruction can follow which, in a set of methods. The methods that Jasper makes of tags are joined to their
 * callers, so that a page reads as the one piece of code that its author wrote.
 */
export class FlowGraph {
  private constructor(private readonly byMethod: ReadonlyMap<Method, ReadonlyMap<number, FlowNode>>) {}

  static async of(methods: readonly Method[]): Promise<FlowGraph> {
    const outlined = new Map(methods.filter(isOutlined).map(method => [method.name, method]));
    const owners = outlined.size > 0 ? [...new Set(methods.map(method => method.owner))] : [];
    const [nodes, pools] = await Promise.all([
      Promise.all(methods.map(async method => [method, await nodesOf(method)] as const)),
      Promise.all(owners.map(async owner => [owner, (await constantPoolOf(owner))?.memberReferences()] as const)),
    ]);
    const graph = new FlowGraph(new Map(nodes));
    const references = new Map(pools);
    for (const node of outlined.size > 0 ? graph.nodes : []) {
      const called = references.get(node.method.owner)?.get(poolIndexOf(node.instruction) ?? 0);
      const callee = called && outlined.get(called.name);
      if (callee) graph.join(node, callee);
    }
    for (const node of graph.nodes) for (const next of node.after) next.before.push(node);
    return graph;
  }

  get methods(): Method[] {
    return [...this.byMethod.keys()];
  }

  get nodes(): FlowNode[] {
    return this.methods.flatMap(method => this.nodesIn(method));
  }

  /** Each node comes after all that every path to it leads through. */
  nodesInFlowOrder(): FlowNode[] {
    const ordered = new Set<FlowNode>();
    const starts = this.methods.filter(method => !isOutlined(method)).flatMap(method => this.nodeAt(method, 0) ?? []);
    walk(starts, node => {
      ordered.add(node);
      return true;
    });
    // What no path reaches is an exception handler.
    return [...new Set([...ordered, ...this.nodes])];
  }

  /** In the order of the code. */
  nodesIn(method: Method): FlowNode[] {
    return [...(this.byMethod.get(method)?.values() ?? [])];
  }

  nodeAt(method: Method, index: number): FlowNode | undefined {
    return this.byMethod.get(method)?.get(index);
  }

  /** JDWP does not give out exception tables, but a handler is code that nothing else leads to. */
  handlersIn(method: Method): FlowNode[] {
    return this.nodesIn(method).filter(node => node.before.length === 0 && node.instruction.index > 0);
  }

  private join(call: FlowNode, callee: Method): void {
    const start = this.nodeAt(callee, 0);
    if (!start) return;
    for (const node of this.nodesIn(callee)) if (isReturn(node.instruction)) node.after.push(...call.after);
    // The test of what the call gave comes after the end tag, though it is on the line of the start tag.
    for (const test of call.after) test.javaLine = undefined;
    // In a JSP document, the call itself is on the line of the element around the tag.
    const { javaLine } = call;
    for (const node of this.nodesIn(call.method)) if (node.javaLine === javaLine) node.javaLine = undefined;
    call.returnsTo = call.after[0];
    call.after = [start];
  }
}

async function nodesOf(method: Method): Promise<Map<number, FlowNode>> {
  const [code, lines] = await Promise.all([method.code(), method.lines()]);
  const nodes = new Map<number, FlowNode>();
  for (const instruction of instructionsOf(code)) {
    const javaLine = lineAt(lines, instruction.index);
    nodes.set(instruction.index, { method, instruction, javaLine, before: [], after: [] });
  }
  for (const node of nodes.values()) {
    node.after = successorsOf(node.instruction).flatMap(index => nodes.get(index) ?? []);
  }
  return nodes;
}

export class FlowGraphs {
  private readonly graphs = new LRUCache<string, Promise<FlowGraph>>({ max: 20 });

  /** Of all the methods of these classes. */
  of(types: readonly LoadedClass[]): Promise<FlowGraph> {
    const build = async (): Promise<FlowGraph> =>
      FlowGraph.of((await Promise.all(types.map(type => type.methods()))).flat());
    return remember(this.graphs, types.map(type => type.id).join(), build);
  }

  /** To be called when classes have been given new code. */
  clear(): void {
    this.graphs.clear();
  }
}

/** Visits each node that can be reached from `starts`, once, going on from those for which `visit` gives true. */
export function walk(starts: Iterable<FlowNode>, visit: (node: FlowNode) => boolean): void {
  const reached = new Set(starts);
  // A set's iterator also yields what is added along the way.
  for (const node of reached) if (visit(node)) for (const next of node.after) reached.add(next);
}
