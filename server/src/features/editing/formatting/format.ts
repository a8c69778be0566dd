import { valueOf, type Script } from '../../../languages/jsp/syntax/tree.js';
import { indentationOf } from '../../../page/layout.js';
import type { Page } from '../../../page/page.js';
import type { Span } from '../../../text/span.js';
import type { Edit } from '../../../workspace/edits.js';
import { scriptsOf } from '../structure/scripts.js';
import { javaIndentsOf, type Indent } from './java-levels.js';
import { templateLevelsOf } from './template-levels.js';
import { verbatimLinesOf } from './verbatim.js';

/** Past this, more indentation helps nobody, and would make a page without end tags grow with its square. */
const MAX_LEVEL = 100;

/**
 * Re-indents the lines that a span touches, and changes nothing else. A line's level depends on no line's present
 * indentation, so formatting twice is the same as once.
 */
export function format(page: Page, oneLevel: string, within: Span = { start: 0, end: page.text.length }): Edit[] {
  const { file, lines, text } = page;
  const scripts = scriptsOf(page);
  const levels = templateLevelsOf(page, scripts);
  const inJava = javaIndents(page, scripts, levels);
  const verbatim = verbatimLinesOf(page, scripts);
  const templateIsMarkup = writesMarkup(page);
  const edits: Edit[] = [];
  const last = lines.positionAt(Math.max(within.start, within.end - 1)).line;
  for (let line = lines.positionAt(within.start).line; line <= last; line++) {
    const present = indentationOf(lines, line);
    const indent = inJava.get(line) ?? (templateIsMarkup ? { level: levels[line] ?? 0 } : undefined);
    if (!indent || verbatim.has(line) || present.end === lines.spanOf(line).end) continue;
    const wanted = oneLevel.repeat(Math.min(indent.level, MAX_LEVEL)) + (indent.continuesComment ? ' ' : '');
    if (text.slice(present.start, present.end) !== wanted) edits.push({ at: { file, ...present }, text: wanted });
  }
  return edits;
}

function javaIndents(page: Page, scripts: readonly Script[], levels: readonly number[]): Map<number, Indent> {
  const indents = new Map<number, Indent>();
  for (const script of scripts) {
    const firstLine = page.lines.positionAt(script.at.start).line;
    for (const [line, indent] of javaIndentsOf(script, page.lines, levels[firstLine] ?? 0)) indents.set(line, indent);
  }
  return indents;
}

/** In plain text, CSV or a script, indentation is part of what the page says. */
function writesMarkup({ unit }: Page): boolean {
  const contentType = unit.directives.flatMap(directive => valueOf(directive, 'contentType') ?? [])[0]?.text;
  return contentType === undefined || /html|xml/i.test(contentType);
}
