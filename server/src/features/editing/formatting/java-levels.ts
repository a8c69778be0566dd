import type { Script } from '../../../languages/jsp/syntax/tree.js';
import { indentationOf } from '../../../page/layout.js';
import type { Lines } from '../../../text/lines.js';
import { tokensOf, type PlacedToken } from '../structure/scripts.js';

export interface Indent {
  readonly level: number;
  /** The stars of a block comment stand one column in, under that of its first line. */
  readonly continuesComment?: boolean;
}

/** Between a pair of braces. */
interface Frame {
  /** Of the statement that the braces belong to. */
  readonly level: number;
  /** The level of the line on which the present statement began; undefined between statements. */
  statement: number | undefined;
  firstWord: string | undefined;
  /** For each that is open, the level of its line. */
  readonly parentheses: number[];
  isAfterLabel: boolean;
}

/** The indentation of each line that begins inside a script, whose own first line has the level `base`. */
export function javaIndentsOf(script: Script, lines: Lines, base: number): Map<number, Indent> {
  const indents = new Map<number, Indent>();
  const [firstLine, lastLine] = [lines.positionAt(script.at.start).line, lines.positionAt(script.at.end - 1).line];
  if (firstLine === lastLine) return indents;
  // These stand for lines that no token begins: the script's closer, and the marks of a CDATA section.
  for (let line = firstLine + 1; line <= lastLine; line++) {
    indents.set(line, { level: indentationOf(lines, line).end >= script.code.at.end ? base : base + 1 });
  }
  const tokens = tokensOf(script);
  const nesting = new JavaNesting(base, unmatchedClosersIn(tokens));
  for (const [index, token] of tokens.entries()) {
    const { line } = lines.positionAt(token.start);
    if (indentationOf(lines, line).end === token.start)
      indents.set(line, { level: nesting.beginLine(token, tokens[index + 1]) });
    if (token.kind !== 'comment')
      nesting.add(token, tokens[index + 1], lines.positionAt(tokens[index + 1]?.start ?? token.start).line > line);
    for (let inner = line + 1; inner <= lines.positionAt(token.end).line; inner++) {
      indents.set(inner, { level: nesting.lineLevel, continuesComment: true });
    }
  }
  return indents;
}

/** How many blocks of earlier scriptlets this one closes. */
function unmatchedClosersIn(tokens: readonly PlacedToken[]): number {
  let depth = 0;
  let lowest = 0;
  for (const { text } of tokens) {
    if (text === '{') depth++;
    if (text === '}') lowest = Math.min(lowest, --depth);
  }
  return -lowest;
}

function newFrame(level: number): Frame {
  return { level, statement: undefined, firstWord: undefined, parentheses: [], isAfterLabel: false };
}

function isLabel({ text }: PlacedToken, next: PlacedToken | undefined): boolean {
  return text === 'case' || (text === 'default' && (next?.text === ':' || next?.text === '->'));
}

class JavaNesting {
  lineLevel: number;
  private frame: Frame;
  private readonly outer: Frame[];

  constructor(base: number, inherited: number) {
    this.outer = Array.from({ length: inherited }, (_, depth) => newFrame(base + depth));
    this.frame = newFrame(base + inherited);
    this.lineLevel = base + inherited + 1;
  }

  beginLine(token: PlacedToken, next: PlacedToken | undefined): number {
    const { level, statement, parentheses, isAfterLabel } = this.frame;
    const parenthesis = parentheses.at(-1);
    if (token.text === '}') this.lineLevel = level;
    else if (statement === undefined) this.lineLevel = level + 1 + Number(isAfterLabel && !isLabel(token, next));
    else if (parenthesis === undefined) this.lineLevel = statement + Number(token.text !== '{');
    else this.lineLevel = parenthesis + Number(token.text !== ')' && token.text !== ']');
    return this.lineLevel;
  }

  add(token: PlacedToken, next: PlacedToken | undefined, endsLine: boolean): void {
    const { frame } = this;
    if (token.text === '}') return this.close();
    if (frame.statement === undefined) {
      frame.statement = this.lineLevel;
      frame.firstWord = isLabel(token, next) ? 'case' : token.text;
    }
    if (token.text === '{') return this.open(frame.statement);
    if (token.text === '(' || token.text === '[') frame.parentheses.push(this.lineLevel);
    if (token.text === ')' || token.text === ']') frame.parentheses.pop();
    if (frame.parentheses.length > 0) return;
    const endsLabel = token.text === ':' && frame.firstWord === 'case';
    const endsAnnotation = frame.firstWord === '@' && endsLine;
    if (endsLabel) frame.isAfterLabel = true;
    // Outside parentheses, a comma parts the items of an array or enum.
    if (endsLabel || endsAnnotation || token.text === ';' || token.text === ',') frame.statement = undefined;
  }

  private open(statement: number): void {
    this.outer.push(this.frame);
    this.frame = newFrame(this.frame.parentheses.length > 0 ? this.lineLevel : statement);
  }

  private close(): void {
    this.lineLevel = this.frame.level;
    this.frame = this.outer.pop() ?? this.frame;
    if (this.frame.parentheses.length === 0) this.frame.statement = undefined;
  }
}
