import type { ConstantPool } from '../../java/constant-pool.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { isJspDocument } from '../../tomcat/cdata-lines.js';
import type { SourceText } from '../sources/source-text.js';
import type { ClassMap, MappedSource } from './class-map.js';
import { constantPoolOf } from './constant-pools.js';
import type { FlowGraph, FlowNode } from './flow-graph.js';
import { templateTextIn } from './template-text.js';

/** Words that read the same in every encoding, and that no escape touches. */
const PLAIN_WORD = /(?<![^\s<>/="])[A-Za-z0-9]+(?![^\s<>/=".,])/g;
/** Lines whose code can write text that does not stand on them. */
const WRITES_OTHER_TEXT = /write|<jsp:/;
const DIRECTIVE = /<%@[^]*?%>/g;

/**
 * Whether a page's class was compiled from other text than the user's file has. The server's files are out of reach,
 * but the class tells how many lines the page had, and holds its template text line by line.
 */
export async function differsFromFile(
  type: LoadedClass,
  { map, graph }: { readonly map: ClassMap; readonly graph: FlowGraph },
  { text, isFile }: { readonly text: SourceText; readonly isFile: (source: MappedSource) => boolean },
): Promise<boolean> {
  if (!map.isPage || text.lineCount === 0) return false;
  // The last newline claims one more line.
  if (lastLineOf(map, isFile) > text.lineCount + 1) return true;
  const pool = await constantPoolOf(type);
  if (!pool || isJspDocument(text.text)) return false;
  const written = templateTextOf(
    (await type.methods()).flatMap(method => graph.nodesIn(method)),
    pool,
  );
  // With mappedfile off, many lines are written at once, and the SMAP does not tell which.
  const isByLine = map.smaps.every(({ lines }) => lines.stratum.lines.every(entry => entry.increment > 0));
  return [...written].some(([javaLine, piece]) => {
    const origin = map.originOf(javaLine);
    if (!origin || !isFile(origin.source) || WRITES_OTHER_TEXT.test(text.line(origin.line))) return false;
    // Where Jasper trims white space, only the first line of a stretch of text is sure to keep its number.
    return isByLine && !written.has(javaLine - 1)
      ? !startsOnLine(piece, text, origin.line)
      : !hasWords(text.text, piece);
  });
}

/** What each line of Java writes, up to the first line end in it. */
function templateTextOf(nodes: readonly FlowNode[], pool: ConstantPool): Map<number, string> {
  const written = new Map<number, string>();
  for (const [{ javaLine }, piece] of templateTextIn(nodes, pool)) {
    if (javaLine !== undefined) written.set(javaLine, piece.replace(/([\r\n])[^]*/, '\n'));
  }
  return written;
}

function hasWords(text: string, piece: string): boolean {
  return (piece.match(PLAIN_WORD) ?? []).every(word => text.includes(word));
}

function startsOnLine(piece: string, text: SourceText, line: number): boolean {
  // Text starts where an element or expression ends.
  if (piece === '\n') return line === 1 || /[>}]\s*$/.test(text.line(line));
  return hasWords(text.line(line), piece) || hasWords(`${text.line(line)} ${nextWordsAfter(text, line)}`, piece);
}

/** Trimmed text starts some lines before its first word, and runs on across directives. */
function nextWordsAfter(text: SourceText, line: number): string {
  const startsFile = line === 1 && text.line(line).trim() === '';
  if (!startsFile && !/(?:%>|\}|<\/?\w+:[^<]*>|^[^<]*>)\s*$/.test(text.line(line))) return '';
  const rest = text.numbers(line + 1, text.lineCount).map(number => text.line(number));
  return /\S.*/.exec(rest.join('\n').replace(DIRECTIVE, ''))?.[0] ?? '';
}

function lastLineOf({ smaps }: ClassMap, isFile: (source: MappedSource) => boolean): number {
  let last = 0;
  for (const { lines, sources } of smaps) {
    const ids = [...sources].filter(([, source]) => isFile(source)).map(([id]) => id);
    for (const { fileId, sourceLine, count } of lines.stratum.lines) {
      if (ids.includes(fileId)) last = Math.max(last, sourceLine + count - 1);
    }
  }
  return last;
}
