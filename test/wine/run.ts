// Runs test files with Windows' Node and JDK under Wine: those that are named, else windows.check.ts.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { version as esbuildVersion } from 'esbuild';
import { inRepository, whenChanged } from '../../server/build/run.js';
import { jspls } from '../support/cli.js';
import { folderWith } from '../support/project.js';
import { onWindows, preparePrefix, profile, stopWine, wine } from './prefix.js';

const COPIED = ['dist', 'server', 'test', 'client-samples/webapp', 'docs', 'grammars', 'package.json', 'tsconfig.json'];
/** These are large, so each is copied only when the file that lists its contents has changed. */
const FETCHED = { node_modules: 'package-lock.json', '.deps': 'test/pom.xml' };

const checkout = path.join(profile, 'jspls');
const temporary = path.join(profile, 'Temp');

function copy(name) {
  const place = path.join(checkout, name);
  fs.rmSync(place, { recursive: true, force: true });
  fs.mkdirSync(path.dirname(place), { recursive: true });
  execFileSync('cp', ['-a', fs.realpathSync(inRepository(name)), place]);
}

function copyCheckout() {
  COPIED.forEach(copy);
  for (const [name, list] of Object.entries(FETCHED)) {
    whenChanged([inRepository(list)], path.join(checkout, `${name}.copied`), () => copy(name));
  }
  const esbuild = path.join(checkout, 'node_modules', '@esbuild', 'win32-x64');
  if (fs.existsSync(esbuild)) return;
  const cwd = folderWith();
  execFileSync('npm', ['pack', '--silent', `@esbuild/win32-x64@${esbuildVersion}`], { cwd });
  execFileSync('tar', ['xf', fs.readdirSync(cwd)[0]], { cwd });
  fs.cpSync(path.join(cwd, 'package'), esbuild, { recursive: true });
}

preparePrefix();
copyCheckout();
fs.mkdirSync(temporary, { recursive: true });
// This fetches what Maven needs, since it is offline under Wine.
await jspls(['doctor', inRepository('client-samples', 'webapp')]);
try {
  for (const file of process.argv.length > 2 ? process.argv.slice(2) : ['test/wine/windows.check.ts']) {
    const variables = { TEMP: onWindows(temporary), TMP: onWindows(temporary) };
    const { status, output } = wine(['node', '--import', 'tsx', file], { cwd: checkout, variables });
    console.log(`${status === 0 ? 'ok  ' : 'FAIL'} ${file}\n${output}`);
    if (status !== 0) process.exitCode = 1;
  }
} finally {
  stopWine();
}
