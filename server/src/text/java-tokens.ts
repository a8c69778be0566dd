// The one lexer of Java outside the engine.

/** Just enough of Java's lexical grammar to tell code from comments and literals, and to pair brackets. */
export interface JavaToken {
  readonly kind: 'comment' | 'string' | 'character' | 'word' | 'symbol';
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** False for a literal or block comment that runs into the end of its line or of the code. */
  readonly closed: boolean;
}

const WORD = /[\p{L}\p{M}\p{N}\p{Sc}\p{Pc}]+/uy;
const NUMBER = /0[xX][\w.]*?[pP][+-]?\w+|0[xXbB]\w*|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][+-]?[\d_]+)?\w*/y;
const OPERATOR = />>>?=?|<<=?|->|::|\+\+|--|&&|\|\||[-+*/%&|^!=<>]=/y;
const PUNCTUATION = '.,;(){}=';
const LINE = /[^\r\n]*/y;
const TEXT_BLOCK_END = /(?<!\\)(?:\\\\)*"""/g;

/** This runs over all of a page's Java on every keystroke, so it goes by characters and not by one large pattern. */
export function javaTokens(code: string, from = 0): JavaToken[] {
  const tokens: JavaToken[] = [];
  for (let token = nextToken(code, from); token; token = nextToken(code, token.end)) tokens.push(token);
  return tokens;
}

/** The same one by one, for a whole file, whose tokens need not be held at once. Comments are left out. */
export function* codeTokens(code: string, from = 0): Generator<JavaToken> {
  for (let token = nextToken(code, from); token; token = nextToken(code, token.end))
    if (token.kind !== 'comment') yield token;
}

/** What stands between the quotes of each string literal, as it is written. */
export function stringsIn(code: string): string[] {
  const strings: string[] = [];
  for (const token of codeTokens(code)) if (token.kind === 'string') strings.push(contentOf(token));
  return strings;
}

export function contentOf({ text, closed }: JavaToken): string {
  const quotes = text.startsWith('"""') ? 3 : 1;
  return text.slice(quotes, closed ? -quotes : undefined);
}

/** For a parser, which needs a number or an operator of several characters in one piece. A number is a word. */
export function wholeTokenAt(code: string, from: number): JavaToken | undefined {
  const token = nextToken(code, from);
  if (token?.kind !== 'word' && token?.kind !== 'symbol') return token;
  const numberEnd = endOfMatch(NUMBER, code, token.start);
  if (numberEnd !== undefined) return tokenOf('word', code, token.start, numberEnd);
  return tokenOf(token.kind, code, token.start, endOfMatch(OPERATOR, code, token.start) ?? token.end);
}

function nextToken(code: string, from: number): JavaToken | undefined {
  let start = from;
  while (start < code.length && ' \t\r\n\f'.includes(code.charAt(start))) start++;
  if (start >= code.length) return undefined;
  const first = code.charAt(start);
  const second = code.charAt(start + 1);
  if (first === '/' && second === '/') return tokenOf('comment', code, start, endOfMatch(LINE, code, start));
  if (first === '/' && second === '*') {
    const closer = code.indexOf('*/', start + 2);
    return tokenOf('comment', code, start, closer < 0 ? undefined : closer + 2);
  }
  if (first === '"' && code.startsWith('"""', start))
    return tokenOf('string', code, start, endOfMatch(TEXT_BLOCK_END, code, start + 3));
  if (first === '"' || first === "'") return literalAt(code, start);
  if (PUNCTUATION.includes(first)) return tokenOf('symbol', code, start, start + 1);
  const wordEnd = endOfMatch(WORD, code, start);
  if (wordEnd !== undefined) return tokenOf('word', code, start, wordEnd);
  return tokenOf('symbol', code, start, start + (first === '-' && second === '>' ? 2 : 1));
}

function literalAt(code: string, start: number): JavaToken {
  const quote = code.charAt(start);
  const kind = quote === '"' ? 'string' : 'character';
  let index = start + 1;
  for (let escaped = false; index < code.length && code[index] !== '\n' && code[index] !== '\r'; index++) {
    if (!escaped && code[index] === quote) return tokenOf(kind, code, start, index + 1);
    escaped = !escaped && code[index] === '\\';
  }
  return { ...tokenOf(kind, code, start, index), closed: false };
}

/** A token with no end runs to the end of the code. */
function tokenOf(kind: JavaToken['kind'], code: string, start: number, end: number | undefined): JavaToken {
  return { kind, text: code.slice(start, end), start, end: end ?? code.length, closed: end !== undefined };
}

function endOfMatch(pattern: RegExp, code: string, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.test(code) ? pattern.lastIndex : undefined;
}

/** Where a two-character JSP marker such as `<%` stands outside comments and literals, or -1. */
export function indexOfMarker(code: string, marker: string): number {
  if (!code.includes(marker)) return -1;
  for (let token = nextToken(code, 0); token; token = nextToken(code, token.end)) {
    if (token.kind === 'symbol' && code.startsWith(marker, token.start)) return token.start;
  }
  return -1;
}

const RESERVED_WORDS = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends false
  final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void
  volatile while`.split(/\s+/),
);

/** Whether every character may stand in a Java name. Java also lets through control and format characters. */
export function isJavaNamePart(text: string): boolean {
  return /^[\p{L}\p{Mn}\p{Mc}\p{Nd}\p{Nl}\p{Sc}\p{Pc}\p{Cf}\x7f-\x9f]*$/u.test(text);
}

export function isReservedInJava(word: string): boolean {
  return RESERVED_WORDS.has(word);
}

export function isJavaName(text: string): boolean {
  return /^[\p{L}\p{Nl}\p{Sc}\p{Pc}]/u.test(text) && isJavaNamePart(text) && !RESERVED_WORDS.has(text);
}

/** Empty for the default package. */
export function packageIn(code: string): string {
  let name: string | undefined;
  for (const { text } of codeTokens(code)) {
    if (name === undefined && ['import', 'class', 'interface', 'enum'].includes(text)) break;
    if (name !== undefined && text === ';') return name;
    name = name === undefined ? (text === 'package' ? '' : undefined) : name + text;
  }
  return '';
}
