// The XML parser tells Jasper of a CDATA section only once it has read it. So the SMAP of a JSP document has a section
// start on the line where it ends, and with it a whole scripting element that opens with one.
import type { LineEntry, Stratum } from '../mapping/smap/model.js';
import { Lines } from '../text/lines.js';

const JSP_DOCUMENT = /xmlns:jsp|<jsp:root/;
/** A comment, a scripting element with all its content, or a section of template text. */
const PART = /<!--[^]*?-->|<(\w+:(?:scriptlet|declaration|expression))\s*>([^]*?)<\/\1\s*>|(<!\[CDATA\[[^]*?\]\]>)/g;
const SECTION = /^<!\[CDATA\[([^]*?)\]\]>/;
/** Text claims the line after its last newline, but not where it is as short as three characters. */
const UNMAPPED_END = /(?<=\}[^]{0,2})\r?\n$/;

/** Lines that the SMAP has further down than they are. */
interface Misplaced {
  readonly first: number;
  readonly last: number;
  readonly by: number;
  /** Otherwise the last line is one line of Java. */
  readonly endsWithEl: boolean;
}

export function isJspDocument(text: string): boolean {
  return JSP_DOCUMENT.test(text);
}

/** The stratum with the lines of one file's CDATA sections put back. One that has them right stays as it is. */
export function withTrueCdataLines(stratum: Stratum, fileId: number, text: string): Stratum {
  const parts = isJspDocument(text) ? misplacedIn(text) : [];
  if (parts.length === 0) return stratum;
  const lines = stratum.lines.flatMap(entry => (entry.fileId === fileId ? lineByLine(entry) : entry));
  const copies = copiesOf(lines.filter(entry => entry.fileId === fileId));
  const repairs = new Map(copies.flatMap(copy => repairsOf(copy, parts)));
  return { ...stratum, lines: lines.flatMap(entry => repairs.get(entry) ?? entry) };
}

/**
 * What the SMAP alone tells of a line of a JSP document. A misplaced part is a run of lines that each became one line
 * of Java, and it comes after a jump that is at least as long as itself.
 */
export function mayBeMisplaced(stratum: Stratum, fileId: number, line: number): boolean {
  const entries = stratum.lines.filter(entry => entry.fileId === fileId).flatMap(lineByLine);
  return entries.some((entry, at) => entry.sourceLine === line && followsLongJump(entries.slice(0, at), entry));
}

function followsLongJump(earlier: readonly LineEntry[], entry: LineEntry): boolean {
  let first = entry;
  for (const previous of [...earlier].reverse()) {
    const jump = first.sourceLine - previous.sourceLine;
    if (jump > 1) return first.increment <= 1 && jump >= entry.sourceLine - first.sourceLine;
    if (jump < 0 || previous.increment > 1) return false;
    first = previous;
  }
  return first.increment <= 1 && first.sourceLine > Math.max(1, entry.sourceLine - first.sourceLine);
}

function misplacedIn(text: string): Misplaced[] {
  const lines = new Lines(text);
  const lineAt = (offset: number): number => lines.positionAt(offset).line + 1;
  return [...text.matchAll(PART)].flatMap(({ 0: whole, 2: code, 3: template, index }) => {
    const content = code ?? template ?? '';
    const [section, inside = ''] = SECTION.exec(content) ?? [];
    if (section === undefined || (code === undefined && inside.trim() === '')) return [];
    const start = index + whole.indexOf(content);
    const first = lineAt(start);
    const by = lineAt(start + section.length) - first;
    const mapped = code ?? inside.replace(UNMAPPED_END, '');
    const last = lineAt(start + (code === undefined ? '<![CDATA['.length : 0) + mapped.length);
    return by > 0 ? { first, last, by, endsWithEl: code === undefined && /[$#]\{.*$/.test(mapped) } : [];
  });
}

function lineByLine(entry: LineEntry): LineEntry[] {
  return Array.from({ length: entry.count }, (_, passed) => ({
    ...entry,
    sourceLine: entry.sourceLine + passed,
    count: 1,
    generatedLine: entry.generatedLine + passed * entry.increment,
  }));
}

/** A file that is included several times has the same lines each time. */
function copiesOf(entries: readonly LineEntry[]): LineEntry[][] {
  const repeatsAfter = (length: number): boolean =>
    entries.length % length === 0 &&
    entries.every((entry, at) => entry.sourceLine === entries[at % length]?.sourceLine);
  const length = entries.findIndex((_, at) => repeatsAfter(at + 1)) + 1;
  return entries.flatMap((_, at) => (at % length === 0 ? [entries.slice(at, at + length)] : []));
}

/** Entries are in the order of the document, so those of a misplaced part start with a jump over its section. */
function repairsOf(entries: readonly LineEntry[], parts: readonly Misplaced[]): [LineEntry, LineEntry[]][] {
  let rest = entries;
  return parts.flatMap(part => {
    const start = rest.findIndex(entry => entry.sourceLine > part.first);
    const hasJumped = (rest[start]?.sourceLine ?? 0) >= part.first + part.by;
    const run = hasJumped ? runOf(rest.slice(start), part) : [];
    if (run.length > 0) rest = rest.slice(start + run.length);
    return run.map((entry): [LineEntry, LineEntry[]] => [entry, moved(entry, part)]);
  });
}

/** The entries of the part, which `rest` starts with. Empty where they do not end as a misplaced part would. */
function runOf(rest: readonly LineEntry[], { last, by, endsWithEl }: Misplaced): LineEntry[] {
  const run: LineEntry[] = [];
  for (const entry of rest) {
    if (entry.sourceLine < (run.at(-1)?.sourceLine ?? 0) || entry.sourceLine > last + by) break;
    run.push(entry);
    if (entry.sourceLine === last + by && !endsWithEl) break;
  }
  return run.at(-1)?.sourceLine === last + by ? run : [];
}

/** Jasper joins the last entry to that of the code which truly is on its line, where that comes next. */
function moved(entry: LineEntry, { last, by, endsWithEl }: Misplaced): LineEntry[] {
  const { generatedLine, increment } = entry;
  const sourceLine = entry.sourceLine - by;
  if (sourceLine < last || endsWithEl || increment <= 1) return [{ ...entry, sourceLine }];
  return [
    { ...entry, sourceLine, increment: 1 },
    { ...entry, generatedLine: generatedLine + 1, increment: increment - 1 },
  ];
}
