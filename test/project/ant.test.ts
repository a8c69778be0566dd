import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { jarOf, openProject } from '../support/modules.js';
import { folderWith } from '../support/project.js';

const jar = jarOf('A.class');

test('an Ant build gives its sources, jars, level and web root through its properties', async () => {
  const { summary, modules } = await openProject(
    folderWith({
      'build.properties': 'code = code/java\nthird.party:\\\n  ${basedir}/ext',
      'paths.xml': `<project><path id="compile">
        <fileset dir="\${third.party}" includes="**/*.jar"><exclude name="old/**"/></fileset>
        <pathelement location="tools/one.jar"/><pathelement location="\${server.home}/lib/servlet.jar"/>
      </path></project>`,
      'build.xml': `<project>
        <property file="build.properties"/><property name="code" value="ignored"/><import file="paths.xml"/>
        <target name="clean"><delete dir="stage"/></target>
        <target name="war">
          <javac srcdir="\${code}" destdir="stage/WEB-INF/classes" source="11" encoding="GBK" classpathref="compile"/>
          <war destfile="shop.war"><fileset dir="site"/></war>
        </target>
      </project>`,
      'code/java/A.java': '',
      'ext/db/driver.jar': jar,
      'ext/old/driver.jar': jar,
      'tools/one.jar': jar,
      'site/index.jsp': '',
      'stage/index.jsp': '',
      'stage/WEB-INF/classes/A.class': '',
    }),
  );
  assert.equal(
    summary.map(({ web, sources, classpath, release, classpathProblems }) => [
      web,
      sources,
      classpath,
      release,
      classpathProblems,
    ]),
    [[['site'], ['code/java'], ['tools/one.jar', 'ext/db/driver.jar'], 11, []]],
  );
  assert.is(modules[0].java.sourceRoots[0].encoding, 'GBK');
});

test('a NetBeans project is read from its properties', async () => {
  const { summary } = await openProject(
    folderWith({
      'build.xml': '<project><import file="nbproject/build-impl.xml"/></project>',
      'nbproject/build-impl.xml':
        '<project><property file="nbproject/project.properties"/><javac srcdir="test"/></project>',
      'nbproject/project.properties': [
        'file.reference.a.jar=jars\\\\a.jar',
        'javac.classpath=\\\n    ${file.reference.a.jar}:\\\n    ${libs.jstl.classpath}:/home/ann/gone.jar:/home/ann/b.jar',
        'javac.source=11\nsource.root=src\nsrc.dir=${source.root}/main\nweb.docbase.dir=pages',
      ].join('\n'),
      'jars/a.jar': jar,
      'pages/WEB-INF/lib/b.jar': jar,
      'test/ATest.java': '',
      'src/main/A.java': '',
      'pages/index.jsp': '',
    }),
  );
  const [{ web, sources, classpath, release, classpathProblems }] = summary;
  assert.match(classpathProblems.join(), ' lacks the NetBeans library jstl, gone.jar. ');
  assert.equal(
    [web, sources, classpath, release],
    [['pages'], ['src/main'], ['jars/a.jar', 'pages/WEB-INF/lib/b.jar'], 11],
  );
});

test('properties that refer to each other, and a build that imports itself, end', async () => {
  const properties = '<property name="a" value="${b}${b}"/><property name="b" value="${a}${a}"/>';
  const build = `<project>${properties}<import file="build.xml"/><javac srcdir="\${a}"/></project>`;
  const { summary } = await openProject(folderWith({ 'build.xml': build, 'src/A.java': '' }));
  assert.equal(summary[0].sources, ['src']);
});

test('libraries that Ivy has yet to fetch are a gap', async () => {
  const files = {
    'build.xml': '<project/>',
    'ivy.xml': '<ivy-module><dependencies><dependency org="jspls.test" name="a" rev="1"/></dependencies></ivy-module>',
  };
  assert.match((await openProject(folderWith(files))).summary[0].classpathProblems[0], 'Ivy has not fetched');
});

test.run();
