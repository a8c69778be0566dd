import { tokenMatcher, type IToken } from 'chevrotain';
import { isAtLeast, type PagesVersion } from '../../../project/container/model.js';
import { isJavaName } from '../../../text/java-tokens.js';
import type { Span } from '../../../text/span.js';
import * as T from './tokens.js';

/** A reason for Tomcat to refuse an expression, in offsets of the expression's text. */
export interface Fault extends Span {
  readonly message: string;
}

const EL_WORDS = new Set('and div empty eq false ge gt le lt mod ne not null or true'.split(' '));

const FOREIGN_TO_NAMES =
  /^[^\p{L}\p{Nl}\p{Sc}\p{Pc}]|[^\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}\0-\x9f]|[^\0-\uffff]/u;

const JAVASCRIPT = "If this is a JavaScript template literal, write '\\${'.";
/** What people bring along from other languages, by how it starts. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^===/, `EL compares with '=='. ${JAVASCRIPT}`],
  [/^!==/, `EL compares with '!='. ${JAVASCRIPT}`],
  [/^=>/, `An EL lambda is written with '->'. ${JAVASCRIPT}`],
  [/^\?\./, `EL needs no '?.': a property of null is null. ${JAVASCRIPT}`],
  [/^\?[?:]/, `Write 'empty a ? b : a' for a default value. ${JAVASCRIPT}`],
  [/^`/, `EL strings stand in ' or ". ${JAVASCRIPT}`],
  [/^[$#]\{/, 'Expressions do not nest: leave out the inner marker and its braces.'],
  [/^<%/, 'Java code cannot stand inside EL.'],
  [/^&(?:amp|lt|gt|quot);/, 'Entities are decoded only in a JSP document: write the character itself.'],
  [/^&(?!&)/, "Write '&&' or 'and'."],
  [/^\|(?!\|)/, "Write '||' or 'or'."],
  [/^<>/, "Write '!=' or 'ne'."],
];

/** Whether a name cannot be written bare or after a dot. */
export function isReserved(name: string, version: PagesVersion, skipIdentifierCheck = false): boolean {
  if (skipIdentifierCheck) return EL_WORDS.has(name) || name === 'instanceof';
  const isJavaKeyword = /^[a-z]+$/.test(name) && !isJavaName(name);
  return isJavaKeyword || EL_WORDS.has(name) || (name === '_' && isAtLeast(version, '3.1'));
}

export function faultAt(first: IToken, message: string, last: IToken = first): Fault {
  return { start: first.startOffset, end: T.endOf(last), message };
}

/** The fault of a token that cannot stand where it does. It may be part of a symbol that EL lacks. */
export function unexpected(text: string, token: IToken, previous: IToken | undefined, expected: string): Fault {
  const isJoined = previous !== undefined && T.endOf(previous) === token.startOffset;
  for (const start of isJoined ? [previous.startOffset, token.startOffset] : [token.startOffset]) {
    for (const [pattern, advice] of HABITS) {
      const written = pattern.exec(text.slice(start, start + 6))?.[0];
      if (written) return { start, end: start + written.length, message: `'${written}' is not EL. ${advice}` };
    }
  }
  const found = token.tokenType === T.StringLiteral ? 'a string' : `'${token.image}'`;
  return faultAt(token, `Expected ${expected}, but found ${found}.`);
}

/** What is wrong with the tokens whatever the grammar makes of them. */
export function firstLexicalFault(tokens: readonly IToken[]): Fault | undefined {
  for (const [index, token] of tokens.entries()) {
    const fault =
      token.tokenType === T.StringLiteral
        ? stringFault(token)
        : token.tokenType === T.Identifier && (nameFault(token) ?? operatorReadAsFunction(tokens, index));
    if (fault) return fault;
  }
  return undefined;
}

function stringFault(token: IToken): Fault | undefined {
  if (!T.isClosedString(token)) return faultAt(token, `This string lacks its closing ${token.image.charAt(0)}.`);
  for (const { 0: escape, index } of token.image.matchAll(/\\./gs)) {
    if (/\\[\\'"]/.test(escape)) continue;
    const start = token.startOffset + index;
    return { start, end: start + 2, message: `EL has only the escapes \\\\, \\' and \\". Write \\\\ for a backslash.` };
  }
  return undefined;
}

function nameFault(token: IToken): Fault | undefined {
  const foreign = FOREIGN_TO_NAMES.exec(token.image);
  if (!foreign) return undefined;
  const codePoint = (foreign[0].codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const start = token.startOffset + foreign.index;
  const message = `The character '${foreign[0]}' (U+${codePoint}) can stand only in a string.`;
  return { start, end: start + foreign[0].length, message };
}

// Jasper looks for functions with a scanner of its own, to which `b : empty(c)` is one.
function operatorReadAsFunction(tokens: readonly IToken[], index: number): Fault | undefined {
  if (tokens[index + 1]?.tokenType !== T.Colon || tokens[index - 1]?.tokenType === T.Dot) return undefined;
  const [prefix, , name, parenthesis] = tokens.slice(index, index + 4);
  if (!prefix || !name || parenthesis?.tokenType !== T.OpenParen || !tokenMatcher(name, T.Word)) return undefined;
  return name.tokenType === T.Identifier ? undefined : faultAt(prefix, readAsFunction(prefix.image, name.image), name);
}

export function readAsFunction(prefix: string, name: string): string {
  return `Tomcat reads '${prefix}:${name}(' as a function with the prefix '${prefix}'. Put '${prefix}' in parentheses.`;
}
