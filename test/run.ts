// Runs *.test.ts files, each in a process of its own: the quick ones, the --slow ones, or those whose path holds an argument.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fetchWithMaven, filesUnder, inRepository, repository } from '../server/build/run.js';

const FILE_TIMEOUT_MS = 8 * 60_000;
/** Real applications and matrices, without which the others take under ten minutes on two cores. */
const SLOW = /conformance\/(?:wars|mutants)\.|e2e\/(?:examples|damaged-cache)\.|project\/maven\./;

fetchWithMaven(inRepository('test', 'pom.xml'), inRepository('.deps', '.test'), 'Tests will use an installed Tomcat.');

const filters = process.argv.slice(2).filter(word => word !== '--slow');
const isChosen = file =>
  filters.length > 0 ? filters.some(part => file.includes(part)) : SLOW.test(file) === process.argv.includes('--slow');
const pending = filesUnder(inRepository('test'))
  .map(file => path.relative(repository, file).replaceAll(path.sep, '/'))
  .filter(file => file.endsWith('.test.ts') && isChosen(file))
  // The slow files go first, so that no worker is left alone with one at the end.
  .sort((a, b) => Number(/e2e|conformance/.test(b)) - Number(/e2e|conformance/.test(a)));
const cache = fs.mkdtempSync(path.join(os.tmpdir(), 'jspls-cache-'));
const totals = { passed: 0, failed: 0 };

async function runFile(file) {
  const started = Date.now();
  const child = spawn(process.execPath, ['--import', 'tsx', file], {
    cwd: repository,
    env: { ...process.env, XDG_CACHE_HOME: cache, NO_COLOR: '1' },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: FILE_TIMEOUT_MS,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', chunk => (output += chunk));
  const status = await new Promise(resolve => child.on('close', resolve));
  const [total, passed] = ['Total', 'Passed'].map(word =>
    Number(new RegExp(`${word}: +(\\d+)`).exec(output)?.[1] ?? 0),
  );
  // A file that ran no test, or skipped one, has failed.
  const sound = status === 0 && total > 0 && passed === total && /Skipped: +0/.test(output);
  totals.passed += passed;
  totals.failed += sound ? 0 : Math.max(1, total - passed);
  console.log(`${sound ? 'ok  ' : 'FAIL'} ${file} (${passed} tests, ${((Date.now() - started) / 1000).toFixed(1)} s)`);
  if (!sound) console.log(output);
}

async function work() {
  while (pending.length > 0) await runFile(pending.shift());
}

await Promise.all(Array.from({ length: Math.min(4, os.availableParallelism()) }, work));
fs.rmSync(cache, { recursive: true, force: true });
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
