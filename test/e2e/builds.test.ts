// Each project has a page that is sound but for its last line, so a missing folder or jar shows as another result.
import fs from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { jspls } from '../support/cli.js';
import { dependency, jstlJars } from '../support/dependencies.js';
import { zipOf } from '../support/engine.js';
import { dependencies, GROUP, pom } from '../support/maven.js';
import { folderWith } from '../support/project.js';

async function check(files, args = [], env = {}) {
  const cwd = folderWith(files);
  const { status, stdout, stderr } = await jspls(['check', '--untrusted', '--format', 'json', ...args], { cwd, env });
  const errors = JSON.parse(stdout).diagnostics.filter(({ severity }) => severity === 'error');
  return { status, found: errors.map(({ file, line }) => `${file}:${line}`), stderr };
}

async function assertOnly(place, ...args) {
  const { status, found, stderr } = await check(...args);
  assert.equal({ status, found }, { status: 1, found: [place] }, stderr);
}

const FAULT = '\n<%= "text".lenght() %>';
const TOOL = 'package acme; public class Tool { public static int one() { return 1; } }';
const USES_TOOL = `<%= acme.Tool.one() %>${FAULT}`;
const USES_JSTL = `<%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %><c:out value="a"/>${FAULT}`;
const WEB_XML = '<web-app version="4.0"/>';
const jstlIn = folder => Object.fromEntries(jstl.map((jar, index) => [`${folder}/jstl${index}.jar`, jar]));
const jstl = jstlJars(9).map(jar => fs.readFileSync(jar));
const pages = (count, folder, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${folder}/p${index}.jsp`, text]));

test("an IntelliJ project gives its web facet, its libraries and other modules' sources", () =>
  assertOnly('site/pages/a.jsp:2', {
    '.idea/modules.xml': `<project><component name="ProjectModuleManager"><modules>
      <module filepath="$PROJECT_DIR$/site/site.iml"/><module filepath="$PROJECT_DIR$/core/core.iml"/></modules></component></project>`,
    '.idea/libraries/tags.xml': `<component name="libraryTable"><library name="tags">
      <CLASSES><root url="file://$PROJECT_DIR$/third-party"/></CLASSES>
      <jarDirectory url="file://$PROJECT_DIR$/third-party" recursive="false"/></library></component>`,
    'site/site.iml': `<module><component name="FacetManager"><facet type="web"><configuration><webroots>
      <root url="file://$MODULE_DIR$/pages" relative="/"/><root url="file://$MODULE_DIR$/parts" relative="/shared"/>
      </webroots></configuration></facet></component><component name="NewModuleRootManager"><content url="file://$MODULE_DIR$"/>
      <orderEntry type="module" module-name="core"/><orderEntry type="library" name="tags" level="project"/></component></module>`,
    'core/core.iml': `<module><component name="NewModuleRootManager"><content url="file://$MODULE_DIR$">
      <sourceFolder url="file://$MODULE_DIR$/code" isTestSource="false"/></content></component></module>`,
    'core/code/acme/Tool.java': TOOL,
    'site/parts/top.jspf': 'top',
    'site/pages/a.jsp': `<%@ include file="/shared/top.jspf" %><%= acme.Tool.one() %>${USES_JSTL}`,
    ...jstlIn('third-party'),
  }));

test("Ivy's libraries and theirs come from its cache, and one that is not there is named", async () => {
  const descriptor = (name, needs) =>
    `<ivy-module><info organisation="acme" module="${name}"/><dependencies>${needs.map(each => `<dependency org="acme" name="${each}" rev="1"/>`).join('')}</dependencies></ivy-module>`;
  const names = jstl.map((_, index) => `tags${index}`);
  const HOME = folderWith({
    ...Object.fromEntries(names.map((name, index) => [`.ivy2/cache/acme/${name}/jars/${name}-1.jar`, jstl[index]])),
    '.ivy2/cache/acme/all/jars/all-1.jar': zipOf({ 'A.txt': '' }),
    '.ivy2/cache/acme/all/ivy-1.xml': descriptor('all', names),
  });
  const project = needs => ({
    'build.xml': '<project><javac srcdir="src"/></project>',
    'ivy.xml': descriptor('shop', needs),
    'web/WEB-INF/web.xml': WEB_XML,
    'web/a.jsp': USES_JSTL,
  });
  await assertOnly('web/a.jsp:2', project(['all']), [], { HOME, USERPROFILE: HOME });
  const { status, stderr } = await check(project(['all', 'absent']), [], { HOME, USERPROFILE: HOME });
  assert.is(status, 2);
  assert.match(stderr, 'Ivy has not fetched absent');
});

test('the applications in an EAR see its libraries, packed or not', async () => {
  const war = {
    // Only Tomcat minds the lack of a slash, and it runs no EAR.
    'WEB-INF/web.xml': '<web-app version="4.0"><error-page><location>a.jsp</location></error-page></web-app>',
    'a.jsp': `<%= org.apache.taglibs.standard.Version.getVersion() %>${FAULT}`,
  };
  const { status, found } = await check({ 'all.ear': zipOf({ 'shop.war': zipOf(war), ...jstlIn('lib') }) }, [
    'all.ear',
  ]);
  assert.is(status, 1);
  assert.match(found.join(), /^[^,]*all\.ear!\/shop\.war!\/a\.jsp:2$/);
  await assertOnly('all/shop/a.jsp:2', {
    'all/META-INF/application.xml': '<application><library-directory>common</library-directory></application>',
    'all/shop/WEB-INF/web.xml': WEB_XML,
    'all/shop/a.jsp': war['a.jsp'],
    ...jstlIn('all/common'),
  });
});

test('a WAR in an EAR may be larger than any other file', async () => {
  const war = zipSync({ 'a.jsp': Buffer.from(FAULT), 'film.mp4': new Uint8Array(65 << 20) }, { level: 0 });
  const { found } = await check({ 'all.ear': zipSync({ 'shop.war': war }, { level: 0 }) }, ['all.ear']);
  assert.match(found.join(), /^[^,]*shop\.war!\/a\.jsp:2$/);
});

test("an Eclipse web project sees its EAR project's jars and modules", () => {
  const component = content => `<project-modules><wb-module>${content}</wb-module></project-modules>`;
  const classpath = more => `<classpath><classpathentry kind="src" path="src"/>${more}</classpath>`;
  const packs = name => `<dependent-module handle="module:/resource/${name}/${name}"/>`;
  return assertOnly('site/web/a.jsp:2', {
    'all/.project': '<projectDescription><name>all</name></projectDescription>',
    'all/.settings/org.eclipse.wst.common.component': component(
      `<wb-resource deploy-path="/" source-path="/EarContent"/>${packs('site')}${packs('beans')}`,
    ),
    ...jstlIn('all/EarContent/lib'),
    'beans/.classpath': classpath(''),
    'beans/src/acme/Tool.java': TOOL,
    'site/.classpath': classpath('<classpathentry kind="con" path="org.eclipse.jst.j2ee.internal.module.container"/>'),
    'site/.settings/org.eclipse.wst.common.component': component(
      '<wb-resource deploy-path="/WEB-INF/classes" source-path="/src"/>',
    ),
    'site/web/WEB-INF/web.xml': WEB_XML,
    'site/web/a.jsp': `<%= acme.Tool.one() %>${USES_JSTL}`,
  });
});

test('jars that IntelliJ adds to a Maven build count', () =>
  assertOnly('src/main/webapp/a.jsp:2', {
    'pom.xml': pom('shop', '<packaging>war</packaging>'),
    'shop.iml': `<module><orderEntry type="module-library"><library><CLASSES><root url="file://$MODULE_DIR$/more"/></CLASSES>
      <jarDirectory url="file://$MODULE_DIR$/more"/></library></orderEntry></module>`,
    ...jstlIn('more'),
    'src/main/webapp/a.jsp': USES_JSTL,
  }));

test('pages that a build copies to another path are checked there', () =>
  assertOnly('office/a.jsp:2', {
    'build.xml': '<project><war><fileset dir="pages"/><zipfileset dir="office" prefix="admin"/></war></project>',
    'pages/top.jspf': 'top',
    'office/a.jsp': `<%@ include file="../top.jspf" %>${FAULT}`,
  }));

test('Ant gives every fileset of a war, and says which path it cannot work out', async () => {
  const project = more => ({
    'make/build.xml': `<project name="shop"><dirname property="here" file="\${ant.file.shop}"/>
      <javac srcdir="\${here}/../code" classpathref="all"/>${more}
      <war destfile="a.war"><fileset dir="../pages"/><fileset dir="../skin"/></war></project>`,
    'code/acme/Tool.java': TOOL,
    'skin/top.jspf': 'top',
    'pages/a.jsp': `<%@ include file="/top.jspf" %>${USES_TOOL}`,
  });
  await assertOnly('pages/a.jsp:2', project(''));
  const { status, stderr } = await check(project('<path id="all"><fileset dir="${vendor.home}/lib"/></path>'));
  assert.is(status, 2);
  assert.match(stderr, 'vendor.home');
});

test('pages that Ant precompiles into a package see what is private to it', () =>
  assertOnly('admin/a.jsp:2', {
    'build.xml': `<project><javac srcdir="src"/><copy todir="build/admin"><fileset dir="admin"/></copy>
      <jspc uriroot="build/admin" package="acme"/></project>`,
    'src/acme/Tool.java': TOOL.replaceAll('public ', ''),
    'admin/a.jsp': USES_TOOL,
  }));

test('a pom of Maven 4 may leave its parent, its version and its subprojects to be inferred', () => {
  const child = (name, body) =>
    `<project><modelVersion>4.1.0</modelVersion><parent/><artifactId>${name}</artifactId>${body}</project>`;
  return assertOnly('web/src/main/webapp/a.jsp:2', {
    'pom.xml': pom('all', '<packaging>pom</packaging>').replace('4.0.0', '4.1.0'),
    'core/pom.xml': child('core', ''),
    'core/src/main/java/acme/Tool.java': TOOL,
    'web/pom.xml': child(
      'web',
      `<packaging>war</packaging><dependencies><dependency><groupId>${GROUP}</groupId><artifactId>core</artifactId></dependency></dependencies>`,
    ),
    'web/src/main/webapp/a.jsp': USES_TOOL,
  });
});

test('a content package is served from jcr_root, and what its host may have is no error', () =>
  assertOnly('src/main/resources/jcr_root/apps/shop/a.jsp:2', {
    'pom.xml': pom('shop'),
    'src/main/java/acme/Tool.java': TOOL,
    'src/main/resources/jcr_root/apps/shop/top.jspf': 'top',
    'src/main/resources/jcr_root/apps/shop/a.jsp': `<%@ include file="/apps/shop/top.jspf" %>${USES_TOOL}`,
    'src/main/resources/jcr_root/apps/shop/b.jsp': '<%@ include file="/libs/host/global.jsp" %><%= currentNode %>',
    'src/main/resources/jcr_root/apps/shop/c.jsp': '${properties.class}',
  }));

test("a plug-in's prefix is inferred from its includes, or set", async () => {
  const page =
    '<%@ include file="/WEB-INF/view/module/shop/top.jspf" %><%@ include file="/WEB-INF/view/module/shop/part.jsp" %>';
  const plugin = {
    'pom.xml': pom('shop'),
    'src/main/webapp/top.jspf': '<% int count = 1; %>',
    'src/main/webapp/part.jsp': '<%= count %>',
  };
  const faulty = { ...plugin, 'src/main/webapp/a.jsp': page + FAULT };
  await assertOnly('src/main/webapp/a.jsp:2', { ...faulty, ...pages(2, 'src/main/webapp', page) });
  await assertOnly('src/main/webapp/a.jsp:2', faulty, ['--web-prefix', '/WEB-INF/view/module/shop']);
});

test('a missing jar holds back only what it could explain', async () => {
  const { status, found } = await check({
    'pom.xml': pom('shop', dependencies('absent')),
    'src/main/java/acme/Loop.java': 'package acme; import absent.*; public class Loop extends Base {}',
    'src/main/webapp/WEB-INF/acme.tld': `<taglib version="2.1"><tlib-version>1</tlib-version><uri>urn:acme</uri>
      <tag><name>loop</name><tag-class>acme.Loop</tag-class><body-content>JSP</body-content></tag></taglib>`,
    'src/main/webapp/WEB-INF/tags/row.tag': '<%@ variable name-given="row" variable-class="acme.Row" %>',
    'src/main/webapp/handler.jsp': '<%@ taglib prefix="a" uri="urn:acme" %><a:loop/>',
    'src/main/webapp/variable.jsp': '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><t:row>a</t:row>',
    'src/main/webapp/simple.jsp': '<% Strng text; %>',
    'src/main/webapp/imported.jsp': '<%@ page import="absent.*" %><% Thing thing; %>\n<% Strng text; %>',
    'src/main/java/acme/Plan.java':
      'package acme; import absent.Module; public class Plan { public static Module first; }',
    'src/main/webapp/through.jsp': '<%= acme.Plan.first.title() %>',
    'src/main/java/acme/Users.java': `package acme; import absent.*; public class Users { public static Mood mood;
      public static java.util.List<Id> ids; public static int find(String name) { return 0; } public static int find(Id id) { return 0; } }`,
    'src/main/webapp/overload.jsp': '<%= acme.Users.find("a") %>',
    'src/main/webapp/label.jsp': '<% switch (acme.Users.mood) { case away: break; } %>',
    'src/main/webapp/lambda.jsp':
      '<% java.util.Set<String> all = acme.Users.ids.stream().map(id -> "a" + id.name()).collect(java.util.stream.Collectors.toSet()); %>',
    'src/main/webapp/static.jsp': '<%@ page import="static absent.Texts.*" %><%= title() %>',
    'src/main/webapp/util.jsp': '<% java.util.Lisst all; %>',
    'src/main/webapp/shadowed.jsp': '<%@ page import="absent.Record" %><%= new Record().name() %>',
  });
  const expected = ['imported.jsp:2', 'simple.jsp:1', 'util.jsp:1'].map(place => `src/main/webapp/${place}`);
  assert.equal([status, found], [2, expected]);
});

test('a missing include is one error, whatever it might have declared', () =>
  assertOnly('web/a.jsp:1', {
    'web/WEB-INF/web.xml': WEB_XML,
    'web/a.jsp': '<%@ include file="top.jspf" %>\n${fn:length(a)}\n<%= user.name %>\n<% Order order; %>',
  }));

test('where most pages fail for one reason, that is said once, with the setting', async () => {
  const files = {
    'web/WEB-INF/web.xml': WEB_XML,
    'web/own.jsp': FAULT,
    ...pages(12, 'web', '<%= vendor.Api.name() %>'),
  };
  const { status, found, stderr } = await check(files);
  assert.equal([status, found], [2, ['web/own.jsp:2']]);
  assert.match(stderr, /^jspls: 12 of the 13 pages in web need libraries .*\(vendor\).*'classpath' setting\.\n$/);
});

test("Maven 4's launcher takes our arguments", async () => {
  const cwd = folderWith({ 'pom.xml': pom('shop'), 'src/main/webapp/a.jsp': '' });
  const PATH = dependency('maven', 'apache-maven-4.0.0-rc-5', 'bin') + path.delimiter + process.env.PATH;
  const { status, stdout } = await jspls(['doctor'], { cwd, env: { PATH } });
  assert.match(stdout, 'as Maven reads it');
  assert.is(status, 0);
});

test('doctor fails when the build tool does, though the pom can be read without it', async () => {
  const cwd = folderWith({
    'pom.xml': pom('shop'),
    '.mvn/maven.config': '--no-such-option',
    'src/main/webapp/a.jsp': '',
  });
  const { status, stdout } = await jspls(['doctor'], { cwd });
  assert.is(status, 2);
  assert.match(stdout, /To fix .*no-such-option/s);
});

test.run();
