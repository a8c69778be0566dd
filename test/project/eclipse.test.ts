import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { jarOf, openProject } from '../support/modules.js';
import { folderWith } from '../support/project.js';

const entry = (kind, where, more = '') => `<classpathentry kind="${kind}" path="${where}" ${more}/>`;
const project = (folder, name, entries, description = '') => ({
  [`${folder}/.project`]: `<projectDescription><name>${name}</name>${description}</projectDescription>`,
  [`${folder}/.classpath`]: `<classpath>${entries.join('')}</classpath>`,
  [`${folder}/src/A.java`]: '',
});
const component = body => `<project-modules><wb-module>${body}</wb-module></project-modules>`;
const jar = jarOf('A.class');

test('a web project gives its sources, libraries, web root, level, encoding and server', async () => {
  const folder = folderWith({
    ...project('shop', 'shop', [
      entry('src', 'src', 'excluding="old/|**/Draft*.java"'),
      entry('lib', 'jars/a.jar'),
      entry('lib', 'C:/Users/ann/jars/b.jar'),
      entry('lib', 'C:/tomcat/lib/servlet-api.jar'),
      entry('con', 'org.eclipse.jdt.launching.JRE_CONTAINER/org.eclipse.jdt.StandardVMType/JavaSE-11'),
      entry(
        'con',
        'org.eclipse.jst.server.core.container/org.eclipse.jst.server.tomcat.runtimeTarget/Apache Tomcat v8.5',
      ),
      entry('output', 'classes'),
    ]),
    'shop/.settings/org.eclipse.core.resources.prefs': 'encoding//src=EUC-KR\nencoding/<project>=UTF-8',
    'shop/.settings/org.eclipse.wst.common.component': component(
      '<wb-resource deploy-path="/" source-path="/pages"/><wb-resource deploy-path="/WEB-INF/classes" source-path="/src"/>' +
        '<dependent-module handle="module:/resource/b/b"/>',
    ),
    'shop/pages/index.jsp': '',
    'shop/jars/a.jar': jar,
    'shop/lib/b.jar': jar,
  });
  const { summary, modules } = await openProject(path.join(folder, 'shop'));
  assert.equal(summary, [
    {
      web: ['pages'],
      underlays: [],
      classpath: ['src', 'jars/a.jar', 'lib/b.jar'],
      sources: ['src'],
      release: 11,
      version: '2.3',
      classpathProblems: [],
    },
  ]);
  const [{ encoding, excludes }] = modules[0].java.sourceRoots;
  assert.equal([encoding, excludes], ['EUC-KR', ['old/**', '**/Draft*.java']]);
});

test('a referenced project brings its sources and what it exports', async () => {
  const folder = folderWith({
    ...project('web', 'web', [entry('src', 'src'), entry('src', '/Core'), entry('lib', '/Core/shared.jar')]),
    ...project('core-folder', 'Core', [
      entry('src', 'src'),
      entry('lib', 'open.jar', 'exported="true"'),
      entry('lib', 'private.jar'),
      entry('src', '/base', 'exported="true"'),
      entry('src', '/hidden'),
    ]),
    ...project('base', 'base', [entry('src', 'src')]),
    ...project('hidden', 'hidden', [entry('src', 'src')]),
    ...Object.fromEntries(['open', 'private', 'shared'].map(name => [`core-folder/${name}.jar`, jar])),
    'web/WebContent/index.jsp': '',
  });
  const [module] = (await openProject(folder, { target: 'web' })).summary;
  assert.equal(module.sources, ['web/src', 'core-folder/src', 'base/src']);
  assert.equal(
    module.classpath.filter(file => file.endsWith('.jar')),
    ['core-folder/open.jar', 'core-folder/shared.jar'],
  );
  assert.equal([module.web, module.classpathProblems], [['web/WebContent'], []]);
});

test('a cycle of projects is reported and survived', async () => {
  const folder = folderWith({
    ...project('a', 'a', [entry('src', 'src'), entry('src', '/b')]),
    ...project('b', 'b', [entry('src', 'src'), entry('src', '/a')]),
  });
  const { modules, summary } = await openProject(folder, { target: 'a' });
  assert.equal(modules[0].notices, ['Eclipse projects refer to each other in a cycle: a → b → a.']);
  assert.equal([summary[0].sources, summary[0].classpathProblems], [['a/src', 'b/src'], []]);
});

test('a linked folder is followed', async () => {
  const link =
    '<link><name>common</name><type>2</type><locationURI>PARENT-1-PROJECT_LOC/shared/java</locationURI></link>';
  const folder = folderWith({
    ...project('a', 'a', [entry('src', 'common')], `<linkedResources>${link}</linkedResources>`),
    'shared/java/B.java': '',
  });
  assert.equal((await openProject(folder, { target: 'a' })).summary[0].sources, ['shared/java']);
});

test('what only the Eclipse workspace knows is one gap', async () => {
  const entries = [
    entry('con', 'org.eclipse.jdt.USER_LIBRARY/Spring'),
    entry('src', '/gone'),
    entry('var', 'DB/db.jar'),
  ];
  const [{ classpathProblems }] = (await openProject(folderWith(project('a', 'a', entries)), { target: 'a' })).summary;
  assert.is(classpathProblems.length, 1);
  assert.match(classpathProblems[0], 'a lacks org.eclipse.jdt.USER_LIBRARY/Spring, the project gone, DB/db.jar.');
});

test("MyEclipse's own libraries are no gap, and tell the namespace and whether JSTL is deployed", async () => {
  const deploysJstl = {
    'melibrary.com.genuitec.eclipse.j2eedt.core.MYECLIPSE_JAVAEE_5_CONTAINER': true,
    'com.genuitec.eclipse.j2eedt.core.J2EE14_CONTAINER': false,
    'com.genuitec.runtime.library/com.genuitec.generic_6.0': false,
    'com.genuitec.runtime.library/com.genuitec.jstl_1.2.1': true,
  };
  for (const [library, expected] of Object.entries(deploysJstl)) {
    const [module] = (await openProject(folderWith(project('a', 'a', [entry('con', library)])), { target: 'a' }))
      .modules;
    assert.equal(
      [module.classpathProblems, module.container.pagesVersion, module.container.providesJstl],
      [[], '2.3', expected],
      library,
    );
  }
});

test('the targeted Tomcat is known by a name of its own too', async () => {
  const server = 'org.eclipse.jst.server.core.container/org.eclipse.jst.server.tomcat.runtimeTarget/Tomcat8 (Java8)';
  const { summary } = await openProject(folderWith(project('a', 'a', [entry('con', server)])), { target: 'a' });
  assert.is(summary[0].version, '2.3');
});

test("a jar on its author's machine gives way to any version in the project or the settings", async () => {
  const jars = ['C:/jdk1.6/lib/tools.jar', 'C:/jars/driver-5.1-bin.jar', 'C:/jars/mail-1.4.jar'];
  const folder = folderWith({
    ...project(
      'a',
      'a',
      jars.map(each => entry('lib', each)),
    ),
    'a/WEB-INF/lib/driver-8.0.jar': jar,
    'mail-1.6.jar': jar,
  });
  const problemsWith = async flags => (await openProject(folder, { target: 'a', flags })).summary[0].classpathProblems;
  assert.match((await problemsWith({}))[0], 'a lacks C:/jars/mail-1.4.jar.');
  assert.equal(await problemsWith({ classpath: [path.join(folder, 'mail-1.6.jar')] }), []);
});

test('links count inside source and web folders and through variables, and one that leads nowhere is a gap', async () => {
  const link = (name, location) => `<link><name>${name}</name><locationURI>${location}</locationURI></link>`;
  const { modules, summary } = await openProject(
    folderWith({
      '.project': `<projectDescription><name>shop</name>
        <linkedResources>${link('src/acme', 'SHARED/acme')}${link('web/skin', 'SHARED/skin')}${link('more', 'PROJECT_LOC/gone')}</linkedResources>
        <variableList><variable><name>SHARED</name><value>$%7BPROJECT_LOC%7D/common</value></variable></variableList></projectDescription>`,
      '.classpath':
        '<classpath><classpathentry kind="src" path="src"/><classpathentry kind="src" path="more"/></classpath>',
      '.settings/org.eclipse.wst.common.component': `<project-modules><wb-module><wb-resource deploy-path="/" source-path="/web"/>
        <dependent-module handle="module:/classpath/lib/shop/vendor/a.jar"/></wb-module></project-modules>`,
      'src/A.java': '',
      'common/acme/B.java': '',
      'common/skin/top.jspf': '',
      'vendor/a.jar': jarOf('C.class'),
      'web/a.jsp': '',
    }),
  );
  const [{ sources, classpath, classpathProblems }] = summary;
  assert.equal(sources, ['src', 'common/acme']);
  assert.ok(classpath.includes('vendor/a.jar'));
  assert.ok(modules[0].webRoot.find('/skin/top.jspf'));
  assert.match(classpathProblems.join(), 'lacks the linked folder more.');
});

test.run();
