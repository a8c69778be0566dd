import { OPCODE } from '../../java/instructions.js';
import { walk, type FlowNode } from '../classes/flow-graph.js';
import type { LineEntry, Ownership } from './line-entries.js';

const STARTS_ALTERNATIVE = /^\s*(?:<%|<jsp:scriptlet>)?\s*\}\s*(?:else|catch)\b/;
const JUMPS: readonly number[] = [OPCODE.goto, OPCODE.gotoWide];
const NUMBERED_CLASS = /\$\d+$/;

export interface LineCode {
  readonly text: string;
  readonly ownerOf: Ownership;
  readonly blankWrites: ReadonlySet<FlowNode>;
}

/** What an arrival does on the line: some work, or only write white space, or also jump away. */
type Effect = 'works' | 'blank' | 'jumps';

/**
 * Leaves out the ways into a line that run nothing of what the user reads on it: the newline of `<% save(); } %>` where
 * the block was passed over, that after `<c:forEach>` on each pass, the jump of `} catch (E e) {` where nothing was
 * thrown, and the constructor that the compiler writes for an anonymous class. A line that has nothing else keeps them.
 */
export function withoutIdleEntries(entries: readonly LineEntry[], line: LineCode): readonly LineEntry[] {
  const effects = new Map(entries.map(entry => [entry, effectOf(entry.node, line)]));
  const hasWork = [...effects.values()].includes('works');
  const isIdle = (entry: LineEntry): boolean =>
    isImplicitInitializer(entry.node) ||
    (effects.get(entry) === 'blank' && hasWork) ||
    // Elsewhere a jump may be the user's own break or continue.
    (effects.get(entry) === 'jumps' && STARTS_ALTERNATIVE.test(line.text));
  const proper = entries.filter(entry => !isIdle(entry));
  return proper.length > 0 ? proper : entries;
}

function effectOf(start: FlowNode, { ownerOf, blankWrites }: LineCode): Effect {
  const acting: FlowNode[] = [];
  walk([start], node => {
    const owner = ownerOf(node);
    if (owner === 'line' && !blankWrites.has(node)) acting.push(node);
    return owner === 'line' || owner === 'none';
  });
  if (acting.length === 0) return 'blank';
  return acting.every(({ instruction }) => JUMPS.includes(instruction.opcode)) ? 'jumps' : 'works';
}

/** Of an anonymous class, or of the one in which javac keeps the table of a switch over an enum. */
function isImplicitInitializer({ method, instruction }: FlowNode): boolean {
  return instruction.index === 0 && method.name.startsWith('<') && NUMBERED_CLASS.test(method.owner.name);
}
