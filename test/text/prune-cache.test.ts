import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesUnder } from '../../server/build/run.js';
import { pruneCache } from '../../server/src/text/prune-cache.js';
import { folderWith } from '../support/project.js';

const DAY_MS = 24 * 60 * 60 * 1000;
/** A year from now, so that all which the test itself touches is old. */
const now = Date.now() + 365 * DAY_MS;

/** Takes the days since each file of ten bytes was last used. */
function cacheWith(ages) {
  const folder = folderWith(Object.fromEntries(Object.keys(ages).map(name => [name, '0123456789'])));
  for (const [name, days] of Object.entries(ages)) {
    const time = new Date(now - days * DAY_MS);
    fs.utimesSync(path.join(folder, name), time, time);
  }
  return folder;
}

const leftIn = folder =>
  filesUnder(folder)
    .map(file => path.relative(folder, file).replaceAll(path.sep, '/'))
    .sort();

test('what has lain unused for a month goes, but for Tomcat, and a folder goes whole or not at all', () => {
  const folder = cacheWith({
    'checks/old': 40,
    'checks/new': 20,
    'tomcat/9/a': 90,
    'wars-1/a/old': 40,
    'wars-1/a/new': 2,
    'wars-1/b/old': 40,
  });
  pruneCache({ folder, now });
  assert.equal(leftIn(folder), ['checks/new', 'pruned', 'tomcat/9/a', 'wars-1/a/new', 'wars-1/a/old']);
});

test('past the size limit the oldest go, but nothing that was used today', () => {
  const ages = { 'index/a': 0.1, 'jars/b': 0.2, 'jars/c': 2, 'checks/d': 3 };
  const [roomy, tight] = [cacheWith(ages), cacheWith(ages)];
  pruneCache({ folder: roomy, now, maxBytes: 30 });
  pruneCache({ folder: tight, now, maxBytes: 10 });
  assert.equal(leftIn(roomy), ['index/a', 'jars/b', 'jars/c', 'pruned']);
  assert.equal(leftIn(tight), ['index/a', 'jars/b', 'pruned']);
});

test('it looks only once a day', () => {
  const folder = cacheWith({ 'checks/old': 40, pruned: 0.5 });
  pruneCache({ folder, now });
  assert.equal(leftIn(folder), ['checks/old', 'pruned']);
});

test.run();
