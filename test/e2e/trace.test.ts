import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { executable, jspls } from '../support/cli.js';
import { copyOf, folderWith } from '../support/project.js';
import { startTomcat } from '../support/tomcat.js';

const TRACE = '<% new Error().printStackTrace(new java.io.PrintWriter(out)); %>';
const TAGS = '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>';
const PRINT = TRACE.slice(3, -3);
const DOCUMENT = `<html xmlns:jsp="http://java.sun.com/JSP/Page">
  <jsp:scriptlet>${PRINT}</jsp:scriptlet>
  <jsp:scriptlet><![CDATA[
    ${PRINT}
    if (1 < 2)
      ${PRINT}
  ]]></jsp:scriptlet>
</html>`;
const traces = {};
let base, classes;

/** The places in the frames of pages. */
const placesIn = log => [...log.matchAll(/org\.apache\.jsp\.[^(]+\((.*)\)/g)].map(([, place]) => place);
const rewritten = async (log, args = ['--classes', classes], options = {}) =>
  (await jspls(['trace', ...args], { input: log, ...options })).stdout;

test.before(async () => {
  const pages = {
    'cart.jsp': `<p>\n\n${TRACE}`,
    'shop/cart.jsp': '<p>\n<%@ include file="/WEB-INF/part.jspf" %>',
    'inner.jsp': `<% final JspWriter w = out; new Runnable() { public void run() {\n  new Error().printStackTrace(new java.io.PrintWriter(w));\n} }\n.run(); %>`,
    'tags.jsp': `${TAGS}\n<t:box>\n  <t:fail/>\n</t:box>`,
    '梨-é.jsp': `\n${TRACE}`,
  };
  const tomcat = await startTomcat(
    folderWith({
      ...Object.fromEntries(
        Object.entries(pages).map(([name, text]) => [name, `<%@ page pageEncoding="UTF-8" %>${text}`]),
      ),
      'doc.jspx': DOCUMENT,
      'WEB-INF/part.jspf': TRACE,
      'WEB-INF/tags/box.tag': '<div>\n<jsp:doBody/></div>',
      'WEB-INF/tags/fail.tag': `\n\n\n${TRACE}`,
    }),
    { env: { LC_ALL: 'C.UTF-8' } },
  );
  try {
    for (const page of [...Object.keys(pages), 'doc.jspx'])
      traces[page] = (await tomcat.get(`/${encodeURI(page)}`)).text;
    base = folderWith();
    classes = path.join(base, 'work', 'ROOT');
    fs.cpSync(tomcat.workFolder, classes, { recursive: true });
  } finally {
    await tomcat.stop();
  }
});

test('frames of pages, fragments, anonymous classes and names outside Latin-1 get their lines', async () => {
  const log = ['cart.jsp', 'shop/cart.jsp', 'inner.jsp', '梨-é.jsp'].map(page => traces[page]).join('');
  assert.equal(placesIn(await rewritten(log)), [
    'cart.jsp:3',
    'WEB-INF/part.jspf:1',
    'inner.jsp:2',
    'inner.jsp:4',
    '梨-é.jsp:2',
  ]);
});

test('tag files and tag bodies get their lines, and a call that Jasper leaves unmapped gets none', async () => {
  assert.equal(
    placesIn(await rewritten(traces['tags.jsp'])).map(place => place.replace(/; .*/, '')),
    [
      'WEB-INF/tags/fail.tag:4',
      'tags.jsp:3',
      'tags.jsp, line unknown',
      'tags.jsp, line unknown',
      'WEB-INF/tags/box.tag:2',
      'tags.jsp:2',
      'tags.jsp, line unknown',
    ],
  );
});

test("a CDATA section has its lines from the project's or Tomcat's copy of the page, and none without", async () => {
  const log = traces['doc.jspx'];
  const lines = ['doc.jspx:2', 'doc.jspx:4', 'doc.jspx:6'];
  const project = folderWith({ 'src/main/webapp/doc.jspx': DOCUMENT });
  assert.equal(placesIn(await rewritten(log, undefined, { cwd: project })), lines);
  const tomcat = folderWith({ 'webapps/shop/doc.jspx': DOCUMENT });
  fs.cpSync(classes, path.join(tomcat, 'work', 'Catalina', 'localhost', 'shop'), { recursive: true });
  assert.equal(placesIn(await rewritten(log, ['--tomcat', tomcat])), lines);
  assert.equal(
    placesIn(await rewritten(log)).map(place => place.replace(/; .*/, '')),
    ['doc.jspx:2', 'doc.jspx, line unknown', 'doc.jspx, line unknown'],
  );
});

test('all other bytes stay, whatever their encoding and line ends', () => {
  const [frame] = /org\.apache\.jsp\.cart_jsp\._jspService\(.*\)/.exec(traces['cart.jsp']);
  const around = middle =>
    Buffer.concat([
      Buffer.from([0xff, 0xe9, 0, 13, 10, 13]),
      Buffer.from(`see cart_jsp.java:12 ${'x.'.repeat(600_000)}\\n\\tat app//${middle} ~[?:?]\r\nat a.B.c(B.java:3)`),
    ]);
  const log = path.join(folderWith({ log: around(frame) }), 'log');
  const child = spawn(process.execPath, [executable, 'trace', log, '--classes', classes]);
  return child.stdout.toArray().then(chunks => {
    assert.ok(Buffer.concat(chunks).equals(around('org.apache.jsp.cart_jsp._jspService(cart.jsp:3)')));
  });
});

test('a line comes out before the input ends, also where it came in pieces', async () => {
  const child = spawn(process.execPath, [executable, 'trace', '--classes', classes]);
  const [frame] = /at org\.apache\.jsp.*\n/.exec(traces['cart.jsp']);
  child.stdin.write(`first\n${frame.slice(0, 30)}`);
  assert.is(String(await once(child.stdout, 'data')), 'first\n');
  child.stdin.write(frame.slice(30));
  assert.equal(placesIn(String(await once(child.stdout, 'data'))), ['cart.jsp:3']);
  child.stdin.end();
  assert.equal(await once(child, 'close'), [0, null]);
});

test('without the class, or with a damaged or another version of it, the line is unknown', async () => {
  const unknown = placesIn(traces['cart.jsp']).map(place => `cart.jsp, line unknown; ${place}`);
  const damaged = copyOf(classes, { 'org/apache/jsp/cart_jsp.class': Buffer.from('cafebabe00', 'hex') });
  for (const folder of [folderWith(), damaged]) {
    assert.equal(placesIn(await rewritten(traces['cart.jsp'], ['--classes', folder])), unknown);
  }
  const elsewhere = traces['cart.jsp'].replace('_jspService', '_jspInit');
  assert.equal(placesIn(await rewritten(elsewhere)), unknown);
});

test('two contexts give a line only where they agree', async () => {
  const other = copyOf(classes);
  const both = ['--classes', classes, '--classes', other];
  assert.equal(placesIn(await rewritten(traces['cart.jsp'], both)), ['cart.jsp:3']);
  const classFile = path.join(other, 'org/apache/jsp/cart_jsp.class');
  const cwd = folderWith({ map: (await jspls(['smap', classFile])).stdout.replace(/\*L[^*]*/, '*L\n40:1,999\n') });
  await jspls(['smap', 'map', '--into', classFile], { cwd });
  assert.match(await rewritten(traces['cart.jsp'], both), 'cart.jsp, line unknown');
});

test("the classes are by default those in Tomcat's work folder", async () => {
  const env = { CATALINA_BASE: '', CATALINA_HOME: base };
  assert.equal(placesIn(await rewritten(traces['cart.jsp'], [], { env })), ['cart.jsp:3']);
});

test('a missing log or class folder is named', async () => {
  for (const args of [['no.log'], ['--classes', 'no.folder']]) {
    const { status, stderr } = await jspls(['trace', ...args]);
    assert.is(status, 2);
    assert.match(stderr, new RegExp(`^jspls: .*${args.at(-1)}.*\n$`));
  }
});

test.run();
