import fs from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesUnder, inRepository } from '../../server/build/run.js';
import { LibraryFiles } from '../../server/src/lsp/library-files.js';
import { ClassArchive } from '../../server/src/java/engine/class-archive.js';
import { findJdk } from '../../server/src/java/jdk.js';
import { storeOutline } from '../../server/src/search/outline-store.js';
import { Files } from '../../server/src/text/files.js';
import { cacheFile } from '../../server/src/text/installation.js';
import { inArchive } from '../../server/src/text/paths.js';
import { jstlJars } from '../support/dependencies.js';
import { jspls } from '../support/cli.js';
import { pom } from '../support/maven.js';
import { copyOf, folderWith } from '../support/project.js';
import { CORE } from '../support/search.js';

const DAMAGES = {
  'zeros in the middle': bytes => bytes.fill(0, bytes.length >> 1, Math.min(bytes.length, (bytes.length >> 1) + 4096)),
  'a changed letter that keeps JSON valid': bytes =>
    Buffer.from(bytes.toString('latin1').replaceAll('main', 'maim'), 'latin1'),
  'a lost end': bytes => bytes.subarray(0, bytes.length >> 1),
};

function damage(folder, change) {
  for (const file of filesUnder(folder)) {
    fs.chmodSync(file, 0o644);
    fs.writeFileSync(file, change(fs.readFileSync(file)));
  }
}

test('no damage to the cache folder changes what a command says', async () => {
  const jars = jstlJars().map(jar => [`WEB-INF/lib/${path.basename(jar)}`, fs.readFileSync(jar)]);
  const cwd = folderWith({
    'site/pom.xml': pom('site', '<packaging>war</packaging>'),
    'site/src/main/java/shop/Cart.java': 'package shop;\npublic class Cart { public int getTotal() { return 1; } }',
    'site/src/main/webapp/a.jsp': '<%= new shop.Cart().getTotal() %><%= new shop.Cart().getTotl() %>',
    'shop.war': zipSync({ 'a.jsp': Buffer.from(`${CORE}<c:out/>`), ...Object.fromEntries(jars) }),
  });
  const env = { XDG_CACHE_HOME: folderWith() };
  // An installed package has no code cache of its own, and so keeps one in the cache folder.
  const installed = copyOf(inRepository('dist'));
  fs.rmSync(path.join(installed, '.code-cache'), { recursive: true });
  const run = async () => {
    const answers = [];
    for (const args of [
      ['check', 'site', '--format', 'json'],
      ['check', 'shop.war', '--format', 'json'],
      ['references', 'site/src/main/java/shop/Cart.java:2:33'],
    ]) {
      const { status, stdout } = await jspls(args, { cwd, env, program: path.join(installed, 'jspls.cjs') });
      answers.push({ status, stdout });
    }
    return answers;
  };
  const sound = await run();
  assert.equal(
    sound.map(({ status }) => status),
    [1, 1, 0],
  );
  const kinds = fs.readdirSync(path.join(env.XDG_CACHE_HOME, 'jspls'));
  for (const kind of ['builds-2', 'checks', 'code', 'index', 'wars-1']) assert.ok(kinds.includes(kind), kind);
  for (const [name, change] of Object.entries(DAMAGES)) {
    damage(env.XDG_CACHE_HOME, change);
    assert.equal(await run(), sound, name);
  }
});

test("a damaged copy of a library's file or outline is written again", async () => {
  const jar = path.join(folderWith({ 'a.jar': zipSync({ 'A.java': Buffer.from('class A {}') }) }), 'a.jar');
  const folder = folderWith();
  const copyOfSource = () => new LibraryFiles(new Files(), folder).copyOf(inArchive(jar, 'A.java'));
  const outline = () => storeOutline({ className: 'A', text: 'class A {}' }, jar);
  copyOfSource();
  for (const damaged of [folder, path.dirname(await outline())]) damage(damaged, DAMAGES['zeros in the middle']);
  assert.equal(
    [copyOfSource(), await outline()].map(file => fs.readFileSync(file, 'utf8')),
    ['class A {}', 'class A {}'],
  );
  assert.is(new LibraryFiles(new Files(), folder).originalOf(copyOfSource()), inArchive(jar, 'A.java'));
});

test('a damaged class-data archive is not given to the JVM', async () => {
  process.env.XDG_CACHE_HOME = folderWith();
  const archive = new ClassArchive(findJdk(), folderWith());
  await archive.make();
  assert.is(archive.jvmOptions.length, 1);
  const file = filesUnder(cacheFile('engine')).find(name => name.endsWith('.jsa'));
  fs.chmodSync(file, 0o644);
  fs.writeFileSync(file, DAMAGES['zeros in the middle'](fs.readFileSync(file).fill(1, 1e6, 1e6 + 8)));
  assert.equal(archive.jvmOptions, []);
});

test.run();
