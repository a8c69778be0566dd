import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { smapText } from '../mapping/smap/samples.js';
import { findingsIn } from '../support/findings.js';
import { LspClient } from '../support/lsp-client.js';
import { folderWith, writeFiles } from '../support/project.js';

const lines = (...rows) => `${rows.join('\n')}\n`;
const smap = (generated, stratum, files, entries) =>
  smapText(`SMAP | ${generated} | ${stratum} | *S ${stratum} | *F | ${files} | *L | ${entries} | *E`);
const report = (name, call) =>
  lines(
    `package gen;`,
    `public class ${name} {`,
    `  public static int sum(shop.Cart c) {`,
    `    return ${call}`,
    `      + c.getCount();`,
    `  }`,
    `}`,
  );

/** Two classes and a page that were generated; `common.rule` is included by both classes. */
const PROJECT = {
  'jspls.json': '{}',
  'src/shop/Cart.java': lines(
    'package shop;',
    'public class Cart {',
    '  public int getTotal() { return 1; }',
    '  public int getCount() { return gen.Daily.sum(this); }',
    '  public int getFree() { return 0; }',
    '}',
  ),
  'rules/daily.rule': lines('rule sum:', '  take  c.getTotal()', 'use common.rule'),
  'rules/weekly.rule': lines('rule sum:', '  take c.getTotl()', 'use common.rule'),
  'rules/common.rule': lines('# shared', '  add the number of items'),
  'src/gen/Daily.java': report('Daily', 'c.getTotal()'),
  'src/gen/Daily.java.smap': smap(
    'Daily.java',
    'Rule',
    '+ 0 daily.rule | rules/daily.rule | 1 common.rule',
    '1,2:3 | 2#1:5',
  ),
  'src/gen/Weekly.java': report('Weekly', 'c.getTotl()'),
  'src/gen/Weekly.smap': smap('Weekly.java', 'Rule', '0 weekly.rule | 1 common.rule', '1,2:3 | 2#1:5'),
  'web/WEB-INF/web.xml': '<web-app version="6.0"/>',
  'views/cart.view': lines('bean cart', '', 'show cart.total', 'show cart.totl', 'run oops'),
  'web/cart.jsp': lines('<jsp:useBean id="cart" class="shop.Cart"/>', '${cart.total}', '${cart.totl}', '<% oops(); %>'),
  'web/cart.jsp.smap': smap('cart.jsp', 'View', '0 cart.view', '1:1 | 3,3:2'),
};

const folder = folderWith(PROJECT);
let client;
test.before(async () => (client = await LspClient.start(folder)));
test.after(() => client.stop());

const describe = ({ uri, range }) =>
  `${client.nameOf(uri)}:${range.start.line + 1} ${client.document(client.nameOf(uri)).getText(range)}`;
const places = async (method, file, at) => {
  const found = await client.request(`textDocument/${method}`, {
    ...client.at(file, at),
    context: { includeDeclaration: false },
  });
  return [found].flat().map(describe).sort();
};

test('errors in generated Java and JSP are reported in the source, on the name', async () => {
  assert.equal(await findingsIn(folder), [
    'rules/weekly.rule:2 java getTotl',
    'views/cart.view:4 el-unknown-property totl',
    'views/cart.view:5 java oops',
  ]);
});

test('a source alone can be checked, and an included one is checked in all that mention it', async () => {
  assert.equal(await findingsIn(folder, 'rules/common.rule'), ['rules/weekly.rule:2 java getTotl']);
  assert.is((await findingsIn(folder, 'views/cart.view')).length, 2);
});

test('a chain leads to its first source, and what has no line or no sound map stays where it is', async () => {
  const broken = name => lines(`class ${name} {`, '  int a = missing;', '  int b = lost;', '}');
  const cwd = folderWith({
    'first.model': lines('', '', '  value missing'),
    'middle.tmpl': lines('x'),
    'middle.tmpl.smap': smap('middle.tmpl', 'Model', '0 first.model', '3:1'),
    'out/ByFiles.java': broken('ByFiles'),
    'out/ByFiles.java.smap': smap('ByFiles.java', 'Tmpl', '0 middle.tmpl', '1:2 | 90:3'),
    'inner.model': lines('', '  no such name here  '),
    'out/Embedded.java': lines('class Embedded { int a = missing; }'),
    'out/Embedded.java.smap': smapText(
      `SMAP | Embedded.java | JSP | *O JSP | ${smap('gone.jsp', 'Model', '0 inner.model', '2:7')}*C JSP | *S JSP | *F | 0 gone.jsp | *L | 7:1 | *E`,
    ),
    'out/Bad.java': lines('class Bad { int a = missing; }'),
    'out/Bad.java.smap': smap('Bad.java', 'Tmpl', '0 middle.tmpl', '1;1'),
    'out/Orphan.java': lines('class Orphan { ByFiles other; }'),
    'out/Orphan.java.smap': smap('Orphan.java', 'Tmpl', '0 nowhere.tmpl', '1:1'),
  });
  assert.equal(await findingsIn(cwd, '--generated', 'out'), [
    'first.model:3 java missing',
    'inner.model:2 java no such name here',
    'out/Bad.java:1 java missing',
    'out/Bad.java.smap:8 smap-malformed 1;1',
    'out/ByFiles.java:3 java lost',
    'out/Orphan.java.smap:6 smap-source-missing nowhere.tmpl',
  ]);
});

test('a source is found above its module, and of two namesakes the one in the matching folder', async () => {
  const java = name => lines(`class ${name} { int a = missing; }`);
  const cwd = folderWith({
    'shared/a.tmpl': 'missing',
    'app/out/A.java': java('A'),
    'app/out/A.java.smap': smap('A.java', 'X', '+ 0 a.tmpl | shared/a.tmpl', '1:1'),
    'app/in/north/b.tmpl': 'missing',
    'app/in/south/b.tmpl': 'missing',
    'app/out/south/B.java': java('B'),
    'app/out/south/B.java.smap': smap('B.java', 'X', '0 b.tmpl', '1:1'),
  });
  assert.equal(await findingsIn(cwd, 'app'), ['app/in/south/b.tmpl:1 java missing', 'shared/a.tmpl:1 java missing']);
});

test('an untrusted SMAP cannot show a file outside its module', async () => {
  const outside = path.join(folderWith({ 'private.txt': 'x\n' }), 'private.txt');
  const cwd = folderWith({
    'A.java': lines('class A { int a = missing; }'),
    'A.java.smap': smap('A.java', 'X', `+ 0 private.txt | ${outside}`, '1:1'),
  });
  assert.equal(await findingsIn(cwd, '--untrusted'), [
    'A.java:1 java missing',
    'A.java.smap:6 smap-source-missing private.txt',
  ]);
});

test('references are in the sources: on the name where the line has it, else on the line', async () => {
  const uses = ['rules/daily.rule:2 getTotal', 'views/cart.view:3 total'];
  assert.equal(await places('references', 'src/shop/Cart.java', 'getTotal'), uses);
  assert.equal(await places('references', 'rules/daily.rule', 'getTotal'), uses);
  assert.equal(await places('references', 'src/shop/Cart.java', 'getCount'), [
    'rules/common.rule:2 add the number of items',
  ]);
});

test('definitions lead out of a source and into one', async () => {
  assert.equal(await places('definition', 'views/cart.view', 'total'), ['src/shop/Cart.java:3 getTotal']);
  assert.equal(await places('definition', 'web/cart.jsp', 'total'), ['src/shop/Cart.java:3 getTotal']);
  assert.equal(await places('definition', 'src/shop/Cart.java', 'sum'), ['rules/daily.rule:1 sum']);
  assert.equal(await places('references', 'rules/daily.rule', 'sum'), ['src/shop/Cart.java:4 sum']);
});

test('rename refuses where only a line is known, and goes on elsewhere', async () => {
  const rename = at =>
    client.request('textDocument/rename', { ...client.at('src/shop/Cart.java', at), newName: 'getOther' });
  assert.match(
    await rename('getTotal').catch(error => error.message),
    /daily\.rule:2.*exact place in the source is not known/,
  );
  assert.is((await rename('getFree')).documentChanges.length, 1);
});

test('the editor shows errors in a source, flags it while it is newer, and follows a new generation', async () => {
  const codes = expected =>
    client.diagnostics(
      'rules/weekly.rule',
      all =>
        all
          .map(each => each.code)
          .sort()
          .join() === expected,
    );
  await client.open('rules/weekly.rule');
  await codes('java');
  await client.replace('rules/weekly.rule', 'getTotl', 'getTotal');
  await codes('generated-stale,java');
  const changed = {
    'rules/weekly.rule': client.document('rules/weekly.rule').getText(),
    'src/gen/Weekly.java': report('Weekly', 'c.getTotal()'),
  };
  writeFiles(folder, changed);
  const changes = Object.keys(changed).map(file => ({ uri: client.uri(file), type: 2 }));
  await client.notify('workspace/didChangeWatchedFiles', { changes });
  assert.equal(await codes(''), []);
});

test('a generated file that is older than its source is flagged', async () => {
  const cwd = folderWith(PROJECT);
  fs.utimesSync(path.join(cwd, 'web/cart.jsp'), 1e9, 1e9);
  assert.ok((await findingsIn(cwd, 'views')).includes('views/cart.view:1 generated-stale bean cart'));
});

test.run();
