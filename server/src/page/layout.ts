import type { Lines } from '../text/lines.js';
import type { Span } from '../text/span.js';

/** The one that the text uses first. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** The spaces and tabs that begin a line. */
export function indentationOf(lines: Lines, line: number): Span {
  const { start, end } = lines.spanOf(line);
  let offset = start;
  while (offset < end && ' \t'.includes(lines.text.charAt(offset))) offset++;
  return { start, end: offset };
}

export function indentationAt(lines: Lines, offset: number): string {
  const { start, end } = indentationOf(lines, lines.positionAt(offset).line);
  return lines.text.slice(start, end);
}

/** What to delete to be rid of a span: its whole lines, where nothing else stands on them. */
export function removalOf(lines: Lines, span: Span): Span {
  const indentation = indentationOf(lines, lines.positionAt(span.start).line);
  const lastLine = lines.positionAt(span.end).line;
  const isAlone =
    indentation.end === span.start && lines.text.slice(span.end, lines.spanOf(lastLine).end).trim() === '';
  return isAlone
    ? { start: indentation.start, end: lines.spanOf(lastLine + 1).start }
    : { start: span.start, end: span.end };
}
