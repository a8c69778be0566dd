import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { zipOf } from '../support/engine.js';
import { jarOf, openProject } from '../support/modules.js';
import { folderWith, writeFiles } from '../support/project.js';

const summarize = async (files, options) => (await openProject(folderWith(files), options)).summary;
const webRootsOf = async (files, options) => (await summarize(files, options)).flatMap(module => module.web);

test('an exploded WAR gives its classes, libraries and sources', async () => {
  const [module] = await summarize({
    'WEB-INF/classes/a/A.class': '',
    'WEB-INF/lib/b.jar': jarOf('b/B.class'),
    'WEB-INF/lib/skin.jar': jarOf('META-INF/resources/skin/head.jspf'),
    'WEB-INF/src/a/C.java': '',
  });
  assert.equal(module.web, ['.']);
  assert.equal(module.classpath, ['WEB-INF/classes', 'WEB-INF/lib/b.jar', 'WEB-INF/lib/skin.jar']);
  assert.equal(module.sources, ['WEB-INF/src', 'WEB-INF/classes']);
  assert.equal(module.underlays, ['WEB-INF/lib/skin.jar!/META-INF/resources']);
  assert.equal(module.classpathProblems, []);
});

test('a bare folder of pages is its own web root', async () => {
  assert.equal(await webRootsOf({ 'a.jsp': '', 'admin/b.jsp': '' }), ['.']);
});

test('a bare folder keeps its pages when a subfolder looks like a web root, but a project does not', async () => {
  assert.equal(await webRootsOf({ 'a.jsp': '', 'web/b.jsp': '' }), ['.']);
  assert.equal(await webRootsOf({ 'a.jsp': '', 'editor/WEB-INF/web.xml': '' }), ['.', 'editor']);
  assert.equal(await webRootsOf({ 'a.jsp': '', 'src/A.java': '', 'web/b.jsp': '' }), ['web']);
});

test('a page or a folder deep in an application finds the web root above it', async () => {
  const files = { 'site/WEB-INF/web.xml': '<web-app/>', 'site/admin/users/list.jsp': '' };
  assert.equal(await webRootsOf(files, { target: 'site/admin/users/list.jsp' }), ['site']);
  assert.equal(await webRootsOf(files, { target: 'site/admin' }), ['site']);
});

test('a Java file finds the project whose sources it is among, with no build file', async () => {
  const files = { 'src/a/A.java': 'package a;', 'WebContent/index.jsp': '' };
  assert.equal(await webRootsOf(files, { target: 'src/a/A.java' }), ['WebContent']);
});

test('a page outside every web root is served from the outermost folder with pages', async () => {
  const folder = folderWith({ 'app/WEB-INF/web.xml': '', 'notes/old/index.jsp': '', 'notes/old/a/b.jsp': '' });
  const { projects } = await openProject(folder);
  const module = await projects.moduleOf(path.join(folder, 'notes/old/a/b.jsp'));
  assert.equal(module.webRoot.folders, [path.join(folder, 'notes', 'old')]);
});

test('a page given alone is served from where its includes are found', async () => {
  for (const include of ['<%@ include file="/inc/head.jspf" %>', '<jsp:include page="../../inc/head.jspf?a=1"/>']) {
    const files = { 'site/admin/users/list.jsp': include, 'site/inc/head.jspf': '' };
    assert.equal(await webRootsOf(files, { target: 'site/admin/users/list.jsp' }), ['site']);
  }
});

test('a tree with no build file is read by its usual names, without the copies in build', async () => {
  const files = {
    'src/a/A.java': '',
    'lib/db/driver.jar': jarOf('d/D.class'),
    'WebContent/index.jsp': '',
    'build/war/WEB-INF/web.xml': '',
    'node_modules/x/WEB-INF/web.xml': '',
  };
  for (const target of ['.', 'WebContent', 'WebContent/index.jsp']) {
    const modules = await summarize(files, { target });
    assert.equal(
      modules.map(({ web, sources, classpath }) => [web, sources, classpath]),
      [[['WebContent'], ['src'], ['lib/db/driver.jar']]],
    );
  }
});

test('sources are found by their packages, beside a web root of any name', async () => {
  const files = {
    'src/core/a/A.java': 'package a;',
    'src/web/b/c/B.java': '// Licence.\npackage b.c;',
    'src/test/a/ATest.java': 'package a;',
    'site/WEB-INF/web.xml': '',
  };
  for (const target of ['.', 'site']) {
    const modules = await summarize(files, { target });
    assert.equal(
      modules.map(({ web, sources }) => [web, sources]),
      [[['site'], ['src/core', 'src/web']]],
    );
  }
});

test('an undeclared East Asian encoding of the sources is recognised, and no other is taken for one', async () => {
  const encodingOf = async (...sources) => {
    const files = sources.map(([encoding, text], n) => [`src/A${n}.java`, iconv.encode(`s = "${text}";\n`, encoding)]);
    return (await openProject(folderWith(Object.fromEntries(files)))).modules[0].java.sourceRoots[0].legacyEncoding;
  };
  const texts = {
    'windows-31j': 'ユーザーの機能',
    'EUC-JP': 'ユーザーの機能',
    MS949: '사용자 이름',
    GBK: '用户名称不能为空',
  };
  for (const [encoding, text] of Object.entries(texts)) {
    assert.is(await encodingOf(['ascii', 'plain'], [encoding.replace('MS', 'cp'), text]), encoding);
  }
  assert.is(await encodingOf(['latin1', 'Größe ändern']), undefined);
  assert.is(await encodingOf(['windows-1251', 'Имя пользователя не задано']), undefined);
  assert.is(await encodingOf(['GBK', texts.GBK], ['utf8', texts.GBK]), 'GBK');
  assert.is(await encodingOf(['latin1', 'Größe ändern'], ['utf8', texts.GBK]), undefined);
});

test('each application in a folder has its own sources, and one inside another is left to itself', async () => {
  const folder = folderWith({
    'one/src/A.java': '',
    'one/web/WEB-INF/web.xml': '',
    'two/WEB-INF/web.xml': '',
    'two/inner/WEB-INF/web.xml': '',
  });
  const { summary, modules } = await openProject(folder);
  const served = summary.filter(({ web }) => web.length > 0).map(({ web, sources }) => [web[0], ...sources]);
  assert.equal(served.sort(), [['one/web', 'one/src'], ['two'], ['two/inner']]);
  const outer = modules[summary.findIndex(({ web }) => web[0] === 'two')];
  assert.ok(outer.excludes(path.join(folder, 'two/inner/a.jsp')));
  assert.not.ok(outer.excludes(path.join(folder, 'two/a.jsp')));
});

test('a build far above a web root does not claim it', async () => {
  const files = { 'build.xml': '<project/>', 'src/A.java': '', 'docs/samples/hello/index.jsp': '' };
  const [module] = await summarize(files, { target: 'docs/samples/hello' });
  assert.equal([module.web, module.sources], [['docs/samples/hello'], []]);
});

test('a folder with a jspls.json is a project, and so is the workspace for a file that is no page', async () => {
  const files = { 'src/A.java': '', 'memos/old/a.memo': '' };
  const [module] = await summarize({ ...files, 'jspls.json': '{}' }, { target: 'memos/old' });
  assert.equal(module.sources, ['src']);
  const folder = folderWith(files);
  const { projects } = await openProject(folder);
  assert.is((await projects.open(path.join(folder, 'memos/old/a.memo')))[0].folder, folder);
});

test('named web roots lie beneath each other unless both have a WEB-INF', async () => {
  const folder = folderWith({ 'a/WEB-INF/web.xml': '', 'b/WEB-INF/web.xml': '', 'skin/head.jspf': '' });
  const { summary } = await openProject(folder, { editor: { configuration: { webRoots: ['a', 'b', 'skin'] } } });
  assert.equal(
    summary.map(({ web, underlays }) => [...web, ...underlays]),
    [
      ['a', 'skin'],
      ['b', 'skin'],
      ['skin', 'a', 'b'],
    ],
  );
});

test('a damaged jar and a wrong path are problems that name them', async () => {
  const [module] = await summarize({
    'WEB-INF/lib/torn.jar': 'PK',
    'more/extra.jar': jarOf('E.class'),
    'jspls.json': '{ "classpath": ["more/*", "gone.jar"], "sourcePath": ["nowhere"], "generated": ["unmade"] }',
  });
  assert.equal(module.classpath, ['more/extra.jar']);
  assert.match(
    module.classpathProblems.join('\n'),
    /gone\.jar does not.*'classpath'.*\n.*nowhere does not.*\n.*unmade does not.*\n.*torn\.jar/,
  );
});

test('a folder on the class path gives its jars too', async () => {
  const [module] = await summarize({ 'more/extra.jar': jarOf('E.class'), 'jspls.json': '{ "classpath": ["more"] }' });
  assert.equal(module.classpath, ['more', 'more/extra.jar']);
});

test('a WAR is read in place, and its Java is unpacked only into the cache', async () => {
  const folder = folderWith({
    'shop.war': zipOf({
      'index.jsp': 'hello',
      'WEB-INF/lib/b.jar': jarOf('b/B.class'),
      'WEB-INF/classes/A.class': '',
      'WEB-INF/classes/../../../escaped.txt': '',
    }),
  });
  const { modules, summary } = await openProject(folder, { target: 'shop.war' });
  assert.is(modules[0].webRoot.find('/index.jsp'), path.join(folder, 'shop.war!', 'index.jsp'));
  assert.equal(summary[0].classpath, ['classes', 'b.jar']);
  assert.equal(fs.readdirSync(folder), ['shop.war']);
  assert.not.match(fs.readdirSync(process.env.XDG_CACHE_HOME, { recursive: true }).join(), 'escaped.txt');
});

test('a WAR opens where the cache cannot be written', async () => {
  const folder = folderWith({ 'a.war': zipOf({ 'WEB-INF/lib/b.jar': jarOf('B.class') }), cache: 'a file' });
  const usual = process.env.XDG_CACHE_HOME;
  process.env.XDG_CACHE_HOME = path.join(folder, 'cache');
  const { summary } = await openProject(folder, { target: 'a.war' }).finally(
    () => (process.env.XDG_CACHE_HOME = usual),
  );
  assert.equal(summary[0].classpath, ['b.jar']);
});

test('a damaged WAR is refused by name', async () => {
  const opening = openProject(folderWith({ 'torn.war': 'PK' }), { target: 'torn.war' });
  assert.match(await opening.then(String, error => error.message), /Cannot read the archive .*torn\.war/);
});

test('a link loop does not stop the search for web roots', async () => {
  const folder = folderWith({ 'app/WEB-INF/web.xml': '' });
  fs.symlinkSync(folder, path.join(folder, 'app', 'again'), 'junction');
  assert.equal(
    (await openProject(folder)).summary.flatMap(module => module.web),
    ['app'],
  );
});

test('a module is replaced when what it was read from changes, and only then', async () => {
  const folder = folderWith({ 'a/WEB-INF/web.xml': '<web-app/>', 'b/WEB-INF/web.xml': '<web-app/>' });
  const { projects } = await openProject(folder);
  const moduleAt = name => projects.knownModuleOf(path.join(folder, name, 'index.jsp'));
  const [a, b] = [moduleAt('a'), moduleAt('b')];
  writeFiles(folder, { 'a/index.jsp': '' });
  assert.is(await projects.refresh([path.join(folder, 'a/index.jsp')]), false);

  writeFiles(folder, { 'a/WEB-INF/lib/new.jar': jarOf('N.class') });
  assert.is(await projects.refresh(), true);
  assert.is.not(moduleAt('a'), a);
  assert.is(moduleAt('b'), b);

  writeFiles(folder, { 'c/WEB-INF/web.xml': '' });
  assert.is(await projects.refresh([path.join(folder, 'c/WEB-INF/web.xml')]), true);
  assert.equal(moduleAt('c').webRoot.folders, [path.join(folder, 'c')]);
});

test.run();
