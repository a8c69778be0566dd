import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { dependency, examplesApplication, jstlJars, tomcatHome } from '../support/dependencies.js';
import { jarOf, openProject } from '../support/modules.js';
import { folderWith } from '../support/project.js';

const open = async (files, flags) => (await openProject(folderWith(files), { flags })).modules[0];
const versionOf = async (files, flags) => (await open(files, flags)).container.pagesVersion;
const apiOf = (major, name = 'servlet-api.jar') => path.join(tomcatHome(major), 'lib', name);
const webXml = (version, body = '') => ({ 'WEB-INF/web.xml': `<web-app version="${version}">${body}</web-app>` });
const importing = namespace => ({ 'WEB-INF/src/A.java': `import ${namespace}.servlet.http.HttpServlet;` });

test('with no evidence, pages are for Tomcat 10.1 and get its three APIs', async () => {
  const module = await open({ 'a.jsp': '' });
  assert.is(module.container.pagesVersion, '3.1');
  assert.match(module.provenance.api, /Servlet: .*3\.1.*\nJSP: .*3\.1.*\nEL: .*3\.1/);
});

test("the project's own Servlet API decides, whatever else is said", async () => {
  assert.is(await versionOf(importing('jakarta'), { classpath: [apiOf(9)] }), '2.3');
  assert.is(await versionOf(importing('javax'), { classpath: [apiOf(10)] }), '3.1');
  assert.is(await versionOf(webXml('2.5'), { classpath: [apiOf(11)] }), '4.0');
});

test('where both APIs are present, the sources decide', async () => {
  const classpath = [apiOf(9), apiOf(10)];
  assert.is(await versionOf(importing('jakarta'), { classpath }), '3.1');
  assert.is(await versionOf(importing('javax'), { classpath }), '2.3');
});

test('a tag library tells its namespace', async () => {
  const jstl3 = fs.readdirSync(dependency('jstl-3')).map(name => dependency('jstl-3', name));
  assert.is(await versionOf(webXml('2.4'), { classpath: jstl3 }), '3.1');
  assert.is(await versionOf({}, { classpath: jstlJars(9) }), '2.3');
});

test('an old web.xml counts only where nothing else does', async () => {
  assert.is(await versionOf(webXml('2.5')), '2.3');
  assert.is(await versionOf({ ...webXml('2.5'), ...importing('jakarta') }), '3.1');
  assert.is(await versionOf({ ...webXml('2.5'), 'a.jsp': '<%@ page import="jakarta.servlet.*" %>' }), '3.1');
  assert.is(await versionOf({ ...webXml('6.0'), 'a.jsp': '<%@ page import="javax.servlet.*" %>' }), '3.1');
  assert.is(await versionOf(webXml('6.1')), '4.0');
});

test('the name of an attribute is no evidence', async () => {
  assert.is(await versionOf({ 'a.jsp': '${requestScope["javax.servlet.error.message"]}' }), '3.1');
});

test('a named Tomcat decides, and lends all its libraries', async () => {
  const module = await open(importing('jakarta'), { tomcat: tomcatHome(9) });
  assert.is(module.container.pagesVersion, '2.3');
  assert.is(module.java.classpath[0], apiOf(9));
  assert.ok(module.java.classpath.includes(apiOf(9, 'catalina.jar')));
});

test('an application in a webapps folder belongs to that Tomcat', async () => {
  const [module] = (await openProject(examplesApplication(11))).modules;
  assert.equal([module.container.pagesVersion, module.container.tomcat], ['4.0', tomcatHome(11)]);
});

test('CATALINA_HOME serves only the applications that are for its namespace', async () => {
  process.env.CATALINA_HOME = tomcatHome(11);
  const [bare, old] = [await open({ 'a.jsp': '' }), await open(importing('javax'))];
  delete process.env.CATALINA_HOME;
  assert.equal([bare.container.pagesVersion, bare.container.tomcat], ['4.0', tomcatHome(11)]);
  assert.equal([old.container.pagesVersion, old.container.tomcat], ['2.3', undefined]);
});

test('a Tomcat of the other namespace is set aside, with a notice', async () => {
  const { tomcat, notices } = await open({}, { tomcat: tomcatHome(10), classpath: [apiOf(9)] });
  assert.is(tomcat, undefined);
  assert.match(notices[0], 'is not used: servlet-api.jar on the class path is for javax.');
});

test("a full server's descriptor means that JSTL is provided, unless a Tomcat is named", async () => {
  const files = { 'WEB-INF/glassfish-web.xml': '' };
  assert.is((await open(files)).container.providesJstl, true);
  assert.is((await open(files, { tomcat: tomcatHome(10) })).container.providesJstl, false);
});

test('a folder that is no Tomcat is a gap', async () => {
  assert.match((await open({}, { tomcat: folderWith() })).classpathProblems[0], /is not a Tomcat/);
});

test("the project's API wins unless it is older than the container's pages need", async () => {
  const own = await open({}, { classpath: [apiOf(9)] });
  assert.match(own.provenance.api, `Servlet: ${apiOf(9)}`);
  const { java } = await open({ 'WEB-INF/lib/servlet-2.3.jar': jarOf('javax/servlet/Servlet.class') });
  const servletApis = java.classpath.map(entry => path.basename(entry)).filter(name => name.includes('servlet'));
  assert.equal(servletApis, ['tomcat-servlet-api.jar', 'servlet-2.3.jar']);
});

test('the Java level comes from the setting, then from web.xml', async () => {
  const parameter = '<param-name>compilerSourceVM</param-name><param-value>11</param-value>';
  const files = webXml(
    '6.0',
    `<servlet><servlet-name>jsp</servlet-name><init-param>${parameter}</init-param></servlet>`,
  );
  assert.is((await open(files)).java.release, 11);
  assert.is((await open(files, { javaRelease: 17 })).java.release, 17);
  assert.is((await open({})).java.release, undefined);
});

test('the server is named, found or guessed', async () => {
  const serverOf = async (files, flags) => {
    const { server, isGuessed } = (await open(files, flags)).container;
    return isGuessed ? `${server}?` : server;
  };
  assert.is(await serverOf(webXml('2.5')), 'tomcat-9?');
  assert.is(await serverOf({ 'WEB-INF/jboss-web.xml': '' }), 'wildfly?');
  assert.is(await serverOf(webXml('6.0'), { server: 'jetty-9' }), 'jetty-9');
  assert.is(await serverOf({}, { tomcat: tomcatHome(7) }), 'tomcat-7');
  assert.is(await serverOf({}, { tomcat: tomcatHome(8) }), 'tomcat-8.5');
  assert.is(await serverOf({}, { tomcat: tomcatHome(8), server: 'tomcat-9' }), 'tomcat-9');
});

test("options come from the setting, then the application's web.xml, then Tomcat's own files", async () => {
  const servlet = (...pairs) =>
    `<servlet><servlet-name>jsp</servlet-name>${pairs.map(([name, value]) => `<init-param><param-name>${name}</param-name><param-value>${value}</param-value></init-param>`).join('')}</servlet>`;
  const tomcat = folderWith({
    'lib/servlet-api.jar': fs.readFileSync(apiOf(9)),
    'conf/web.xml': `<web-app>${servlet(['compilerSourceVM', 11], ['trimSpaces', true])}</web-app>`,
    'bin/setenv.sh': `# -Dorg.apache.jasper.compiler.Parser.STRICT_WHITESPACE=false
      CATALINA_OPTS="-Dorg.apache.el.parser.SKIP_IDENTIFIER_CHECK=true"`,
  });
  const files = webXml('4.0', servlet(['trimSpaces', false], ['strictQuoteEscaping', true]));
  const { level, options } = (await open(files, { tomcat, jspOptions: { strictQuoteEscaping: 'false' } })).container;
  const { trimSpaces, strictQuoteEscaping, strictWhitespace, skipIdentifierCheck } = options;
  assert.equal(
    [level.release, trimSpaces, strictQuoteEscaping, strictWhitespace, skipIdentifierCheck],
    [11, false, false, true, true],
  );
});

test("the server's JDK is found among the installed ones, also a Java 8 without a release file", async () => {
  const home = folderWith({ 'bin/java': '', 'bin/java.exe': '', 'jre/lib/rt.jar': '' });
  process.env.JAVA8_HOME = home;
  const { container, java } = await open({ ...webXml('3.1'), '.sdkmanrc': 'java=8.0.402-tem' });
  delete process.env.JAVA8_HOME;
  assert.equal(container.jdk, { version: 8, home, isGuessed: true });
  assert.equal(java.library.jars, [path.join(home, 'jre', 'lib', 'rt.jar')]);
  assert.match((await open({}, { serverJavaHome: folderWith() })).classpathProblems[0], /holds no Java/);
});

test.run();
