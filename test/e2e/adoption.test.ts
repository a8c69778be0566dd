import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { jspls } from '../support/cli.js';
import { LspClient, RICH_CLIENT } from '../support/lsp-client.js';
import { folderWith, writeFiles } from '../support/project.js';
import { webXml } from '../support/search.js';

test('--fix keeps encodings, marks and line ends, and a second run changes nothing', async () => {
  const filesWith = (plus, imports) => ({
    'bom.jsp': Buffer.from(`\ufeff${imports}é\r\n\${'a' ${plus} 1}\r\n`),
    'wide.jsp': iconv.encode(`é\n\${'a' ${plus} 1}`, 'utf16le', { addBOM: true }),
    'gbk.jsp': iconv.encode(`<%@ page pageEncoding="GBK" %>中文\r\${'a' ${plus} 1}`, 'gbk'),
    'latin.jsp': Buffer.from(`é\${'a' ${plus} 1}\${'a' + 1 + 2}`, 'latin1'),
    'damaged.jsp': Buffer.from(`<%@ page pageEncoding="UTF-8" %>\xff\${'a' + 1}`, 'latin1'),
  });
  const cwd = folderWith(filesWith('+', '<%@ page import="java.util.List, java.util.Map" %>\r\n'));
  for (const fixed of [5, 0]) {
    const { status, stdout, stderr } = await jspls(['check', '--fix', '--format', 'json'], { cwd });
    const report = JSON.parse(stdout);
    assert.equal([status, report.diagnostics.map(({ file }) => file)], [0, ['damaged.jsp', 'latin.jsp']]);
    assert.is(report.fixed, fixed);
    assert.match(stderr, 'damaged.jsp was not fixed');
    for (const [name, bytes] of Object.entries(filesWith('+=', '')))
      assert.is(fs.readFileSync(path.join(cwd, name), 'hex'), bytes.toString('hex'), name);
  }
});

const SERVLET = `package app; public class Start extends jakarta.servlet.http.HttpServlet { // Café
  void go(jakarta.servlet.ServletRequest request) { request.getRequestDispatcher("/Home.jsp"); request.getRequestDispatcher("/hoem.jsp"); } }`;
const DESCRIPTOR = webXml('<error-page><location>/HOME.jsp</location></error-page>');

test('--fix corrects the case of a path in Java and XML, and guesses no name there', async () => {
  const java = 'WEB-INF/src/app/Start.java';
  const cwd = folderWith({ 'home.jsp': '', [java]: Buffer.from(SERVLET, 'latin1'), 'WEB-INF/web.xml': DESCRIPTOR });
  const { fixed, diagnostics } = JSON.parse((await jspls(['check', '--fix', '--format', 'json'], { cwd })).stdout);
  assert.equal([fixed, diagnostics.map(({ code }) => code)], [2, ['unknown-path']]);
  assert.equal(
    [java, 'WEB-INF/web.xml'].map(name => fs.readFileSync(path.join(cwd, name), 'latin1')),
    [SERVLET.replace('Home', 'home'), DESCRIPTOR.replace('HOME', 'home')],
  );
});

test("an editor gets fix-all, fixes in Java and XML, and a link to each rule's text", async () => {
  const page = `<%@ page import="java.util.List" %>\${'a' + 1}\${param.q}`;
  const validation = 'WEB-INF/src/app/Start-validation.xml';
  const folder = folderWith({
    'home.jsp': page,
    'WEB-INF/src/app/Start.java': SERVLET,
    'WEB-INF/struts.xml': '<struts><constant name="struts.custom.i18n.resources" value="texts"/></struts>',
    'WEB-INF/src/texts.properties': 'a=b\n',
    [validation]: '<validators><message key="too.short"/></validators>',
  });
  const textDocument = { ...RICH_CLIENT.textDocument, publishDiagnostics: { codeDescriptionSupport: true } };
  const client = await LspClient.start(folder, { capabilities: { ...RICH_CLIENT, textDocument } });
  /** Each action's title, and the text of the file that it edits afterwards. */
  const outcomes = async (file, code, only) => {
    const { range } = (await client.diagnostics(file, all => all.some(each => each.code === code))).find(
      each => each.code === code,
    );
    const request = { textDocument: { uri: client.uri(file) }, range, context: { diagnostics: [], only: [only] } };
    return (await client.request('textDocument/codeAction', request)).map(({ title, edit }) => {
      const [{ textDocument: target, edits }] = edit.documentChanges;
      return [title, TextDocument.applyEdits(client.document(client.nameOf(target.uri)), edits)];
    });
  };
  try {
    for (const file of ['home.jsp', 'WEB-INF/src/app/Start.java', validation]) await client.open(file);
    assert.equal(await outcomes('home.jsp', 'el-plus-on-text', 'source.fixAll'), [
      ['Apply all safe fixes', "${'a' += 1}${param.q}"],
    ]);
    for (const { code, codeDescription } of await client.diagnostics('home.jsp'))
      assert.match(fs.readFileSync(new URL(codeDescription.href), 'utf8'), new RegExp(`^#+ ${code}\n[^]*Wrong:`));
    assert.equal(await outcomes('WEB-INF/src/app/Start.java', 'wrong-case', 'source.fixAll'), [
      ['Apply all safe fixes', SERVLET.replace('Home', 'home')],
    ]);
    assert.equal(await outcomes('WEB-INF/src/app/Start.java', 'unknown-path', 'quickfix'), [
      ['Change to /home.jsp', SERVLET.replace('hoem', 'home')],
    ]);
    assert.equal(await outcomes(validation, 'unknown-message', 'quickfix'), [
      ["Add 'too.short' to texts.properties", 'a=b\ntoo.short=too.short\n'],
    ]);
  } finally {
    await client.stop();
  }
});

test('a baseline excuses old findings after they have moved, and --max-warnings fails on a new one', async () => {
  const cwd = folderWith({ 'a.jsp': '<p>${param.q}</p>\n<jsp:nope/>' });
  assert.is((await jspls(['check', '--write-baseline', 'ci/old.json'], { cwd })).status, 0);
  writeFiles(cwd, { 'a.jsp': '<b>${param.q}</b>\n\n  <p>${param.q}</p>\n<i><jsp:nope/></i>' });
  const args = ['check', '..', '--baseline', 'old.json', '--max-warnings', '0', '--format', 'json'];
  const { status, stdout, stderr } = await jspls(args, { cwd: path.join(cwd, 'ci') });
  assert.equal([status, JSON.parse(stdout).diagnostics.map(({ line }) => line)], [1, [1]]);
  assert.match(stderr, 'Too many warnings: 1');
});

test('a baseline that is missing, damaged or too new is refused by name', async () => {
  const cwd = folderWith({ 'a.jsp': '', 'odd.json': '[]', 'new.json': '{ "version": 2 }' });
  for (const name of ['none.json', 'odd.json', 'new.json']) {
    const { status, stderr } = await jspls(['check', '--baseline', name], { cwd });
    assert.equal([status, stderr.includes(name)], [2, true]);
  }
});

test('SARIF has the help of each rule, and the way of request data', async () => {
  const cwd = folderWith({ 'a.jsp': '<% String q = request.getParameter("q"); %>\n<%= q %>' });
  const [{ tool, results }] = JSON.parse((await jspls(['check', '--format', 'sarif'], { cwd })).stdout).runs;
  const [{ help, fullDescription }] = tool.driver.rules;
  assert.ok(help.text.includes('Wrong:') && fullDescription.text.includes('cross-site'));
  const steps = results[0].codeFlows[0].threadFlows[0].locations;
  assert.equal(
    steps.map(({ location }) => location.physicalLocation.region.startLine),
    [1, 1, 2],
  );
});

test("explain serves a translator's code, and suggests one for a slip", async () => {
  assert.match((await jspls(['explain', 'unclosed-el'])).stdout, /Wrong:[^]*Right:/);
  const { status, stderr } = await jspls(['explain', 'unclosed-le']);
  assert.equal([status, stderr.includes("Did you mean 'unclosed-el'?")], [2, true]);
});

test.run();
