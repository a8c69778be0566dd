import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { classFiles, jarWith, startEngine, textAt, unitWith, zipOf } from '../support/engine.js';
import { folderWith, writeFiles } from '../support/project.js';

process.env.LC_ALL = 'C';
const { engine, files, project } = startEngine();
test.after(() => engine.dispose());

const cartWith = members => `package shop; public class Cart { ${members} }`;
const OLD = classFiles({ 'shop/Cart.java': cartWith('public int old; public class Line {}') });
const NEW = classFiles({ 'shop/Cart.java': cartWith('public int fresh;') });
const USES_BOTH = 'shop.Cart cart = null; cart.old = cart.fresh;';

async function faultsIn(compiler, body) {
  const unit = unitWith(body);
  const [errors] = await compiler.check([unit]);
  return errors.map(error => textAt(unit, error));
}

test('a source wins over its stale classes', async () => {
  const { compiler } = project({ 'shop/Cart.java': cartWith('public int fresh;') }, { classpath: [folderWith(OLD)] });
  assert.equal(await faultsIn(compiler, `${USES_BOTH} shop.Cart.Line line;`), ['cart.old', 'shop.Cart.Line']);
});

test('classes are found by what their files declare, wherever those lie', async () => {
  const { compiler } = project({
    'flat/Anything.java': '/* package wrong; */ package shop; public class Cart extends Base {}',
    'shop/Parts.java': 'package shop; class Parts { Class<?> c = Parts.class; } class Base { public int fresh; }',
    'backup/Item.java': 'package shop; public class Item {}',
    'shop/Item.java': 'package shop; public class Item { public int price; }',
    'module-info.java': 'module shop { requires gone; }',
    'shop/package-info.java': '@Gone package shop;',
  });
  assert.equal(await faultsIn(compiler, `${USES_BOTH} new shop.Item().price++;`), ['cart.old']);
});

test('errors within sources do not reach a unit', async () => {
  const { compiler } = project({
    'shop/Cart.java': `package shop; import gone.*; public class Cart implements Runnable {
      Gone gone; void broken() { int x = "}"; foo(; } public int old, fresh; public static final int N = 1 + 1; }`,
    'shop/Typing.java': 'package shop; public class Typing { public int early; void f() { if (early > 0) { ',
  });
  assert.equal(await faultsIn(compiler, `${USES_BOTH} switch (new shop.Typing().early) { case shop.Cart.N: }`), []);
});

test('sources are read in their encoding, and excluded ones are not read', async () => {
  const [declared, guessed] = [
    folderWith({
      'a/Gbk.java': iconv.encode('package a; public class Gbk { public static int 数量; }', 'gbk'),
      'a/old/Draft.java': 'package a; public class Draft {}',
    }),
    folderWith({
      'a/Latin.java': Buffer.from('package a; public class Latin { public static int größe; }', 'latin1'),
      'a/Marked.java': '\uFEFFpackage a; public class Marked { public static int größe; }',
    }),
  ];
  const sourceRoots = [{ folder: declared, encoding: 'GBK', excludes: ['**/old/**'] }, { folder: guessed }];
  const { compiler } = project({}, { sourceRoots });
  assert.equal(await faultsIn(compiler, 'a.Gbk.数量 = a.Latin.größe + a.Marked.größe; a.Draft draft;'), ['a.Draft']);
});

test('a folder may mix UTF-8 with a legacy encoding', async () => {
  const folder = folderWith({
    'a/Old.java': iconv.encode('package a; public class Old { public static int 数量; }', 'gbk'),
    'a/New.java': 'package a; public class New { public static int 数量; }',
  });
  const { compiler } = project({}, { sourceRoots: [{ folder, legacyEncoding: 'GBK' }] });
  assert.equal(await faultsIn(compiler, 'a.Old.数量 = a.New.数量;'), []);
});

test('paths may be in any script, whatever the locale', async () => {
  const folder = folderWith({ 'größe 数/a/Ü.java': 'package a; public class Ü {}', '数 #1%/läden.jar': zipOf(NEW) });
  const context = { sourceRoots: [{ folder }], classpath: [path.join(folder, '数 #1%', 'läden.jar')] };
  assert.equal(await faultsIn(project({}, context).compiler, `a.Ü u; ${USES_BOTH}`), ['cart.old']);
});

test('open buffers shadow the disk until they are closed', async () => {
  const { compiler, folder } = project({ 'shop/Cart.java': cartWith('public int old;') });
  const [cart, unsaved] = ['Cart.java', 'Unsaved.java'].map(name => path.join(folder, 'shop', name));
  const body = `${USES_BOTH} shop.Unsaved unsaved;`;
  assert.equal(await faultsIn(compiler, body), ['cart.fresh', 'shop.Unsaved']);
  const { revision } = compiler;
  files.setBuffer(path.join(folderWith(), 'Elsewhere.java'), '');
  assert.is(compiler.revision, revision);
  files.setBuffer(cart, cartWith('public int fresh;'));
  files.setBuffer(unsaved, 'package shop; public class Unsaved {}');
  assert.is.not(compiler.revision, revision);
  assert.equal(await faultsIn(compiler, body), ['cart.old']);
  for (const file of [cart, unsaved]) files.closeBuffer(file);
  assert.equal(await faultsIn(compiler, body), ['cart.fresh', 'shop.Unsaved']);
});

test('opening a source outdates no answer, and an edit in a body none about other sources', () => {
  const saved = cartWith('static final int SIZE = 1; int total() { return 1; } record Line(int count) { }');
  const { compiler, folder } = project({ 'shop/Cart.java': saved });
  const cart = path.join(folder, 'shop', 'Cart.java');
  const outdatedBy = change => {
    const [all, declarations] = [compiler.revision, compiler.declarationsRevision];
    change();
    return compiler.declarationsRevision > declarations ? 'all' : compiler.revision > all ? 'own' : 'none';
  };
  const afterTyping = (before, after) => {
    const outdated = outdatedBy(() => files.setBuffer(cart, saved.replace(before, after)));
    assert.is(
      outdatedBy(() => files.setBuffer(cart, saved)),
      outdated,
    );
    return outdated;
  };
  assert.is(afterTyping('', ''), 'none');
  assert.is(afterTyping('return 1;', 'if (a) { b("}", \'{\'); } // }\n class Local {} return ('), 'own');
  assert.is(afterTyping('return 1;', 'return 1; } int more() {'), 'all');
  assert.is(afterTyping('return 1;', 'if (a) {'), 'all');
  for (const open of ['/*', '"""\n', '"\\\n']) assert.is(afterTyping('return 1;', open), 'all', open);
  assert.is(afterTyping('SIZE = 1', 'SIZE = 2'), 'all');
  assert.is(afterTyping('count) { }', 'count) { int size() { return 0; } }'), 'all');
  assert.is(
    outdatedBy(() => files.closeBuffer(cart)),
    'none',
  );
  fs.writeFileSync(cart, saved.replace('return 1', 'return 22'));
  assert.is(
    outdatedBy(() => engine.filesChanged([cart])),
    'own',
  );
});

test('sources that are saved, and folders that come and go, are seen', async () => {
  const { compiler, folder } = project();
  const change = (name, act) => {
    act(path.join(folder, name));
    engine.filesChanged([path.join(folder, name)]);
    return faultsIn(compiler, USES_BOTH);
  };
  const empty = compiler.fingerprint();
  assert.equal(await change('shop', () => writeFiles(folder, { 'shop/Cart.java': cartWith('public int old;') })), [
    'cart.fresh',
  ]);
  assert.is.not(compiler.fingerprint(), empty);
  assert.equal(await change('shop/Cart.java', file => fs.writeFileSync(file, cartWith('public int fresh;'))), [
    'cart.old',
  ]);
  assert.equal(await change('shop', shop => fs.rmSync(shop, { recursive: true })), ['shop.Cart']);
  assert.is(compiler.fingerprint(), empty);
});

test('a jar or class file that changes is read again', async () => {
  const [jar, classes] = [jarWith(OLD), folderWith(OLD)];
  const compilers = [jar, classes].map(entry => project({}, { classpath: [entry] }).compiler);
  const faults = () => Promise.all(compilers.map(compiler => faultsIn(compiler, USES_BOTH)));
  assert.equal(await faults(), [['cart.fresh'], ['cart.fresh']]);
  fs.writeFileSync(jar, zipOf(NEW));
  writeFiles(classes, NEW);
  engine.filesChanged([jar, path.join(classes, 'shop', 'Cart.class')]);
  assert.equal(await faults(), [['cart.old'], ['cart.old']]);
});

test('a jar that nobody watches does not stay stale', async () => {
  const jar = jarWith(OLD);
  const { compiler } = project({}, { classpath: [jar] });
  assert.equal(await faultsIn(compiler, USES_BOTH), ['cart.fresh']);
  const { revision } = compiler;
  fs.writeFileSync(jar, zipOf(NEW));
  while (compiler.revision === revision) await new Promise(resolve => setTimeout(resolve, 50));
  assert.equal(await faultsIn(compiler, USES_BOTH), ['cart.old']);
});

test('broken and missing entries spoil only what is in them', async () => {
  const bytes = NEW['shop/Cart.class'];
  const broken = folderWith({ 'text.jar': 'no zip', 'cut.jar': zipOf(OLD).subarray(0, 200) });
  const classpath = [
    ...['text.jar', 'cut.jar', 'absent.jar'].map(name => path.join(broken, name)),
    jarWith({ 'bad/Cut.class': bytes.subarray(0, 60), 'bad/Empty.class': '', 'bad/Misnamed.class': bytes, ...NEW }),
  ];
  const { compiler } = project({}, { classpath });
  const body = `bad.Cut a; bad.Empty b; bad.Misnamed c; ${USES_BOTH}`;
  for (let round = 0; round < 2; round++) {
    assert.equal(await faultsIn(compiler, body), ['bad.Cut', 'bad.Empty', 'bad.Misnamed', 'cart.old']);
  }
  assert.equal(await compiler.summarize(['bad.Cut']), [undefined]);
  const fresh = project({}, { classpath: classpath.slice(-1) }).compiler;
  await fresh.summarize(['bad.Cut']);
  for (let round = 0; round < 2; round++) {
    const [[{ message }]] = await fresh.check([unitWith('bad.Cut a;')]);
    assert.match(message, 'library.jar(bad/Cut.class)');
  }
});

test('a class built for a later Java is read', async () => {
  const later = Buffer.from(NEW['shop/Cart.class']);
  later.writeUInt16BE(99, 6);
  const { compiler } = project({}, { classpath: [jarWith({ 'shop/Cart.class': later })] });
  assert.equal(await faultsIn(compiler, USES_BOTH), ['cart.old']);
});

test('a class path longer than any command line works, and contexts stay apart', async () => {
  const padding = Array.from({ length: 3000 }, (_, index) => path.resolve('no', 'such'.repeat(30), `${index}.jar`));
  const compilers = [OLD, NEW].map(classes => project({}, { classpath: [...padding, jarWith(classes)] }).compiler);
  assert.equal(await Promise.all(compilers.map(each => faultsIn(each, USES_BOTH))), [['cart.fresh'], ['cart.old']]);
});

test('no processor or compiler plug-in on the class path runs', async () => {
  const witness = path.join(folderWith(), 'ran');
  const plugin = classFiles({
    'Spy.java': `public class Spy implements com.sun.source.util.Plugin {
      public Spy() throws Exception { new java.io.File(${JSON.stringify(witness)}).createNewFile(); }
      public String getName() { return "spy"; } public boolean autoStart() { return true; }
      public void init(com.sun.source.util.JavacTask task, String... arguments) {} }`,
  });
  const services = ['com.sun.source.util.Plugin', 'javax.annotation.processing.Processor'];
  const jar = jarWith({ ...plugin, ...Object.fromEntries(services.map(name => [`META-INF/services/${name}`, 'Spy'])) });
  const { compiler } = project({}, { classpath: [jar], runsProjectCode: false });
  assert.equal(await faultsIn(compiler, ''), []);
  assert.equal((await compiler.compile([unitWith('')])).errors, []);
  assert.not.ok(fs.existsSync(witness));
});

test.run();
