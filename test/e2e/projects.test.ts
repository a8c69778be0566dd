import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { executable, jspls } from '../support/cli.js';
import { jstlJars, tomcatHome } from '../support/dependencies.js';
import { dependencies, pom } from '../support/maven.js';
import { jarOf } from '../support/modules.js';
import { folderWith } from '../support/project.js';
import { writeTool } from '../support/tools.js';

async function check(cwd, ...args) {
  const { status, stdout, stderr } = await jspls(['check', '--format', 'json', ...args], { cwd });
  const found = JSON.parse(stdout)
    .diagnostics.filter(({ severity }) => severity !== 'hint')
    .map(({ file, line, severity }) => `${file}:${line} ${severity}`);
  return { status, found, stderr };
}

const bean = (name, body) => `package shop; public class ${name} { ${body} }`;

test('one run checks modules with their own sources, namespace and Java level', async () => {
  const page =
    namespace => `<%@ page import="${namespace}.servlet.http.Cookie, shop.Own" %><%= new Own().${namespace} %>
    <% var level = 10; %>`;
  const folder = folderWith({
    'old/build.xml': '<project><javac srcdir="src" source="1.8"/></project>',
    'old/src/shop/Own.java': bean('Own', 'public int javax;'),
    'old/web/a.jsp': page('javax'),
    'new/src/shop/Own.java': bean('Own', 'public int jakarta;'),
    'new/web/WEB-INF/web.xml': '<web-app version="6.0"/>',
    'new/web/a.jsp': page('jakarta'),
  });
  assert.equal(await check(folder), { status: 0, found: ['old/web/a.jsp:2 warning'], stderr: '' });
});

test('an incomplete class path is said once, holds back what follows from it, and fails the check', async () => {
  const folder = folderWith({
    'pom.xml': pom('shop', dependencies('absent', ['skin', '<type>war</type>'])),
    'src/main/java/shop/Cart.java': 'package shop; public class Cart extends absent.Base { public absent.Line line; }',
    'src/main/webapp/a.jsp': `<%@ taglib prefix="x" uri="urn:absent" %><%@ page import="absent.Thing, shop.Cart" %>
      <x:loop var="item"><%= item %> <%= new Thing() %> <%= new Cart().inherited() %> <%= new Cart().line.size %></x:loop>
      <% for (Object each : new Cart()) { try { new Cart().line.save(); } catch (java.sql.SQLException e) {} } %>`,
    'src/main/webapp/skinned.jsp': '<%@ include file="/skin/head.jspf" %>',
    'src/main/webapp/b.jsp': '<%= "text".lenght() %>',
  });
  const { status, found, stderr } = await check(folder, '--untrusted');
  assert.equal([status, found], [2, ['src/main/webapp/b.jsp:1 error']]);
  assert.match(stderr, /^jspls: shop lacks \S+:absent:1, .*\n$/);
});

test("Tomcat's own classes are checked where a Tomcat is known, and are no error where none is", async () => {
  const folder = folderWith({
    'a.jsp': '<%@ page import="org.apache.catalina.util.ServerInfo" %>\n<%= ServerInfo.getServerInfa() %>',
  });
  const { stdout } = await jspls(['check', '--format', 'json'], { cwd: folder });
  assert.equal(new Set(JSON.parse(stdout).diagnostics.map(({ severity }) => severity)), new Set(['info']));
  assert.equal((await check(folder, '--tomcat', tomcatHome(10))).found, ['a.jsp:2 error']);
});

test('JSTL is not missed in an application for a full server', async () => {
  const apis = ['servlet/Servlet', 'servlet/jsp/jstl/core/Config', 'ejb/EJB'].map(name => `jakarta/${name}.class`);
  const folder = folderWith({
    'lib/platform-api.jar': jarOf(...apis),
    'web/a.jsp': '<%@ taglib prefix="c" uri="jakarta.tags.core" %>\n<c:out value="a"/>',
    'web/b.jsp': '<%@ taglib prefix="c" uri="jakarta.tags.kore" %>',
  });
  assert.equal((await check(folder)).found, ['web/b.jsp:1 error']);
});

test('with --untrusted no build tool, wrapper, JDK or plug-in of the workspace runs', async () => {
  const traces = folderWith();
  const tool = name => `require('node:fs').writeFileSync(${JSON.stringify(path.join(traces, name))}, '');`;
  const tools = ['maven/mvnw', 'gradle/gradlew', 'tools/mvn', 'tools/gradle', 'jdk/bin/java', 'jdk/bin/javac'];
  const folder = folderWith({
    'maven/pom.xml': pom('shop'),
    'maven/src/main/webapp/a.jsp': '<%= missing %>',
    'gradle/build.gradle': "apply plugin: 'war'",
    'gradle/src/main/webapp/b.jsp': '',
    'plugin.cjs': tool('plugin'),
    'jspls.json': '{ "javaHome": "jdk", "plugins": ["plugin.cjs"] }',
  });
  for (const file of tools) writeTool(path.join(folder, file), tool(path.basename(file)));
  const env = { PATH: [path.join(folder, 'tools'), process.env.PATH].join(path.delimiter) };

  const { status, stdout } = await jspls(['check', '--untrusted'], { cwd: folder, env });
  assert.equal([status, fs.readdirSync(traces)], [1, []]);
  assert.match(stdout, 'a.jsp:1:5');
  await jspls(['check'], { cwd: folder, env });
  // On Windows only an .exe is taken for Java.
  const java = process.platform === 'win32' ? [] : ['java'];
  assert.equal(fs.readdirSync(traces).sort(), ['gradle', 'gradlew', ...java, 'mvn', 'plugin']);
});

test('a build tool does not outlive jspls, even when that is killed', async () => {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stuck = `require('node:net').connect(${server.address().port}, '127.0.0.1').resume();`;
  const folder = folderWith({ 'pom.xml': pom('shop') });
  writeTool(path.join(folder, 'tools', 'mvn'), stuck);
  const env = { ...process.env, PATH: [path.join(folder, 'tools'), process.env.PATH].join(path.delimiter) };
  const doctor = spawn(process.execPath, [executable, 'doctor'], { cwd: folder, env, stdio: 'ignore' });
  const [tool] = await once(server, 'connection');
  doctor.kill('SIGKILL');
  await once(tool.resume(), 'close', { signal: AbortSignal.timeout(60_000) }).finally(() => server.close());
  assert.ok(tool.destroyed);
});

test('doctor shows what was found and from where', async () => {
  const folder = folderWith({
    'web/WEB-INF/web.xml': '<web-app/>',
    'web/a.jsp': '<%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %>',
    'src/shop/Cart.java': bean('Cart', ''),
    'drafts/b.jsp': '',
  });
  const args = ['doctor', '--java-release', '11', '--classpath', jstlJars(9).join(path.delimiter)];
  const { status, stdout } = await jspls(args, { cwd: folder });
  assert.is(status, 0);
  assert.match(stdout, /^JDK +\d+ in /m);
  assert.match(stdout, /^Web root +web\n.*\nPages +1$/m);
  assert.match(stdout, /^Container +javax, Pages 2\.3 \(Tomcat 9\), from the libraries$/m);
  assert.match(stdout, /^Java level +11, from the 'javaRelease' setting\nSources +src$/m);
  assert.match(stdout, /^Tag libraries .*\.jar$[^]*^ +http:\/\/java\.sun\.com\/jsp\/jstl\/core$/m);
  assert.match(stdout, /^Note +The pages in .*drafts are in no web root/m);
  assert.match(stdout, /^To fix +nothing$/m);
});

test('doctor says how to fix a missing JDK and a missing tag library', async () => {
  const folder = folderWith({ 'a.jsp': '<%@ taglib prefix="c" uri="jakarta.tags.core" %>' });
  const { status, stdout, stderr } = await jspls(['doctor', '--java-home', folder], { cwd: folder });
  assert.is(status, 2);
  assert.match(stdout, /^JDK +none$[^]*^To fix .*holds no Java.*\n +No tag library .*Add its API and an impl/m);
  assert.match(stderr, /^jspls: .*Install a JDK.*\n$/);
});

test('doctor tells of a folder without pages', async () => {
  const { stdout } = await jspls(['doctor'], { cwd: folderWith({ 'notes.txt': '' }) });
  assert.match(stdout, /^Note +No page was found/m);
});

test.run();
