import fs from 'node:fs';
import { bundle } from './bundle.js';
import { inRepository } from './run.js';

const typescript = (...parts) => inRepository('node_modules', 'typescript', ...parts);
const output = name => inRepository('dist', 'scripts', name);

/** A handler finds names in its element, its form and the document, before those of the window. */
const HANDLER_SCOPES = /^(?:Window\w*|Document|Node|ParentNode|ChildNode|EventTarget|Element|HTML\w*Element)$/;
/** Old pages call these, and TypeScript no longer describes them. */
const RETIRED_NAMES = [
  'ActiveXObject',
  'attachEvent',
  'execScript',
  'find',
  'navigate',
  'showModalDialog',
  'showModelessDialog',
];

/** TypeScript's service, its descriptions of the language and the DOM, and the names in those that a handler can call. */
export async function buildScriptService() {
  const inputs = [typescript('package.json'), new URL(import.meta.url)];
  const builtAt = fs.statSync(output('browser-names.txt'), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (inputs.every(file => fs.statSync(file).mtimeMs < builtAt)) return;
  await bundle('typescript', output('typescript.cjs'), { minifyWhitespace: true, external: ['source-map-support'] });
  const names = new Set(['es2023', 'dom', 'dom.iterable']);
  const texts = [];
  for (const name of names) {
    const text = fs.readFileSync(typescript('lib', `lib.${name}.d.ts`), 'utf8');
    for (const [, other] of text.matchAll(/^\/\/\/ <reference lib="(.+?)"/gm)) names.add(other);
    texts.push(text.replace(/^\/\/\/ <reference .*/gm, ''));
  }
  const library = texts.join('\n');
  fs.writeFileSync(output('browser.d.ts'), library);
  const globals = [...library.matchAll(/^declare (?:function|var) (\w+)/gm)];
  const methods = [...library.matchAll(/^interface (\w+)[^]*?^\}/gm)]
    .filter(([, name]) => HANDLER_SCOPES.test(name))
    .flatMap(([body]) => [...body.matchAll(/^ {4}(\w+)(?:[(<]|: \(\()/gm)]);
  const callable = new Set([...RETIRED_NAMES, ...[...globals, ...methods].map(([, name]) => name)]);
  fs.writeFileSync(output('browser-names.txt'), [...callable].join('\n'));
}
