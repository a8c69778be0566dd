import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Archive } from '../../server/src/text/archive.js';
import { MAX_FILE_BYTES } from '../../server/src/text/file-limit.js';
import { UserError } from '../../server/src/text/user-error.js';
import { jstlJars } from '../support/dependencies.js';
import { folderWith } from '../support/project.js';

const TEXTS = { 'a.txt': 'packed '.repeat(40), 'bücher/b.txt': 'b', 'empty.txt': '' };
const file = path.join(folderWith(), 'a.jar');

const zipOf = (texts, level = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, Buffer.from(text)])), { level }),
  );
const directoryOf = zip => zip.readUInt32LE(zip.length - 6);

function textsIn(...parts) {
  fs.writeFileSync(file, Buffer.concat(parts.map(part => Buffer.from(part))));
  const archive = new Archive(file);
  return Object.fromEntries([...archive.entries].map(name => [name, String(archive.read(name))]));
}

/** Little-endian fields, each as [bytes, value]. */
function record(...fields) {
  return Buffer.concat(
    fields.map(([length, value]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(value));
      return bytes.subarray(0, length);
    }),
  );
}

/** An archive of one entry, rewritten with every size and offset in its zip64 form. */
function asZip64(zip) {
  const start = directoryOf(zip);
  const header = Buffer.from(zip.subarray(start, -22));
  const extra = record([2, 1], [2, 24], ...[24, 20, 42].map(field => [8, header.readUInt32LE(field)]));
  for (const field of [24, 20, 42]) header.writeUInt32LE(0xffffffff, field);
  header.writeUInt16LE(extra.length, 30);
  const size = header.length + extra.length;
  const end64 = record([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0], [8, 1], [8, 1], [8, size], [8, start]);
  const locator = record([4, 0x07064b50], [4, 0], [8, start + size], [4, 1]);
  const end = record([4, 0x06054b50], [4, 0], [4, 0xffffffff], [4, 0xffffffff], [4, 0xffffffff], [2, 0]);
  return Buffer.concat([zip.subarray(0, start), header, extra, end64, locator, end]);
}

test('a real jar reads as another reader reads it', () => {
  const [jar] = jstlJars();
  const archive = new Archive(jar);
  const expected = Object.entries(unzipSync(fs.readFileSync(jar))).filter(([name]) => !name.endsWith('/'));
  assert.equal(
    [...archive.entries],
    expected.map(([name]) => name),
  );
  for (const [name, bytes] of expected) assert.ok(archive.read(name).equals(bytes), name);
});

test('stored entries, an empty archive, a launch script before and a comment after are read', () => {
  assert.equal(textsIn(zipOf(TEXTS, 0)), TEXTS);
  assert.equal(textsIn(zipOf({})), {});
  assert.equal(textsIn('#!/bin/sh\nexec java -jar "$0"\n', zipOf(TEXTS)), TEXTS);
  assert.equal(textsIn(zipOf(TEXTS), 'a comment that holds an end record: ', zipOf({}), '.'), TEXTS);
});

test('zip64 is read, also after a prefix', () => {
  const texts = { 'a.txt': TEXTS['a.txt'] };
  assert.equal(textsIn(asZip64(zipOf(texts))), texts);
  assert.equal(textsIn('#!/bin/sh\n', asZip64(zipOf(texts))), texts);
});

test('a damaged entry is named, and the others are still read', () => {
  const zip = zipOf(TEXTS).fill(0xff, 35, 40);
  assert.throws(() => textsIn(zip), /a\.txt is damaged/);
  assert.is(String(new Archive(file).read('bücher/b.txt')), 'b');
  assert.throws(() => textsIn(zip.subarray(0, -30)), /is cut short/);
});

test('the limit holds for an entry that understates its size', () => {
  const zip = zipOf({ 'a.txt': Buffer.alloc(MAX_FILE_BYTES + 1) }, 1);
  zip.writeUInt32LE(10, directoryOf(zip) + 24);
  assert.throws(() => textsIn(zip), /a\.txt is larger than the limit of 64 MB/);
});

test('any damage gives content or a clear error, and leaves no file open', () => {
  // The system gives out the lowest number that is free.
  const freeHandle = () => {
    const handle = fs.openSync(process.execPath, 'r');
    fs.closeSync(handle);
    return handle;
  };
  const before = freeHandle();
  const sound = fc.constantFrom(zipOf(TEXTS), asZip64(zipOf({ 'a.txt': 'a' })));
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 });
  const isHandled = (original, changed) => {
    const zip = Buffer.from(original);
    for (const [at, byte] of changed) zip[at % zip.length] = byte;
    try {
      return typeof textsIn(zip) === 'object';
    } catch (error) {
      return error instanceof UserError;
    }
  };
  fc.assert(fc.property(sound, changes, isHandled), { seed: 1, numRuns: Number(process.env.JSPLS_FUZZ_RUNS ?? 300) });
  assert.is(freeHandle(), before);
});

test.run();
