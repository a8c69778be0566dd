import { isAscii, isUtf8 } from 'node:buffer';
import {
  decodeXml,
  encodingOfByteOrderMark,
  encodingOfWideText,
  encodingOfXmlProlog,
  isKnownEncoding,
} from '../../../text/encoding.js';
import type { Files } from '../../../text/files.js';
import type { FilePath } from '../../../text/paths.js';
import { UserError } from '../../../text/user-error.js';
import { parseXml, type XmlDocument } from '../../../text/xml.js';
import { isJavaEncoding } from './java-encodings.js';

/** A descriptor or TLD as the server's parser reads it, which is stricter about bytes than an editor. */
export function readXmlFile(files: Files, file: FilePath): XmlDocument {
  try {
    const text = files.text(file, decodeXml) ?? '';
    const document = parseXml(file, text);
    return { ...document, fault: document.fault ?? encodingFault(file, text, files.bytes(file)) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { root: undefined, doctype: undefined, fault: { at: { file, start: 0, end: 0 }, message: error.message } };
  }
}

function encodingFault(file: FilePath, text: string, bytes: Buffer | undefined): XmlDocument['fault'] {
  if (!bytes || encodingOfWideText(bytes) || (encodingOfByteOrderMark(bytes) ?? 'UTF-8') !== 'UTF-8') return undefined;
  const declared = (encodingOfXmlProlog(text) ?? 'UTF-8').toUpperCase();
  const fault = (start: number): XmlDocument['fault'] => ({
    at: { file, start, end: start + 1 },
    message: `its bytes are not ${declared}. Save it in that encoding, or name the true one in <?xml encoding="..."?>.`,
  });
  if (!isJavaEncoding(declared) && !isKnownEncoding(declared))
    return { at: { file, start: 0, end: 1 }, message: `there is no encoding called ${declared}.` };
  if (declared.startsWith('UTF-16')) return fault(0);
  const isSound = declared === 'UTF-8' ? isUtf8(bytes) : declared !== 'US-ASCII' || isAscii(bytes);
  if (isSound) return undefined;
  const start = text.includes('\uFFFD') ? text.indexOf('\uFFFD') : text.search(/[^\0-\x7f]/);
  // An open buffer may no longer hold it.
  return start < 0 ? undefined : fault(start);
}
