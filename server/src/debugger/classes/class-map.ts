import { remember } from '../../jdwp/lazy.js';
import type { LineMap } from '../../mapping/smap/line-map.js';
import { archiveEntryOf, type FilePath } from '../../text/paths.js';
import type { RecordedSource } from '../sources/recorded-source.js';
import type { Chain, Place } from '../sources/sidecar.js';

/** A source that a class names, and what we have of it. */
export interface MappedSource {
  readonly recorded: RecordedSource;
  readonly file: FilePath | undefined;
  /** Known for a page. */
  readonly lineCount?: number;
  readonly chain: Chain | undefined;
}

export interface ResolvedSmap {
  readonly lines: LineMap;
  /** By file id. */
  readonly sources: ReadonlyMap<number, MappedSource>;
}

/** The source line that a line of a class file was made from. */
export interface Origin {
  readonly source: MappedSource;
  readonly line: number;
  /** Undefined where we do not have the source. */
  readonly place: Place | undefined;
}

/** Leads from the line numbers in one running class to the user's files. */
export class ClassMap {
  private readonly origins = new Map<number, Origin | null>();

  constructor(
    /** The same for all classes of one top-level class in one loader. */
    readonly family: string,
    /** The file that the class's own line numbers refer to. */
    readonly compiledFrom: MappedSource | undefined,
    /** The class's own first, then those that it borrows from its family. */
    readonly smaps: readonly ResolvedSmap[],
    readonly isPage: boolean,
  ) {}

  get sources(): MappedSource[] {
    return this.smaps.flatMap(smap => [...smap.sources.values()]);
  }

  /** Where the class's source was found. A tag file counts as the project's wherever it lies. */
  get sourceKind(): 'project' | 'library' | 'none' {
    const files = (this.smaps.length > 0 ? this.sources : [this.compiledFrom]).flatMap(source => source?.file ?? []);
    if (files.length === 0) return 'none';
    return this.isPage || files.some(file => !archiveEntryOf(file)) ? 'project' : 'library';
  }

  /** Undefined for scaffolding. */
  originOf(javaLine: number | undefined): Origin | undefined {
    if (javaLine === undefined) return undefined;
    return remember(this.origins, javaLine, () => this.lookUp(javaLine) ?? null) ?? undefined;
  }

  /** Tells for a line of the class whether it is code of a line in `file`, which `isFile` recognises. */
  lineTest(file: FilePath, isFile: (source: MappedSource) => boolean): (javaLine: number, line: number) => boolean {
    const isCompiledFile = this.compiledFrom !== undefined && isFile(this.compiledFrom);
    const mentions = this.smaps.flatMap(({ lines, sources }) =>
      [...sources].filter(([, source]) => isFile(source)).map(([id]) => ({ lines, id })),
    );
    return (javaLine, line) => {
      if (isCompiledFile && javaLine === line) return true;
      const origin = this.originOf(javaLine);
      if (origin?.place?.file === file && origin.place.line === line) return true;
      return origin !== undefined && mentions.some(({ lines, id }) => lines.comesFrom(javaLine, id, line));
    };
  }

  /**
   * Which inclusion of its file a line of a page's class comes from, counted from 0. Jasper lists a file's lines in
   * order, and starts over for each.
   */
  inclusionOf(javaLine: number | undefined): number {
    const lines = this.smaps.find(smap => smap.lines.ownerOf(javaLine ?? 0))?.lines;
    const owner = lines?.ownerOf(javaLine ?? 0);
    if (!lines || !owner) return 0;
    const all = lines.stratum.lines;
    const earlier = all.slice(0, all.indexOf(owner) + 1).filter(entry => entry.fileId === owner.fileId);
    return earlier.filter((entry, at) => (earlier[at + 1]?.sourceLine ?? Infinity) < entry.sourceLine + entry.count - 1)
      .length;
  }

  private lookUp(javaLine: number): Origin | undefined {
    if (this.smaps.length === 0) return this.compiledFrom && originIn(this.compiledFrom, javaLine);
    for (const { lines, sources } of this.smaps) {
      const found = lines.toSource(javaLine);
      const source = found && sources.get(found.file.id);
      // Jasper lets a file's last newline claim a line that does not exist.
      if (source && found.line <= (source.lineCount ?? Infinity)) return originIn(source, found.line);
    }
    return undefined;
  }
}

function originIn(source: MappedSource, line: number): Origin {
  return { source, line, place: source.chain?.placeOf(line) };
}
