import type { JavaDiagnostic } from '../java/compiler.js';
import type { Span } from '../text/span.js';

/** What javac says, without where. */
export type JavacMessage = Pick<JavaDiagnostic, 'code' | 'message'>;

// Each list holds the beginnings of javac's keys, after `compiler.err.`, from JDK 17 to 25.

/** The errors with which javac's parser flounders after an earlier one has thrown it out of step. */
const OUT_OF_STEP = words(`expected3 expected4 illegal.start.of.type premature.eof orphaned else.without.if
  catch.without.try finally.without.try try.without.catch invalid.meth.decl statement.not.expected
  class.method.or.field extraneous.semicolon bad.file.name implicit.class unnamed.class`);

const SYNTAX = [
  ...OUT_OF_STEP,
  ...words(`expected illegal.start illegal.char illegal.esc illegal.line.end illegal.unicode illegal.underscore
    illegal.dot illegal.text.block not.stmt unclosed empty.char malformed variable.not.allowed class.not.allowed
    array.dimension bad.initializer record.header wrong.receiver this.as.identifier assert.as enum.as dot.expected`),
];

/** The errors that depend on where blocks end. */
const FLOW = words(`already.defined unreachable missing.ret var.might except.never unreported break.outside
  cont.outside cant.ref.non.effectively missing.meth.body preview.feature`);

/** The errors that are about the name at javac's caret, and not about the whole expression around it. */
const ABOUT_A_NAME = words(`cant.resolve cant.apply.symbol report.access not.def already.defined ref.ambiguous
  non-static cant.deref cant.access override name.clash`);

function words(list: string): string[] {
  return list.split(/\s+/);
}

export function keyOf({ code }: JavacMessage): string {
  return code.replace('compiler.err.', '');
}

function isAmong(keys: readonly string[]): (diagnostic: JavacMessage) => boolean {
  return diagnostic => keys.some(key => keyOf(diagnostic).startsWith(key));
}

export const isSyntaxError = isAmong(SYNTAX);
export const isOutOfStep = isAmong(OUT_OF_STEP);
export const dependsOnFlow = isAmong(FLOW);
const isAboutAName = isAmong(ABOUT_A_NAME);

export interface MissingSymbol {
  readonly kind: string;
  readonly name: string;
  /** The type that it was looked for in; undefined for a simple name. */
  readonly owner: string | undefined;
  readonly signature: string;
}

/** `unitClass` is the generated class, in which javac looks for every simple name. */
export function missingSymbolOf(diagnostic: JavacMessage, unitClass: string): MissingSymbol | undefined {
  const [, kind, signature, name] = /symbol: +(\w+) +((?:<[^>]*>)?([^\s(]+).*)/.exec(diagnostic.message) ?? [];
  if (!keyOf(diagnostic).startsWith('cant.resolve') || !kind || !name || !signature) return undefined;
  const owner = /location: +(?:variable \S+ of type|\S+) +(.*)/.exec(diagnostic.message)?.[1];
  return { kind, name, signature, owner: owner === undefined || owner === unitClass ? undefined : owner };
}

/** The class or package whose absence from the class path would explain the error. */
export function unresolvedNameOf(diagnostic: JavacMessage, unitClass: string): string | undefined {
  const symbol = missingSymbolOf(diagnostic, unitClass);
  if (symbol)
    return symbol.kind === 'class' || (!symbol.owner && /^\p{Lu}/u.test(symbol.name)) ? symbol.name : undefined;
  return /^package (\S+) does not exist|class file for (\S+) not found/m
    .exec(diagnostic.message)
    ?.slice(1)
    .find(Boolean);
}

/** The unqualified name that javac could not find. Before a dot, it takes an unknown name for a package. */
export function missingSimpleNameOf(
  diagnostic: JavacMessage,
  unitClass: string,
): { name: string; mayBeVariable: boolean } | undefined {
  const symbol = missingSymbolOf(diagnostic, unitClass);
  if (symbol) return symbol.owner ? undefined : { name: symbol.name, mayBeVariable: symbol.kind === 'variable' };
  const name = /^package ([^.\s]+) does not exist/.exec(diagnostic.message)?.[1];
  return name === undefined ? undefined : { name, mayBeVariable: true };
}

/** What to underline in the Java: a name, an expression up to the end of its line, or the token before a gap. */
export function rangeOf(diagnostic: JavaDiagnostic, text: string): Span {
  const { start, end, point } = diagnostic;
  // Of a qualified name, it is the part before the last dot that does not exist.
  if (keyOf(diagnostic) === 'doesnt.exist' && text.slice(start, end).includes('.'))
    return { start, end: text.lastIndexOf('.', end - 1) };
  const name = nameAt(text, point);
  if (name && isAboutAName(diagnostic) && text.slice(name.start, name.end) !== 'new') return name;
  if (start < end && start <= point) return lineOf(text, { start, end }, point);
  if (name?.start === point) return name;
  const before = keyOf(diagnostic).startsWith('expected') ? tokenBefore(text, point) : '';
  return before === '' ? { start: point, end: point + 1 } : { start: point - before.length, end: point };
}

/** For a member, javac's caret is on the dot before the name. */
function nameAt(text: string, point: number): Span | undefined {
  const pattern = /[.:\s]*([\p{L}\p{N}_$]+)/duy;
  pattern.lastIndex = point;
  const [start, end] = pattern.exec(text)?.indices?.[1] ?? [];
  return start === undefined || end === undefined ? undefined : { start, end };
}

/** The part of a range that is on the line of `point`, without space around it. */
function lineOf(text: string, range: Span, point: number): Span {
  const lineStart = Math.max(range.start, text.lastIndexOf('\n', point) + 1);
  const line = /.*/.exec(text.slice(lineStart, range.end))?.[0] ?? '';
  const start = lineStart + line.length - line.trimStart().length;
  return { start, end: start + line.trim().length };
}

/** The word or mark that ends right at an offset, if any does. */
export function tokenBefore(text: string, offset: number): string {
  return /\w+$|\S$/.exec(text.slice(Math.max(0, offset - 100), offset))?.[0] ?? '';
}

/** javac's three lines for a missing symbol, as one. */
export function describeMissingSymbol({ kind, signature, owner }: MissingSymbol): string {
  return `cannot find symbol: ${kind} ${signature}${owner ? ` in ${owner}` : ''}`;
}
