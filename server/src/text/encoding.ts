import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, bytes: readonly number[]])[] = [
  ['UTF-8', [0xef, 0xbb, 0xbf]],
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];

/** Names that Java accepts and iconv-lite does not, without punctuation. */
const JAVA_ALIASES: Readonly<Record<string, string>> = {
  '88591': 'latin1',
  unicodebig: 'utf16be',
  unicodebigunmarked: 'utf16be',
  unicodelittle: 'utf16le',
  unicodelittleunmarked: 'utf16le',
  unicode: 'utf16',
  xsjis: 'shiftjis',
  xwindows949: 'cp949',
  ms949: 'cp949',
  ms950: 'cp950',
  ms874: 'cp874',
  xwindows874: 'cp874',
  xeuccn: 'gb2312',
};

/** Java has these and iconv-lite does not; the platform's decoder reads them. */
const STATEFUL = /^(?:cs)?iso2022jp/;

function plainName(encoding: string): string {
  const plain = encoding.toLowerCase().replace(/[^a-z0-9]/g, '');
  return Object.hasOwn(JAVA_ALIASES, plain) ? (JAVA_ALIASES[plain] ?? plain) : plain;
}

export function isKnownEncoding(encoding: string): boolean {
  const name = plainName(encoding);
  return /^[A-Za-z0-9][\w+:.-]*$/.test(encoding) && (STATEFUL.test(name) || iconv.encodingExists(name));
}

export function encodingOfByteOrderMark(bytes: Buffer): string | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
}

/** Decodes with a known encoding. A byte order mark is dropped, as editors drop it. */
export function decode(bytes: Buffer, encoding: string): string {
  const name = plainName(encoding);
  if (name === 'iso88591') return bytes.toString('latin1');
  if (name === 'utf8') return bytes.toString('utf8').replace(/^\uFEFF/, '');
  return STATEFUL.test(name) ? new TextDecoder('iso-2022-jp').decode(bytes) : iconv.decode(bytes, name);
}

/** UTF-16 without a byte order mark, recognised by the zero half of a first character that is ASCII. */
export function encodingOfWideText(bytes: Buffer): string | undefined {
  if (bytes.length < 2 || (bytes[0] === 0) === (bytes[1] === 0)) return undefined;
  return bytes[0] === 0 ? 'UTF-16BE' : 'UTF-16LE';
}

/** For files that declare no encoding: the byte order mark, else UTF-8 where that is valid, else the legacy one. */
export function decodeUndeclared(bytes: Buffer, legacyEncoding = 'windows-1252'): string {
  const marked = encodingOfByteOrderMark(bytes) ?? encodingOfWideText(bytes);
  return decode(bytes, marked ?? (isUtf8(bytes) ? 'UTF-8' : legacyEncoding));
}

/** UTF-16 and ISO-2022 pass for ASCII and for UTF-8, but for a zero or an escape among their bytes. */
export function mayBeWideOrStateful(bytes: Buffer): boolean {
  return bytes.includes(0x00) || bytes.includes(0x1b);
}

export function encodingOfXmlProlog(text: string): string | undefined {
  return /^<\?xml\s[^>]*?\bencoding\s*=\s*(["'])(.*?)\1/.exec(text)?.[2];
}

/** For XML files: the byte order mark, else the prolog's encoding, else as for an undeclared file. */
export function decodeXml(bytes: Buffer): string {
  if (encodingOfByteOrderMark(bytes) ?? encodingOfWideText(bytes)) return decodeUndeclared(bytes);
  const declared = encodingOfXmlProlog(bytes.toString('latin1', 0, 256));
  // A prolog that could be read as ASCII is not in UTF-16, whatever it says.
  const usable = declared !== undefined && isKnownEncoding(declared) && !/^utf-?(16|32)/i.test(declared);
  return usable ? decode(bytes, declared) : decodeUndeclared(bytes);
}

/**
 * The bytes of a file's edited text, in the encoding that its old text had and with its byte order mark. Undefined
 * where no encoding gives the old bytes back, since writing would then change more than the edit did.
 */
export function encodeAsBefore(bytes: Buffer, before: string, after: string, configured?: string): Buffer | undefined {
  const [marked, mark = []] = BYTE_ORDER_MARKS.find(([name]) => name === encodingOfByteOrderMark(bytes)) ?? [];
  const named = Array.from(before.matchAll(/(?:encoding|charset)\s*=\s*["']?([\w.:-]+)/gi), ([, name]) => name);
  const encode = (text: string, name: string): Buffer => Buffer.concat([Buffer.from(mark), iconv.encode(text, name)]);
  const encoding = [marked, encodingOfWideText(bytes), configured, ...named, 'UTF-8', 'latin1']
    .flatMap(name => (name === undefined ? [] : plainName(name)))
    .find(name => iconv.encodingExists(name) && encode(before, name).equals(bytes));
  if (encoding === undefined) return undefined;
  const encoded = encode(after, encoding);
  return decode(encoded, encoding) === after ? encoded : undefined;
}
