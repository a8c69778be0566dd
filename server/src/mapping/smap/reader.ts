import { isUtf8 } from 'node:buffer';
import { UserError } from '../../text/user-error.js';
import type { EmbeddedSection, LineEntry, OtherSection, Smap, SmapFile, Stratum } from './model.js';
import { resolveSmap } from './resolve.js';

const MAX_EMBEDDING_DEPTH = 100;
const MAX_NUMBER = 2 ** 31 - 1;
const FILE_ENTRY = /^(\+)?[ \t]*(\d+)(?!\d)[ \t]*(.+)$/s;
const LINE_ENTRY = /^(\d+) ?(?:# ?(\d+) ?)?(?:, ?(\d+) ?)?: ?(\d+) ?(?:, ?(\d+))?$/;

export class MalformedSmap extends UserError {
  constructor(
    /** Counts from 1. */
    readonly line: number,
    readonly reason: string,
  ) {
    super(`Malformed SMAP at line ${line}: ${reason}`);
  }
}

/** Reads an SMAP and resolves those embedded in it. Throws a MalformedSmap. */
export function readSmap(content: string | Uint8Array): Smap {
  return resolveSmap(parseSmap(content));
}

/** Reads an SMAP as it is written, embedded ones unresolved. Throws a MalformedSmap. */
export function parseSmap(content: string | Uint8Array): Smap {
  return new SmapParser(typeof content === 'string' ? content : decodeSmap(content)).parse();
}

/** The format asks for UTF-8, which a class file holds in Java's modified form; Jasper writes Latin-1. */
export function decodeSmap(bytes: Uint8Array): string {
  const latin1 = Buffer.from(bytes).toString('latin1');
  const standard = Buffer.from(
    latin1.replace(/\xED[\xA0-\xAF][\x80-\xBF]\xED[\xB0-\xBF][\x80-\xBF]/g, joinHalves),
    'latin1',
  );
  return isUtf8(standard) ? standard.toString('utf8') : latin1;
}

/** Modified UTF-8 spells each half of a surrogate pair in three bytes. Both forms are given as Latin-1 text. */
function joinHalves(bytes: string): string {
  const half = (at: number): number =>
    0xd000 | ((bytes.charCodeAt(at + 1) & 0x3f) << 6) | (bytes.charCodeAt(at + 2) & 0x3f);
  return Buffer.from(String.fromCharCode(half(0), half(3))).toString('latin1');
}

interface OpenStratum extends Stratum {
  readonly files: SmapFile[];
  readonly lines: LineEntry[];
  readonly otherSections: OtherSection[];
  /** The SMAP line that first refers to each file id. Sections come in any order, so ids are checked at the end. */
  readonly firstUses: Map<number, number>;
}

interface OpenEmbedded extends EmbeddedSection {
  readonly line: number;
}

class SmapParser {
  private readonly lines: string[];
  /** How many lines have been taken, which is also the number of the latest. */
  private taken = 0;

  constructor(text: string) {
    // trim() also drops a byte order mark.
    this.lines = text
      .trimEnd()
      .split(/\r\n?|\n/)
      .map(line => line.trim());
  }

  parse(): Smap {
    return this.smap(0);
  }

  private smap(depth: number): Smap {
    if (this.take("'SMAP'") !== 'SMAP') throw this.fault("expected 'SMAP'.");
    const generatedFile = this.text('the name of the generated file');
    const defaultStratum = this.text('the default stratum, or an empty line');
    const strata: OpenStratum[] = [];
    const embedded: OpenEmbedded[] = [];
    const otherSections: OtherSection[] = [];
    for (let heading = this.heading(); heading !== undefined; heading = this.heading()) {
      const name = heading.slice(2).trim();
      if (heading[1] === 'S') strata.push(this.openStratum(name, strata));
      else if (heading[1] === 'F') this.fileSection(this.current(strata));
      else if (heading[1] === 'L') this.lineSection(this.current(strata));
      else if (heading[1] === 'O') embedded.push(this.embeddedSection(name, depth + 1));
      else if (heading[1] === 'C') throw this.fault(`'${heading}' closes no '*O' section; is an '*E' missing?`);
      else if (heading[1] !== 'E')
        (strata.at(-1)?.otherSections ?? otherSections).push({ heading, lines: [...this.rows()] });
    }
    return {
      generatedFile,
      defaultStratum,
      strata: strata.map(closeStratum),
      embedded: embedded.map(section => closeEmbedded(section, strata)),
      otherSections,
    };
  }

  /** Undefined at the end of the SMAP. */
  private heading(): string | undefined {
    this.skipEmptyLines();
    const heading = this.take("'*E'");
    if (!/^\*\S/.test(heading)) throw this.fault(`expected a section such as '*S', found ${quote(heading)}.`);
    // Older Kotlin compilers end every stratum with *E.
    return heading.startsWith('*E') && !this.lines[this.taken]?.startsWith('*S') ? undefined : heading;
  }

  private openStratum(name: string, earlier: readonly Stratum[]): OpenStratum {
    if (!name) throw this.fault("'*S' needs the name of a stratum.");
    if (earlier.some(stratum => stratum.name === name)) throw this.fault(`the stratum ${quote(name)} comes twice.`);
    return { name, files: [], lines: [], otherSections: [], firstUses: new Map() };
  }

  private current(strata: readonly OpenStratum[]): OpenStratum {
    const stratum = strata.at(-1);
    if (!stratum) throw this.fault("this section belongs to no stratum: '*S' must come first.");
    return stratum;
  }

  private fileSection({ files }: OpenStratum): void {
    const ids = new Set(files.map(file => file.id));
    for (const row of this.rows()) {
      const [, hasPath, digits, name] = FILE_ENTRY.exec(row) ?? [];
      if (name === undefined) throw this.fault(`expected a file as '[+] id name', found ${quote(row)}.`);
      const id = this.number(digits, 0);
      if (ids.has(id)) throw this.fault(`the file id ${id} comes twice.`);
      ids.add(id);
      files.push(hasPath ? { id, name, path: this.text(`the path of ${quote(name)}`) } : { id, name });
    }
  }

  private lineSection({ lines, firstUses }: OpenStratum): void {
    for (const row of this.rows()) {
      const [, source, file, count, generated, increment] = LINE_ENTRY.exec(row.replace(/[ \t]+/g, ' ')) ?? [];
      if (source === undefined) {
        throw this.fault(`expected 'line[#file][,count]:line[,increment]', found ${quote(row)}.`);
      }
      const fileId = this.number(file, lines.at(-1)?.fileId ?? 0);
      if (!firstUses.has(fileId)) firstUses.set(fileId, this.taken);
      lines.push({
        fileId,
        sourceLine: this.number(source, 1),
        count: this.number(count, 1),
        generatedLine: this.number(generated, 1),
        increment: this.number(increment, 1),
      });
    }
  }

  private embeddedSection(stratum: string, depth: number): OpenEmbedded {
    if (!stratum) throw this.fault("'*O' needs the name of a stratum.");
    if (depth > MAX_EMBEDDING_DEPTH) throw this.fault(`SMAPs nest past the limit of ${MAX_EMBEDDING_DEPTH}.`);
    const line = this.taken;
    const smaps: Smap[] = [];
    for (this.skipEmptyLines(); this.lines[this.taken] === 'SMAP'; this.skipEmptyLines()) smaps.push(this.smap(depth));
    const closing = this.take(`'*C ${stratum}'`);
    if (!closing.startsWith('*C') || closing.slice(2).trim() !== stratum) {
      throw this.fault(`expected 'SMAP' or '*C ${stratum}', found ${quote(closing)}.`);
    }
    return { stratum, smaps, line };
  }

  /** The lines up to the next section, without empty ones. */
  private *rows(): Generator<string> {
    for (let row = this.lines[this.taken]; row?.startsWith('*') === false; row = this.lines[this.taken]) {
      this.taken++;
      if (row) yield row;
    }
  }

  private skipEmptyLines(): void {
    while (this.lines[this.taken] === '') this.taken++;
  }

  private text(expected: string): string {
    const line = this.take(expected);
    if (line.startsWith('*')) throw this.fault(`expected ${expected}, found ${quote(line)}.`);
    return line;
  }

  private take(expected: string): string {
    const line = this.lines[this.taken];
    if (line === undefined) throw this.fault(`the text ends before ${expected}.`);
    this.taken++;
    return line;
  }

  private number(digits: string | undefined, fallback: number): number {
    const value = digits === undefined ? fallback : Number(digits);
    if (value > MAX_NUMBER) throw this.fault(`the number ${quote(digits ?? '')} is too large.`);
    return value;
  }

  private fault(reason: string): MalformedSmap {
    return new MalformedSmap(this.taken, reason);
  }
}

function closeStratum({ name, files, lines, otherSections, firstUses }: OpenStratum): Stratum {
  const ids = new Set(files.map(file => file.id));
  for (const [id, line] of firstUses) {
    if (!ids.has(id)) throw new MalformedSmap(line, `the stratum ${quote(name)} has no file with the id ${id}.`);
  }
  return { name, files, lines, ...(otherSections.length > 0 && { otherSections }) };
}

function closeEmbedded({ stratum, smaps, line }: OpenEmbedded, strata: readonly Stratum[]): EmbeddedSection {
  if (strata.some(({ name }) => name === stratum)) return { stratum, smaps };
  throw new MalformedSmap(line, `'*O' names the stratum ${quote(stratum)}, which has no '*S' section.`);
}

/** The text may be anything, and ends up on a terminal. */
function quote(text: string): string {
  return `'${text.slice(0, 60).replace(/\p{Cc}/gu, '?')}${text.length > 60 ? '...' : ''}'`;
}
