import { isAscii, isUtf8 } from 'node:buffer';
import {
  decode,
  decodeUndeclared,
  encodingOfByteOrderMark,
  encodingOfWideText,
  encodingOfXmlProlog,
  isKnownEncoding,
} from '../../../text/encoding.js';
import type { Excerpt } from '../../../text/excerpt.js';
import type { FilePath } from '../../../text/paths.js';
import { errorAt, warningAt, type Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import { JSP_NAMESPACE } from '../syntax/options.js';
import { valueOf, type Directive } from '../syntax/tree.js';
import { directivesIn } from './directives-in.js';
import { isJavaEncoding } from './java-encodings.js';
import type { PageProperties } from './web-xml.js';

/** An encoding that a pageEncoding attribute must agree with. */
export interface FixedEncoding {
  readonly name: string;
  readonly by: 'the byte order mark' | 'the XML prolog' | 'web.xml';
}

export interface DecodedPage {
  readonly text: string;
  readonly syntax: 'standard' | 'xml';
  readonly fixedEncoding: FixedEncoding | undefined;
  /**
   * The file is in UTF-8, but the container reads it as ISO-8859-1. `text` is then what an editor shows, so that
   * positions agree with the editor's, and the rules allow for what the container sees.
   */
  readonly misread: boolean;
  readonly problems: readonly Problem[];
  /** Those of `text`, where they had to be read to decode it. */
  readonly directives?: readonly Directive[];
}

export interface PageContent {
  readonly file: FilePath;
  /** Empty for a file that was never saved. */
  readonly bytes: Buffer;
  readonly buffer: string | undefined;
  readonly properties: PageProperties;
}

/** `<?xm`. We have no decoder for these encodings, in which not even ASCII reads right. */
const EBCDIC_PROLOG = Buffer.from([0x4c, 0x6f, 0xa7, 0x94]);
const LATIN_1 = /^(?:iso[-_]?)?8859[-_]1$|^latin1$/i;

export function isSameEncoding(a: string, b: string): boolean {
  return a.toUpperCase() === b.toUpperCase() || [a, b].every(name => /^UTF-16/i.test(name));
}

/** Decides a file's syntax and encoding as Jasper does. Each file is on its own: a fragment inherits neither. */
export function decodePage(content: PageContent): DecodedPage {
  const { file, bytes, buffer, properties } = content;
  if (buffer === undefined && bytes.subarray(0, EBCDIC_PROLOG.length).equals(EBCDIC_PROLOG)) {
    const problems = [warningAt(startOf(file, ''), 'encoding', 'This file is in EBCDIC, and is not checked.')];
    return { text: '', syntax: 'standard', fixedEncoding: undefined, misread: false, problems };
  }
  const mark = encodingOfByteOrderMark(bytes);
  const preview =
    buffer ?? (mark || encodingOfWideText(bytes) || isUtf8(bytes) ? decodeUndeclared(bytes) : bytes.toString('latin1'));
  const isXml = properties.isXml ?? (/\.(?:jspx|tagx)$/.test(file) || hasJspRoot(preview));
  const prolog = isXml ? encodingOfXmlProlog(preview) : undefined;
  const own: FixedEncoding | undefined = mark
    ? { name: mark, by: 'the byte order mark' }
    : prolog
      ? { name: prolog, by: 'the XML prolog' }
      : undefined;
  const configured = properties.pageEncoding;
  const fixedEncoding = configured ? ({ name: configured, by: 'web.xml' } as const) : own;

  const decoded = isXml
    ? decodeDocument(content, preview, own?.name)
    : decodeStandard(content, preview, mark ?? configured);
  const problems = [...decoded.problems];
  if (own && configured && !isSameEncoding(own.name, configured)) {
    const message = `web.xml sets this file's encoding to ${configured}, but ${own.by} says ${own.name}.`;
    problems.push(errorAt(startOf(file, decoded.text), 'encoding', message));
  }
  if (mark && prolog && contradicts(mark, prolog)) {
    const message = `The XML prolog says ${prolog}, but the byte order mark says ${mark}.`;
    problems.push(errorAt(startOf(file, decoded.text), 'encoding', message));
  }
  return { ...decoded, syntax: isXml ? 'xml' : 'standard', fixedEncoding, problems };
}

/** The XML parser switches to the prolog's encoding, and then cannot read on if characters have another width or order. */
function contradicts(mark: string, prolog: string): boolean {
  const declared = prolog.toUpperCase();
  return mark === 'UTF-8'
    ? declared.startsWith('UTF-16')
    : /^(?:UTF-8|UTF-16[BL]E|ISO-8859)/.test(declared) && declared !== mark;
}

type Decoded = Pick<DecodedPage, 'text' | 'misread' | 'problems' | 'directives'>;

function decodeDocument({ file, bytes, buffer }: PageContent, preview: string, declared: string | undefined): Decoded {
  const encoding = encodingOfByteOrderMark(bytes) ?? encodingOfWideText(bytes) ?? declared ?? 'UTF-8';
  if (!isKnownEncoding(encoding)) return unknownEncoding(preview, encoding, startOf(file, preview));
  const text = buffer ?? decode(bytes, encoding);
  if (buffer !== undefined || !/^utf-?8$/i.test(encoding) || isUtf8(bytes))
    return { text, misread: false, problems: [] };
  const start = text.indexOf('\uFFFD');
  const message = 'This byte is not UTF-8. Save the document as UTF-8, or name its encoding in the XML prolog.';
  return { text, misread: false, problems: [errorAt({ file, start, end: start + 1 }, 'encoding', message)] };
}

function decodeStandard({ file, bytes, buffer }: PageContent, preview: string, fixed: string | undefined): Decoded {
  const mayDeclare = !fixed && /pageEncoding|charset=/.test(preview);
  const directives = mayDeclare ? directivesIn(file, preview, 'standard') : undefined;
  const written = directives && encodingOfDirectives(directives);
  const encoding = fixed ?? written?.text;
  if (encoding === undefined || (LATIN_1.test(encoding) && isJavaEncoding(encoding))) {
    // An editor saves new characters as UTF-8, unless the page has given it a reason not to.
    const isReallyUtf8 = isUtf8(bytes) && (!isAscii(bytes) || (buffer !== undefined && encoding === undefined));
    return { text: preview, misread: isReallyUtf8, problems: [], directives };
  }
  if (!isKnownEncoding(encoding) || !isJavaEncoding(encoding))
    return unknownEncoding(preview, encoding, written?.at ?? startOf(file, preview));
  const text = buffer ?? decode(bytes, encoding);
  return text === preview
    ? { text: preview, misread: false, problems: [], directives }
    : { text, misread: false, problems: [] };
}

/** Java has encodings that we cannot decode. ASCII, and so all of JSP's syntax, reads right in most. */
function unknownEncoding(text: string, encoding: string, at: FileSpan): Decoded {
  const problems = isJavaEncoding(encoding)
    ? []
    : [errorAt(at, 'encoding', `Java has no encoding named '${encoding}'.`)];
  return { text, misread: false, problems };
}

/** The first pageEncoding, else the last charset of a contentType. */
export function encodingOfDirectives(all: readonly Directive[]): Excerpt | undefined {
  const directives = all.filter(({ name }) => ['page', 'tag'].includes(name.text));
  const pageEncoding = directives.map(directive => valueOf(directive, 'pageEncoding')).find(Boolean);
  const contentType = directives
    .map(directive => valueOf(directive, 'contentType'))
    .findLast(value => value?.text.includes('charset='));
  return pageEncoding ?? contentType?.slice(contentType.text.indexOf('charset=') + 'charset='.length);
}

function hasJspRoot(text: string): boolean {
  const [, prefix, attributes = ''] = /^[^<]*(?:<[!?][^<]*)*<([\w.-]+):root\b([^>]*)>/.exec(text) ?? [];
  return (
    prefix !== undefined &&
    attributes.replace(/\s/g, '').replaceAll("'", '"').includes(`xmlns:${prefix}="${JSP_NAMESPACE}`)
  );
}

function startOf(file: FilePath, text: string): FileSpan {
  return { file, start: 0, end: /^.{0,40}/.exec(text)?.[0].length ?? 0 };
}
