import type { Span } from './span.js';

/** The span is that of the key. */
export interface Property extends Span {
  readonly key: string;
  readonly value: string;
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', f: '\f' };
/** A comment, or a key and its value, in which a backslash carries on to the next line. */
const ENTRY = /[#!].*|((?:\\(?:\r\n|[^])|[^\s=:\\])+)[ \t\f]*[=:]?[ \t\f]*((?:\\(?:\r\n|[^])|[^\\\r\n])*)|\S.*/g;

/** The entries of a Java properties file, in order. Of two with the same key, the later one counts. */
export function propertiesIn(text: string): Property[] {
  return [...text.matchAll(ENTRY)].flatMap(({ 1: key, 2: value = '', index }) =>
    key === undefined
      ? []
      : { key: unescape(key), value: unescape(value.trimEnd()), start: index, end: index + key.length },
  );
}

function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(?:\r\n?|\n)[ \t\f]*|([^]))/g, (_, code?: string, character = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[character as string] ?? (character as string)),
  );
}
