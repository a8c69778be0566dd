import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { NameIndex } from '../../server/src/search/name-index.js';
import { wordSetOfText } from '../../server/src/search/words.js';
import { Files } from '../../server/src/text/files.js';
import { UserError } from '../../server/src/text/user-error.js';
import { folderWith, writeFiles } from '../support/project.js';

const newCacheFile = () => path.join(folderWith(), 'index', 'names');
const manyFiles = count => Object.fromEntries(Array.from({ length: count }, (_, n) => [`f${n}`, `common only${n}`]));

/** One server's index of a folder. `scanned` lists the files that it had to read. */
function open(folder, savedAt = newCacheFile(), beforeScan = () => {}) {
  const files = new Files();
  const scanned = [];
  const scan = file => {
    beforeScan(file);
    scanned.push(path.basename(file));
    const text = files.text(file, String);
    return text === undefined ? undefined : { words: wordSetOfText(text), declared: [] };
  };
  const index = new NameIndex(files, { list: () => files.walk(folder), scan }, savedAt);
  const find = async (...names) => (await index.update()).filesWith(names).map(file => path.basename(file));
  return { files, index, scanned, find };
}

test('whole words are found, by case, through escapes, and all the words of a name together', async () => {
  const { find } = open(
    folderWith({
      a: '${cart.total}',
      b: 'subtotal Total',
      c: 'tot\\u0061l',
      d: 'line-item größe',
      e: 'line Cart$Line',
    }),
  );
  assert.equal(await find('total'), ['a', 'c']);
  assert.equal(await find('line-item'), ['d']);
  assert.equal(await find('größe', 'Line'), ['d', 'e']);
});

test('only changed files are read again, and deleted ones are gone', async () => {
  const folder = folderWith({ a: 'one', b: 'one', c: 'one' });
  const { index, find, scanned } = open(folder);
  await find('one');
  writeFiles(folder, { b: 'another', d: 'one' });
  fs.rmSync(path.join(folder, 'c'));
  index.doubt();
  assert.equal(await find('one'), ['a', 'd']);
  assert.equal(scanned, ['a', 'b', 'c', 'b', 'd']);
});

test('an open buffer shadows the disk, and is never saved for another server', async () => {
  const [folder, savedAt] = [folderWith({ a: 'saved', b: 'other' }), newCacheFile()];
  const [first, second] = [open(folder, savedAt), open(folder, savedAt)];
  first.files.setBuffer(path.join(folder, 'a'), 'typed');
  second.files.setBuffer(path.join(folder, 'a'), 'pasted');
  assert.equal([await first.find('typed'), await first.find('saved')], [['a'], []]);
  assert.equal(await second.find('pasted'), ['a']);
  first.files.closeBuffer(path.join(folder, 'a'));
  assert.equal(await first.find('saved'), ['a']);
});

test('a later server reads only what changed meanwhile', async () => {
  const [folder, savedAt] = [folderWith(manyFiles(450)), newCacheFile()];
  await open(folder, savedAt).find('common');
  writeFiles(folder, { f7: 'only300' });
  const later = open(folder, savedAt);
  assert.equal(await later.find('only300'), ['f300', 'f7']);
  assert.equal(later.scanned, ['f7']);
});

const DAMAGE = {
  'cut short': bytes => bytes.subarray(0, bytes.length - 9),
  'changed in one byte': bytes => bytes.fill(bytes.at(-3) ^ 1, bytes.length - 3, bytes.length - 2),
  'of another format': () => '{"version": 0, "files": ["not ours, but long enough for a header"]}',
  empty: () => '',
};
for (const [name, damage] of Object.entries(DAMAGE)) {
  test(`a cache that is ${name} is rebuilt`, async () => {
    const [folder, savedAt] = [folderWith(manyFiles(5)), newCacheFile()];
    await open(folder, savedAt).find('common');
    fs.writeFileSync(savedAt, damage(fs.readFileSync(savedAt)));
    const [fixing, later] = [open(folder, savedAt), open(folder, savedAt)];
    assert.equal([(await fixing.find('common')).length, fixing.scanned.length], [5, 5]);
    assert.equal([(await later.find('common')).length, later.scanned.length], [5, 0]);
  });
}

test('servers that share a cache leave one sound file', async () => {
  const [folder, savedAt] = [folderWith(manyFiles(450)), newCacheFile()];
  const answers = await Promise.all([1, 2, 3].map(() => open(folder, savedAt).find('only9')));
  assert.equal(answers, [['f9'], ['f9'], ['f9']]);
  assert.equal(fs.readdirSync(path.dirname(savedAt)), ['names']);
  const later = open(folder, savedAt);
  assert.equal([await later.find('only9'), later.scanned], [['f9'], []]);
});

test('a cache that cannot be written changes no answer', async () => {
  // A file in the folder's place stops root too, which permissions would not.
  const savedAt = path.join(folderWith({ cache: '' }), 'cache', 'names');
  assert.equal(await open(folderWith({ a: 'one' }), savedAt).find('one'), ['a']);
});

test('a cancelled update gives no answer, and the next goes on from where it stopped', async () => {
  const cancel = new AbortController();
  const { index, find, scanned } = open(
    folderWith(manyFiles(9)),
    undefined,
    file => file.endsWith('f4') && cancel.abort(),
  );
  const outcome = await index.update({ signal: cancel.signal }).catch(error => error.name);
  assert.equal([outcome, scanned.length], ['AbortError', 5]);
  assert.equal([(await find('common')).length, scanned.length], [9, 9]);
});

test('a query during indexing gets the whole answer, while other work goes on', async () => {
  const readSlowly = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 4);
  const { index, find, scanned } = open(folderWith(manyFiles(20)), undefined, readSlowly);
  const progress = [];
  const query = new Promise(resolve => {
    const ask = () => resolve(Promise.all([scanned.length, find('common')]));
    const onProgress = (done, total) => progress.push(total) === 1 && setImmediate(ask);
    void index.update({ onProgress });
  });
  const [scannedWhenAsked, answer] = await query;
  assert.equal([scannedWhenAsked, answer.length, scanned.length, progress[0]], [1, 20, 20, 20]);
});

test('files that vanish or cannot be read do not stop the others', async () => {
  const folder = folderWith({ a: 'one', b: 'one', c: 'one' });
  const { find } = open(folder, undefined, file => {
    if (file.endsWith('a')) fs.rmSync(file);
    if (file.endsWith('b')) throw new UserError('Cannot read it.');
  });
  assert.equal(await find('one'), ['c']);
});

test.run();
