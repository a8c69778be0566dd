// What is read from the cache folder is checked first, so that a damaged file costs time and changes no result.
import fs from 'node:fs';
import path from 'node:path';
import { digest } from './digest.js';
import type { FilePath } from './paths.js';

/** The content with a checksum in front, which also covers `key`. */
export function withChecksum(content: Buffer | string, key = ''): Buffer {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return Buffer.concat([Buffer.from(digest(key, bytes)), bytes]);
}

/** What `withChecksum` was given. Undefined where the file is missing, damaged, or was written for another key. */
export function readChecked(file: FilePath, key = ''): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(file);
    const content = bytes.subarray(digest().length);
    return bytes.toString('latin1', 0, digest().length) === digest(key, content) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** For a file or folder that other programs read, and whose checksum therefore lies beside it. */
export function checksumFileOf(target: FilePath): FilePath {
  return `${target}.sum`;
}

/** Moves a finished file or folder to its place in the cache, unless another process has put an intact one there. */
export function publish(draft: FilePath, target: FilePath): void {
  if (isIntact(target)) return;
  fs.rmSync(target, { recursive: true, force: true });
  // The checksum comes first, or another process would take the new target for a damaged one.
  fs.writeFileSync(checksumFileOf(target), checksumOf(draft));
  fs.renameSync(draft, target);
}

/** Whether a file or folder is exactly as it was published. */
export function isIntact(target: FilePath): boolean {
  try {
    return fs.readFileSync(checksumFileOf(target), 'latin1') === checksumOf(target);
  } catch {
    return false;
  }
}

export function hasContent(file: FilePath, content: Buffer | string): boolean {
  try {
    return fs.readFileSync(file).equals(Buffer.from(content));
  } catch {
    return false;
  }
}

function checksumOf(target: FilePath): string {
  if (!fs.statSync(target).isDirectory()) return digest(fs.readFileSync(target));
  const names = fs.readdirSync(target).sort();
  return digest(...names.flatMap(name => [name, checksumOf(path.join(target, name))]));
}
