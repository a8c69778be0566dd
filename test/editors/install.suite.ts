import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesUnder, inRepository, repository } from '../../server/build/run.js';
import { folderWith } from '../support/project.js';
import { SHOP } from './support.js';

const { version } = JSON.parse(fs.readFileSync(inRepository('package.json'), 'utf8'));
// Nothing of the npm that runs us, and no Tomcat.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_reg)|CATALINA_)/.test(name)),
);
const run = (command, args, cwd) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** Installs as a user would, and holds the result to its job. Gives the folder of the package. */
function installAndCheck(source) {
  const prefix = path.join(folderWith(), 'a folder with spaces');
  run('npm', ['install', '--global', '--prefix', prefix, '--prefer-offline', '--no-audit', source], folderWith());
  const cwd = folderWith(SHOP);
  const jspls = (...args) =>
    spawnSync(path.join(prefix, 'bin', 'jspls'), args, {
      cwd,
      env: { ...env, XDG_CACHE_HOME: folderWith() },
      encoding: 'utf8',
    });

  assert.is(jspls('--version').stdout, `${version}\n`);
  assert.match(jspls('--help').stdout, /Examples:\n +jspls check/);
  const { status, stdout, stderr } = jspls('check', '--format', 'json');
  assert.equal([status, stderr], [1, '']);
  assert.equal(
    JSON.parse(stdout).diagnostics.map(({ file, line, column }) => `${file}:${line}:${column}`),
    ['web/cart.jsp:3:10'],
  );
  const installed = path.join(prefix, 'lib', 'node_modules', 'jspls');
  assert.match(jspls('doctor').stdout, path.join(installed, 'dist', 'api'));
  return installed;
}

test('the packed package installs outside the checkout, and holds only what users need', () => {
  const destination = folderWith();
  run('npm', ['pack', '--pack-destination', destination], repository);
  const installed = installAndCheck(path.join(destination, `jspls-${version}.tgz`));
  const needed =
    /^(package\.json|README\.md|LICENSE|NOTICE|dist\/((jspls|program|script-worker|vscode-\w+-languageservice)\.cjs(\.licenses\.txt)?|[\w.-]+\.(jar|json)|api\/.*\.jar|(types|rules|scripts)\/.*))$/;
  const names = filesUnder(installed).map(file => path.relative(installed, file));
  assert.equal(
    names.filter(name => !needed.test(name)),
    [],
  );
  assert.ok(['LICENSE', 'NOTICE', 'dist/types/index.d.ts'].every(name => names.includes(name)));
});

test('a git URL installs too, building on the way', () => {
  // A repository of the files as they are now, so that what is tested does not depend on what has been committed.
  const origin = folderWith();
  for (const name of run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], repository).split(
    '\0',
  )) {
    const isFile = name && fs.lstatSync(inRepository(name), { throwIfNoEntry: false })?.isFile();
    if (isFile) fs.cpSync(inRepository(name), path.join(origin, name));
  }
  const git = (...args) => run('git', ['-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args], origin);
  git('init');
  git('add', '.');
  git('commit', '--message', 'Snapshot');
  installAndCheck(`git+${pathToFileURL(origin)}`);
});

test.run();
