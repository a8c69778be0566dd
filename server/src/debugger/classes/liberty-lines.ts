// Liberty's SMAP covers scriptlets and tags, but no template text, and so none of the EL in it.
import { poolIndexOf } from '../../java/instructions.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { LineMap } from '../../mapping/smap/line-map.js';
import type { LineEntry } from '../../mapping/smap/model.js';
import type { Sources } from '../sources/sources.js';
import type { ResolvedSmap } from './class-map.js';
import { constantPoolOf } from './constant-pools.js';
import { FlowGraph } from './flow-graph.js';

export function isLibertyClass(className: string): boolean {
  return /^(?:com\.ibm\._jsp|_ibmjsp|com\.ibm\.ws\.jsp\.tagfile)\./.test(className);
}

/**
 * The lines of a class's template EL. Each expression is a constant on a line of Java of its own, and is looked for in
 * the user's file from the line that its method has reached.
 */
export async function linesOfTemplateEl(
  type: LoadedClass,
  smap: ResolvedSmap,
  sources: Sources,
): Promise<ResolvedSmap> {
  const [pool, methods] = await Promise.all([constantPoolOf(type), type.methods()]);
  const { stratum } = smap.lines;
  const texts = new Map([...smap.sources].map(([id, { file }]) => [id, file && sources.textOf(file)]));
  const find = (expression: string, fileId: number, from: number): Position | undefined => {
    const text = texts.get(fileId);
    const line = text ? text.numbers(from, Infinity).find(each => text.line(each).includes(expression)) : undefined;
    return line === undefined ? undefined : { fileId, line };
  };
  const lines: LineEntry[] = [];
  for (const method of methods) {
    const nodes = (await FlowGraph.of([method])).nodes.sort((a, b) => (a.javaLine ?? 0) - (b.javaLine ?? 0));
    let reached: Position | undefined;
    for (const { instruction, javaLine = 0 } of nodes) {
      const mapped = smap.lines.toSource(javaLine);
      const expression = mapped ? undefined : pool?.stringAt(poolIndexOf(instruction) ?? 0);
      if (mapped) reached = { fileId: mapped.file.id, line: mapped.line };
      if (!expression?.startsWith('${')) continue;
      // An include may have begun or ended since.
      const found =
        (reached && find(expression, reached.fileId, reached.line)) ??
        [...texts.keys()].map(fileId => find(expression, fileId, 1)).find(Boolean);
      if (!found) continue;
      reached = found;
      lines.push({ fileId: found.fileId, sourceLine: found.line, count: 1, generatedLine: javaLine, increment: 1 });
    }
  }
  return { lines: new LineMap({ ...stratum, lines }), sources: smap.sources };
}

interface Position {
  readonly fileId: number;
  readonly line: number;
}
