import { nestedExtent, startsEl } from './el-extent.js';
import { createLexer, type Scanned, type Scanner } from './scanner.js';
import { scanScript, scanScriptElement } from './standard-scripts.js';
import { scanStandardValue } from './standard-values.js';
import { leafToken, openToken, tagTokens, type LeafPayload, type OpenPayload } from './tokens.js';

type ScannedLeaf = Scanned<LeafPayload> | undefined;

// A name runs to a delimiter. Jasper lets space follow the bracket of a custom tag.
const TAG = /<(\/?)(\s*)(([^\s=>"'/:<]+):(?:[^\s=>"'/<-]|-(?!-?>))*)/y;
const TEXT_STOP = /<%|<(?=\/?\s*[^\s=>"'/:<]+:)|<!\[CDATA\[|\\[$#]|[$#]\{/g;
const TEXT_STOP_FOR_DIRECTIVES = /<%|<\/?jsp:directive\./g;

// Jasper needs no space between one of these names and its first attribute.
const NAME_THEN_ATTRIBUTE =
  /(?:jsp:(?:directive\.)?)?(?:page|include|taglib|tag|attribute|variable|forward|[gs]etProperty|useBean|param|invoke|doBody|plugin|element)(?=[\w-]+\s*=)/y;

function scanComment(scanner: Scanner, offset: number): ScannedLeaf {
  if (!scanner.text.startsWith('<%--', offset)) return undefined;
  const contentStart = offset + '<%--'.length;
  const closer = scanner.indexOf('--%>', contentStart);
  if (closer < 0)
    scanner.report(scanner.span(offset, contentStart), 'unclosed-comment', 'This comment is not closed: add --%>.');
  const end = closer < 0 ? scanner.text.length : closer + '--%>'.length;
  const content = scanner.excerpt(contentStart, closer < 0 ? end : closer);
  return { end, payload: [{ kind: 'comment', at: scanner.span(offset, end), content }] };
}

function scanDirectiveOpen(scanner: Scanner, offset: number): Scanned<OpenPayload> | undefined {
  if (!scanner.text.startsWith('<%@', offset)) return undefined;
  const opener = scanner.match(/(<%@\s*)\w*/y, offset);
  if (!opener) return undefined;
  const nameStart = offset + (opener[1] ?? '').length;
  const end = nameEnd(scanner, nameStart, offset + opener[0].length);
  scanner.currentTag = '@';
  return { end, payload: { kind: 'directive', name: scanner.excerpt(nameStart, end) } };
}

function nameEnd(scanner: Scanner, start: number, wordEnd: number): number {
  if (scanner.match(/\s*=/y, wordEnd) === null) return wordEnd;
  return start + (scanner.match(NAME_THEN_ATTRIBUTE, start)?.[0].length ?? wordEnd - start);
}

interface TagName {
  readonly isEnd: boolean;
  readonly start: number;
  readonly end: number;
  readonly spaced: boolean;
}

/** The name of the action whose start or end tag stands at an offset. */
function actionAt(scanner: Scanner, offset: number): TagName | undefined {
  const tag = scanner.match(TAG, offset);
  if (!tag) return undefined;
  const [whole, slash, space, name = '', prefix = ''] = tag;
  const isAction = scanner.options.directivesOnly
    ? name.startsWith('jsp:directive.')
    : (prefix === 'jsp' && !space) || scanner.options.prefixes.includes(prefix);
  const end = offset + whole.length;
  return isAction ? { isEnd: slash === '/', start: end - name.length, end, spaced: Boolean(space) } : undefined;
}

function scanStartTagOpen(scanner: Scanner, offset: number): Scanned<OpenPayload> | undefined {
  const action = actionAt(scanner, offset);
  if (!action || action.isEnd) return undefined;
  const name = scanner.excerpt(action.start, nameEnd(scanner, action.start, action.end));
  scanner.currentTag = name.text.startsWith('jsp:directive.') ? '@' : name.text;
  return { end: name.at.end, payload: { kind: 'start-tag', name } };
}

function scanEndTag(scanner: Scanner, offset: number): ScannedLeaf {
  const action = actionAt(scanner, offset);
  if (!action?.isEnd) return undefined;
  const name = scanner.excerpt(action.start, action.end);
  const closer = scanner.match(/\s*>/y, action.end)?.[0];
  const at = scanner.span(offset, action.end + (closer?.length ?? 0));
  if (!closer || action.spaced) scanner.report(at, 'syntax', `Write this end tag as </${name.text}>.`);
  const open = scanner.openTags.lastIndexOf(name.text);
  if (open >= 0) scanner.openTags.length = open;
  return { end: at.end, payload: [{ kind: 'end-tag', at, name }] };
}

function scanClose(scanner: Scanner, offset: number): Scanned | undefined {
  const closer = scanner.match(/[/%]?>/y, offset)?.[0];
  if (closer === '>' && scanner.currentTag !== '@') scanner.openTags.push(scanner.currentTag);
  return closer === undefined ? undefined : { end: offset + closer.length };
}

/** The body of a tagdependent tag is text up to its end tag, unless it begins with jsp:attribute or jsp:body. */
function scanUnparsedBody(scanner: Scanner, offset: number): ScannedLeaf {
  const { openTags, options } = scanner;
  const innermost = openTags.at(-1) ?? '';
  const owner = innermost === 'jsp:body' ? (openTags.at(-2) ?? '') : innermost;
  if (!options.tagDependent.includes(owner)) return undefined;
  if (owner === innermost && scanner.match(/\s*<jsp:(?:attribute|body)/y, offset)) return undefined;
  const end = scanner.indexOf(`</${innermost}`, offset);
  if (end <= offset) return undefined;
  return { end, payload: [{ kind: 'text', at: scanner.span(offset, end), content: scanner.excerpt(offset, end) }] };
}

function scanCdata(scanner: Scanner, offset: number): ScannedLeaf {
  if (scanner.openTags.at(-1) !== 'jsp:text' || !scanner.text.startsWith('<![CDATA[', offset)) return undefined;
  const closer = scanner.indexOf(']]>', offset);
  if (closer < 0) return undefined;
  const at = scanner.span(offset, closer + ']]>'.length);
  return {
    end: at.end,
    payload: [{ kind: 'text', at, content: scanner.excerpt(offset + '<![CDATA['.length, closer) }],
  };
}

function scanEl(scanner: Scanner, offset: number): ScannedLeaf {
  if (!startsEl(scanner.text, offset, scanner.options)) return undefined;
  const { codeEnd, closed } = nestedExtent(scanner.text, offset + 2);
  const at = scanner.span(offset, closed ? codeEnd + 1 : codeEnd);
  const code = scanner.excerpt(offset + 2, codeEnd);
  return { end: at.end, payload: [{ kind: 'el', at, code, deferred: scanner.text[offset] === '#', closed }] };
}

function scanText(scanner: Scanner, offset: number): ScannedLeaf {
  const at = scanner.span(offset, endOfText(scanner, offset));
  const raw = scanner.excerpt(at.start, at.end);
  const angle = scanner.openTags.at(-1) === 'jsp:text' ? raw.text.indexOf('<') : -1;
  if (angle >= 0 && scanner.indexOf('</jsp:text', offset) >= 0) {
    scanner.report(
      raw.spanOf(angle, angle + 1),
      'syntax',
      "<jsp:text> cannot hold a bare '<'. Wrap the text in <![CDATA[ ]]>.",
    );
  }
  const content = raw.unescape(scanner.options.elIgnored ? /(?<=<)\\(?=%)/g : /(?<=<)\\(?=%)|\\(?=[$#])/g, () => '');
  return { end: at.end, payload: [{ kind: 'text', at, content }] };
}

function endOfText(scanner: Scanner, offset: number): number {
  const { text, options } = scanner;
  const stops = options.directivesOnly ? TEXT_STOP_FOR_DIRECTIVES : TEXT_STOP;
  for (let stop = scanner.match(stops, offset); stop; stop = scanner.match(stops, stop.index + stop[0].length)) {
    if (stop[0].startsWith('\\') || stop.index === offset) continue;
    const isCdata = stop[0] === '<![CDATA[' && scanner.openTags.at(-1) === 'jsp:text';
    if (stop[0] === '<%' || isCdata || startsEl(text, stop.index, options) || actionAt(scanner, stop.index))
      return stop.index;
  }
  return text.length;
}

const content = [
  leafToken('UnparsedBody', scanUnparsedBody),
  leafToken('Comment', scanComment),
  openToken('DirectiveOpen', scanDirectiveOpen),
  leafToken('Script', scanScript),
  leafToken('ScriptElement', scanScriptElement),
  openToken('StartTagOpen', scanStartTagOpen),
  leafToken('EndTag', scanEndTag),
  leafToken('Cdata', scanCdata),
  leafToken('El', scanEl),
  leafToken('Text', scanText),
];
const tag = tagTokens('Standard', scanStandardValue, scanClose);

export const standardTokens = [...content, ...tag];
export const standardLexer = createLexer(content, tag);

export function qualifiedNamesIn(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(new RegExp(TAG.source, 'g')), match => match[3] ?? ''))];
}
