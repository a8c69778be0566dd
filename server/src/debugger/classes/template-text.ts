import type { ConstantPool } from '../../java/constant-pool.js';
import { OPCODE, poolIndexOf } from '../../java/instructions.js';
import type { FlowNode } from './flow-graph.js';

/** The text that a page writes, by the instruction that loads it. The one before loads the writer, the next writes. */
export function templateTextIn(nodes: readonly FlowNode[], pool: ConstantPool): Map<FlowNode, string> {
  const references = pool.memberReferences();
  const written = new Map<FlowNode, string>();
  for (const node of nodes) {
    const { instruction, after } = node;
    const called = after[0] && references.get(poolIndexOf(after[0].instruction) ?? 0);
    if (called?.name !== 'write') continue;
    const isCharacter = instruction.opcode === OPCODE.pushByte;
    const piece = isCharacter ? instruction.bytes.toString('latin1', 1) : pool.stringAt(poolIndexOf(instruction) ?? 0);
    if (piece !== undefined) written.set(node, piece);
  }
  return written;
}

/** The instructions that do nothing but write white space. */
export function blankWritesIn(nodes: readonly FlowNode[], pool: ConstantPool): FlowNode[] {
  return [...templateTextIn(nodes, pool)].flatMap(([node, piece]) =>
    piece.trim() === '' ? [...node.before, node, ...node.after] : [],
  );
}
