// What only Windows can show. run.ts runs it under Wine, from a profile whose name is outside the code page.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inRepository } from '../../server/build/run.js';
import { freePort } from '../../server/src/jdwp/loopback.js';
import { jspls } from '../support/cli.js';
import { Editor } from '../support/debugging.js';
import { dependency, jstlJars, tomcatHome } from '../support/dependencies.js';
import { LspClient } from '../support/lsp-client.js';
import { copyOf, folderWith } from '../support/project.js';
import { get, LIGHT_JVM, startTomcat } from '../support/tomcat.js';

const PAGE = { 'webapp/WEB-INF/web.xml': '<web-app/>', 'webapp/a.jsp': '<% int n = 6; %>\n<%= n * 7 %>\n' };

async function removeOnceFree(file) {
  for (let tries = 0; fs.existsSync(file) && tries < 20; tries++) {
    await fs.promises.rm(file, { recursive: true }).catch(() => delay(500));
  }
  assert.not.ok(fs.existsSync(file), `${file} is still locked`);
}

test('check asks Maven about a project, and compiles its pages', async () => {
  const folder = copyOf(inRepository('client-samples', 'webapp'), { 'src/main/webapp/bad.jsp': '<%= missing %>' });
  const { status, stdout, stderr } = await jspls(['check', '--format', 'json'], { cwd: folder });
  assert.equal([status, stderr], [1, '']);
  const errors = JSON.parse(stdout).diagnostics.filter(({ severity }) => severity === 'error');
  assert.equal(
    errors.map(({ file }) => file),
    ['src/main/webapp/bad.jsp'],
  );
  assert.match((await jspls(['doctor'], { cwd: folder })).stdout, 'pom.xml, as Maven reads it');
});

test('the language server follows a change of letter case, and locks no jar and no build output', async () => {
  const jars = [dependency('lombok', 'lombok-1.18.42.jar'), ...jstlJars()];
  const folder = folderWith({
    ...Object.fromEntries(jars.map(jar => [`web/WEB-INF/lib/${path.basename(jar)}`, fs.readFileSync(jar)])),
    'jspls.json': '{ "sourcePath": ["target/generated-sources"] }',
    'target/generated-sources/shop/Made.java': 'package shop; public class Made {}',
    'src/shop/Cart.java': 'package shop; @lombok.Getter public class Cart { int size; }',
    'web/header.jspf': '',
    'web/a.jsp': `<%@ include file="header.jspf" %><%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %>
<c:out value="a"/><%= new shop.Cart().getSize() %>\n<%= new shop.Made() %>\n<%= missing %>`,
  });
  const errorLines = all => all.filter(({ severity }) => severity === 1).map(({ range }) => range.start.line);
  const client = await LspClient.start(folder);
  try {
    await client.open('web/a.jsp');
    assert.equal(errorLines(await client.diagnostics('web/a.jsp', all => errorLines(all).length > 0)), [3]);
    const files = [{ oldUri: client.uri('web/header.jspf'), newUri: client.uri('web/Header.jspf') }];
    assert.match(JSON.stringify(await client.request('workspace/willRenameFiles', { files })), '"Header.jspf"');
    await removeOnceFree(path.join(folder, 'target'));
    await client.message('window/showMessage', ({ message }) => message.includes('generated-sources does not exist'));
    for (const jar of jars) await removeOnceFree(path.join(folder, 'web', 'WEB-INF', 'lib', path.basename(jar)));
  } finally {
    await client.stop();
  }
});

async function stopsInPage(folder, port, request, configuration) {
  const editor = await Editor.open(folder, url => get(port, url));
  try {
    await editor.begin(request, configuration);
    if (request === 'launch') await editor.client.event('jspls.ready');
    await editor.breakAt('a.jsp', 2);
    assert.equal(await editor.visit('/a.jsp', stop => stop.evaluate('n')), ['6']);
    assert.match(editor.lastResponse.text, '42');
  } finally {
    await editor.client.stop();
  }
}

test('a launch stops in a page', async () => {
  const httpPort = await freePort();
  await stopsInPage(folderWith(PAGE), httpPort, 'launch', { httpPort, vmArgs: LIGHT_JVM, tomcat: tomcatHome() });
});

test('an attach stops in a page', async () => {
  const folder = folderWith(PAGE);
  const tomcat = await startTomcat(path.join(folder, 'webapp'), { debug: true });
  const address = { hostName: '127.0.0.1', port: tomcat.debugPort };
  await stopsInPage(folder, tomcat.httpPort, 'attach', address).finally(() => tomcat.stop());
});

test.run();
