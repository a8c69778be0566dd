// Reads tags as the HTML standard's tokenizer does. The editor's HTML service is too large to load for every check,
// and it forgives the very faults that are looked for here.
import type { Span } from '../../text/span.js';
import { COMPUTED, type Rendering } from './rendering.js';

export interface StartTag {
  /** In lower case, as are the names of attributes. */
  readonly name: string;
  readonly attributes: ReadonlyMap<string, Span>;
  /** The content of an element that holds no tags, such as `script`. Undefined where its end tag is missing. */
  readonly rawText?: Span;
}

export interface HtmlFault extends Span {
  readonly message: string;
}

export interface Elements {
  readonly tags: readonly StartTag[];
  readonly comments: readonly Span[];
  readonly faults: readonly HtmlFault[];
}

const RAW_TEXT = new Set(['script', 'style', 'textarea', 'title', 'xmp']);
const OPENER = /<!--(?:-?>|[^]*?(?:--!?>|$))|<!\[CDATA\[[^]*?(?:\]\]>|$)|<(\/?)([a-z][^\s/<>]*)/gi;
const ATTRIBUTE =
  /[\s/]*(?:(>|<\/?[a-z][\w:.-]*)|([^\s/>][^\s/<>=]*)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|([^\s>]*)))?)/diy;
/** A value whose quote was left open runs to the quote that opens the next one. */
const NEXT_ATTRIBUTE = /\s[a-z][\w-]*\s*=\s*$/i;
/** An action whose prefix is not bound, which has a warning of its own. */
const STRAY_ACTION = /<\/?[\w-]+:/;

export function readElements(rendering: Rendering): Elements {
  const text = rendering.text.slice(0, rendering.end);
  const tags: StartTag[] = [];
  const comments: Span[] = [];
  const faults: HtmlFault[] = [];
  for (let from = 0, opener; (opener = matchFrom(OPENER, text, from));) {
    from = opener.index + opener[0].length;
    const name = opener[2]?.toLowerCase();
    if (name === undefined) {
      comments.push({ start: opener.index, end: from });
      continue;
    }
    const { attributes, end, fault, reached } = readTag(text, { start: opener.index, end: from });
    const read = text.slice(opener.index, reached);
    // Branches may each write the start of one tag, and a computed value may close it.
    const isCertain = rendering.branchesIn({ start: opener.index + 1, end: reached }).length === 0;
    // A page that writes bare JavaScript has comparisons, such as `i<rows.length;`.
    if (fault && isCertain && /^[a-z][a-z\d-]*$/.test(name) && !STRAY_ACTION.test(read)) faults.push(fault);
    from = end;
    if (opener[1]) continue;
    const holdsText = RAW_TEXT.has(name) && !fault && !text.endsWith('/>', end);
    const closer = holdsText ? matchFrom(new RegExp(`</${name}(?=[\\s/>])`, 'gi'), text, end) : undefined;
    tags.push({ name, attributes, rawText: closer ? { start: end, end: closer.index } : undefined });
    if (holdsText) from = closer?.index ?? text.length;
  }
  return { tags, comments, faults };
}

interface ReadTag {
  readonly attributes: Map<string, Span>;
  /** Where to go on: after a fault, where the author meant the tag to end. */
  readonly end: number;
  readonly reached: number;
  readonly fault?: HtmlFault;
}

function readTag(text: string, opener: Span): ReadTag {
  const attributes = new Map<string, Span>();
  let mayBeClosed = text.slice(opener.start, opener.end).includes(COMPUTED);
  for (let from = opener.end, match; (match = matchFrom(ATTRIBUTE, text, from));) {
    const [whole, stop, name = '', double, single, bare] = match;
    const reached = (from += whole.length);
    if (stop === '>') return { attributes, end: reached, reached };
    if (stop !== undefined) {
      const message = `${text.slice(opener.start, opener.end)} lacks its '>', so the browser takes the next tag for an attribute.`;
      const fault = mayBeClosed ? undefined : { ...opener, message };
      return { attributes, end: reached - stop.length, reached, fault };
    }
    mayBeClosed = name.includes(COMPUTED) || (bare?.includes(COMPUTED) ?? false);
    const [start, end] = match.indices?.slice(3).find(Boolean) ?? [reached, reached];
    const quoted = double ?? single;
    if (quoted !== undefined && isLeftOpen(quoted, text.charAt(reached), end === text.length)) {
      const message = `The value of '${name}' lacks its closing quote, so the browser takes what follows for part of it.`;
      const resume = quoted.includes('>') ? start + quoted.indexOf('>') : text.indexOf('>', reached);
      const [nameStart, nameEnd] = match.indices?.[2] ?? [start, start];
      const fault = { start: nameStart, end: nameEnd, message };
      return { attributes, end: resume < 0 ? reached : resume + 1, reached, fault };
    }
    if (!attributes.has(name.toLowerCase())) attributes.set(name.toLowerCase(), { start, end });
  }
  return { attributes, end: text.length, reached: text.length };
}

function isLeftOpen(value: string, next: string, isAtEnd: boolean): boolean {
  return isAtEnd
    ? value.includes('>')
    : NEXT_ATTRIBUTE.test(value) && /[^\s>]/.test(next) && (next !== '/' || value.includes('>'));
}

function matchFrom(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}
