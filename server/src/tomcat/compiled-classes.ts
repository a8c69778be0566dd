import path from 'node:path';
import { LRUCache } from 'lru-cache';
import { readClassFile, type ClassFile } from '../java/class-file.js';
import { LineMap, type SourceLine } from '../mapping/smap/line-map.js';
import { sourcePathOf, sourceStratumOf, type Stratum } from '../mapping/smap/model.js';
import { readSmap } from '../mapping/smap/reader.js';
import { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';
import { mayBeMisplaced, withTrueCdataLines } from './cdata-lines.js';
import { textOfPage, type FindPage } from './page-copies.js';

const DOCUMENT_FILE = /\.(?:jsp|tag)x$/;

/** One frame of a Java stack trace. */
export interface StackFrame {
  readonly className: string;
  readonly method: string;
  readonly file: string;
  readonly line: number;
}

interface CompiledClass {
  readonly folder: FilePath;
  readonly className: string;
  readonly methods: readonly { readonly name: string; readonly first: number; readonly last: number }[];
  readonly map: LineMap | undefined;
  /** The ids of the JSP documents whose text is not at hand, so that their CDATA sections are still misplaced. */
  readonly unrepaired: readonly number[];
}

/** The class files under some folders, as they were when it was made, and the source lines that they record. */
export class CompiledClasses {
  private readonly files = new Files();
  /** By the simple name of the outermost class. */
  private readonly familyFiles = new Map<string, FilePath[]>();
  private readonly families = new LRUCache<string, CompiledClass[]>({
    max: 1000,
    memoMethod: name => (this.familyFiles.get(name) ?? []).flatMap(file => this.read(file)),
  });

  constructor(
    folders: readonly FilePath[],
    private readonly findPage: FindPage,
  ) {
    for (const file of folders.flatMap(folder => [...this.files.walk(folder)])) {
      if (!file.endsWith('.class')) continue;
      // macOS may hand back a name with its accents taken apart.
      const family = outerNameOf(path.basename(file, '.class').normalize());
      const members = this.familyFiles.get(family);
      if (members) members.push(file);
      else this.familyFiles.set(family, [file]);
    }
  }

  /** Undefined unless every class that could have given the frame, as in two contexts, maps it to the same line. */
  sourceOf(frame: StackFrame): SourceLine | undefined {
    const name = outerNameOf(frame.className.slice(frame.className.lastIndexOf('.') + 1).normalize());
    if (!this.familyFiles.has(name)) return undefined;
    const family = this.families.memo(name);
    const [first, ...others] = family.filter(each => holds(each, frame)).map(each => lineIn(each, family, frame.line));
    const agrees = (other: SourceLine | undefined): boolean =>
      other !== undefined && other.line === first?.line && sourcePathOf(other.file) === sourcePathOf(first.file);
    return others.every(agrees) ? first : undefined;
  }

  /** A damaged class tells as little as a missing one. */
  private read(file: FilePath): CompiledClass[] {
    try {
      const bytes = this.files.bytes(file);
      return bytes ? [this.describe(readClassFile(bytes), path.dirname(file))] : [];
    } catch (error) {
      if (error instanceof UserError) return [];
      throw error;
    }
  }

  private describe({ className, methods, sourceDebugExtension }: ClassFile, folder: FilePath): CompiledClass {
    const stratum = sourceDebugExtension && sourceStratumOf(readSmap(sourceDebugExtension));
    const ranges = methods.map(({ name, lines }) => ({
      name,
      first: lines.reduce((least, { line }) => Math.min(least, line), Infinity),
      last: lines.reduce((most, { line }) => Math.max(most, line), 0),
    }));
    const lines = stratum ? this.repaired(stratum, folder) : { map: undefined, unrepaired: [] };
    return { folder, className, methods: ranges, ...lines };
  }

  private repaired(recorded: Stratum, folder: FilePath): Pick<CompiledClass, 'map' | 'unrepaired'> {
    let stratum = recorded;
    const unrepaired: number[] = [];
    for (const file of recorded.name === 'JSP' ? recorded.files : []) {
      const text = textOfPage(this.files, folder, sourcePathOf(file), this.findPage);
      if (text !== undefined) stratum = withTrueCdataLines(stratum, file.id, text);
      else if (DOCUMENT_FILE.test(file.name)) unrepaired.push(file.id);
    }
    return { map: new LineMap(stratum), unrepaired };
  }
}

function outerNameOf(simpleName: string): string {
  return simpleName.replace(/(?<=.)\$.*/, '');
}

/** A class that has no such line in such a method was compiled from another version of the page. */
function holds({ className, methods }: CompiledClass, { className: wanted, method, line }: StackFrame): boolean {
  return (
    className === wanted && methods.some(({ name, first, last }) => name === method && first <= line && line <= last)
  );
}

/** Jasper gives an anonymous class no SMAP, and describes some methods of a page only in that of its Helper. */
function lineIn(owner: CompiledClass, family: readonly CompiledClass[], line: number): SourceLine | undefined {
  const relatives = family.filter(each => each.folder === owner.folder);
  return [owner, ...relatives].map(each => sureLineIn(each, line)).find(source => source !== undefined);
}

function sureLineIn({ map, unrepaired }: CompiledClass, line: number): SourceLine | undefined {
  const source = map?.toSource(line);
  if (!map || !source || !unrepaired.includes(source.file.id)) return source;
  return mayBeMisplaced(map.stratum, source.file.id, source.line) ? undefined : source;
}
