import { once } from 'node:events';
import { mock } from 'node:test';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { askService } from '../../../server/src/features/editing/scripts/service.js';

const MINUTE = 60_000;
const question = { kind: 'definition', texts: new Map([['a.js', 'var n; n']]), name: 'a.js', offset: 7 };

test('the worker for scripts starts at the first question, ends when idle, and starts again', async () => {
  const workers = [];
  process.on('worker', worker => workers.push(worker));
  mock.timers.enable({ apis: ['setTimeout'] });
  const answer = await askService(question);
  assert.equal(
    answer.map(({ start }) => start),
    [4],
  );
  mock.timers.tick(2 * MINUTE);
  await askService(question);
  assert.is(workers.length, 1);

  // An idle worker does not keep the process alive, so this test has to.
  workers[0].ref();
  const ended = once(workers[0], 'exit', { signal: AbortSignal.timeout(MINUTE) });
  mock.timers.tick(3 * MINUTE);
  await ended;
  assert.equal([await askService(question), workers.length], [answer, 2]);
});

test.run();
