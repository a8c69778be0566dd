import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { executable, jspls } from '../support/cli.js';
import { folderWith } from '../support/project.js';
import { tld } from '../support/search.js';

const TAGLIB = '<%@ taglib prefix="s" uri="urn:shop" %>';

/** An application with a page whose tag has a TagExtraInfo that runs these statements. */
const withExtraInfo = statements => ({
  'a.jsp': `${TAGLIB}<s:offer/><%= fromTheTag %>`,
  'WEB-INF/shop.tld': tld(`<tag><name>offer</name><tag-class>jakarta.servlet.jsp.tagext.TagSupport</tag-class>
    <tei-class>shop.Info</tei-class><body-content>empty</body-content></tag>`),
  'WEB-INF/src/shop/Info.java': `package shop; import jakarta.servlet.jsp.tagext.*;
    public class Info extends TagExtraInfo { public VariableInfo[] getVariableInfo(TagData data) {
      try { ${statements} } catch (Exception ignored) {} return null; } }`,
});

async function check(files, env) {
  const cwd = folderWith({ 'z.jsp': '<%= nothing %>', ...files });
  const { stdout, stderr } = await jspls(['check', '--format', 'json'], { cwd, env });
  assert.is(stderr, '');
  return { cwd, found: JSON.parse(stdout).diagnostics.map(({ file, code }) => `${file} ${code}`) };
}

async function listen() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server: server.unref(), port: server.address().port };
}

test('a TagExtraInfo that prints and exits is told of, and spoils neither the report nor other pages', async () => {
  const { found } = await check(withExtraInfo('System.out.println("{"); System.err.println("}"); System.exit(1);'));
  assert.equal(found, ['a.jsp library-code-failed', 'z.jsp java']);
});

test('a TagExtraInfo that loops does not outlive jspls, even when that is killed', async () => {
  const { server, port } = await listen();
  const loops = `java.net.Socket socket = new java.net.Socket("127.0.0.1", ${port}); while (socket.isConnected()) {}`;
  const cwd = folderWith(withExtraInfo(loops));
  const checker = spawn(process.execPath, [executable, 'check'], { cwd, stdio: 'ignore' });
  const signal = AbortSignal.timeout(120_000);
  const [fromRunner] = await once(server, 'connection', { signal });
  checker.kill('SIGKILL');
  await once(fromRunner.resume(), 'close', { signal });
  assert.ok(fromRunner.destroyed);
});

test('a full cache folder changes no answer', async () => {
  const cache = folderWith();
  const fillsUp = `const fs = require('fs'); const { appendFileSync, writeFileSync } = fs; const { writeFile } = fs.promises;
    const refuse = file => {
      if (!String(file).startsWith(process.env.XDG_CACHE_HOME)) return;
      appendFileSync('refused', file);
      throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
    };
    fs.writeFileSync = (file, ...rest) => refuse(file) ?? writeFileSync(file, ...rest);
    fs.promises.writeFile = async (file, ...rest) => refuse(file) ?? writeFile(file, ...rest);`;
  const env = { XDG_CACHE_HOME: cache, NODE_OPTIONS: '--require ./full.cjs' };
  const { cwd, found } = await check({ 'a.jsp': '<%= 1 %>', 'full.cjs': fillsUp }, env);
  assert.equal(found, ['z.jsp java']);
  assert.ok(fs.existsSync(path.join(cwd, 'refused')));
});

test('no DTD or entity is fetched for a document, a TLD or web.xml', async () => {
  const { server, port } = await listen();
  let requests = 0;
  server.on('connection', socket => {
    requests++;
    socket.destroy();
  });
  const outside = `SYSTEM "http://127.0.0.1:${port}/a"`;
  const doctype = root => `<!DOCTYPE ${root} ${outside} [<!ENTITY out ${outside}>]>`;
  const { found } = await check({
    'a.jsp': TAGLIB,
    'b.jspx': `${doctype('p')}<p>&out;</p>`,
    'WEB-INF/shop.tld': doctype('taglib') + tld('<description>&out;</description>'),
    'WEB-INF/web.xml': `${doctype('web-app')}<web-app>&out;</web-app>`,
  });
  assert.equal([found, requests], [['b.jspx xml-doctype', 'z.jsp java'], 0]);
});

test.run();
