import { test } from 'uvu';
import * as assert from 'uvu/assert';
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

test.run();
