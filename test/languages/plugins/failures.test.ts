import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadPlugins } from '../../../server/src/languages/plugins/load.js';
import { openLanguage } from '../../../server/src/languages/sessions/open.js';
import { UserError } from '../../../server/src/text/user-error.js';
import { jspWithoutJava } from '../../support/jsp.js';
import { folderWith } from '../../support/project.js';

const TOO_SLOW = 'did not finish in 0.1 s';
const NEVER = 'new Promise(() => {})';

const load = text => loadPlugins([path.join(folderWith({ 'p.cjs': text }), 'p.cjs')], { untrusted: false });

/** Only what is meant to run past the limit runs under so short a one. */
async function hurried(work) {
  process.env.JSPLS_PLUGIN_SECONDS = '0.1';
  try {
    return await work();
  } finally {
    delete process.env.JSPLS_PLUGIN_SECONDS;
  }
}

function assertFault(plugins, cause) {
  assert.is(plugins.faults.length, 1);
  assert.ok(plugins.faults[0].includes(cause), plugins.faults[0]);
}

test('loading that never ends is ended', async () => {
  assertFault(await hurried(() => load('for (;;);')), `failed in loading and is set aside (it ${TOO_SLOW}`);
});

for (const [members, cause] of [
  ['translate() { for (;;); }', TOO_SLOW],
  [`translate: () => ${NEVER}`, TOO_SLOW],
  ['async translate(_, output) { await output.findClasses([]); for (;;); }', TOO_SLOW],
  ['async translate(_, output) { for (;;) await output.findClasses([]); }', TOO_SLOW],
  ['translate: (_, output) => output.keepWhile(() => { for (;;); })', TOO_SLOW],
  ['className() { for (;;); }', TOO_SLOW],
  ['open() { for (;;); }', TOO_SLOW],
  ["async translate() { await 0; throw new Error('no luck'); }", 'failed in translate and is set aside (no luck)'],
  ["async filesChanged() { throw new Error('no luck'); }", 'failed in filesChanged'],
  ['open: () => ({ translate() {} })', "what it gives needs a method 'className'"],
  ['className: () => 1', 'the name of a class'],
  ["files: () => ['a.x']", 'a list of absolute paths'],
  ['entriesOf() {}', 'a list of absolute paths'],
  ['read: () => 1', 'a string'],
  ["translate: (source, output) => output.copy({ source, start: 0, end: 1 }, ['colour'])", 'no features but'],
  [
    "translate: (source, o) => o.copy({ source, start: 0, end: 1, escapes: [{ start: 0, end: 2, text: '' }] })",
    'escape 0-2',
  ],
  ['translate: (source, output) => output.region({ source, start: 0, end: 1 }, async () => {})', 'must not be async'],
  ["translate: (_, output) => output.report({ file: 'a', start: 0, end: 0 }, { code: 'a', message: '' })", 'range 0-0'],
]) {
  test(`a language is set aside, and its file has no Java: ${members}`, async () => {
    const plugins = load(`exports.languages = [{ name: 'X', endings: ['.x'], target: 'java',
      ...{ className: () => 'X', translate() {} }, ${members} }];`);
    const [{ language, guard }] = plugins.offered('languages');
    const { host, at } = jspWithoutJava({ 'a.x': 'ab' });
    const use = async () => {
      const session = openLanguage(language, host, guard);
      session.filesChanged([]);
      await session.translate(at('a.x'));
      session.documents();
      session.entriesOf(at('a.x'));
      return session;
    };
    const session = await (cause === TOO_SLOW ? hurried(use) : use());
    assertFault(plugins, cause);
    assert.equal([session.documents(), (await session.translate(at('a.x'))).java], [[], undefined]);
  });
}

/** Stands in for an object of a debugged JVM whose field `next` is itself. */
const ring = { field: async () => ring, text: () => Promise.reject(new UserError('The thread is paused.')) };
const adapterWith = view => load(`exports.variableAdapters = [{ types: [], view: ${view} }];`);

for (const view of [
  '() => { for (;;); }',
  `() => ${NEVER}`,
  "async node => { while (node) node = await node.field('next'); }",
  "async node => { await node.field('next'); for (;;); }",
  '() => ({ children() { for (;;); } })',
]) {
  test(`a variable adapter is set aside: ${view}`, async () => {
    const plugins = adapterWith(view);
    const [adapter] = plugins.offered('variableAdapters');
    assert.equal((await hurried(async () => (await adapter.view(ring))?.children(0, 1))) ?? [], []);
    assertFault(plugins, TOO_SLOW);
  });
}

test('an adapter is not to blame where the JVM cannot answer, and its objects come back as they were', async () => {
  const plugins = adapterWith(`node => ({ children: async start =>
    [{ name: 'next', value: await (start === 0 ? node.field('next') : node.text()) }] })`);
  const view = await plugins.offered('variableAdapters')[0].view(ring);
  assert.instance(await view.children(1, 1).catch(error => error), UserError);
  assert.is((await view.children(0, 1))[0].value, ring);
  assert.equal(plugins.faults, []);
});

for (const [kind, item, method] of [
  ['tagHandlers', 'uris: []', 'variablesOf'],
  ['stepFilters', "name: 'a', action: 'out'", 'matches'],
]) {
  test(`${method} is asked each question once, and is ended where it never returns`, async () => {
    const plugins = load(`let calls = 0;
      exports.${kind} = [{ ${item}, ${method}({ name }) { while (name === 'loop'); return ++calls; } }];`);
    const [offered] = plugins.offered(kind);
    const ask = name => offered[method]({ name });
    assert.equal(['a', 'b', 'a'].map(ask), [1, 2, 1]);
    assert.equal([await hurried(() => ask('loop')), ask('a')], [undefined, undefined]);
    assertFault(plugins, `failed in ${method}`);
  });
}

test.run();
