// Runs test files with Windows' Node and JDK under Wine: those that are named, else windows.check.ts.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { version as esbuildVersion } from 'esbuild';
import { inRepository } from '../../server/build/run.js';
import { jspls } from '../support/cli.js';
import { folderWith } from '../support/project.js';
import { onWindows, preparePrefix, profile, stopWine, wine } from './prefix.js';

const COPIED = ['dist', 'server', 'test', 'client-samples/webapp', 'docs', 'grammars', 'package.json', 'tsconfig.json'];
/** They are large, and are only read. */
const COPIED_ONCE = ['node_modules', '.deps'];

const checkout = path.join(profile, 'jspls');
const temporary = path.join(profile, 'Temp');

function copyCheckout() {
  for (const name of COPIED) fs.rmSync(path.join(checkout, name), { recursive: true, force: true });
  for (const name of [...COPIED, ...COPIED_ONCE].filter(each => !fs.existsSync(path.join(checkout, each)))) {
    fs.mkdirSync(path.dirname(path.join(checkout, name)), { recursive: true });
    execFileSync('cp', ['-a', fs.realpathSync(inRepository(name)), path.join(checkout, name)]);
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
