import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MANUAL, RULES_PAGE, withRuleEntries, withRuleTables } from '../../server/build/rule-tables.js';
import { filesUnder, inRepository } from '../../server/build/run.js';

test('every diagnostic code has a row in the manual', () => {
  const manual = fs.readFileSync(inRepository('docs', 'diagnostics.md'), 'utf8');
  const source = filesUnder(inRepository('server', 'src'))
    .map(file => fs.readFileSync(file, 'utf8'))
    .join('\n');
  const calls = source.matchAll(
    /\b(?:errorAt|warningAt|classError|scanner\.report)\(\s*(?:[^'(),]|\([^()]*\))+,\s*'([a-z-]+)'/g,
  );
  const codes = [...new Set(Array.from(calls, ([, code]) => code))];
  assert.ok(codes.length > 40, `Only ${codes.length} codes were found, so the search is broken.`);
  assert.equal(
    codes.filter(code => !new RegExp(`^\\|[^|]*\`${code}\``, 'm').test(manual)),
    [],
  );
});

test("the manual's tables are those of the rules (npm run docs)", () => {
  const manual = fs.readFileSync(MANUAL, 'utf8');
  assert.fixture(manual, withRuleTables(manual));
  const page = fs.readFileSync(RULES_PAGE, 'utf8');
  assert.fixture(page, withRuleEntries(page));
});

test.run();
