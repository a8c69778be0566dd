import fs from 'node:fs';
import { constants, inflateRawSync } from 'node:zlib';
import { FileTooLarge, limitForEntry } from './file-limit.js';
import { digest } from './digest.js';
import type { FilePath } from './paths.js';

// The layouts are those of PKWARE's APPNOTE. No library reads an entry at its offset synchronously.
const LOCAL_HEADER = { signature: 0x04034b50, length: 30 };
const DIRECTORY_HEADER = { signature: 0x02014b50, length: 46 };
const END = { signature: 0x06054b50, length: 22 };
const ZIP64_END = { signature: 0x06064b50, length: 56 };
const ZIP64_LOCATOR = { signature: 0x07064b50, length: 20 };
const ZIP64_EXTRA = 1;
/** In a field of four bytes: the value is in the zip64 extra field. */
const IN_ZIP64 = 0xffffffff;
const MAX_COMMENT_BYTES = 0xffff;
const [STORED, DEFLATED] = [0, 8];
const ENCRYPTED = 1;

/** Room for about two million entries. */
const MAX_DIRECTORY_BYTES = 256 * 1024 * 1024;

export interface ZipEntry {
  /** Of its local header, from the start of the file. */
  readonly offset: number;
  readonly packedSize: number;
  readonly size: number;
  /** Undefined where it is encrypted. */
  readonly method: number | undefined;
}

interface Directory {
  readonly start: number;
  readonly size: number;
  /** The length of what stands before the archive, such as a launch script, where offsets do not count it. */
  readonly prefix: number;
}

/** A zip file while it is open. Its methods throw an Error that says what is damaged. */
export class ZipFile {
  private constructor(private readonly handle: number) {}

  /** The file is closed again at once, since on Windows a build could not replace it otherwise. */
  static reading<T>(file: FilePath, read: (zip: ZipFile) => T): T {
    const handle = fs.openSync(file, 'r');
    try {
      return read(new ZipFile(handle));
    } finally {
      fs.closeSync(handle);
    }
  }

  /** Files only. As in Java, names are UTF-8 whatever their flag says. */
  entries(): Map<string, ZipEntry> {
    const { directory, prefix } = this.readDirectory();
    const entries = new Map<string, ZipEntry>();
    // The count of entries is not used: old tools let it overflow.
    for (let at = 0; at < directory.length;) {
      if (!holds(directory, at, DIRECTORY_HEADER)) throw new Error('its directory is damaged');
      const nameEnd = at + DIRECTORY_HEADER.length + directory.readUInt16LE(at + 28);
      const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
      const name = directory.toString('utf8', at + DIRECTORY_HEADER.length, nameEnd);
      if (!name.endsWith('/')) entries.set(name, entryAt(directory, at, nameEnd, extraEnd, prefix));
      at = extraEnd + directory.readUInt16LE(at + 32);
    }
    return entries;
  }

  /** The directory holds each entry's checksum, so its digest stands for all the content. */
  fingerprint(): string {
    return digest(this.readDirectory().directory);
  }

  contentOf(name: string, { offset, packedSize, size, method }: ZipEntry): Buffer {
    if (Math.max(size, packedSize) > limitForEntry(name)) throw new FileTooLarge(name);
    if (method !== STORED && method !== DEFLATED) throw new Error(`${name} is encrypted, or packed in an unknown way`);
    const header = this.bytesAt(offset, LOCAL_HEADER.length);
    if (!holds(header, 0, LOCAL_HEADER)) throw new Error(`${name} is damaged`);
    const packed = this.bytesAt(offset + header.length + header.readUInt16LE(26) + header.readUInt16LE(28), packedSize);
    return method === STORED ? packed : inflate(name, packed, size);
  }

  private readDirectory(): { directory: Buffer; prefix: number } {
    const { start, size, prefix } = this.findDirectory();
    if (size > MAX_DIRECTORY_BYTES)
      throw new Error(`its directory is past the limit of ${MAX_DIRECTORY_BYTES >> 20} MB`);
    return { directory: this.bytesAt(start, size), prefix };
  }

  /** A comment or padding may follow the end record, and may itself look like one. */
  private findDirectory(): Directory {
    const fileSize = fs.fstatSync(this.handle).size;
    for (const reach of [END.length, END.length + MAX_COMMENT_BYTES]) {
      const from = Math.max(0, fileSize - reach);
      const tail = this.bytesAt(from, fileSize - from);
      for (let at = tail.length - END.length; at >= 0; at--) {
        const directory = holds(tail, at, END) && this.directoryEndingAt(from + at);
        if (directory) return directory;
      }
    }
    throw new Error('it is no zip file, or is cut short');
  }

  private directoryEndingAt(end: number): Directory | undefined {
    const zip64End = end - ZIP64_LOCATOR.length - ZIP64_END.length;
    const before = zip64End >= 0 ? this.bytesAt(zip64End, end - zip64End) : Buffer.alloc(0);
    const isZip64 = holds(before, 0, ZIP64_END) && holds(before, ZIP64_END.length, ZIP64_LOCATOR);
    const record = this.bytesAt(end, END.length);
    const [size, offset] = isZip64
      ? [longAt(before, 40), longAt(before, 48)]
      : [record.readUInt32LE(12), record.readUInt32LE(16)];
    const start = (isZip64 ? zip64End : end) - size;
    if (start < offset) return undefined;
    const isThere =
      size === 0 ? start === offset : this.bytesAt(start, 4).readUInt32LE() === DIRECTORY_HEADER.signature;
    return isThere ? { start, size, prefix: start - offset } : undefined;
  }

  private bytesAt(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    for (let filled = 0; filled < length;) {
      const count = fs.readSync(this.handle, bytes, filled, length - filled, position + filled);
      if (count === 0) throw new Error('it is cut short');
      filled += count;
    }
    return bytes;
  }
}

function holds(bytes: Buffer, at: number, record: { signature: number; length: number }): boolean {
  return at + record.length <= bytes.length && bytes.readUInt32LE(at) === record.signature;
}

function longAt(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

function entryAt(directory: Buffer, at: number, extraStart: number, extraEnd: number, prefix: number): ZipEntry {
  let wide: number[] | undefined;
  // The zip64 field holds only the values that did not fit, in the order in which they are read here.
  const valueAt = (field: number): number => {
    const value = directory.readUInt32LE(at + field);
    return value === IN_ZIP64
      ? ((wide ??= zip64ValuesIn(directory.subarray(extraStart, extraEnd))).shift() ?? value)
      : value;
  };
  return {
    size: valueAt(24),
    packedSize: valueAt(20),
    offset: valueAt(42) + prefix,
    method: directory.readUInt16LE(at + 8) & ENCRYPTED ? undefined : directory.readUInt16LE(at + 10),
  };
}

function zip64ValuesIn(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== ZIP64_EXTRA) continue;
    const values = extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
    return Array.from({ length: values.length >> 3 }, (_, index) => longAt(values, index * 8));
  }
  return [];
}

/** The declared size only sizes the buffer: the limit also holds for an entry that understates it. */
function inflate(name: string, packed: Buffer, size: number): Buffer {
  try {
    const chunkSize = Math.max(size + 1, packed.length, constants.Z_MIN_CHUNK);
    return inflateRawSync(packed, { chunkSize, maxOutputLength: limitForEntry(name) });
  } catch (error) {
    const isTooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    throw isTooLarge ? new FileTooLarge(name) : new Error(`${name} is damaged`);
  }
}
