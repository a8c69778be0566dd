// Needs Gradle on the PATH, which `npm test` does not install. CI runs `npm run test:gradle` with Gradle 4 and 9.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { dependencies, GROUP, published } from '../support/maven.js';
import { jarOf, openProject } from '../support/modules.js';
import { folderWith } from '../support/project.js';

const repository = folderWith({
  ...published('framework', dependencies('util')),
  ...published('util'),
  ...published('api'),
  ...published('lombok'),
});
const common = `apply plugin: 'java'\nrepositories { maven { url = '${pathToFileURL(repository)}' } }\n`;
const folder = folderWith({
  'settings.gradle': "include 'core', 'web', 'torn'",
  'core/build.gradle': `${common}dependencies { implementation '${GROUP}:framework:1'; compileOnly '${GROUP}:lombok:1' }
    compileJava.options.encoding = 'GBK'
    compileJava.sourceCompatibility = compileJava.targetCompatibility = '9'`,
  'core/src/main/java/Core.java': '',
  'core/src/main/resources/META-INF/core.tld': '',
  'web/build.gradle': `${common}apply plugin: 'war'
    compileJava.sourceCompatibility = compileJava.targetCompatibility = '9'
    if (war.hasProperty('webAppDirectory')) war.webAppDirectory = file('site') else webAppDirName = 'site'
    sourceSets.main.java.srcDir 'more'
    dependencies { implementation project(':core'), fileTree('libs'); providedCompile '${GROUP}:api:1' }`,
  'web/site/index.jsp': '',
  'web/more/More.java': '',
  'web/libs/own.jar': jarOf('O.class'),
  'torn/build.gradle': `${common}dependencies { implementation '${GROUP}:absent:1', '${GROUP}:util:1' }`,
  'torn/src/main/webapp/index.jsp': '',
});
const listing = () => fs.readdirSync(folder, { recursive: true }).sort();
const before = listing();
const served = ({ summary }, web) => summary.find(module => module.web[0] === web);

test('Gradle resolves projects that were never built, and writes nothing into them', async () => {
  const opened = await openProject(folder, { target: 'web' });
  const { classpath, sources, classpathProblems } =
    served(opened, 'web/site') ?? assert.unreachable(opened.modules[0].classpathProblems[0]);
  assert.equal(classpath.sort(), [
    'api-1.jar',
    'core/src/main/resources',
    'framework-1.jar',
    'lombok-1.jar',
    'util-1.jar',
    'web/libs/own.jar',
  ]);
  assert.equal([sources, classpathProblems], [['web/more', 'core/src/main/java'], []]);
  const module = opened.projects.knownModuleOf(path.join(folder, 'web/site/index.jsp'));
  assert.equal([module.java.sourceRoots[1].encoding, module.buildRelease], ['GBK', 9]);
  assert.equal(listing(), before);
});

test('a dependency that cannot be had is a gap, and the answer is kept', async () => {
  const { classpath, classpathProblems } = served(
    await openProject(folder, { onProgress: assert.unreachable }),
    'torn/src/main/webapp',
  );
  assert.equal(classpath, ['util-1.jar']);
  assert.match(classpathProblems.join(), /^torn lacks a library \(Gradle: .*absent:1/);
});

test('an included build gives its sources, and the war task its further folders', async () => {
  const composite = folderWith({
    'shop/settings.gradle': "rootProject.name = 'shop'\nincludeBuild '../tools'",
    'shop/build.gradle': `apply plugin: 'war'
      dependencies { implementation 'acme:tools:1', 'acme:text:1' }
      war { from 'skin'; from('parts') { into 'WEB-INF/parts' } }`,
    'shop/src/main/webapp/index.jsp': '',
    'shop/skin/top.jsp': '',
    'shop/parts/menu.jspf': '',
    'tools/settings.gradle': "rootProject.name = 'tools'\ninclude 'text'",
    'tools/build.gradle': "allprojects { apply plugin: 'java'; group = 'acme'; version = '1' }",
    'tools/src/main/java/Tool.java': '',
    'tools/text/src/main/java/Text.java': '',
  });
  const opened = await openProject(composite, { target: 'shop' });
  const { web, sources, classpathProblems } = served(opened, 'shop/src/main/webapp');
  assert.equal(web, ['shop/src/main/webapp', 'shop/skin']);
  assert.equal([sources, classpathProblems], [['tools/src/main/java', 'tools/text/src/main/java'], []]);
  const { webRoot } = opened.projects.knownModuleOf(path.join(composite, 'shop/src/main/webapp/index.jsp'));
  assert.is(webRoot.find('/WEB-INF/parts/menu.jspf'), path.join(composite, 'shop/parts/menu.jspf'));
});

test('a Kotlin script is read, or is a gap where this Gradle cannot read it', async () => {
  const kotlin = folderWith({
    'build.gradle.kts': 'plugins { war }\ndependencies { implementation(files("own.jar")) }',
    'own.jar': jarOf('O.class'),
    'src/main/webapp/a.jsp': '',
  });
  const [{ classpath, classpathProblems }] = (await openProject(kotlin)).summary;
  assert.match([...classpath, ...classpathProblems].join(), /^own\.jar$|cannot read Kotlin scripts/);
});

test("a script that fails is a gap in Gradle's words, and the usual folders still count", async () => {
  const broken = folderWith({
    'build.gradle': 'dependencies { nonsense() }',
    'src/main/java/A.java': '',
    'src/main/webapp/a.jsp': '',
  });
  const [{ web, sources, classpathProblems }] = (await openProject(broken)).summary;
  assert.equal([web, sources], [['src/main/webapp'], ['src/main/java']]);
  assert.match(classpathProblems[0], /Gradle could not be asked .*nonsense/);
});

test.run();
