import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inRepository, repository } from '../../server/build/run.js';
import { BudgetedCache, lowerBudget } from '../../server/src/text/budget.js';

test('the entries of one owner make room for those of another, and keys do not clash', () => {
  lowerBudget(400);
  const [one, other] = [new BudgetedCache(() => 100), new BudgetedCache(() => 100)];
  for (const key of ['a', 'b', 'c']) one.set(key, { of: 'one' });
  for (const key of ['b', 'c']) other.set(key, { of: 'other' });
  assert.equal([one.get('a'), one.get('b'), other.get('b')], [undefined, { of: 'one' }, { of: 'other' }]);
  one.clear();
  assert.equal([one.get('c'), other.get('c')], [undefined, { of: 'other' }]);
});

test('an entry larger than the budget is kept all the same', () => {
  lowerBudget(400);
  const cache = new BudgetedCache(() => 1e6);
  cache.set('large', { kept: true });
  assert.equal(cache.get('large'), { kept: true });
});

test('a job that fills the heap is refused with the remedy, and one that only makes garbage is not', () => {
  const budget = pathToFileURL(inRepository('server', 'src', 'text', 'budget.ts')).href;
  const run = keeps => {
    const job = `import { refuseFullHeap } from '${budget}';
      const kept = [];
      try {
        for (let step = 0; step < 400; step++) {
          kept[${keeps} ? step : step % 20] = Array.from({ length: 20000 }, (_, index) => ({ index }));
          refuseFullHeap();
        }
      } catch (error) { console.log(error.message); }`;
    const args = ['--max-old-space-size=96', '--import', 'tsx', '--input-type=module', '--eval', job];
    return execFileSync(process.execPath, args, { cwd: repository, encoding: 'utf8' });
  };
  assert.match(run(true), /^Node's \d+ MB of memory are used up.*--max-old-space-size=/);
  assert.is(run(false), '');
});

test.run();
