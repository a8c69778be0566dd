// Runs on Tomcat's examples, or on the applications whose folders are given as arguments.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkFiles } from '../../../server/src/features/diagnostics/check-files.js';
import { mergeReports } from '../../../server/src/features/diagnostics/merge.js';
import { format } from '../../../server/src/features/editing/formatting/format.js';
import { pageOf } from '../../../server/src/page/page.js';
import { documentsOf } from '../../../server/src/workspace/units.js';
import { examplesApplication } from '../../support/dependencies.js';
import { applyEdits } from '../../support/editing.js';
import { openWorkspace } from '../../support/workspace.js';

const folders = process.argv.length > 2 ? process.argv.slice(2) : [examplesApplication()];
const withoutIndentation = text => text.replace(/^[ \t]+/gm, '');

/** Found apart from the formatter's own reading of the page. */
function contentsOf(text) {
  const template = text.replace(/<%--[^]*?--%>/g, '');
  const withoutJava = template.replace(/<%[^]*?%>/g, java =>
    java.startsWith('<%@') ? java : java.replace(/[^\r\n\t ]/g, '_'),
  );
  return (
    withoutJava
      .match(/<(pre|textarea|script)(?:\s[^<>]*)?(?<!\/)>[^]*?<\/\1\b|\s[\w:-]+="[^"<>]*"/gi)
      ?.map(each => each.trimStart()) ?? []
  );
}

async function verdictOn(workspace, files) {
  const problems = mergeReports(await checkFiles(workspace, files));
  return problems
    .map(
      ({ at, code, message }) =>
        `${at.file}:${workspace.linesOf(at.file).positionAt(at.start).line} ${code} ${message}`,
    )
    .sort();
}

for (const folder of folders) {
  test(`only indentation differs in ${folder}, once and for all, and the diagnostics stay`, async () => {
    const workspace = await openWorkspace(folder);
    const files = (await workspace.modules()).flatMap(documentsOf);
    const pages = (await Promise.all(files.map(file => pageOf(workspace, file)))).filter(Boolean);
    // Both verdicts are on open buffers, for which CSS is checked too.
    for (const { file, text } of pages) workspace.setBuffer(file, text);
    const before = await verdictOn(workspace, files);
    let changedLines = 0;
    for (const page of pages) {
      const edits = format(page, '  ');
      const text = applyEdits(page.text, edits);
      changedLines += edits.length;
      assert.is(withoutIndentation(text), withoutIndentation(page.text), page.file);
      assert.equal(contentsOf(text), contentsOf(page.text), page.file);
      workspace.setBuffer(page.file, text);
    }
    for (const { file } of pages) assert.equal(format(await pageOf(workspace, file), '  '), [], file);
    assert.equal(await verdictOn(workspace, files), before);
    assert.ok(changedLines > pages.length);
    console.log(`${pages.length} files, ${changedLines} lines re-indented, ${before.length} diagnostics`);
    await workspace.dispose();
  });
}

test.run();
