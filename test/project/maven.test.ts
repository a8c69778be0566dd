import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { zipOf } from '../support/engine.js';
import {
  coordinates,
  dependencies,
  GROUP,
  LOCAL_GROUP_FOLDER,
  onlyRepository,
  plugin,
  pom,
  published,
} from '../support/maven.js';
import { jarOf, openProject, summaryOf } from '../support/modules.js';
import { folderWith, writeFiles } from '../support/project.js';

const repository = folderWith({
  ...published('framework', dependencies('util:1', 'unwanted', ['optional', '<optional>true</optional>'])),
  ...published('util:1'),
  ...published('util:2'),
  ...published('unwanted'),
  ...published('api'),
  ...published('late'),
  ...published('moving:1'),
  ...published('moving:2'),
  [`${GROUP.replaceAll('.', '/')}/moving/maven-metadata.xml`]:
    '<metadata><versioning><release>2</release></versioning></metadata>',
  ...published('half', dependencies('api')),
  ...published('skin', '<packaging>war</packaging>', {
    extension: 'war',
    content: zipOf({ 'skin/head.jspf': '', 'WEB-INF/lib/skin-tags.jar': jarOf('T.class') }),
  }),
});
const parent = `<parent>${coordinates('shop')}</parent>`;
const excluding = name => `<exclusions><exclusion>${coordinates(name, '')}</exclusion></exclusions>`;
const reactor = folderWith({
  'pom.xml': pom(
    'shop',
    `<packaging>pom</packaging>${onlyRepository(repository)}
    <profiles>
      <profile><id>libraries</id><modules><module>core</module></modules></profile>
      <profile><id>apps</id><modules><module>web</module></modules></profile>
    </profiles>
    <properties>
      <maven.compiler.release>11</maven.compiler.release><project.build.sourceEncoding>GBK</project.build.sourceEncoding>
    </properties>
    <dependencyManagement>${dependencies('util:2')}</dependencyManagement>`,
  ),
  'core/pom.xml': pom('core', parent + dependencies(['framework', excluding('unwanted')])),
  'core/src/main/java/Core.java': '',
  'core/src/main/resources/META-INF/core.tld': '',
  'core/target/generated-sources/parser/java/a/b/Parser.java': 'package a.b;',
  'web/pom.xml': pom(
    'web',
    `${parent}<packaging>war</packaging>
    ${dependencies('core', ['api', '<scope>provided</scope>'], ['skin', '<type>war</type>'], ['never', '<scope>test</scope>'])}
    <build><plugins>
      ${plugin('maven-war-plugin', '3.4.0', '<configuration><warSourceDirectory>site</warSourceDirectory></configuration>')}
    </plugins></build>`,
  ),
  'web/site/index.jsp': '',
  'web/src/test/java/WebTest.java': '',
});
const listing = folder => fs.readdirSync(folder, { recursive: true }).sort();
const webModuleOf = ({ summary }) => summary.find(module => module.web.length > 0);
const expected = {
  web: ['web/site'],
  underlays: ['skin-1.war!'],
  classpath: ['core/src/main/resources', 'framework-1.jar', 'util-2.jar', 'api-1.jar', 'skin-tags.jar'],
  sources: ['core/src/main/java', 'core/target/generated-sources/parser/java'],
  release: 11,
  version: '3.1',
  classpathProblems: [],
};

test('Maven resolves a reactor that was never built, and writes nothing into it', async () => {
  const before = listing(reactor);
  const progress = [];
  const opened = await openProject(reactor, { target: 'web', onProgress: message => progress.push(message) });
  assert.equal(webModuleOf(opened), expected);
  const module = opened.projects.knownModuleOf(path.join(reactor, 'web/site/index.jsp'));
  assert.match(module.provenance.layout, 'as Maven reads it');
  assert.is(module.java.sourceRoots[0].encoding, 'GBK');
  assert.equal(listing(reactor), before);
  assert.match(progress.join('\n'), 'Maven is fetching util-2.jar');
  assert.is(progress.at(-1), undefined);
});

test('the answer is kept for the next run', async () => {
  assert.equal(webModuleOf(await openProject(reactor, { onProgress: assert.unreachable })), expected);
});

test('without Maven, the poms and the local repository give the same answer', async () => {
  assert.equal(webModuleOf(await openProject(reactor, { untrusted: true })), expected);
});

test('a version written as RELEASE is the one that Maven fetches', async () => {
  const body = `<packaging>war</packaging>${onlyRepository(repository)}${dependencies('moving:RELEASE')}`;
  const folder = folderWith({ 'pom.xml': pom('single', body), 'src/main/webapp/index.jsp': '' });
  const { classpath, classpathProblems } = webModuleOf(await openProject(folder));
  assert.equal([classpath, classpathProblems], [['moving-2.jar'], []]);
});

test('an editor gets provisional modules at once, and what can be had when Maven is done', async () => {
  const shop = wanted =>
    pom('single', `<packaging>war</packaging>${onlyRepository(repository)}${dependencies(...wanted)}`);
  const folder = folderWith({ 'pom.xml': shop(['absent', 'late']), 'src/main/webapp/index.jsp': '' });
  let onResolved;
  const resolved = new Promise(resolve => (onResolved = resolve));
  const { projects, modules } = await openProject(folder, { onResolved });
  assert.equal([modules[0].provisional, modules[0].classpathProblems], [true, []]);
  await resolved;
  const [module] = projects.modules;
  assert.equal([module.provisional, summaryOf(module, folder).classpath], [false, ['late-1.jar']]);
  assert.is(module.classpathProblems.length, 1);
  assert.match(
    module.classpathProblems[0],
    /^single lacks \S+:absent:1 \(Maven: Could not find artifact .*--classpath\.$/,
  );

  const resolvedAgain = new Promise(resolve => (onResolved = resolve));
  const watching = await openProject(folder, { onResolved });
  // A jar that is here without its pom must not pass for one that needs nothing.
  writeFiles(LOCAL_GROUP_FOLDER, { 'half/1/half-1.jar': jarOf('H.class') });
  writeFiles(folder, { 'pom.xml': shop(['half']) });
  assert.is(await watching.projects.refresh(), true);
  await resolvedAgain;
  const { classpath, classpathProblems } = summaryOf(watching.projects.modules[0], folder);
  assert.equal([classpath, classpathProblems], [['half-1.jar', 'api-1.jar'], []]);
});

test.run();
