import fs from 'node:fs';
import path from 'node:path';
import { LineMap } from '../../mapping/smap/line-map.js';
import {
  JAVA_STRATUM,
  sourcePathOf,
  sourceStratumOf,
  type Smap,
  type SmapFile,
  type Stratum,
} from '../../mapping/smap/model.js';
import { decodeSmap, MalformedSmap, parseSmap } from '../../mapping/smap/reader.js';
import { resolveSmap } from '../../mapping/smap/resolve.js';
import { unique } from '../../project/folders.js';
import { decodeUndeclared } from '../../text/encoding.js';
import type { Files, Stamp } from '../../text/files.js';
import { Lines } from '../../text/lines.js';
import type { FilePath } from '../../text/paths.js';
import { warningAt, type Problem } from '../../text/problem.js';
import type { FileSpan } from '../../text/span.js';
import type { SourceFinder } from './source-finder.js';

/** A checkout or a copy writes files in any order, within about this time. */
const SAME_MOMENT_MS = 1000;

export interface FileLine {
  readonly file: FilePath;
  /** Counts from 1. */
  readonly line: number;
}

/** A generated file with the SMAP that lies beside it. */
export class GeneratedFile {
  readonly stamp: Stamp;
  /** The first source of the chain first. */
  private readonly maps: LineMap[] = [];
  private readonly found = new Map<SmapFile, FilePath | undefined>();
  private readonly faults: Problem[] = [];

  constructor(
    readonly file: FilePath,
    readonly smapFile: FilePath,
    private readonly files: Files,
    finder: SourceFinder,
  ) {
    this.stamp = files.stamp(smapFile);
    const lines = new Lines(files.text(smapFile, decodeSmap) ?? '');
    try {
      this.maps = strataOf(parseSmap(lines.text)).map(stratum => new LineMap(stratum));
    } catch (error) {
      if (!(error instanceof MalformedSmap)) throw error;
      const message = `${error.message} Until it is fixed, problems are shown in ${path.basename(file)}.`;
      this.faults.push(warningAt({ file: smapFile, ...lines.spanOf(error.line - 1) }, 'smap-malformed', message));
    }
    for (const named of this.maps.flatMap(map => map.stratum.files)) this.found.set(named, finder.find(named, file));
    for (const named of this.maps[0]?.stratum.files.filter(each => !this.found.get(each)) ?? []) {
      const message = `Cannot tell which file ${sourcePathOf(named)} is. Give its path from the module's folder here.`;
      const start = Math.max(0, lines.text.indexOf(named.name));
      this.faults.push(
        warningAt({ file: smapFile, start, end: start + named.name.length }, 'smap-source-missing', message),
      );
    }
  }

  get sources(): FilePath[] {
    return unique([...this.found.values()].filter(source => source !== undefined));
  }

  /** Undefined for scaffolding. Where the first source has no part in a line, a later one of the chain may. */
  sourceOf(generatedLine: number): FileLine | undefined {
    for (const map of this.maps) {
      const source = map.toSource(generatedLine);
      const file = source && this.found.get(source.file);
      if (source && file) return { file, line: source.line };
    }
    return undefined;
  }

  problems(): Problem[] {
    const message = `${path.basename(this.file)} is older than this file, so what is reported here may be out of date. Generate it again.`;
    const stale = this.sources.filter(source => this.isOlderThan(source));
    return [...this.faults, ...stale.map(source => warningAt(this.firstLineOf(source), 'generated-stale', message))];
  }

  private isOlderThan(source: FilePath): boolean {
    const [buffer, bytes] = [this.files.buffer(source), this.files.bytes(source)];
    // Editors may hand over other line ends and another reading of an undeclared encoding.
    const essence = (text: string): string => text.replace(/\r|[^\0-\x7f]/g, '').trimEnd();
    if (buffer !== undefined && bytes && essence(buffer) !== essence(decodeUndeclared(bytes))) return true;
    return savedAt(source) - savedAt(this.file) > SAME_MOMENT_MS;
  }

  private firstLineOf(file: FilePath): FileSpan {
    return { file, ...new Lines(this.files.text(file, decodeUndeclared) ?? '').spanOf(0) };
  }
}

/** Resolution puts the first source of a chain first. In an SMAP that came resolved, its default is the best sign. */
function strataOf(written: Smap): Stratum[] {
  const smap = resolveSmap(written);
  const preferred = written.embedded.length === 0 ? sourceStratumOf(smap) : undefined;
  return unique([...(preferred ? [preferred] : []), ...smap.strata]).filter(({ name }) => name !== JAVA_STRATUM);
}

/** Not a number for a file that is gone or inside an archive, which is then neither older nor newer. */
function savedAt(file: FilePath): number {
  return fs.existsSync(file) ? fs.statSync(file).mtimeMs : NaN;
}
