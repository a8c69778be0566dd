import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { coordinates, dependencies, GROUP, plugin, pom, published } from '../support/maven.js';
import { jarOf, openProject } from '../support/modules.js';
import { folderWith } from '../support/project.js';

const repository = folderWith({
  ...published('a', dependencies('deep')),
  ...published('deep', dependencies('util:1', ['only-provided', '<scope>provided</scope>'])),
  ...published('b', dependencies('util:2', 'b')),
  ...published('lombok'),
  ...published('util:1'),
  ...published('util:2'),
  ...published('util:10'),
  ...published(
    'old',
    `<distributionManagement><relocation>${coordinates('util', '2')}</relocation></distributionManagement>`,
  ),
  ...published(
    'bom',
    `<properties><v>10</v></properties><dependencyManagement>${dependencies('util:${v}')}</dependencyManagement>`,
  ),
});
const open = files =>
  openProject(folderWith({ '.mvn/maven.config': `-Dmaven.repo.local=${repository} -Dflavour=rich`, ...files }), {
    untrusted: true,
  });
const summarize = async (body, files = {}) =>
  (await open({ 'pom.xml': pom('shop', body), 'src/main/webapp/a.jsp': '', ...files })).summary[0];
const classpathOf = async body => (await summarize(body)).classpath;
const modules = (...names) =>
  `<packaging>pom</packaging><modules>${names.map(name => `<module>${name}</module>`).join('')}</modules>`;
const warPlugin = configuration =>
  `<build><plugins>${plugin('maven-war-plugin', '3.4.0', `<configuration>${configuration}</configuration>`)}</plugins></build>`;

test('the nearest version wins', async () => {
  assert.equal(await classpathOf(dependencies('a', 'b')), ['a-1.jar', 'deep-1.jar', 'b-1.jar', 'util-2.jar']);
});

test('a nearer version that only tests ask for is the one that pages get', async () => {
  assert.equal(await classpathOf(dependencies('a', ['b', '<scope>test</scope>'])), [
    'a-1.jar',
    'deep-1.jar',
    'util-2.jar',
  ]);
});

test('a version comes from a BOM, a range or a relocation', async () => {
  const bom = `<dependencyManagement>${dependencies(['bom', '<type>pom</type><scope>import</scope>'])}</dependencyManagement>`;
  assert.equal(await classpathOf(bom + dependencies('util:')), ['util-10.jar']);
  assert.equal(await classpathOf(dependencies('util:[1,10)')), ['util-2.jar']);
  assert.equal(await classpathOf(dependencies('old')), ['util-2.jar']);
});

test('profiles are activated by the JDK, a property or a file, else by default', async () => {
  const profile = (activation, name) =>
    `<profile><activation>${activation}</activation>${dependencies(name)}</profile>`;
  const usual = profile('<activeByDefault>true</activeByDefault>', 'util:1');
  const chosenBy = activation => classpathOf(`<profiles>${usual}${profile(activation, 'util:2')}</profiles>`);
  assert.equal(await chosenBy('<jdk>[11,)</jdk>'), ['util-2.jar']);
  assert.equal(await chosenBy('<jdk>1.8</jdk>'), ['util-1.jar']);
  assert.equal(await chosenBy('<property><name>flavour</name><value>rich</value></property>'), ['util-2.jar']);
  assert.equal(await chosenBy('<file><missing>src</missing></file>'), ['util-1.jar']);
});

test('a system dependency is taken from its path, and tools.jar is not missed', async () => {
  const system = (name, file) => [name, `<scope>system</scope><systemPath>${file}</systemPath>`];
  const body = dependencies(system('own', '${basedir}/lib/own.jar'), system('tools', '${java.home}/../lib/tools.jar'));
  const { classpath, classpathProblems } = await summarize(body, { 'lib/own.jar': jarOf('O.class') });
  assert.equal([classpath, classpathProblems], [['lib/own.jar'], []]);
});

test('what is not in the local repository is one gap, with the cause', async () => {
  const { classpath, classpathProblems } = await summarize(
    `<parent>${coordinates('corporate')}</parent>${dependencies('util', 'far', 'managed:')}`,
  );
  assert.equal(classpath, ['util-1.jar']);
  assert.is(classpathProblems.length, 1);
  assert.match(
    classpathProblems[0],
    `shop lacks ${GROUP}:corporate:1, ${GROUP}:far:1, and Maven does not run in an untrusted`,
  );
});

test('the user can give what is lacking', async () => {
  const given = name => ({ 'jspls.json': '{ "classpath": ["jars/*"] }', [`jars/${name}`]: jarOf('F.class') });
  assert.equal((await summarize(dependencies('far'), given('far-2.jar'))).classpathProblems, []);
  assert.is((await summarize(dependencies('far'), given('other.jar'))).classpathProblems.length, 1);
});

test('a pom that is not well-formed is a gap with its line', async () => {
  assert.match((await summarize('\n<dependencies>\n')).classpathProblems[0], /pom\.xml:3: .*Fix the pom\.$/);
});

test('a generator that has never run is a gap', async () => {
  const body = `<build><plugins>${plugin('antlr4-maven-plugin', '4', '<executions/>')}</plugins></build>`;
  assert.match((await summarize(body)).classpathProblems[0], 'antlr4-maven-plugin has not yet generated');
  assert.equal((await summarize(body, { 'target/generated-sources/antlr4/P.java': '' })).classpathProblems, []);
});

test('Kotlin that has never been compiled is a gap', async () => {
  const kotlin = { 'src/main/kotlin/Cart.kt': '' };
  assert.match((await summarize('', kotlin)).classpathProblems[0], /kotlin has never been compiled/);
  assert.equal((await summarize('', { ...kotlin, 'target/classes/Cart.class': '' })).classpathProblems, []);
});

test('added source folders and web resources count, each at its path', async () => {
  const helper = plugin(
    'build-helper-maven-plugin',
    '3',
    '<executions><execution><goals><goal>add-source</goal></goals><configuration><sources><source>more</source></sources></configuration></execution></executions>',
  );
  assert.equal((await summarize(`<build><plugins>${helper}</plugins></build>`, { 'more/A.java': '' })).sources, [
    'more',
  ]);
  const resources =
    '<resource><directory>extra</directory></resource><resource><directory>tlds</directory><targetPath>WEB-INF/tld</targetPath></resource>';
  const files = { 'src/main/webapp/a.jsp': '', 'extra/b.jsp': '', 'tlds/c.tld': '' };
  const { summary, modules } = await open({
    'pom.xml': pom('shop', warPlugin(`<webResources>${resources}</webResources>`)),
    ...files,
  });
  assert.equal(summary[0].web, ['src/main/webapp', 'extra']);
  assert.is(modules[0].webRoot.find('/WEB-INF/tld/c.tld'), path.join(modules[0].folder, 'tlds', 'c.tld'));
});

test('resources that the build moves are found where it puts them, with no link', async () => {
  const moved = (folder, to) => `<resource><directory>${folder}</directory><targetPath>${to}</targetPath></resource>`;
  const resources = [moved('texts', 'shop/i18n'), moved('parts', 'META-INF/resources/shared')].join('');
  const { modules } = await open({
    'pom.xml': pom('shop', `<build><resources>${resources}</resources></build>`),
    'src/main/webapp/a.jsp': '',
    'texts/all.properties': '',
    'parts/head.jspf': '',
  });
  const [{ webRoot, folder, libraries }] = modules;
  assert.is(webRoot.find('/shared/head.jspf'), path.join(folder, 'parts', 'head.jspf'));
  assert.ok(libraries.some(entry => fs.existsSync(path.join(entry, 'shop', 'i18n', 'all.properties'))));
});

test('a sibling WAR lies beneath its overlay, with its sources and libraries', async () => {
  const { summary } = await open({
    'pom.xml': pom('all', modules('base', 'brand')),
    'base/pom.xml': pom('base', dependencies('util')),
    'base/src/main/java/Base.java': '',
    'base/src/main/webapp/head.jspf': '',
    'brand/pom.xml': pom('brand', dependencies(['base', '<type>war</type>'])),
    'brand/src/main/webapp/index.jsp': '',
  });
  const { underlays, sources, classpath } = summary.find(({ web }) => web[0] === 'brand/src/main/webapp');
  assert.equal([underlays, sources, classpath], [['base/src/main/webapp'], ['base/src/main/java'], ['util-1.jar']]);
});

test("of what a sibling keeps to itself, only Lombok is taken, which its sources' members come from", async () => {
  const provided = name => [name, '<scope>provided</scope>'];
  const { summary } = await open({
    'pom.xml': pom('all', modules('core', 'web')),
    'core/pom.xml': pom('core', dependencies(provided('lombok'), provided('util'))),
    'web/pom.xml': pom('web', dependencies('core')),
    'web/src/main/webapp/index.jsp': '',
  });
  assert.equal(summary.at(-1).classpath, ['lombok-1.jar']);
});

test('META-INF/resources is a web root, and that of a fragment is checked in the application that uses it', async () => {
  const { summary } = await open({
    'pom.xml': pom('all', modules('fragment', 'shop', 'boot')),
    'fragment/pom.xml': pom('fragment'),
    'fragment/src/main/resources/META-INF/resources/WEB-INF/views/part.jsp': '',
    'shop/pom.xml': pom('shop', dependencies('fragment')),
    'shop/src/main/webapp/index.jsp': '',
    'boot/pom.xml': pom('boot'),
    'boot/src/main/resources/META-INF/resources/index.jsp': '',
  });
  assert.equal(
    summary.map(({ web }) => web).filter(web => web.length > 0),
    [
      ['shop/src/main/webapp', 'fragment/src/main/resources/META-INF/resources'],
      ['boot/src/main/resources/META-INF/resources'],
    ],
  );
});

test('modules have their own level and namespace, and tests are a module of their own', async () => {
  const level = release =>
    `<parent>${coordinates('all', '${revision}')}</parent><properties><level>${release}</level></properties>`;
  const compiler = plugin('maven-compiler-plugin', '3', '<configuration><source>${level}</source></configuration>');
  const {
    projects,
    summary,
    modules: found,
  } = await open({
    'pom.xml': pom(
      'all',
      `${modules('old', 'new')}<properties><revision>7</revision></properties><build><plugins>${compiler}</plugins></build>`,
      '${revision}',
    ),
    'old/pom.xml': pom('old', level('1.8')),
    'old/src/main/webapp/a.jsp': '<%@ page import="javax.servlet.*" %>',
    'new/pom.xml': pom('new', level('17') + dependencies(['util', '<scope>test</scope>'])),
    'new/src/main/webapp/a.jsp': '',
    'new/src/main/java/A.java': '',
    'new/src/test/java/ATest.java': '',
  });
  assert.equal(
    summary
      .slice(1)
      .map(({ release, version, sources, classpath, classpathProblems }) => [
        release,
        version,
        sources,
        classpath,
        classpathProblems,
      ]),
    [
      [8, '2.3', [], [], []],
      [17, '3.1', ['new/src/main/java'], [], []],
      [17, '3.1', ['new/src/test/java', 'new/src/main/java'], ['util-1.jar'], []],
    ],
  );
  assert.is(projects.knownModuleOf(path.join(found[2].folder, 'src/main/java/A.java')), found[2]);
});

test('modules and parents that lead back to themselves end', async () => {
  const { summary } = await open({
    'pom.xml': pom(
      'all',
      `<parent>${coordinates('inner')}<relativePath>inner</relativePath></parent>${modules('inner')}`,
    ),
    'inner/pom.xml': pom('inner', `<parent>${coordinates('all')}</parent>${modules('..')}`),
  });
  assert.is(summary.length, 2);
});

test('a WAR may keep its web.xml anywhere, and an overlay may go under a path', async () => {
  const overlay = `<overlays><overlay>${coordinates('skin', '')}<targetPath>look</targetPath></overlay></overlays>`;
  const found = await open({
    'pom.xml': pom('all', modules('skin', 'shop')),
    'skin/pom.xml': pom('skin', '<packaging>war</packaging>'),
    'skin/src/main/webapp/top.jspf': '',
    'shop/pom.xml': pom(
      'shop',
      dependencies(['skin', '<type>war</type>']) + warPlugin(`<webXml>conf/web.xml</webXml>${overlay}`),
    ),
    'shop/conf/web.xml': '<web-app/>',
    'shop/src/main/webapp/a.jsp': '',
  });
  const { webRoot } = found.modules.find(({ folder }) => path.basename(folder) === 'shop');
  const paths = ['/WEB-INF/web.xml', '/look/top.jspf', '/top.jspf'];
  assert.equal(
    paths.map(each => webRoot.find(each) !== undefined),
    [true, true, false],
  );
  assert.equal(webRoot.pageFolders, webRoot.folders);
});

test.run();
