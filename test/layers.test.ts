import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesUnder, inRepository } from '../server/build/run.js';

const ROWS = [
  ['cli', 'lsp', 'dap'],
  ['analysis', 'debugger'],
  ['search', 'tomcat'],
  ['languages'],
  ['project'],
  ['java', 'jdwp'],
  ['mapping', 'text'],
];
// Within a row, imports also run one way: the executable starts the two servers, and maps are made of spans.
const SIDEWAYS = ['cli>lsp', 'cli>dap', 'mapping>text'];
const PROTOCOLS = /^(vscode-languageserver(\/|$)|vscode-languageserver-protocol|vscode-jsonrpc|@vscode\/debug)/;

const source = inRepository('server', 'src');
const nameOf = file => path.relative(source, file).replaceAll(path.sep, '/');
const layerOf = name => name.split('/')[0];
const rowOf = name => ROWS.findIndex(row => row.includes(layerOf(name)));
const modules = filesUnder(source).filter(file => file.endsWith('.ts'));
const imports = modules.flatMap(file =>
  [...fs.readFileSync(file, 'utf8').matchAll(/(?:\bfrom |\bimport\(?\s*)'([^'\s]+)'/g)].map(([, target]) => ({
    from: nameOf(file),
    to: target.startsWith('.') ? nameOf(path.resolve(path.dirname(file), target)) : target,
    isLocal: target.startsWith('.') && target.endsWith('.js'),
  })),
);
const offenders = breaks => imports.filter(breaks).map(({ from, to }) => `${from} imports ${to}`);

test('every module belongs to a layer', () => {
  assert.equal(
    modules.map(nameOf).filter(name => rowOf(name) < 0),
    [],
  );
});

test('a layer imports only the rows below it', () => {
  const allowed = (from, to) =>
    layerOf(from) === layerOf(to) || rowOf(to) > rowOf(from) || SIDEWAYS.includes(`${layerOf(from)}>${layerOf(to)}`);
  assert.ok(imports.some(({ isLocal }) => isLocal));
  assert.equal(
    offenders(({ from, to, isLocal }) => isLocal && !allowed(from, to)),
    [],
  );
});

test('protocol types stay at the edges', () => {
  assert.equal(
    offenders(({ from, to }) => PROTOCOLS.test(to) && rowOf(from) > 0),
    [],
  );
});

test('the JSP syntax does no I/O and knows no Java', () => {
  const forbidden = /^(node:(fs|child_process|net)|text\/files|java\/|project\/)/;
  assert.equal(
    offenders(({ from, to }) => from.startsWith('languages/jsp/syntax/') && forbidden.test(to)),
    [],
  );
});

test('JSP gets past the public API of languages in one place, and never writes a map itself', () => {
  const internal = /^(languages\/(sessions\/|project-module)|mapping\/)/;
  assert.equal(
    offenders(({ from, to }) => from.startsWith('languages/jsp/') && internal.test(to)),
    ['languages/jsp/language.ts imports languages/project-module.js'],
  );
});

test.run();
