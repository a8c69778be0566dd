import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LspClient, RICH_CLIENT } from '../support/lsp-client.js';
import { folderWith, writeFiles } from '../support/project.js';

const CART = 'WEB-INF/src/shop/Cart.java';
const cartWith = method => `package shop; public class Cart { public int ${method}() { return 0; } }`;
const APPLICATION = {
  [CART]: cartWith('total'),
  'closed.jsp': '<%= new shop.Cart().total() %>',
  'has-title.jsp': '<% String title = ""; %><%@ include file="head.jspf" %>',
  'lacks-title.jsp': '<%@ include file="head.jspf" %>',
  'head.jspf': '<h1></h1>',
};
const some = diagnostics => diagnostics.length > 0;
const none = diagnostics => diagnostics.length === 0;
const codesOf = diagnostics => diagnostics.map(diagnostic => diagnostic.code);

let client;
test.before(async () => {
  client = await LspClient.start(folderWith(APPLICATION), {
    capabilities: { ...RICH_CLIENT, workspace: { configuration: true } },
  });
});
test.after(() => client.stop());

test('an open fragment is checked in its includers, and its error names the one that fails', async () => {
  await client.open('head.jspf');
  assert.equal(await client.diagnostics('head.jspf'), []);
  await client.replace('head.jspf', '</h1>', '<%= title %></h1>');
  const [error, ...others] = await client.diagnostics('head.jspf');
  assert.equal(others, []);
  assert.match(error.message, /title[^]*When included in \/lacks-title\.jsp\.$/);
  assert.is(client.nameOf(error.relatedInformation[0].location.uri), 'lacks-title.jsp');
});

test('editing a fragment re-checks its closed includers, and closing it undoes that', async () => {
  await client.replace('head.jspf', '<%= title %>', '<% String title; %>');
  assert.match((await client.diagnostics('head.jspf'))[0].message, /already defined[^]*has-title\.jsp/);
  await client.close('head.jspf');
  await client.diagnostics('head.jspf', none);
});

test('a method deleted on disk shows in a closed page, with no help from the client', async () => {
  writeFiles(client.folder, { [CART]: cartWith('sum') });
  assert.match((await client.diagnostics('closed.jsp', some))[0].message, 'total');
  writeFiles(client.folder, { [CART]: cartWith('total') });
  await client.diagnostics('closed.jsp', none);
});

test('an unsaved Java buffer counts for open pages', async () => {
  await client.open('closed.jsp');
  await client.open(CART, cartWith('sum'));
  await client.diagnostics('closed.jsp', some);
  await client.close(CART);
  await client.diagnostics('closed.jsp', none);
  await client.close('closed.jsp');
});

test('pages that appear in a new folder are checked, and forgotten when it goes', async () => {
  writeFiles(client.folder, { 'new/deep/a.jsp': '<%@ include file="b.html" %>' });
  assert.equal(codesOf(await client.diagnostics('new/deep/a.jsp', some)), ['include-not-found']);
  writeFiles(client.folder, { 'new/deep/b.html': '<%= nothing %>' });
  await client.diagnostics('new/deep/a.jsp', none);
  await client.diagnostics('new/deep/b.html', some);
  fs.rmSync(path.join(client.folder, 'new'), { recursive: true });
  await client.diagnostics('new/deep/b.html', none);
});

test('a page that stops being included is checked on its own', async () => {
  await client.open('inner.jsp', '<%= given %>');
  await client.open('outer.jsp', '<% int given = 1; %><%@ include file="inner.jsp" %>');
  await client.diagnostics('inner.jsp', none);
  await client.replace('outer.jsp', '<%@ include file="inner.jsp" %>', '');
  await client.diagnostics('inner.jsp', some);
  await client.close('inner.jsp');
  await client.diagnostics('inner.jsp', none);
});

test('after a burst of edits, no diagnostics lie outside the version that they name', async () => {
  const typed = '<% int count = "many"; %>';
  await client.open('typed.jsp', '');
  for (const [start, character] of [...typed].entries()) await client.edit('typed.jsp', { start }, character);
  assert.equal(
    (await client.diagnostics('typed.jsp')).map(each => each.range.start.character),
    [typed.indexOf('"')],
  );
  for (const { uri, version, diagnostics } of client.all('textDocument/publishDiagnostics')) {
    if (uri === client.uri('typed.jsp')) assert.ok(diagnostics.every(each => each.range.end.character < version));
  }
});

test('settings follow the configuration and jspls.json, and a wrong one is named', async () => {
  await client.open('rules.jsp', '<jsp:include page="gone.jsp"/>');
  assert.is((await client.diagnostics('rules.jsp'))[0].severity, 2);
  writeFiles(client.folder, { 'jspls.json': '{ "rules": { "missing-target": "info" } }' });
  await client.diagnostics('rules.jsp', ([first]) => first.severity === 3);
  client.configuration = { rules: { 'missing-target': 'hint' }, classpth: 'x' };
  await client.notify('workspace/didChangeConfiguration', { settings: null });
  await client.diagnostics('rules.jsp', ([first]) => first.severity === 4);
  await client.message('window/showMessage', ({ message }) => message.includes("Did you mean 'classpath'"));
});

test('a workspace folder that is added is checked, and one that is removed is cleared', async () => {
  const page = path.join(folderWith({ 'a.jsp': '<jsp:nope/>' }), 'a.jsp');
  const folders = [{ uri: client.uri(path.dirname(page)), name: 'other' }];
  await client.notify('workspace/didChangeWorkspaceFolders', { event: { added: folders, removed: [] } });
  await client.diagnostics(page, some);
  await client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: folders } });
  await client.diagnostics(page, none);
});

test('a client that pulls, watches and counts in UTF-8 is served that way', async () => {
  const capabilities = {
    general: { positionEncodings: ['utf-8'] },
    textDocument: { diagnostic: {} },
    workspace: { diagnostics: { refreshSupport: true }, didChangeWatchedFiles: { dynamicRegistration: true } },
  };
  const puller = await LspClient.start(folderWith(APPLICATION), { capabilities });
  const textDocument = { uri: puller.uri('closed.jsp') };
  const pull = previousResultId => puller.request('textDocument/diagnostic', { textDocument, previousResultId });
  await puller.open('closed.jsp', '😀<%= new shop.Cart().total() %>');
  const sound = await pull();
  assert.equal(sound.items, []);
  assert.is((await pull(sound.resultId)).kind, 'unchanged');

  await puller.message('client/registerCapability');
  writeFiles(puller.folder, { [CART]: cartWith('sum') });
  await puller.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: puller.uri(CART), type: 2 }] });
  await puller.message('workspace/diagnostic/refresh');
  const { range } = (await pull(sound.resultId)).items[0];
  assert.equal([range.start.character, range.end.character], [24, 29]);

  await puller.notify('textDocument/didChange', {
    textDocument: { ...textDocument, version: 2 },
    contentChanges: [{ range, text: 'sum' }],
  });
  assert.equal((await pull()).items, []);
  assert.not(puller.all('textDocument/publishDiagnostics').some(({ uri }) => uri === textDocument.uri));
  assert.is(await puller.stop(), 0);
});

test('without a JDK the user is told once, and the JSP of a file outside any folder is still checked', async () => {
  const folder = folderWith({ 'a.jsp': '<jsp:nope/>', 'b.jsp': '<jsp:nope/>' });
  const initialize = { rootUri: null, workspaceFolders: null };
  const lone = await LspClient.start(folder, { settings: { javaHome: folder }, initialize });
  for (const page of ['a.jsp', 'b.jsp']) {
    await lone.open(page);
    assert.equal(codesOf(await lone.diagnostics(page)), ['unknown-tag']);
  }
  const { troubles } = await lone.message('jspls/status', status => status.state === 'trouble');
  assert.match(troubles[0], 'Install a JDK');
  assert.equal(lone.all('window/showMessage'), [{ type: 2, message: troubles[0] }]);
  assert.is(await lone.stop(), 0);
});

test('while the compiler does not start, the user is told once and no request fails', async () => {
  const folder = folderWith({ 'a.jsp': '<jsp:nope/><jsp:useBean id="a" class="java.util.Date"/><%= a.getTime() %>' });
  const crippled = await LspClient.start(folder, { env: { JSPLS_JVM_OPTIONS: '-XX:NoSuchOption' } });
  await crippled.open('a.jsp');
  assert.equal(codesOf(await crippled.diagnostics('a.jsp')), ['unknown-tag']);
  assert.is(await crippled.request('textDocument/hover', crippled.at('a.jsp', 'getTime')), null);
  assert.ok((await crippled.request('textDocument/completion', crippled.at('a.jsp', 'nope'))).items.length > 0);
  await crippled.message('jspls/status', status => status.state === 'trouble');
  assert.equal(
    crippled.all('window/showMessage').map(({ message }) => message.includes('NoSuchOption')),
    [true],
  );
  assert.is(await crippled.stop(), 0);
});

test('a folder opened through a link is answered in the spelling of the client', async () => {
  const top = folderWith({ 'real/a.jsp': '<%@ include file="b.jspf" %>', 'real/b.jspf': '<jsp:nope/>' });
  fs.symlinkSync(path.join(top, 'real'), path.join(top, 'link'), 'junction');
  fs.symlinkSync(path.join(top, 'real'), path.join(top, 'real', 'loop'), 'junction');
  const linked = await LspClient.start(path.join(top, 'link'), { args: ['lsp', '--java-home', top] });
  await linked.open('a.jsp');
  assert.equal(codesOf(await linked.diagnostics('b.jspf')), ['unknown-tag']);
  assert.is(await linked.stop(), 0);
});

test('while half-typed Java has errors, warnings about request data keep their place, and new ones follow', async () => {
  const file = 'typed.jsp';
  const warnedOf = diagnostics =>
    diagnostics
      .filter(({ code }) => code === 'unescaped-output')
      .map(({ range }) => client.document(file).getText(range));
  await client.open(file, '<% String a = request.getParameter("a"); %>\n<%= a %>');
  assert.equal(warnedOf(await client.diagnostics(file, some)), ['a']);
  await client.replace(file, '\n', '\n<p><%= nothing %><%= a.trim() %>');
  assert.ok(warnedOf(await client.diagnostics(file, found => codesOf(found).includes('java'))).includes('a'));
  await client.diagnostics(file, found => warnedOf(found).sort().join() === 'a,a.trim()');
  await client.close(file);
});

test.run();
