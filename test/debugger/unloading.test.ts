// A debugger that stays attached for a day must not keep old pages and applications in the server's memory.
// JSPLS_UNLOAD_ROUNDS=200 makes that many edits, and a quarter as many redeployments.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sharedStall } from '../support/debugging.js';
import { jdks } from '../support/dependencies.js';

const EDITS = Number(process.env.JSPLS_UNLOAD_ROUNDS ?? 8);

const page =
  version => `<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><%! static int calls; int id() { return ++calls; } %>
<% int version = ${version}; shop.Counter counter = new shop.Counter(); %>
<%= version + id() + counter.next() %>
<t:edited/>`;
const tag = version => `<% int version = ${version}; %>\n<%= version %>`;

const stall = sharedStall(test, {
  sharesFiles: true,
  files: {
    'src/shop/Counter.java': `package shop;
public class Counter {
  public int next() {
    return 1;
  }
}`,
    'webapp/WEB-INF/web.xml': `<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
      <servlet><servlet-name>twin</servlet-name><jsp-file>/twin.jsp</jsp-file></servlet>
      <servlet-mapping><servlet-name>twin</servlet-name><url-pattern>/twin</url-pattern></servlet-mapping></web-app>`,
    'webapp/twin.jsp': '<%= 1 %>',
    'webapp/edited.jsp': page(0),
    'webapp/WEB-INF/tags/edited.tag': tag(0),
    // Another application reloads the first, as Tomcat's manager would.
    'manager/reload.jsp': `<%@ page import="javax.management.*" %><%
      MBeanServer server = java.lang.management.ManagementFactory.getPlatformMBeanServer();
      for (ObjectName name : server.queryNames(new ObjectName("*:j2eeType=WebModule,name=//localhost/,*"), null))
        server.invoke(name, "reload", null, null); %>`,
  },
  prepare(folder, options) {
    options.deployments = [{ contextPath: '/manager', webRoots: [path.join(folder, 'manager')] }];
  },
});

let edits = 0;
function edit() {
  const time = new Date(Date.now() + 2000 * ++edits);
  for (const [name, text] of [
    ['edited.jsp', page(edits)],
    ['WEB-INF/tags/edited.tag', tag(edits)],
  ]) {
    fs.writeFileSync(path.join(stall.deployed, name), text);
    fs.utimesSync(path.join(stall.deployed, name), time, time);
  }
}

const redeploy = async () => assert.is((await stall.tomcat.get('/manager/reload.jsp')).status, 200);

/** The histogram collects garbage first. */
function liveLoaders() {
  const jcmd = path.join(jdks()[0].home, 'bin', 'jcmd');
  const histogram = execFileSync(jcmd, [String(stall.tomcat.pid), 'GC.class_histogram'], { encoding: 'utf8' });
  const count = name => Number(new RegExp(`(\\d+) +\\d+ +\\S+\\.${name}$`, 'm').exec(histogram)?.[1] ?? 0);
  return { pages: count('JasperLoader'), applications: count('ParallelWebappClassLoader') };
}

async function settlesAt(expected) {
  for (let tries = 0; tries < 30 && JSON.stringify(liveLoaders()) !== JSON.stringify(expected); tries++)
    await setTimeout(500);
  assert.equal(liveLoaders(), expected);
}

async function inspect(stop) {
  await stop.locals();
  await stop.values(stop.scope('Request').then(scope => scope ?? stop.scope()));
  for (const expression of [
    'toString()',
    '${1 + 1}',
    'new Object[] { this }',
    'java.util.Optional.of(this).map(x -> x).get()',
  ])
    await stop.evaluate(expression);
  return stop.place;
}

/** Edits, then redeploys, with a visit after each. `measure` is called after each of the two phases. */
async function work(visit, measure) {
  await redeploy();
  for (let round = 0; round < EDITS; round++) {
    edit();
    await visit();
  }
  await measure('edits');
  for (let round = 0; round < EDITS / 4; round++) {
    await redeploy();
    edit();
    await visit();
  }
  await measure('redeployments');
}

test('edits and redeployments leave as many class loaders alive as without a debugger', async () => {
  // Jasper itself keeps a loader for each edit of a tag file, so the same work is done without a debugger first.
  const undisturbed = {};
  await work(
    async () => assert.is((await stall.tomcat.get('/edited.jsp')).status, 200),
    phase => {
      // What the first collection finds dead may hold more until the second.
      liveLoaders();
      undisturbed[phase] = liveLoaders();
    },
  );
  assert.is(undisturbed.redeployments.applications, 2);

  const editor = await stall.attach();
  await editor.breakAt('edited.jsp', 3);
  await editor.breakAt('WEB-INF/tags/edited.tag', 2);
  await editor.breakAt('shop/Counter.java', 4);
  await editor.client.request('setFunctionBreakpoints', { breakpoints: [{ name: 'id' }] });
  const stops = ['edited.jsp:3', 'edited.jsp:1', 'shop/Counter.java:4', 'WEB-INF/tags/edited.tag:2'];
  const visit = async () => {
    assert.equal(await editor.visit('/edited.jsp', inspect), stops);
    await (await (await editor.stopIn('/edited.jsp')).go('next')).finish();
  };
  await work(visit, phase => settlesAt(undisturbed[phase]));
  await visit();
});

test('a request that began before an edit still stops in the old version', async () => {
  const editor = await stall.attach();
  await editor.breakAt('edited.jsp', 2, 3);
  const old = await editor.stopIn('/edited.jsp');
  edit();
  assert.equal(await editor.visit('/edited.jsp'), ['edited.jsp:2', 'edited.jsp:3']);
  const next = await old.go();
  assert.is(next.place, 'edited.jsp:3');
  await next.finish();
});

test('a page that also runs as a declared servlet stops in both of its copies', async () => {
  const editor = await stall.attach();
  await editor.breakAt('twin.jsp', 1);
  for (const url of ['/twin', '/twin.jsp', '/twin', '/twin.jsp']) assert.equal(await editor.visit(url), ['twin.jsp:1']);
});

test.run();
