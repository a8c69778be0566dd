import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ClassArchive } from '../../server/src/java/engine/class-archive.js';
import { findJdk } from '../../server/src/java/jdk.js';
import { jdks } from '../support/dependencies.js';
import { startEngine, unitWith } from '../support/engine.js';
import { folderWith } from '../support/project.js';

const { home } = jdks().at(-1);

test('an archive is made whole or not at all, and its JVM starts from it', async () => {
  const folder = folderWith({ 'old.jsa': '' });
  fs.utimesSync(path.join(folder, 'old.jsa'), 0, 0);
  await new ClassArchive(findJdk(home)).make(folder);
  const [name, ...others] = fs.readdirSync(folder).sort();
  assert.equal([path.extname(name), others], ['.jsa', [`${name}.sum`]]);
  const log = path.join(folder, 'classes.log');
  const jvmOptions = [`-XX:SharedArchiveFile=${path.join(folder, name)}`, `-Xlog:class+load:file="${log}"`];
  const { engine, project } = startEngine({ home, jvmOptions });
  assert.equal(await project().compiler.check([unitWith('')]), [[]]);
  await engine.dispose();
  assert.match(fs.readFileSync(log, 'utf8'), 'javac.comp.Attr source: shared objects file');
});

test('a cache that cannot be written to, or that holds a damaged archive, does no harm', async () => {
  const notAFolder = path.join(folderWith({ file: 'no archive' }), 'file');
  await new ClassArchive(findJdk(home)).make(notAFolder);
  const { engine, project } = startEngine({ home, jvmOptions: [`-XX:SharedArchiveFile=${notAFolder}`] });
  assert.equal(await project().compiler.check([unitWith('')]), [[]]);
  await engine.dispose();
});

test.run();
