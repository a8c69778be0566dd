import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Lookups } from '../../server/src/application/lookups.js';

test('asks once for each level of depth, whatever the number of questions', async () => {
  const lookups = new Lookups();
  const batches = [];
  const next = lookups.table(async keys => {
    batches.push(keys);
    return keys.map(key => ({ key: `${key}+` }));
  });
  const twoSteps = start => next(start) && next(next(start).key)?.key;
  const answers = await Promise.all([
    lookups.settle(() => ['a', 'b'].map(twoSteps)),
    lookups.settle(() => ['b', 'c'].map(twoSteps)),
  ]);
  assert.equal(answers, [
    ['a++', 'b++'],
    ['b++', 'c++'],
  ]);
  assert.equal(batches[0], ['a', 'b', 'c']);
  assert.equal(batches.flat().sort(), ['a', 'a+', 'b', 'b+', 'c', 'c+']);
});

test('a failure reaches the caller and is not kept', async () => {
  const lookups = new Lookups();
  let attempts = 0;
  const flaky = lookups.each(async () => (++attempts === 1 ? Promise.reject(new Error('no engine')) : { attempts }));
  assert.is(await lookups.settle(() => flaky('a')).catch(error => error.message), 'no engine');
  assert.equal(await lookups.settle(() => flaky('a')), { attempts: 2 });
});

test.run();
