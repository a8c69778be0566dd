import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesUnder } from '../../server/build/run.js';
import { freePort, listenOnLoopback } from '../../server/src/jdwp/loopback.js';
import { stallSources } from '../support/debugging.js';
import { jstlJars, tomcatHome } from '../support/dependencies.js';
import { classFiles, zipOf } from '../support/engine.js';
import { dependencies, onlyRepository, pom, published } from '../support/maven.js';
import { folderWith, writeFiles } from '../support/project.js';
import { get, LIGHT_JVM } from '../support/tomcat.js';
import { eventually, sharedPrograms } from './programs.js';

const programs = sharedPrograms(test);
const PAGE = '<p>one</p>\n<p>two <%= System.getProperty("season") %> <%= System.getenv("STALL") %></p>\n<p>three</p>\n';

async function launched(folder, configuration, env) {
  const httpPort = await freePort();
  const editor = await programs.editor(folder, url => get(httpPort, url), { env });
  await editor.begin('launch', { httpPort, vmArgs: LIGHT_JVM, ...configuration });
  return { editor, httpPort, url: (await editor.client.event('jspls.ready')).url };
}

async function isServing(port) {
  const socket = net.connect(port, '127.0.0.1');
  return once(socket, 'connect').then(
    () => Boolean(socket.destroy()),
    () => false,
  );
}

test('launch builds and serves a project, stops in it, links its traces, replaces code and restarts', async () => {
  const folder = stallSources();
  const before = filesUnder(folder);
  const configuration = { contextPath: '/stall', tomcat: tomcatHome(), classpath: jstlJars() };
  const { editor, httpPort, url } = await launched(folder, configuration);
  assert.is(url, `http://127.0.0.1:${httpPort}/stall/`);
  await editor.breakAt('basket.jsp', 21);
  assert.equal(await editor.visit('/stall/basket.jsp', stop => stop.evaluate('total')), ['15']);
  assert.equal(filesUnder(folder), before);

  await editor.visit('/stall/faults.jsp?bean');
  for (const [file, line] of [
    ['shop/Till.java', 34],
    ['faults.jsp', 5],
  ]) {
    const linked = await editor.client.event('output', body => body.source?.path === editor.pathOf(file));
    assert.equal([linked.line, linked.output.includes(`${path.basename(file)}:${line})`)], [line, true]);
  }

  const basket = fs.readFileSync(editor.pathOf('shop/Basket.java'), 'utf8');
  writeFiles(folder, { 'src/shop/Basket.java': basket.replace('sum = 0', 'sum = 100') });
  await editor.client.untilConsoleHas(/Replaced the code of shop\.Basket/);
  assert.equal(await editor.visit('/stall/basket.jsp', stop => stop.evaluate('total')), ['115']);

  const stop = await editor.stopIn('/stall/basket.jsp');
  await editor.client.request('restart');
  await Promise.all([stop.response, editor.client.event('jspls.ready')]);
  assert.equal(await editor.visit('/stall/basket.jsp'), ['basket.jsp:21']);
  assert.equal(editor.client.bodiesOf('terminated'), []);

  await editor.client.stop();
  assert.is(editor.client.console.match(/Destroying ProtocolHandler/g).length, 2);
  assert.not.ok(await isServing(httpPort));
});

test('a plain run uses CATALINA_HOME, opens the URL, and does not outlive an adapter that is killed', async () => {
  const folder = folderWith({ 'site/index.jsp': PAGE, 'temp/.keep': '' });
  const browser = path.join(folder, 'browser');
  fs.writeFileSync(
    browser,
    `#!${process.execPath}\nrequire('fs').writeFileSync(__filename + '.log', process.argv[2]);`,
    { mode: 0o755 },
  );
  const configuration = {
    noDebug: true,
    webRoot: 'site',
    url: 'index.jsp?a=1&b=2',
    env: { STALL: 'open' },
    vmArgs: [...LIGHT_JVM, '-Dseason=late summer'],
  };
  const env = { CATALINA_HOME: tomcatHome(11), BROWSER: browser, TMPDIR: path.join(folder, 'temp') };
  const { editor, httpPort, url } = await launched(folder, configuration, env);
  await editor.breakAt('site/index.jsp', 2);
  assert.match((await editor.get('/')).text, 'two late summer open');
  assert.match(editor.client.console, 'Apache Tomcat/11.');
  await eventually(
    () => fs.existsSync(`${browser}.log`) && fs.readFileSync(`${browser}.log`, 'utf8') === `${url}index.jsp?a=1&b=2`,
  );
  editor.client.child.kill('SIGKILL');
  await editor.client.exited;
  await eventually(async () => !(await isServing(httpPort)) && fs.readdirSync(env.TMPDIR).length === 1);
});

test('with no Tomcat, Maven fetches one that fits; a page without an SMAP names the remedy', async () => {
  const folder = folderWith({
    'webapp/WEB-INF/web.xml': '<web-app version="4.0"/>',
    'webapp/index.jsp': `<%@ page import="javax.servlet.Filter" %>${PAGE}`,
  });
  const configuration = { jspOptions: { suppressSmap: true } };
  const { editor } = await launched(folder, configuration, { CATALINA_HOME: '', XDG_CACHE_HOME: folderWith() });
  assert.match(editor.client.console, /Fetching Tomcat 9\.[^]*Apache Tomcat\/9\./);
  await editor.breakAt('index.jsp', 2);
  assert.equal(await editor.visit('/'), []);
  const { breakpoint } = await editor.client.event('breakpoint');
  assert.equal([breakpoint.verified, /has no SMAP.*suppressSmap.*-smap/.test(breakpoint.message)], [false, true]);
  await editor.client.request('terminate');
  await editor.client.event('terminated');
});

test('a taken port, a wrong Tomcat, a wrong web root and a JVM that does not start each name the remedy', async () => {
  const { client } = await programs.editor(folderWith({ 'webapp/index.jsp': PAGE }));
  const taken = await listenOnLoopback(0);
  const sound = { tomcat: tomcatHome(), httpPort: 0 };
  assert.match(await client.refusal('launch', { ...sound, httpPort: taken.port }), /is taken.*"httpPort"/);
  taken.server.close();
  assert.match(
    await client.refusal('launch', { ...sound, tomcat: 'webapp' }),
    /holds no bin\/bootstrap\.jar.*"tomcat"/,
  );
  assert.match(await client.refusal('launch', { ...sound, webRoot: 'nowhere' }), /is not a folder.*"webRoot"/);
  assert.match(await client.refusal('launch', { ...sound, vmArgs: '-Xnonsense' }), 'Its output names the cause');
  assert.match(client.console, 'Unrecognized option: -Xnonsense');
});

test('a reactor gets filtered resources and each module its own class path; errors and a failed start are told', async () => {
  const repository = folderWith(
    published('extra', '', {
      content: zipOf(classFiles({ 'extra/Extra.java': 'package extra; public class Extra {}' })),
    }),
  );
  const listener = `package site;
    @jakarta.servlet.annotation.WebListener public class Start implements jakarta.servlet.ServletContextListener {
      public void contextInitialized(jakarta.servlet.ServletContextEvent event) { /* body */ }
    }`;
  const filtered =
    '<resource><directory>src/main/resources</directory><filtering>true</filtering><excludes><exclude>*.bak</exclude></excludes></resource>';
  const folder = folderWith({
    'pom.xml': pom(
      'all',
      `<packaging>pom</packaging><modules><module>core</module><module>site</module><module>other</module></modules>${onlyRepository(repository)}`,
    ),
    'core/pom.xml': pom('core', onlyRepository(repository) + dependencies(['extra', '<optional>true</optional>'])),
    'core/src/main/java/core/Core.java':
      'package core; public class Core { public static int answer() { return 42; } }',
    'core/src/main/java/core/Rare.java': 'package core; class Rare extends extra.Extra { int a = "a"; }',
    'other/pom.xml': pom('other', onlyRepository(repository)),
    'other/src/main/webapp/index.jsp': '',
    'site/pom.xml': pom(
      'site',
      `${onlyRepository(repository)}${dependencies('core')}<properties><drink>tea</drink></properties><build><resources>${filtered}</resources></build>`,
    ),
    'site/src/main/java/site/Start.java': listener.replace('/* body */', 'oops();'),
    'site/src/main/resources/menu.txt': '${drink} @project.artifactId@ ${unknown}',
    'site/src/main/resources/menu.bak': '',
    'site/src/main/webapp/index.jsp': `<% ClassLoader loader = core.Core.class.getClassLoader(); %><%= core.Core.answer()
      + " " + new String(loader.getResourceAsStream("menu.txt").readAllBytes()) + " " + loader.getResource("menu.bak") %>`,
  });
  const httpPort = await freePort();
  const initialize = { supportsProgressReporting: true };
  const editor = await programs.editor(folder, url => get(httpPort, url), { initialize });
  const { client } = editor;
  const configuration = { cwd: path.join(folder, 'site'), httpPort, tomcat: tomcatHome(), vmArgs: LIGHT_JVM };
  assert.match(await client.refusal('launch', configuration), /does not compile.*all 2 errors/);
  const errors = client.bodiesOf('output').flatMap(({ source, line }) => (source ? `${source.name}:${line}` : []));
  assert.equal(errors, ['Start.java:3', 'Rare.java:1']);
  assert.equal(
    [client.events[1].event, client.events[2].event, client.bodiesOf('progressEnd').length],
    ['output', 'progressStart', 1],
  );

  writeFiles(folder, {
    'core/src/main/java/core/Rare.java': 'package core; class Rare extends extra.Extra {}',
    'site/src/main/java/site/Start.java': listener.replace(
      '/* body */',
      'throw new Error(new IllegalStateException("no tea"));',
    ),
  });
  await editor.begin('launch', configuration);
  const { output } = await client.event('output', ({ category }) => category === 'important');
  assert.is(
    output,
    'The application did not start: java.lang.IllegalStateException: no tea. Correct that, and restart.\n',
  );
  assert.equal(client.bodiesOf('jspls.ready'), []);
  assert.not.ok(client.bodiesOf('output').some(each => each.category === 'stderr' && each.output.includes(' INFO ')));

  writeFiles(folder, { 'site/src/main/java/site/Start.java': listener.replace('/* body */', '} void added() {') });
  await client.event('jspls.failed', ({ message }) => /not replaced.*a method was added.*restart/.test(message));
  await client.request('restart');
  await client.event('jspls.ready');
  assert.is((await editor.get('/')).text, '42 tea site ${unknown} null');
  writeFiles(folder, { 'site/src/main/resources/menu.txt': 'more ${drink}' });
  await eventually(async () => (await editor.get('/')).text === '42 more tea null');

  await client.stop({ terminateDebuggee: false });
  const pid = Number(/goes on running as process (\d+)/.exec(client.console)[1]);
  const { status } = await editor.get('/');
  process.kill(pid);
  assert.is(status, 200);
});

test.run();
