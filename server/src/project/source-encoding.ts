import { isAscii, isUtf8 } from 'node:buffer';
import path from 'node:path';
import { decode } from '../text/encoding.js';
import type { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { ifReadable } from '../text/user-error.js';
import { isToolFolder } from './survey.js';

const KANA = /[\u3041-\u30fc]{2}/;
const EAST_ASIAN = /[\p{sc=Han}\p{sc=Hangul}]/u;

/** Most text in one of these is also valid in the later ones, but does not look like their language. */
const CANDIDATES: readonly (readonly [encoding: string, fits: (text: string) => boolean])[] = [
  ['windows-31j', text => KANA.test(text)],
  ['EUC-JP', text => KANA.test(text)],
  ['MS949', text => /\p{sc=Hangul}{2}/u.test(text) && !/\p{sc=Han}/u.test(text)],
  ['GBK', text => /\p{sc=Han}{2}/u.test(text)],
];

/** Those who write in such an encoding leave few files without a comment in it. */
const MAX_ASCII_FILES_FIRST = 40;
const MAX_FILES_READ = 2000;

/**
 * The East Asian encoding of a folder's Java, where its build relies on the author's platform. Read byte by byte, such
 * text has wrong columns, and the second byte of a character may be a backslash that swallows the end of a string.
 */
export function guessSourceEncoding(files: Files, folder: FilePath): string | undefined {
  const sample = legacySample(files, folder);
  if (sample.length === 0) return undefined;
  return CANDIDATES.find(([encoding, fits]) => {
    const text = decode(sample, encoding);
    return !text.includes('\ufffd') && fits(text);
  })?.[0];
}

/** The sources that are not UTF-8. A folder may have both kinds, where its authors' tools have changed. */
function legacySample(files: Files, folder: FilePath): Buffer {
  const legacy: Buffer[] = [];
  let read = 0;
  let isEastAsian = false;
  for (const file of files.walk(folder, inner => !isToolFolder(path.basename(inner)))) {
    if (!file.endsWith('.java')) continue;
    if (++read > (legacy.length > 0 || isEastAsian ? MAX_FILES_READ : MAX_ASCII_FILES_FIRST)) break;
    const bytes = ifReadable(() => files.bytes(file));
    if (!bytes || isAscii(bytes)) continue;
    if (isUtf8(bytes)) isEastAsian ||= EAST_ASIAN.test(bytes.toString());
    else legacy.push(bytes);
  }
  return Buffer.concat(legacy);
}
