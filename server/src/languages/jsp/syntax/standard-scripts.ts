import { Excerpt } from '../../../text/excerpt.js';
import { indexOfMarker } from '../../../text/java-tokens.js';
import type { FileSpan } from '../../../text/span.js';
import type { Scanned, Scanner } from './scanner.js';
import type { LeafPayload } from './tokens.js';
import type { Script } from './tree.js';

const KINDS: Readonly<Record<string, Script['kind']>> = {
  '<%': 'scriptlet',
  '<%=': 'expression',
  '<%!': 'declaration',
};

/** An HTML tag is told from type arguments and comparisons by its small letter, and a `>` or an attribute after that. */
const MARKUP = /<[%/]|<\w+:|<[a-z]\w*(?: ?\/?>| [\w-]+=)|[\r\n][ \t]*<|%?>?[ \t]*$|[% ]>[ \t]*[\r\n<]/g;

/** `<% %>`, `<%= %>` and `<%! %>`. */
export function scanScript(scanner: Scanner, offset: number): Scanned<LeafPayload> | undefined {
  if (!scanner.text.startsWith('<%', offset)) return undefined;
  const opener = scanner.match(/<%[=!]?/y, offset)?.[0] ?? '';
  const kind = KINDS[opener];
  if (!kind) return undefined;
  const codeStart = offset + opener.length;
  const commented = scanWithJspComment(scanner, kind, offset, codeStart);
  if (commented) return commented;
  const closer = closerOf(scanner, codeStart);
  const closed = closer >= 0;
  if (!closed)
    scanner.report(scanner.span(offset, codeStart), `unclosed-${kind}`, `This ${kind} is not closed: add %>.`);
  const codeEnd = closed ? closer : endOfUnclosedCode(scanner, codeStart);
  const end = closed ? closer + 2 : codeEnd;
  const code = unescapeCode(scanner.excerpt(codeStart, codeEnd));
  return { end, payload: [{ kind, at: scanner.span(offset, end), code, closed }] };
}

/**
 * An editor's comment key puts JSP comments into code, where the first one's `%>` ends the script. Where the script's
 * own `%>` follows, with no markup between, the comments are the fault and the rest is code.
 */
function scanWithJspComment(
  scanner: Scanner,
  kind: Script['kind'],
  offset: number,
  codeStart: number,
): Scanned<LeafPayload> | undefined {
  const parts: Excerpt[] = [];
  const comments: FileSpan[] = [];
  for (let from = codeStart; ;) {
    const closer = scanner.indexOf('%>', from);
    if (closer < 0) return undefined;
    const code = scanner.text.slice(from, closer);
    const opener = indexOfMarker(code, '<%');
    if (opener < 0 && comments.length === 0) return undefined;
    if (/<\/|^[ \t]*<\w/m.test(opener < 0 ? code : code.slice(0, opener))) return undefined;
    parts.push(scanner.excerpt(from, opener < 0 ? closer : from + opener));
    if (opener < 0) {
      const message =
        'A JSP comment cannot stand in Java code: its %> ends the code. Write a Java comment, // or /* */.';
      for (const at of comments) scanner.report(at, 'syntax', message);
      const joined = unescapeCode(Excerpt.join(parts, scanner.span(codeStart, closer)));
      return { end: closer + 2, payload: [{ kind, at: scanner.span(offset, closer + 2), code: joined, closed: true }] };
    }
    const commentEnd = code.startsWith('<%--', opener) ? scanner.indexOf('--%>', from + opener + 4) : -1;
    if (commentEnd < 0) return undefined;
    comments.push(scanner.span(from + opener, commentEnd + 4));
    from = commentEnd + 4;
  }
}

/** `<%` is never Java, so code that holds one lacks its own `%>` and has run on to that of the next script. */
function closerOf(scanner: Scanner, codeStart: number): number {
  const closer = scanner.indexOf('%>', codeStart);
  return closer >= 0 && indexOfMarker(scanner.text.slice(codeStart, closer), '<%') < 0 ? closer : -1;
}

/** Half-typed code keeps everything up to what looks like markup. */
function endOfUnclosedCode(scanner: Scanner, codeStart: number): number {
  return scanner.match(MARKUP, codeStart)?.index ?? scanner.text.length;
}

function unescapeCode(code: Excerpt): Excerpt {
  return code.unescape(/(?<=%)\\(?=>)/g, () => '');
}

/** `<jsp:scriptlet>` and its like, which a page in standard syntax may use too. */
export function scanScriptElement(scanner: Scanner, offset: number): Scanned<LeafPayload> | undefined {
  if (!scanner.text.startsWith('<jsp:', offset)) return undefined;
  const opener = scanner.match(/<jsp:(scriptlet|expression|declaration)\s*(\/?)>/y, offset);
  if (!opener) return undefined;
  const kind = opener[1] as Script['kind'];
  const codeStart = offset + opener[0].length;
  const body = opener[2]
    ? { parts: [], codeEnd: codeStart, end: codeStart, closed: true }
    : scanBody(scanner, kind, codeStart);
  const code = unescapeCode(Excerpt.join(body.parts, scanner.span(codeStart, body.codeEnd)));
  const script = { kind, at: scanner.span(offset, body.end), code, closed: body.closed };
  return { end: body.end, payload: opener[2] ? [] : [script] };
}

interface ScriptBody {
  readonly parts: Excerpt[];
  readonly codeEnd: number;
  readonly end: number;
  readonly closed: boolean;
}

function scanBody(scanner: Scanner, kind: Script['kind'], codeStart: number): ScriptBody {
  const endTag = new RegExp(`</jsp:${kind}\\s*>`, 'y');
  const parts: Excerpt[] = [];
  let position = codeStart;
  for (;;) {
    const angle = scanner.indexOf('<', position);
    const stop = angle < 0 ? scanner.text.length : angle;
    parts.push(scanner.excerpt(position, stop));
    const cdataEnd = scanner.text.startsWith('<![CDATA[', stop) ? scanner.indexOf(']]>', stop) : -1;
    if (cdataEnd >= 0) {
      parts.push(scanner.excerpt(stop + '<![CDATA['.length, cdataEnd));
      position = cdataEnd + ']]>'.length;
      continue;
    }
    const closer = scanner.match(endTag, stop)?.[0];
    if (closer) return { parts, codeEnd: stop, end: stop + closer.length, closed: true };
    return { parts, codeEnd: stop, end: skipBrokenBody(scanner, kind, codeStart, stop), closed: false };
  }
}

function skipBrokenBody(scanner: Scanner, kind: Script['kind'], codeStart: number, stop: number): number {
  const endTag = `</jsp:${kind}>`;
  const later = scanner.indexOf(endTag, stop);
  if (later >= 0 && !scanner.text.slice(stop, later).includes(`<jsp:${kind}`)) {
    const message = `Java in <jsp:${kind}> cannot hold a bare '<'. Wrap the code in <![CDATA[ ]]>.`;
    scanner.report(scanner.span(stop, stop + 1), 'syntax', message);
    return later + endTag.length;
  }
  const opener = scanner.span(scanner.text.lastIndexOf('<', codeStart - 1), codeStart);
  scanner.report(opener, `unclosed-${kind}`, `This ${kind} is not closed: add ${endTag}.`);
  return stop;
}
