import { poolIndexOf } from '../../java/instructions.js';
import { simpleNameOf } from '../../jdwp/signatures.js';
import { nodesOf } from '../../languages/jsp/el/tree.js';
import { isPageClass } from '../../tomcat/class-names.js';
import { constantPoolOf } from '../classes/constant-pools.js';
import { walk, type FlowNode } from '../classes/flow-graph.js';
import { isGeneratedName } from '../classes/jasper-code.js';
import { isPlatformClass } from '../classes/packages.js';
import type { Debuggee } from '../debuggee.js';
import { expressionsInEl } from '../evaluation/el-expressions.js';
import type { Frame } from '../threads/frames.js';

/** A call that the rest of a line makes. A step into it passes over the others. */
export interface StepInTarget {
  readonly label: string;
  /** The names that the method may have: a property in EL has two. */
  readonly names: readonly string[];
  /** How many calls of such a method come before it. */
  readonly earlier: number;
}

type Call = Omit<StepInTarget, 'earlier'>;

/** In the order that they run. */
export async function stepInTargetsOf(debuggee: Debuggee, frame: Frame): Promise<StepInTarget[]> {
  const { method, location, origin, map, type } = frame;
  if (!method || !origin) return [];
  const graph = await debuggee.graphs.of(map.isPage ? await debuggee.classes.familyOf(type) : [type]);
  const rest: FlowNode[] = [];
  walk([graph.nodeAt(method, location.index) ?? []].flat(), node => {
    const at = map.originOf(node.javaLine);
    const isOnLine = at?.line === origin.line && at.source.recorded.path === origin.source.recorded.path;
    if (isOnLine) rest.push(node);
    return isOnLine || !at;
  });
  const calls: Call[] = [];
  for (const node of rest) calls.push(...(await callsAt(node, debuggee)));
  return calls.map((each, index) => {
    const earlier = calls.slice(0, index).filter(other => other.names.some(name => each.names.includes(name))).length;
    const repeats = calls.slice(0, index).filter(other => other.label === each.label).length;
    return { ...each, earlier, label: repeats > 0 ? `${each.label} (${repeats + 1})` : each.label };
  });
}

async function callsAt({ method, instruction }: FlowNode, { sources }: Debuggee): Promise<Call[]> {
  const index = poolIndexOf(instruction);
  const pool = index === undefined ? undefined : await constantPoolOf(method.owner);
  const text = pool?.stringAt(index ?? 0);
  if (text !== undefined) return isPageClass(method.owner.name) ? callsInEl(text) : [];
  const called = pool?.memberReferences().get(index ?? 0);
  if (called?.kind !== 'method' || isGeneratedName(called.name)) return [];
  if (isPlatformClass(called.owner) && !sources.hasPackageOf(called.owner)) return [];
  const owner = simpleNameOf(called.owner);
  return [{ label: called.name === '<init>' ? `new ${owner}()` : `${owner}.${called.name}()`, names: [called.name] }];
}

async function callsInEl(text: string): Promise<Call[]> {
  const nodes = (await expressionsInEl(text)).flatMap(({ expression }) => [...nodesOf(expression)]);
  const callees = new Set(nodes.flatMap(node => (node.kind === 'call' ? node.callee : [])));
  return nodes
    .flatMap(node => (node.kind === 'property' ? node : []))
    .map(node => {
      const { text: name } = node.name;
      const capital = name.charAt(0).toUpperCase() + name.slice(1);
      const isCalled = callees.has(node);
      const label = `\${${text.slice(node.at.start, node.at.end)}${isCalled ? '()' : ''}}`;
      return { label, names: isCalled ? [name] : [`get${capital}`, `is${capital}`, name] };
    });
}
