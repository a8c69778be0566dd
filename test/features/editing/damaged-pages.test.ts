// Damages pages of Tomcat's examples. With arguments (a folder, how many times, a seed) it damages those of any application.
import path from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { autoInsertion } from '../../../server/src/features/editing/completion/auto-insert.js';
import { complete } from '../../../server/src/features/editing/completion/complete.js';
import { quickFixes } from '../../../server/src/features/editing/fixes/quick-fixes.js';
import { format } from '../../../server/src/features/editing/formatting/format.js';
import { hover } from '../../../server/src/features/editing/hover.js';
import { foldsOf } from '../../../server/src/features/editing/structure/folding.js';
import { linksIn } from '../../../server/src/features/editing/structure/links.js';
import { selectionsAt } from '../../../server/src/features/editing/structure/selection.js';
import { semanticTokensOf } from '../../../server/src/features/editing/structure/semantic-tokens.js';
import { symbolsOf } from '../../../server/src/features/editing/structure/symbols.js';
import { pageOf } from '../../../server/src/page/page.js';
import { encloses, touches } from '../../../server/src/text/span.js';
import { documentsOf } from '../../../server/src/workspace/units.js';
import { examplesApplication, jstlJars } from '../../support/dependencies.js';
import { applyEdits, problemsIn } from '../../support/editing.js';
import { openWorkspace } from '../../support/workspace.js';

const [folder = examplesApplication(), count = 200, seed = 7] = process.argv.slice(2);
const SCRAPS = [
  '',
  '<',
  '</',
  '<c:',
  '<c:out ',
  '<c:if test="',
  '<jsp:',
  '<%@ ',
  '<%@ page import="',
  '<%',
  '<%!',
  '%>',
  '${',
  '"',
  "'",
  '{',
  '}',
  '<a href="',
  '<p style="',
  '<style>',
  '<!--',
  '\n',
];

function assertOutline(symbols, outer) {
  for (const { name, at, nameAt, children } of symbols) {
    assert.ok(name.trim() !== '' && encloses(at, nameAt) && encloses(outer, at), `the symbol ${name}`);
    assertOutline(children, at);
  }
}

function assertApart(spans, whole, what) {
  const ordered = spans.toSorted((a, b) => a.start - b.start || a.end - b.end);
  assert.ok(
    ordered.every((span, index) => encloses(whole, span) && span.start >= (ordered[index - 1]?.end ?? 0)),
    what,
  );
}

async function assertSound(workspace, file, offset) {
  const page = await pageOf(workspace, file);
  const whole = { start: 0, end: page.text.length };
  for (const { label, replaces, edits = [] } of (await complete(workspace, { file, offset })).items) {
    assert.ok(
      touches(replaces, offset) && !/[\r\n]/.test(page.text.slice(replaces.start, replaces.end)),
      `the item ${label}`,
    );
    assertApart([replaces, ...edits.map(edit => edit.at)], whole, `the edits of ${label}`);
  }
  const problems = await problemsIn(workspace, file);
  assert.not.ok(problems.find(problem => problem.code === 'check-failed')?.message);
  for (const { title, edits } of await quickFixes({ workspace, page, at: whole, problems })) {
    assertApart(
      edits.map(edit => edit.at),
      whole,
      title,
    );
  }
  assert.ok(encloses(whole, (await hover(workspace, file, offset))?.at ?? whole), 'the hover');
  assert.ok(
    selectionsAt(page, offset).every(span => touches(span, offset) && encloses(whole, span)),
    'the selections',
  );
  assert.ok(
    foldsOf(page).every(fold => fold.endLine < page.lines.count),
    'the folds',
  );
  assert.ok(
    linksIn(page).every(link => encloses(whole, link.at)),
    'the links',
  );
  assert.not.match(autoInsertion(page, offset) ?? '', 'undefined');
  assertApart(await semanticTokensOf(workspace, file), whole, 'the semantic tokens');
  assertOutline(symbolsOf(page), whole);
  workspace.setBuffer(file, applyEdits(page.text, format(page, '\t')));
  assert.equal(format(await pageOf(workspace, file), '\t'), [], 'a second formatting');
}

test('whatever is cut from a page or put into it, every answer is one that an editor accepts', async () => {
  // The typing test has a compiler. Without one, many more pages can be tried.
  const settings = { javaHome: path.resolve(folder), classpath: jstlJars() };
  const workspace = await openWorkspace(folder, settings, { untrusted: true });
  const files = (await workspace.modules()).flatMap(documentsOf);
  const damage = fc.tuple(
    fc.constantFrom(...files),
    fc.noBias(fc.nat()),
    fc.constantFrom(0, 1, 8, 60, Infinity),
    fc.constantFrom(...SCRAPS),
  );
  for (const [file, random, cut, scrap] of fc.sample(damage, { seed: Number(seed), numRuns: Number(count) })) {
    const { text } = workspace.linesOf(file);
    const start = random % (text.length + 1);
    workspace.setBuffer(file, text.slice(0, start) + scrap + text.slice(start + cut));
    await assertSound(workspace, file, start + scrap.length).catch(error => {
      error.message += `, in ${file} at ${JSON.stringify(`${text.slice(Math.max(0, start - 40), start)}${scrap}‸${text.substr(start + cut, 40)}`)}`;
      throw error;
    });
    workspace.closeBuffer(file);
  }
  await workspace.dispose();
});

test.run();
