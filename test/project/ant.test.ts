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

const openAnt = async (build, files) => {
  const folder = folderWith({ 'shop/build.xml': `<project>${build}</project>`, 'shop/site/a.jsp': '', ...files });
  const { modules, summary } = await openProject(folder, { target: 'shop' });
  return { ...summary[0], has: webPath => modules[0].webRoot.find(webPath) !== undefined };
};

test('a WAR has what is packed into it in any way, or copied to the folder that it is made from', async () => {
  const files = { 'shop/skin/top.jspf': '', 'shop/vendor/a.jar': jar };
  const war = content => `<war><fileset dir="site"/>${content}</war>`;
  const builds = {
    '/top.jspf': `<fileset id="s" dir="skin"/><fileset id="l" dir="vendor"/>${war('<fileset refid="s"/><lib refid="l"/>')}`,
    '/one/top.jspf': war(
      '<zipfileset file="skin/top.jspf" prefix="one"/><zipfileset dir="vendor" prefix="WEB-INF/lib"/>',
    ),
    '/two/top.jspf': war(
      '<mappedresources><fileset dir="skin"/><globmapper from="*" to="two/*"/></mappedresources><lib dir="vendor"/>',
    ),
    '/WEB-INF/web.xml': '<war webxml="skin/top.jspf" basedir="site"><lib file="vendor/a.jar"/></war>',
    '/three/top.jspf': `<copy todir="build/war"><fileset dir="site"/></copy><copy todir="build/war/three" file="skin/top.jspf"/>
      <copy todir="build/war/WEB-INF/lib"><fileset dir="vendor"/></copy><jar destfile="a.war" basedir="build/war"/>`,
  };
  for (const [webPath, build] of Object.entries(builds)) {
    const { web, classpath, has } = await openAnt(build, files);
    assert.equal([web[0], classpath, has(webPath)], ['shop/site', ['shop/vendor/a.jar'], true], webPath);
  }
});

test('a class path has file lists, and the sources of another build whose jar is yet to be made', async () => {
  const { classpath, sources, classpathProblems } = await openAnt(
    `<loadproperties srcFile="a.properties" prefix="my"/><javac srcdir="src"><classpath>
      <filelist dir="\${my.jars}" files="a.jar"/><pathelement location="../core/dist/core.jar"/></classpath></javac>`,
    {
      'shop/a.properties': 'jars=vendor',
      'shop/vendor/a.jar': jar,
      'core/build.xml': '<project><javac srcdir="code"/></project>',
      'core/code/A.java': '',
    },
  );
  assert.equal([classpath, sources, classpathProblems], [['shop/vendor/a.jar'], ['core/code'], []]);
});

test('libraries outside the project that are not there are a gap, but for those of the server', async () => {
  const gapsOf = async build => (await openAnt(build)).classpathProblems.join();
  const compiling = dir => `<javac srcdir="src"><classpath><fileset dir="${dir}"/></classpath></javac>`;
  assert.match(await gapsOf(compiling('../vendor')), /lacks .*vendor\. Correct build\.xml/);
  assert.match(await gapsOf('<import file="../all.xml"/><javac classpathref="all"/>'), 'lacks ../all.xml');
  assert.is(await gapsOf(compiling('../tomcat/lib')), '');
});

test.run();
