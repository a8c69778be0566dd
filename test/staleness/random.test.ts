// After any changes, a server that has been running and a check with a cache must say what fresh processes say.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesUnder } from '../../server/build/run.js';
import { writeIfChanged } from '../../server/src/project/builds/resources.js';
import { LspClient } from '../support/lsp-client.js';
import { folderWith } from '../support/project.js';
import { change, FIRST_FILES } from './changes.js';
import { newCopies, newProcesses, SEVERITIES, usesIn } from './oracles.js';

const STEPS = Number(process.env.JSPLS_STALENESS_STEPS ?? 3);
const SEED = Number(process.env.JSPLS_STALENESS_SEED ?? 1);
/** A long run may start new processes only at every so many steps. */
const PROCESSES_EVERY = Number(process.env.JSPLS_STALENESS_PROCESSES_EVERY ?? 1);
/** Several changes in a step also try those that arrive while the last is being worked on. */
const CHANGES_IN_A_STEP = [1, 2, 3, 4];
const PATIENCE_MS = 45_000;

/** Gives a folder what the editor sees. Files that are the same keep their stamps, so that the cache is used. */
function mirror(client, buffers, copy) {
  const names = filesUnder(client.folder).map(file => path.relative(client.folder, file).replaceAll(path.sep, '/'));
  for (const name of fs.readdirSync(copy, { recursive: true })) {
    if (!fs.existsSync(path.join(client.folder, name)))
      fs.rmSync(path.join(copy, name), { recursive: true, force: true });
  }
  for (const name of fs.readdirSync(client.folder, { recursive: true })) {
    if (fs.statSync(path.join(client.folder, name)).isDirectory())
      fs.mkdirSync(path.join(copy, name), { recursive: true });
  }
  for (const name of names) {
    const content = buffers.get(name) ?? fs.readFileSync(path.join(client.folder, name));
    writeIfChanged(path.join(copy, name), Buffer.from(content));
  }
}

function shownBy(client) {
  const latest = new Map(client.all('textDocument/publishDiagnostics').map(each => [each.uri, each.diagnostics]));
  return [...latest]
    .flatMap(([uri, diagnostics]) =>
      diagnostics
        .filter(({ severity }) => SEVERITIES[severity])
        .map(({ range: { start }, severity, code }) =>
          [`${client.nameOf(uri)}:${start.line + 1}:${start.character + 1}`, SEVERITIES[severity], code].join(' '),
        ),
    )
    .sort();
}

/** The protocol has no message for "all is checked", so the answer is awaited. */
async function comesTo(ask, expected, history) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!isDeepStrictEqual(await ask(), expected) && Date.now() < deadline) await delay(100);
  assert.equal(await ask(), expected, history);
}

const oracles = { slow: newProcesses(), quick: newCopies(test) };

test('after random changes, the server and a repeated check agree with fresh processes', async () => {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: STEPS * 100 });
  const pick = list => list[numbers.pop() % list.length];
  const [copy, buffers, done] = [folderWith(), new Map(), []];
  const client = await LspClient.start(folderWith(FIRST_FILES));
  try {
    for (let step = 0; step <= STEPS; step++) {
      for (let left = step && pick(CHANGES_IN_A_STEP); left > 0; left--) {
        done.push(`${step}: ${await change(client, buffers, pick)}`);
      }
      const history = `Seed ${SEED}, after:\n${done.slice(-30).join('\n')}\n`;
      mirror(client, buffers, copy);
      const { repeated, fresh, uses } = await (step % PROCESSES_EVERY === 0 ? oracles.slow : oracles.quick)(copy);
      assert.equal(repeated, fresh, `The repeated check differs. ${history}`);
      await comesTo(() => shownBy(client), fresh, `The server's diagnostics differ. ${history}`);
      await comesTo(() => usesIn(client), uses, `The server's references differ. ${history}`);
      if (step % 10 === 9) console.log(`${step + 1} of ${STEPS} steps`);
    }
  } finally {
    await client.stop();
  }
});

test.run();
