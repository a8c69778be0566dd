import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inRepository } from '../../server/build/run.js';
import { jspls } from '../support/cli.js';
import { findingsIn } from '../support/findings.js';
import { LspClient } from '../support/lsp-client.js';
import { copyOf, folderWith } from '../support/project.js';

const example = inRepository('client-samples', 'memo-language');

/** An ES module: a language to JSP, in which `= x` prints EL, and the types of a tag library. */
const VIEWS = `console.log('loading');
export default {
  languages: [{ name: 'View', endings: ['.view'], target: 'jsp', translate(source, output) {
    process.stdout.write('translating');
    for (const { 0: line, 1: marker, index } of source.text.matchAll(/^(= |!)?.+/gm)) {
      const rest = { source, start: index + (marker?.length ?? 0), end: index + line.length };
      if (marker === '!') output.report(rest, { code: 'view-shout', message: 'Too loud.', severity: 'warning' });
      else if (marker) output.write('\${').copy(rest).write('}\\n');
      else output.copy(rest).write('\\n');
    }
  } }],
  tagHandlers: [{ uris: ['urn:orders'], variablesOf: () => [{ name: { attribute: 'id' }, type: 'shop.Order' }] }],
};`;
const TLD = `<taglib version="2.1"><tlib-version>1</tlib-version><uri>urn:orders</uri><tag><name>load</name>
  <tag-class>jakarta.servlet.jsp.tagext.TagSupport</tag-class><body-content>empty</body-content>
  <attribute><name>id</name></attribute></tag></taglib>`;

const folder = copyOf(example, {
  'jspls.json': '{ "plugins": ["memo.cjs", "views.mjs"] }',
  'views.mjs': VIEWS,
  'memos/wrong.memo':
    '@param shop.Order order\n@if order.getItems()\nHi {{ order.getCustomr() }}\n@include gone.memo\n',
  'memos/card.memo': '@param shop.Order order\n@include parts/outer.txt\n',
  'memos/parts/outer.txt': '@include name.txt\n',
  'memos/parts/name.txt': '{{ order.getCustomer() }}\n',
  'WEB-INF/orders.tld': TLD,
  'order.view': '<jsp:useBean id="order" class="shop.Order"/>\n\n= order.customer\n= order.itms\n!hey\n<% oops(); %>\n',
  'framed.view': '<jsp:useBean id="bought" class="shop.Order"/>\n<%@ include file="frame.jspf" %>\n',
  'frame.jspf': '<%= bought.getCustomer() %>${bought.items}',
  'typed.jsp': '<%@ taglib prefix="o" uri="urn:orders" %><o:load id="last"/>${last.custmer}',
});
let client;
test.before(async () => (client = await LspClient.start(folder)));
test.after(() => client.stop());

test('the example is sound, and it and a language with every optional member fit the types that the package ships', async () => {
  assert.equal(await findingsIn(example), []);
  const options = {
    ...{
      allowJs: true,
      checkJs: true,
      strict: true,
      noEmit: true,
      types: [],
      lib: ['lib.es2023.d.ts', 'lib.webworker.d.ts'],
      skipDefaultLibCheck: true,
    },
    ...{ module: ts.ModuleKind.Node16, paths: { jspls: [inRepository('dist', 'types', 'index.d.ts')] } },
  };
  const plugins = [
    path.join(example, 'memo.cjs'),
    inRepository('test', 'languages', 'plugins', 'fixtures', 'cards.cjs'),
  ];
  const faults = ts.getPreEmitDiagnostics(ts.createProgram(plugins, options));
  assert.equal(
    faults.map(fault => ts.flattenDiagnosticMessageText(fault.messageText, '\n')),
    [],
  );
});

test('languages to Java and to JSP get exact diagnostics, and a tag handler types its variables', async () => {
  assert.equal(await findingsIn(folder), [
    'memos/wrong.memo:2 memo-syntax @if order.getItems()',
    'memos/wrong.memo:2 java order.getItems()',
    'memos/wrong.memo:3 java getCustomr',
    'memos/wrong.memo:4 memo-include gone.memo',
    'order.view:4 el-unknown-property itms',
    'order.view:5 view-shout hey',
    'order.view:6 java oops',
    'typed.jsp:1 el-unknown-property custmer',
  ]);
});

test('an included file is checked in its includer as it is typed', async () => {
  await client.open('memos/farewell.memo');
  assert.equal(await client.diagnostics('memos/farewell.memo'), []);
  await client.replace('memos/farewell.memo', 'order', 'ordr');
  const [{ range }] = await client.diagnostics('memos/farewell.memo', all => all.length === 1);
  assert.is(client.document('memos/farewell.memo').getText(range), 'ordr');
  await client.close('memos/farewell.memo');
});

test('a language to Java gets hover and completion, and shows its Java at the cursor', async () => {
  const at = client.at('memos/receipt.memo', 'getItems');
  assert.match((await client.request('textDocument/hover', at)).contents.value, 'getItems()');
  const { items } = await client.request('textDocument/completion', at);
  assert.ok(items.some(({ label }) => label.startsWith('getCustomer')));

  const command = { command: 'jspls.showGeneratedJava', arguments: [at.textDocument.uri, at.position] };
  await client.request('workspace/executeCommand', command);
  const { uri, selection } = await client.message('window/showDocument');
  const { className, text, position } = await client.request('jspls/generatedJava', at);
  assert.equal([className, position], ['memos.Memo_receipt', selection.start]);
  assert.is(client.document(client.nameOf(uri)).getText(), text);
  assert.match(text.split('\n')[position.line].slice(position.character), /^getItems/);
});

test('a language to JSP is checked as it is typed', async () => {
  await client.open('order.view');
  await client.diagnostics('order.view', all => all.length === 3);
  for (const feature of ['hover', 'completion', 'documentSymbol', 'semanticTokens/full', 'foldingRange']) {
    await client.request(`textDocument/${feature}`, client.at('order.view', 'customer'));
  }
  await client.replace('order.view', '!hey\n<% oops(); %>', '');
  await client.replace('order.view', 'itms', 'items');
  assert.equal(await client.diagnostics('order.view', all => all.length === 0), []);
  await client.close('order.view');
});

for (const [file, name, newName] of [
  ['memos/receipt.memo', 'getCustomer', 'getBuyer'],
  ['memos/parts/name.txt', 'getCustomer', 'getBuyer'],
  ['order.view', 'customer', 'buyer'],
]) {
  test(`references and rename from ${file} reach both languages and Java`, async () => {
    const textAt = (uri, range) => `${client.nameOf(uri)} ${client.document(client.nameOf(uri)).getText(range)}`;
    const at = client.at(file, name);
    const found = await client.request('textDocument/references', { ...at, context: { includeDeclaration: true } });
    const { documentChanges } = await client.request('textDocument/rename', { ...at, newName });
    const edits = documentChanges.flatMap(({ textDocument, edits }) =>
      edits.map(({ range, newText }) => `${textAt(textDocument.uri, range)} ${newText}`),
    );
    assert.equal(edits.sort(), [
      'frame.jspf getCustomer getBuyer',
      'memos/farewell.memo getCustomer getBuyer',
      'memos/parts/name.txt getCustomer getBuyer',
      'memos/receipt.memo getCustomer getBuyer',
      'order.view customer buyer',
      'src/shop/Order.java getCustomer getBuyer',
    ]);
    assert.equal(
      found.map(({ uri, range }) => textAt(uri, range)).sort(),
      edits.map(edit => edit.replace(/ \w+$/, '')),
    );
  });
}

test('a fragment that only a generated page includes is served as a part of it', async () => {
  const { contents } = await client.request('textDocument/hover', client.at('frame.jspf', 'items'));
  assert.match(contents.value, 'getItems()');
  const renamed = await client.request('textDocument/rename', { ...client.at('framed.view', 'bought'), newName: 'a' });
  assert.equal(
    renamed.documentChanges
      .map(({ textDocument, edits }) => `${client.nameOf(textDocument.uri)} ${edits.length}`)
      .sort(),
    ['frame.jspf 2', 'framed.view 1'],
  );
});

test('translate gives the page of a language to JSP, and its SMAP', async () => {
  const translate = async (...flags) => (await jspls(['translate', 'order.view', ...flags], { cwd: folder })).stdout;
  assert.match(await translate(), /^<jsp:useBean.*\n\$\{order\.customer\}\n/);
  assert.match(await translate('--smap'), /^SMAP\norder\.jsp\nView\n[^]*\n1:1\n3,2:2\n6:4\n/);
});

const LANGUAGE = body =>
  `module.exports = { languages: [{ name: 'X', endings: ['.x'], target: 'jsp', translate(source, output) { ${body} } }] };`;

for (const [plugin, cause] of [
  ['syntax error', 'failed in loading'],
  ['module.exports = { language: [] };', "Did you mean 'languages'?"],
  ["module.exports = { languages: [{ name: 'X' }] };", "needs 'endings'"],
  [LANGUAGE("output.write('<%'); throw new Error('no luck');"), 'failed in translate and is set aside (no luck)'],
  [LANGUAGE('setInterval(() => {}, 1000); process.exit(0);'), 'it called process.exit'],
  [LANGUAGE("return new Promise(() => setTimeout(() => { throw new Error('late'); }));"), 'a callback of its own'],
  [LANGUAGE('output.copy({ source, start: 0, end: 99 });'), 'the range 0-99'],
]) {
  test(`a plug-in is reported and set aside, and pages are still checked: ${cause}`, async () => {
    const cwd = folderWith({
      'jspls.json': '{ "plugins": ["p.cjs"] }',
      'p.cjs': plugin,
      'a.x': 'a',
      'a.jsp': '<%@ page x="1" %>',
    });
    const { status, stdout, stderr } = await jspls(['check', '--format', 'json'], { cwd });
    assert.equal([status, JSON.parse(stdout).diagnostics.map(({ file }) => file)], [2, ['a.jsp']]);
    assert.match(stderr, /^jspls: The plug-in .*p\.cjs .*\n$/);
    assert.ok(stderr.includes(cause), stderr);
  });
}

test('a file whose plug-in has failed is not taken for one of no language', async () => {
  const cwd = folderWith({ 'jspls.json': '{ "plugins": ["p.cjs"] }', 'p.cjs': 'syntax error', 'a.x': 'a' });
  for (const args of [['check'], ['check', 'a.x'], ['references', 'a.x:1:1']])
    assert.match((await jspls(args, { cwd })).stderr, 'p.cjs failed in loading');
});

test('in the editor, a plug-in that later never returns is reported then, and pages are still served', async () => {
  const plugin = LANGUAGE("while (source.text.includes('!'));");
  const other = await LspClient.start(
    folderWith({ 'jspls.json': '{ "plugins": ["p.cjs"] }', 'p.cjs': plugin, 'a.x': 'a', 'a.jsp': '<%@ page x="1" %>' }),
    { env: { JSPLS_PLUGIN_SECONDS: '3' } },
  );
  await other.open('a.x');
  await other.diagnostics('a.x');
  await other.edit('a.x', { start: 0 }, '!');
  assert.match(
    (await other.message('window/showMessage')).message,
    'failed in translate and is set aside (it did not finish',
  );
  await other.open('a.jsp');
  await other.diagnostics('a.jsp', all => all.length === 1);
  assert.is(await other.stop(), 0);
});

test('no plug-in runs in an untrusted workspace, whoever names it', async () => {
  const plugin = "require('node:fs').writeFileSync(__dirname + '/ran', '');";
  const cwd = folderWith({ 'jspls.json': '{ "plugins": ["p.cjs"] }', 'p.cjs': plugin, 'a.jsp': '' });
  assert.is((await jspls(['check', '--untrusted', '--plugin', 'p.cjs'], { cwd })).status, 0);
  assert.not(fs.existsSync(path.join(cwd, 'ran')));
});

test.run();
