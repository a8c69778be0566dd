// Runs the tests that need real editors or a registry: all, or those named, as in `npm run test:editors neovim install`.
import { spawnSync } from 'node:child_process';
import { fetchWithMaven, inRepository } from '../../server/build/run.js';

const SUITES = ['install', 'neovim', 'helix', 'emacs', 'vscode'];

const named = process.argv.slice(2);
const unknown = named.find(name => !SUITES.includes(name));
if (unknown) throw new Error(`There is no suite ${unknown}. Name some of: ${SUITES.join(', ')}.`);

fetchWithMaven(inRepository('test', 'pom.xml'), inRepository('.deps', '.test'), 'Tests will use an installed Tomcat.');
for (const suite of named.length > 0 ? named : SUITES) {
  console.log(`Testing ${suite}`);
  const file = inRepository('test', 'editors', `${suite}.suite.ts`);
  if (spawnSync(process.execPath, ['--import', 'tsx', file], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
