import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { ruleFor } from '../../server/src/rules/all.js';
import { openWorkspace } from '../support/workspace.js';
import { Jasper } from './jasper.js';
import { pagesFor, writePages } from './pages/all.js';
import { describeProblem, errorsAmong, problemsByPage } from './verdicts.js';

// The older two need a JDK 8: JSPLS_TEST_TOMCATS=7,8 runs them.
for (const major of (process.env.JSPLS_TEST_TOMCATS ?? '9,10,11').split(',').map(Number)) {
  const test = suite(`Tomcat ${major}`);
  let workspace, host, jasper, written, found;

  test.before(async () => {
    const { root, settings, ...pages } = writePages(major);
    written = pages.written;
    jasper = new Jasper(major);
    workspace = await openWorkspace(root, settings);
    [host] = await workspace.modules();
    assert.is(await jasper.deploy(host), undefined);
    found = await problemsByPage(
      workspace,
      written.map(({ entry }) => entry),
    );
  });

  test.after(async () => {
    jasper.stop();
    await workspace.dispose();
  });

  for (const [index, { title, codes, says }] of pagesFor(major).entries()) {
    test(title, async () => {
      const { entry, ranges } = written[index];
      // The other rules have tests of their own.
      const problems = found
        .get(entry)
        .filter(({ code }) => code === 'unescaped-output' || !(ruleFor(code)?.check ?? ruleFor(code)?.el))
        .toSorted((a, b) => a.at.start - b.at.start);
      const told = problems.map(problem => describeProblem(workspace, problem)).join('\n');
      const complaint = await jasper.judge(host.module.webRoot.webPathOf(entry));
      assert.is(errorsAmong(problems).length > 0, complaint !== undefined, `jspls: ${told}\nJasper: ${complaint}`);
      assert.equal(
        problems.map(({ code, at }) => ({ code, ...at })),
        ranges.map((range, each) => ({ code: codes[each], ...range })),
        told,
      );
      assert.not.match(told, /_jsp|_tag\b/);
      if (says) assert.match(problems[0].message, says, told);
    });
  }
  test.run();
}
