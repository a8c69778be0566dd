import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeUndeclared } from '../../server/src/text/encoding.js';
import { MAX_FILE_BYTES } from '../../server/src/text/file-limit.js';
import { Files } from '../../server/src/text/files.js';
import { inArchive } from '../../server/src/text/paths.js';
import { TrackedCache, Tracker } from '../../server/src/text/tracked.js';
import { parseXml } from '../../server/src/text/xml.js';
import { jarWith } from '../support/engine.js';
import { folderWith, writeFiles } from '../support/project.js';

test('an open buffer shadows the disk until it is closed', () => {
  const files = new Files();
  const file = path.join(folderWith({ 'a.txt': 'saved' }), 'a.txt');
  const saved = files.stamp(file);
  files.setBuffer(file, 'typed');
  assert.is(files.text(file, decodeUndeclared), 'typed');
  assert.is.not(files.stamp(file), saved);
  files.closeBuffer(file);
  assert.equal([files.text(file, decodeUndeclared), files.stamp(file)], ['saved', saved]);
});

test('a jar reads like a folder', () => {
  const files = new Files();
  const jar = jarWith({ 'META-INF/a.tld': 'tld', 'META-INF/tags/b.tag': 'tag', 'c.txt': 'text' });
  assert.equal(files.list(inArchive(jar, 'META-INF')), [
    { name: 'a.tld', isFolder: false },
    { name: 'tags', isFolder: true },
  ]);
  assert.equal(
    [...files.walk(inArchive(jar))].map(file => files.text(file, decodeUndeclared)),
    ['tld', 'tag', 'text'],
  );
});

test('a damaged jar, or an entry past the limit, is named', () => {
  const files = new Files();
  const broken = path.join(folderWith({ 'broken.jar': 'not a zip' }), 'broken.jar');
  assert.throws(() => files.archive(broken), /Cannot read the archive .*broken\.jar/);
  assert.not(files.isFile(inArchive(broken, 'a')));
  const jar = jarWith({ 'a.txt': Buffer.alloc(MAX_FILE_BYTES + 1) });
  assert.throws(() => files.bytes(inArchive(jar, 'a.txt')), /a\.txt is larger than the limit of 64 MB/);
});

test('a walk follows links, but not round a loop', () => {
  const folder = folderWith({ 'a/b.txt': '' });
  fs.symlinkSync(folder, path.join(folder, 'a', 'loop'), 'junction');
  fs.symlinkSync(folderWith({ 'c.txt': '' }), path.join(folder, 'linked'), 'junction');
  assert.equal([...new Files().walk(folder)], [path.join(folder, 'a', 'b.txt'), path.join(folder, 'linked', 'c.txt')]);
});

test('a cached result lasts until a file behind it changes, through other caches too', () => {
  const folder = folderWith();
  const file = path.join(folder, 'later.txt');
  const files = new Files();
  const tracker = new Tracker(files);
  const [inner, outer] = [new TrackedCache(tracker, 10), new TrackedCache(tracker, 10)];
  const read = () => {
    tracker.note(file);
    return files.isFile(file);
  };
  const result = () => outer.get('', () => ({ exists: inner.get('', read) }));
  assert.is(result(), result());
  assert.not(result().exists);
  writeFiles(folder, { 'later.txt': '' });
  assert.ok(result().exists);
});

test('XML never loads an outside entity', () => {
  const secret = path.join(folderWith({ 'secret.txt': 'secret' }), 'secret.txt');
  const { root, fault } = parseXml(
    '/a.xml',
    `<!DOCTYPE a [<!ENTITY in "inner"><!ENTITY out SYSTEM "${secret}">]><a>&in;&out;</a>`,
  );
  assert.equal([root.text, fault], ['inner', undefined]);
});

test.run();
