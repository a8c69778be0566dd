import { parse } from 'node:path';
import { lazy, remember } from '../../jdwp/lazy.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { JASPER_PACKAGE } from '../../languages/jsp/class-names.js';
import type { FilePath } from '../../text/paths.js';
import { webPathOfClass } from '../../tomcat/class-names.js';
import type { ClassMap, MappedSource } from '../classes/class-map.js';
import { constantPoolOf } from '../classes/constant-pools.js';
import type { FlowGraph, FlowNode } from '../classes/flow-graph.js';
import { isTagFileClass } from '../classes/jasper-code.js';
import { outerNameOf } from '../classes/packages.js';
import { differsFromFile } from '../classes/staleness.js';
import { blankWritesIn } from '../classes/template-text.js';
import type { Debuggee } from '../debuggee.js';
import type { SourceText } from '../sources/source-text.js';
import { spotsIn, startsOf } from './columns.js';
import { withoutIdleEntries } from './idle-entries.js';
import { entriesOfLine, passesOfLoop, type CopyOf, type LineEntry, type Ownership } from './line-entries.js';
import { startsBodyOfOpenLoop } from './open-loops.js';

const INCLUDE_DIRECTIVE = /<(?:%@\s*|jsp:directive\.)include\b/;

interface Member {
  readonly map: ClassMap;
  readonly isLine: (javaLine: number, line: number) => boolean;
  readonly javaLines: readonly number[];
  readonly blankWrites: readonly FlowNode[];
}

/** The code that one of the user's files has become in one family of running classes. */
export class FileInFamily {
  private readonly hasCodeOn = new Map<number, boolean>();

  /** Undefined where the family holds nothing of the file, and `no-smap` where it does but cannot tell which lines. */
  static async of(
    debuggee: Debuggee,
    file: FilePath,
    family: readonly LoadedClass[],
  ): Promise<FileInFamily | 'no-smap' | undefined> {
    const { sources } = debuggee;
    const isFile = (source: MappedSource): boolean => sources.matches(file, source.recorded);
    const maps = await Promise.all(family.map(async type => [type, await debuggee.maps.of(type)] as const));
    const relevant = maps.filter(([, map]) => mentions(map, file, isFile));
    if (relevant.length === 0) {
      return lacksSmap(debuggee, file, maps) && (await canRun(debuggee, family)) ? 'no-smap' : undefined;
    }
    const types = relevant.map(([type]) => type);
    const pools = relevant.filter(([, map]) => map.isPage).map(([type]) => constantPoolOf(type));
    const [graph] = await Promise.all([debuggee.graphs.of(types), ...pools]);
    const members = new Map<LoadedClass, Member>();
    for (const [type, map] of relevant) {
      const lines = (await Promise.all((await type.methods()).map(method => method.lines()))).flat();
      const javaLines = [...new Set(lines.map(start => start.line))];
      const pool = map.isPage ? await constantPoolOf(type) : undefined;
      const nodes = (await type.methods()).flatMap(method => graph.nodesIn(method));
      const blankWrites = pool ? blankWritesIn(nodes, pool) : [];
      members.set(type, { map, isLine: map.lineTest(file, isFile), javaLines, blankWrites });
    }
    return new FileInFamily(members, graph, sources.textOf(file), isFile);
  }

  private constructor(
    private readonly members: ReadonlyMap<LoadedClass, Member>,
    private readonly graph: FlowGraph,
    private readonly text: SourceText,
    private readonly isFile: (source: MappedSource) => boolean,
  ) {}

  readonly differs = lazy(async (): Promise<boolean> => {
    const { graph, text, isFile } = this;
    const checks = [...this.members].map(([type, { map }]) => differsFromFile(type, { map, graph }, { text, isFile }));
    return (await Promise.all(checks)).includes(true);
  });

  /** Whether every nested class is loaded, so that a line without code now will never have any. */
  readonly isComplete = lazy(async (): Promise<boolean> => {
    const types = [...this.members.keys()];
    const loaded = new Set(types.map(type => type.name));
    const outerName = outerNameOf(types[0]?.name ?? '');
    const pools = await Promise.all(types.map(constantPoolOf));
    return pools.every(pool => pool?.classNames().every(name => loaded.has(name) || outerNameOf(name) !== outerName));
  });

  get hasLineNumbers(): boolean {
    return [...this.members.values()].some(({ javaLines }) => javaLines.length > 0);
  }

  hasCode(line: number): boolean {
    const test = (): boolean =>
      [...this.members.values()].some(({ javaLines, isLine }) => javaLines.some(javaLine => isLine(javaLine, line)));
    return remember(this.hasCodeOn, line, test);
  }

  /** The line itself or the next with code, unless a line on the way may be code of a class that is not loaded yet. */
  async lineToBreakOn(wanted: number): Promise<number | undefined> {
    for (let line = wanted; line <= Math.max(wanted, this.text.lineCount); line++) {
      if (this.hasCode(line)) return line;
      if (!this.text.looksCodeless(line) && !(await this.accountsFor(line))) return undefined;
    }
    return undefined;
  }

  /** Whether the line can be code of no other class than these. */
  async accountsFor(line: number): Promise<boolean> {
    const encloses = ({ map, javaLines }: Member): boolean =>
      map.isPage || (map.smaps.length === 0 && javaLines.some(at => at < line) && javaLines.some(at => at > line));
    return [...this.members.values()].some(encloses) && this.isComplete();
  }

  /** Undefined where nothing at that column has code of its own, so that the line as a whole is meant. */
  async entriesAt(line: number, column: number): Promise<{ column: number; entries: LineEntry[] } | undefined> {
    const isPage = [...this.members.values()].some(({ map }) => map.isPage);
    const spots = spotsIn(this.text.line(line), isPage);
    const spot = spots.find(each => each.column <= column && column <= each.lastColumn);
    const isOnLine = ({ method, javaLine }: FlowNode): boolean =>
      javaLine !== undefined && (this.members.get(method.owner)?.isLine(javaLine, line) ?? false);
    const starts = spot ? await startsOf(spot, spots, this.graph.nodesInFlowOrder().filter(isOnLine)) : [];
    return spot && starts.length > 0
      ? { column: spot.column, entries: starts.map(node => ({ node, onlyFrom: [] })) }
      : undefined;
  }

  entriesOf(line: number): readonly LineEntry[] {
    const linesOfJava = new Map(
      [...this.members].map(([type, { javaLines, isLine }]) => [type, javaLines.filter(at => isLine(at, line))]),
    );
    const isPage = [...this.members.values()].some(({ map }) => map.isPage);
    const text = this.text.line(line);
    const includes = INCLUDE_DIRECTIVE.test(text);
    const isFile = new Map<MappedSource, boolean>();
    const ownerOf: Ownership = ({ method, javaLine }) => {
      if (javaLine !== undefined && linesOfJava.get(method.owner)?.includes(javaLine)) return 'line';
      const origin = this.members.get(method.owner)?.map.originOf(javaLine);
      if (!origin) return 'none';
      const isSameFile = remember(isFile, origin.source, () => this.isFile(origin.source));
      return !isPage || (isSameFile ? origin.line > line : includes) ? 'within' : 'other';
    };
    // Outside pages, another line of Java for the same source line is another copy, as of an inline function.
    const copies = new Map<FlowNode, number | undefined>();
    const copyOf: CopyOf = node =>
      isPage
        ? remember(copies, node, () => this.members.get(node.method.owner)?.map.inclusionOf(node.javaLine))
        : node.javaLine;
    const blankWrites = new Set([...this.members.values()].flatMap(member => member.blankWrites));
    const entries = withoutIdleEntries(entriesOfLine(this.graph, ownerOf, copyOf), { text, ownerOf, blankWrites });
    // The line that ends a loop may have no code, so that control never leaves this one.
    const passes = entries.length === 1 && startsBodyOfOpenLoop(text) ? passesOfLoop(this.graph, ownerOf) : [];
    return [...entries, ...passes.filter(({ node }) => node !== entries[0]?.node)];
  }
}

function mentions(map: ClassMap, file: FilePath, isFile: (source: MappedSource) => boolean): boolean {
  const named = [...(map.compiledFrom ? [map.compiledFrom] : []), ...map.sources];
  return named.some(source => isFile(source) || source.chain?.files.includes(file));
}

function lacksSmap(
  { sources }: Debuggee,
  file: FilePath,
  maps: readonly (readonly [LoadedClass, ClassMap])[],
): boolean {
  return maps.some(([type, map]) => {
    if (!map.isPage || map.smaps.length > 0) return false;
    // Liberty names a page's class after its file alone.
    const inLiberty = /^com\.ibm\._jsp\._(.+)/
      .exec(type.name)?.[1]
      ?.replace(/_([0-9A-F]{2})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
    if (inLiberty !== undefined) return inLiberty === parse(file).name;
    // A precompiled page can be in any package, so the path may be any end of the class's name.
    const names = type.name.split('.');
    const inOwnPackage = webPathOfClass(type.name);
    const paths = inOwnPackage
      ? [inOwnPackage]
      : names.map((_, at) => webPathOfClass(`${JASPER_PACKAGE}.${names.slice(at).join('.')}`));
    return paths.some(path => path !== undefined && sources.matches(file, { path: path.slice(1), kind: 'web' }));
  });
}

/**
 * A tag file runs in the loader of a page. To compile one that uses itself, Jasper first loads an empty version of it,
 * without an SMAP, elsewhere.
 */
async function canRun({ classes }: Debuggee, [type]: readonly LoadedClass[]): Promise<boolean> {
  if (!type || !isTagFileClass(type.name)) return true;
  const loaders = await Promise.all(classes.pages.flatMap(page => (isTagFileClass(page.name) ? [] : page.loader())));
  return loaders.includes(await type.loader());
}
