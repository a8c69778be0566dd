import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesUnder, inRepository } from '../server/build/run.js';

const ROWS = [
  ['cli', 'lsp', 'dap'],
  ['features'],
  ['rules'],
  ['references'],
  ['el'],
  ['application'],
  ['page'],
  ['workspace'],
  ['frameworks', 'debugger'],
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

test('only the edges import the debugger', () => {
  assert.equal(
    offenders(({ from, to }) => layerOf(to) === 'debugger' && layerOf(from) !== 'debugger' && rowOf(from) > 0),
    [],
  );
});

/** The imports between the folders of one layer that lead round in a circle. */
function circlesWithin(layer) {
  const folderOf = name => name.split('/')[1].replace(/\.[jt]s$/, '');
  const steps = imports
    .filter(({ from, to, isLocal }) => isLocal && [from, to].every(name => layerOf(name) === layer))
    .map(step => ({ ...step, start: folderOf(step.from), end: folderOf(step.to) }))
    .filter(({ start, end }) => start !== end);
  const leadsBack = ({ start, end }) => {
    const reached = new Set([end]);
    for (const folder of reached) for (const step of steps) if (step.start === folder) reached.add(step.end);
    return reached.has(start);
  };
  assert.ok(steps.length > 0);
  return steps.filter(leadsBack).map(({ from, to }) => `${from} imports ${to}`);
}

for (const layer of ['features', 'frameworks']) {
  test(`the folders of ${layer} import each other one way`, () => assert.equal(circlesWithin(layer), []));
}

test("only frameworks/ and the debugger name a framework's package or URI", () => {
  const named =
    /springframework|\b(?:struts|tiles)\.apache|apache\.(?:org\/)?(?:struts|tiles|taglibs|ibatis)|opensymphony|\/struts-tags|stripes\.|sourceforge\.stripes|mybatis\.org|displaytag\.sf|jakarta\.tags|sun\.com\/(?:jsp\/)?jstl|jcp\.org\/jsp\/jstl|jsp\.jstl/;
  // Backslashes are left out, so that a regular expression counts too.
  const names = file => named.test(fs.readFileSync(file, 'utf8').replaceAll('\\', ''));
  assert.equal(
    [...new Set(modules.filter(names).map(nameOf).map(layerOf))].filter(layer => layer !== 'debugger'),
    ['frameworks'],
  );
});

test('a framework does no I/O', () => {
  const forbidden = /^(node:(fs|child_process|net)|text\/files|java\/engine)/;
  assert.equal(
    offenders(({ from, to }) => layerOf(from) === 'frameworks' && forbidden.test(to)),
    [],
  );
});

test('protocol types stay at the edges', () => {
  assert.equal(
    offenders(({ from, to }) => PROTOCOLS.test(to) && rowOf(from) > 0),
    [],
  );
});

test('the JSP syntax does no I/O, and needs neither the compiler nor a project', () => {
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
