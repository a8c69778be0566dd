import { lastIndexAtOrBefore } from '../../text/span.js';
import type { LineEntry, SmapFile, Stratum } from './model.js';

export interface SourceLine {
  readonly file: SmapFile;
  readonly line: number;
}

interface IndexedEntry {
  readonly entry: LineEntry;
  /** Among entries that claim one generated line, the lowest rank has it. */
  readonly rank: number;
  /** The last generated line that this entry, or any that starts before it, claims. */
  readonly reach: number;
}

/**
 * Where entries claim the same generated line, the format gives it to the first. Jasper, though, lets text that ends
 * in a newline claim the line after its own, so in the JSP stratum the later entry is the true one.
 */
function entriesByPrecedence({ name, lines }: Stratum): LineEntry[] {
  const claiming = lines.filter(entry => entry.count > 0);
  const spread = claiming.filter(entry => entry.increment > 0);
  return [...(name === 'JSP' ? spread.reverse() : spread), ...claiming.filter(entry => entry.increment === 0)];
}

export function lastGeneratedLineOf({ generatedLine, count, increment }: LineEntry): number {
  return generatedLine + Math.max(1, count * increment) - 1;
}

/** Line look-ups in one stratum, in both directions. Lines count from 1. */
export class LineMap {
  /** By first generated line. */
  private readonly index: IndexedEntry[];
  private readonly files: ReadonlyMap<number, SmapFile>;

  constructor(readonly stratum: Stratum) {
    this.files = new Map(stratum.files.map(file => [file.id, file]));
    let reach = 0;
    this.index = entriesByPrecedence(stratum)
      .map((entry, rank) => ({ entry, rank }))
      .sort((a, b) => a.entry.generatedLine - b.entry.generatedLine)
      .map(({ entry, rank }) => ({ entry, rank, reach: (reach = Math.max(reach, lastGeneratedLineOf(entry))) }));
  }

  /** Where several source lines share the generated one, the first of them. Undefined for scaffolding, and line 0. */
  toSource(generatedLine: number): SourceLine | undefined {
    const entry = this.ownerOf(generatedLine);
    const file = entry && this.files.get(entry.fileId);
    if (!entry || !file) return undefined;
    const passed = entry.increment === 0 ? 0 : Math.floor((generatedLine - entry.generatedLine) / entry.increment);
    const line = entry.sourceLine + passed;
    return line > 0 ? { file, line } : undefined;
  }

  /**
   * The generated lines of a source line, as inclusive ranges in ascending order of their start: several where the
   * file is included more than once. Another entry may own some of these lines; `comesFrom` tells.
   */
  toGenerated(fileId: number, sourceLine: number): { first: number; last: number }[] {
    return this.index
      .filter(({ entry }) => covers(entry, fileId, sourceLine))
      .map(({ entry }) => {
        const first = entry.generatedLine + (sourceLine - entry.sourceLine) * entry.increment;
        return { first, last: first + Math.max(1, entry.increment) - 1 };
      })
      .sort((a, b) => a.first - b.first);
  }

  /** Whether a generated line is code of that source line, alone or shared with its neighbours (increment 0). */
  comesFrom(generatedLine: number, fileId: number, sourceLine: number): boolean {
    const source = this.toSource(generatedLine);
    if (source?.file.id === fileId && source.line === sourceLine) return true;
    return this.claimsOn(generatedLine).some(({ entry }) => entry.increment === 0 && covers(entry, fileId, sourceLine));
  }

  /** The entry that has a generated line, of those that claim it. */
  ownerOf(generatedLine: number): LineEntry | undefined {
    return this.claimsOn(generatedLine).sort((a, b) => a.rank - b.rank)[0]?.entry;
  }

  private claimsOn(generatedLine: number): IndexedEntry[] {
    const claims: IndexedEntry[] = [];
    for (let at = lastIndexAtOrBefore(this.index, generatedLine, each => each.entry.generatedLine); at >= 0; at--) {
      const indexed = this.index[at];
      if (!indexed || indexed.reach < generatedLine) break;
      if (lastGeneratedLineOf(indexed.entry) >= generatedLine) claims.push(indexed);
    }
    return claims;
  }
}

function covers(entry: LineEntry, fileId: number, sourceLine: number): boolean {
  return entry.fileId === fileId && entry.sourceLine <= sourceLine && sourceLine - entry.sourceLine < entry.count;
}
