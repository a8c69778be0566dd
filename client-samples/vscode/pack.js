// Lays the extension out in dist/ with the built server inside, and packs that as jspls.vsix.
import fs from 'node:fs';
import path from 'node:path';
import { bundle } from '../../server/build/bundle.js';
import { inRepository, run } from '../../server/build/run.js';
import { SETTINGS } from '../../server/src/project/settings/settings.js';

const VSCE = '@vscode/vsce@3.6.0';

const here = (...parts) => inRepository('client-samples', 'vscode', ...parts);
const readJson = file => JSON.parse(fs.readFileSync(file, 'utf8'));

/** The server's table of settings is the one list of them, so the manifest gets its own from there. */
function manifest() {
  const written = readJson(here('package.json'));
  for (const [key, { kind, description }] of SETTINGS) {
    const stated = /Default: (true|all)\.$/.exec(description)?.[1];
    const shown = { true: true, all: 'all' }[stated ?? ''] ?? (Array.isArray(kind.schema.type) ? '' : undefined);
    const property = { ...kind.schema, description, scope: 'resource', default: shown };
    written.contributes.configuration.properties[`jspls.${key}`] = property;
  }
  const restricted = [...SETTINGS].filter(([, { choosesCode }]) => choosesCode).map(([key]) => `jspls.${key}`);
  written.capabilities.untrustedWorkspaces.restrictedConfigurations = restricted;
  return { ...written, files: ['**'], version: readJson(inRepository('package.json')).version };
}

/** VS Code shows no picture from an extension's own files on its page, only those from the web or in the text. */
function pageWithPictures() {
  const inlined = file => `data:image/png;base64,${fs.readFileSync(here(file), 'base64')}`;
  return fs.readFileSync(here('README.md'), 'utf8').replace(/(?<=\]\()[^)]+\.png(?=\))/g, inlined);
}

fs.rmSync(here('dist'), { recursive: true, force: true });
const isShipped = file => !/^(\.|types$)/.test(path.basename(file));
fs.cpSync(inRepository('dist'), here('dist', 'server'), { recursive: true, filter: isShipped });
for (const name of ['grammars', 'LICENSE', 'NOTICE']) {
  fs.cpSync(inRepository(name), here('dist', name), { recursive: true });
}
for (const name of ['icons', 'snippets.json']) fs.cpSync(here(name), here('dist', name), { recursive: true });
fs.writeFileSync(here('dist', 'README.md'), pageWithPictures());
fs.writeFileSync(here('dist', 'package.json'), JSON.stringify(manifest(), null, 2));
await bundle(here('src', 'extension.ts'), here('dist', 'extension.cjs'), { external: ['vscode'], target: 'node18' });

// vsce is large and needed for this alone, so it is not among the repository's dependencies.
const vsce = [
  'vsce',
  'package',
  '--no-dependencies',
  '--allow-missing-repository',
  '--no-rewrite-relative-links',
  '--out',
  here('jspls.vsix'),
];
const mend = 'Check that the npm registry can be reached.';
run('npm', ['exec', '--yes', '--ignore-scripts', '--package', VSCE, '--', ...vsce], mend, here('dist'));
