import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ReportStore } from '../../server/src/features/diagnostics/report-store.js';
import { reachOf } from '../../server/src/features/diagnostics/scope.js';
import { toDocumentation } from '../../server/src/lsp/documentation.js';
import { Workspace } from '../../server/src/workspace/workspace.js';
import { jspls } from '../support/cli.js';
import { LspClient } from '../support/lsp-client.js';
import { folderWith, writeFiles } from '../support/project.js';

const BROKEN = '<%@ include file="gone.jspf" %>';
const sets = type => `<% session.setAttribute("held", new ${type}()); %>`;
const FILES = {
  'shop/web/WEB-INF/web.xml': '<web-app/>',
  'shop/web/login.jsp': sets('java.util.Date'),
  'shop/web/held.jsp': '${held.time}',
  'shop/web/broken.jsp': BROKEN,
  'shop/src/shop/Cart.java': 'package shop; public class Cart { public int size; }',
  'shop/web/cart.jsp': '<%= new shop.Cart().size %>',
  'shop/web/plain.jsp': '<div>a</div>',
  'neighbour/WEB-INF/web.xml': '<web-app/>',
  'neighbour/other.jsp': BROKEN,
};
const some = diagnostics => diagnostics.length > 0;
const none = diagnostics => diagnostics.length === 0;
let top, client;

test.before(async () => {
  top = folderWith(FILES);
  // Windows deletes no folder that a process works in.
  client = await LspClient.start(path.join(top, 'shop'), { cwd: top });
  await client.diagnostics('web/broken.jsp', some);
});
test.after(() => client.stop());

test('a closed page follows the type that another page gives to a session attribute', async () => {
  await client.open('web/login.jsp');
  await client.replace('web/login.jsp', 'java.util.Date', 'StringBuilder');
  assert.is((await client.diagnostics('web/held.jsp', some))[0].code, 'el-unknown-property');
  await client.close('web/login.jsp');
  await client.diagnostics('web/held.jsp', none);
  writeFiles(top, { 'shop/web/login.jsp': sets('StringBuilder') });
  await client.diagnostics('web/held.jsp', some);
});

test('the name that is suggested for a missing include follows its folder', async () => {
  writeFiles(top, { 'shop/web/suggests.jsp': '<%@ include file="parts/head.jspf" %>' });
  assert.not.match((await client.diagnostics('web/suggests.jsp', some))[0].message, 'Did you mean');
  writeFiles(top, { 'shop/web/parts/heads.jspf': '' });
  await client.diagnostics('web/suggests.jsp', ([first]) => first?.message.includes("Did you mean 'heads.jspf'"));
  fs.rmSync(path.join(top, 'shop/web/suggests.jsp'));
  await client.diagnostics('web/suggests.jsp', none);
});

test('a fragment that goes together with its last include is not checked alone', async () => {
  const hasCode = code => diagnostics => diagnostics[0]?.code === code;
  writeFiles(top, { 'shop/web/whole.jsp': '<%@ include file="half.jspf" %><%= a %>', 'shop/web/half.jspf': '' });
  await client.diagnostics('web/whole.jsp', hasCode('java'));
  writeFiles(top, { 'shop/web/whole.jsp': BROKEN });
  fs.rmSync(path.join(top, 'shop/web/half.jspf'));
  await client.diagnostics('web/whole.jsp', hasCode('include-not-found'));
  writeFiles(top, { 'shop/web/whole.jsp': '' });
  await client.diagnostics('web/whole.jsp', none);
  const published = client.all('textDocument/publishDiagnostics').flatMap(each => each.diagnostics);
  assert.not.ok(published.some(({ code }) => code === 'check-failed'));
});

test('a closed page follows Java that has not been saved', async () => {
  await client.open('src/shop/Cart.java');
  await client.replace('src/shop/Cart.java', 'size', 'count');
  assert.is((await client.diagnostics('web/cart.jsp', some))[0].code, 'java');
  await client.close('src/shop/Cart.java');
  await client.diagnostics('web/cart.jsp', none);
});

test('an HTML tag is not renamed to what is no name', async () => {
  const rename = newName => client.request('textDocument/rename', { ...client.at('web/plain.jsp', 'div'), newName });
  await client.open('web/plain.jsp');
  assert.match(await rename('a b>').catch(error => error.message), 'not a valid name');
  assert.is((await rename('my-box')).changes[client.uri('web/plain.jsp')].length, 2);
});

test('an edit that the editor refuses fails its command', async () => {
  client.editResult = { applied: false, failureReason: 'The file is read-only.' };
  const command = { command: 'jspls.applyEdit', arguments: [{ changes: {} }] };
  assert.match(await client.request('workspace/executeCommand', command).catch(error => error.message), 'read-only');
});

test('a module that is moved into the workspace is found where the client watches no files', async () => {
  fs.renameSync(folderWith({ 'WEB-INF/web.xml': '<web-app/>', 'new.jsp': BROKEN }), path.join(top, 'shop', 'admin'));
  assert.is((await client.diagnostics('admin/new.jsp', some)).length, 1);
});

test('a deleted workspace brings in no neighbour, and is checked again when it returns', async () => {
  fs.rmSync(client.folder, { recursive: true });
  await client.diagnostics('web/broken.jsp', none);
  await delay(2000);
  assert.equal(await client.request('workspace/symbol', { query: 'other' }), []);
  writeFiles(top, FILES);
  await client.diagnostics('web/broken.jsp', some);
  assert.not.ok(client.all('textDocument/publishDiagnostics').some(({ uri }) => uri.includes('neighbour')));
});

test("an editor's own files and version control cause no check", async () => {
  const folder = folderWith({ 'WEB-INF/web.xml': '<web-app/>', 'a.jsp': '', '.git/objects/ab/c': '' });
  const workspace = new Workspace();
  await workspace.projects.open(folder);
  const reach = name => reachOf(path.join(folder, name), workspace, new ReportStore());
  for (const name of ['.a.jsp.swp', 'a.jsp~', '#a.jsp#', '4913', '.git/objects/ab']) assert.is(reach(name), 'nothing');
  assert.is(reach('logo.png'), 'everything');
  await workspace.dispose();
});

test('control characters do not reach a hover', () => {
  assert.is(toDocumentation('a\x1b[2J\n\tb', ['markdown']).value, 'a\uFFFD[2J\n\tb');
});

test('check reads a folder that is named like the inside of a jar, and names a page that it cannot open', async () => {
  const folder = folderWith({ 'WEB-INF/web.xml': '<web-app/>', 'old.jar!/a.jsp': BROKEN });
  // Other systems refuse such a name.
  const hasRawNames = process.platform === 'linux';
  if (hasRawNames) fs.writeFileSync(Buffer.from(`${folder}/caf\xe9.jsp`, 'latin1'), BROKEN);
  const { status, stdout, stderr } = await jspls(['check'], { cwd: folder });
  assert.match(stdout, 'old.jar!/a.jsp:1');
  assert.equal([status, stderr.includes('caf\uFFFD.jsp is not UTF-8')], [hasRawNames ? 2 : 1, hasRawNames]);
});

test.run();
