import { Excerpt } from '../../../text/excerpt.js';
import { indexOfMarker } from '../../../text/java-tokens.js';
import { nestedExtent, splitEl } from './el-extent.js';
import type { Scanned, Scanner } from './scanner.js';
import type { ValuePayload } from './tokens.js';

type ScannedValue = Scanned<ValuePayload>;

const QUOTING = /\\[\\"']|&apos;|&quot;|(?<=%)\\(?=>)|(?<=<)\\(?=%)/g;
const QUOTING_WITH_EL = new RegExp(`${QUOTING.source}|\\\\[$#]`, 'g');
const ENTITIES: Readonly<Record<string, string>> = { '&apos;': "'", '&quot;': '"' };

/** The value of an attribute of an action or directive, from its opening quote. */
export function scanStandardValue(scanner: Scanner, offset: number): ScannedValue | undefined {
  const quote = scanner.text[offset];
  if (quote !== '"' && quote !== "'") return undefined;
  const start = offset + 1;
  const isExpression = scanner.currentTag !== '@' && scanner.text.startsWith('<%=', start);
  const reported = scanner.problems.length;
  const { end, payload } = (isExpression ? scanExpression : scanText)(scanner, start, quote);
  return { end, payload: payload && { ...payload, isFaulty: scanner.problems.length > reported } };
}

function scanText(scanner: Scanner, start: number, quote: string): ScannedValue {
  const closer = leavesElAlone(scanner)
    ? nextQuoteOutsideEl(scanner.text, start, quote)
    : nextQuote(scanner.text, start, quote);
  if (closer >= 0 && mayFollowValue(scanner, closer + 1)) return textValue(scanner, start, closer, closer + 1);

  const afterEl = closer < 0 ? -1 : closerAfterEl(scanner, start, closer, quote);
  if (afterEl >= 0) {
    reportInnerQuote(scanner, closer, quote);
    return textValue(scanner, start, afterEl, afterEl + 1);
  }
  const tagEnd = scanner.match(/\s*[/%]?>|\s+[\w:-]+\s*=\s*["']|[\r\n]|$/g, start)?.index ?? scanner.text.length;
  if (closer >= 0 && closer <= tagEnd) return textValue(scanner, start, closer, closer + 1);
  scanner.report(scanner.span(start - 1, tagEnd), 'attribute-syntax', `This value is not closed: add ${quote}.`);
  return textValue(scanner, start, tagEnd, tagEnd);
}

/** Anything else after a closing quote is a fault, and most likely means that the quote was not meant to close. */
function mayFollowValue(scanner: Scanner, offset: number): boolean {
  if (scanner.options.attributes?.strictWhitespace === false && scanner.match(/[\w:-]+\s*=\s*["']/y, offset))
    return true;
  return scanner.match(/\s*(?:[/%]?>|$)|\s+[\p{L}_:<]/uy, offset) !== null;
}

/** Where the value would end, had the quote at `closer` been meant as part of an EL expression. */
function closerAfterEl(scanner: Scanner, start: number, closer: number, quote: string): number {
  const elStart = scanner.text.slice(start, closer).lastIndexOf('${');
  if (elStart < 0 || scanner.options.elIgnored) return -1;
  const { codeEnd, closed } = nestedExtent(scanner.text, start + elStart + 2);
  if (!closed || codeEnd < closer || /[\r\n]/.test(scanner.text.slice(closer, codeEnd))) return -1;
  return nextQuote(scanner.text, codeEnd, quote);
}

function scanExpression(scanner: Scanner, start: number, quote: string): ScannedValue {
  const codeStart = start + '<%='.length;
  const firstCloser = scanner.indexOf('%>', codeStart);
  const closer = scanner.indexOf(`%>${quote}`, codeStart);
  if (firstCloser < 0 || indexOfMarker(scanner.text.slice(codeStart, firstCloser), '<%') >= 0) {
    return unclosedExpression(scanner, start, quote);
  }
  const raw = closer < 0 ? '' : scanner.text.slice(codeStart, closer);
  const innerQuote = scanner.options.attributes?.strictQuoteEscaping === false ? -1 : nextQuote(raw, 0, quote);
  const standsAlone = closer === firstCloser || (closer >= 0 && innerQuote < 0 && indexOfMarker(raw, '%>') < 0);
  if (standsAlone) {
    if (innerQuote >= 0) reportInnerQuote(scanner, codeStart + innerQuote, quote);
    return expressionValue(scanner, start, closer, closer + 2, true);
  }
  const lineEnd = scanner.match(/[\r\n]|$/g, firstCloser)?.index ?? firstCloser;
  const quoteAfter = nextQuote(scanner.text.slice(0, lineEnd), firstCloser, quote);
  if (quoteAfter < 0) {
    scanner.report(
      scanner.span(start - 1, firstCloser + 2),
      'attribute-syntax',
      `This value is not closed: add ${quote}.`,
    );
    return { ...expressionValue(scanner, start, firstCloser, firstCloser + 2, true), end: firstCloser + 2 };
  }
  const message = 'An expression must be the whole value of an attribute. Join the parts in Java, inside one <%= %>.';
  scanner.report(scanner.span(start, quoteAfter), 'attribute-syntax', message);
  return expressionValue(scanner, start, firstCloser, quoteAfter, false);
}

/** It ends at its quote, or with its line where that has yet to be typed too. */
function unclosedExpression(scanner: Scanner, start: number, quote: string): ScannedValue {
  const lineEnd = scanner.match(/[\r\n]|$/g, start)?.index ?? scanner.text.length;
  const closer = nextQuote(scanner.text.slice(0, lineEnd), start, quote);
  scanner.report(scanner.span(start, start + 3), 'unclosed-expression', 'This expression is not closed: add %>.');
  if (closer >= 0) return expressionValue(scanner, start, closer, closer, false);
  return { ...expressionValue(scanner, start, lineEnd, lineEnd, false), end: lineEnd };
}

function expressionValue(scanner: Scanner, start: number, codeEnd: number, end: number, closed: boolean): ScannedValue {
  const code = unquote(scanner.excerpt(start + '<%='.length, codeEnd), QUOTING);
  const script = { kind: 'expression', at: scanner.span(start, end), code, closed } as const;
  return { end: end + 1, payload: { value: unquote(scanner.excerpt(start, end), QUOTING), parts: [script] } };
}

function textValue(scanner: Scanner, start: number, valueEnd: number, end: number): ScannedValue {
  const options = scanner.currentTag === '@' ? { ...scanner.options, elIgnored: true } : scanner.options;
  const raw = scanner.excerpt(start, valueEnd);
  const value = leavesElAlone(scanner)
    ? unquoteOutsideEl(raw)
    : unquote(raw, options.elIgnored ? QUOTING : QUOTING_WITH_EL);
  return { end, payload: { value, parts: splitEl(value, scanner.text, options, nestedExtent) } };
}

function unquote(raw: Excerpt, quoting: RegExp): Excerpt {
  return raw.unescape(quoting, escape => ENTITIES[escape] ?? escape.slice(1));
}

/** With quoteAttributeEL off, the quotes and backslashes inside EL are EL's own. */
function leavesElAlone({ options, currentTag }: Scanner): boolean {
  return options.attributes?.quoteAttributeEl === false && !options.elIgnored && currentTag !== '@';
}

/** The index of the brace that ends the EL which starts at `index`, if one does. */
function endOfElAt(text: string, index: number): number | undefined {
  const extent = /^[$#]\{/.test(text.slice(index, index + 2)) ? nestedExtent(text, index + 2) : undefined;
  return extent?.closed ? extent.codeEnd : undefined;
}

function unquoteOutsideEl(raw: Excerpt): Excerpt {
  const parts: Excerpt[] = [];
  let from = 0;
  for (let index = 0; index < raw.text.length; index++) {
    const end = endOfElAt(raw.text, index);
    if (raw.text[index] === '\\') index++;
    if (end === undefined) continue;
    parts.push(unquote(raw.slice(from, index), QUOTING_WITH_EL), raw.slice(index, end + 1));
    [index, from] = [end, end + 1];
  }
  return Excerpt.join([...parts, unquote(raw.slice(from), QUOTING_WITH_EL)], raw.at);
}

function nextQuoteOutsideEl(text: string, from: number, quote: string): number {
  for (let index = from; index < text.length; index++) {
    if (text[index] === quote) return index;
    index = text[index] === '\\' ? index + 1 : (endOfElAt(text, index) ?? index);
  }
  return -1;
}

function nextQuote(text: string, from: number, quote: string): number {
  for (let index = from; index < text.length; index++) {
    if (text[index] === quote) return index;
    if (text[index] === '\\') index++;
  }
  return -1;
}

function reportInnerQuote(scanner: Scanner, offset: number, quote: string): void {
  const other = quote === '"' ? "'" : '"';
  const message = `This ${quote} ends the attribute. Write it as \\${quote}, or put the value between ${other} quotes.`;
  scanner.report(scanner.span(offset, offset + 1), 'attribute-syntax', message);
}
