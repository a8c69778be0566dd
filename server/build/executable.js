import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { bundle } from './bundle.js';
import { inRepository } from './run.js';
import { buildScriptService } from './script-service.js';

export const program = inRepository('dist', 'program.cjs');
export const executable = inRepository('dist', 'jspls.cjs');
const source = name => inRepository('server', 'src', 'cli', name);

const PRELUDE = "'use strict';const bundleUrl = require('node:url').pathToFileURL(__filename).href;";
const DEFINE = { 'import.meta.url': 'bundleUrl' };

/** Those that page/markup/services.ts loads. */
const SEPARATE_LIBRARIES = ['vscode-html-languageservice', 'vscode-css-languageservice'];

export async function buildExecutable() {
  for (const name of SEPARATE_LIBRARIES) await bundle(name, inRepository('dist', `${name}.cjs`), { minify: true });
  await buildScriptService();
  const worker = inRepository('server', 'src', 'features', 'editing', 'scripts', 'worker.ts');
  await bundle(worker, inRepository('dist', 'script-worker.cjs'), { define: DEFINE, banner: { js: PRELUDE } });
  // Made a function here, since the launcher would need a second copy of the text in memory to do so.
  await bundle(source('main.ts'), program, {
    define: DEFINE,
    banner: { js: `(function (require, __filename, __dirname) {${PRELUDE}` },
    footer: { js: '})' },
    // The text stays in memory. Names are kept, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
  });
  const digest = createHash('sha256').update(fs.readFileSync(program)).digest('hex').slice(0, 16);
  await bundle(source('launcher.ts'), executable, {
    define: { ...DEFINE, PROGRAM_DIGEST: JSON.stringify(digest) },
    banner: { js: `#!/usr/bin/env node\n${PRELUDE}` },
  });
}
