import fs from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inRepository } from '../../server/build/run.js';
import { launchSettingsOf, withSettingsFlags } from '../../server/src/cli/settings-flags.js';
import { readSettings, SETTINGS, settingsSchema } from '../../server/src/project/settings/settings.js';
import { RULES, unknownCodeNotices } from '../../server/src/rules/all.js';
import { openProject } from '../support/modules.js';
import { folderWith } from '../support/project.js';

const faultsOf = json => readSettings(json, process.cwd(), 'jspls.json').faults;
const flagsOf = (...args) => launchSettingsOf(withSettingsFlags(new Command()).parse(args, { from: 'user' }));

test('a wrong key or value is named, and the other settings hold', () => {
  const json = { webroot: ['a'], classpath: 'lib', javaRelease: 'new', rules: { java: 'fatal' }, tomcat: 't' };
  assert.equal(faultsOf(json), [
    "jspls.json: there is no setting 'webroot'. Did you mean 'webRoots'?",
    'jspls.json: the setting \'classpath\' must be a list of paths, not "lib".',
    'jspls.json: the setting \'javaRelease\' must be a Java release such as 17, not "new".',
    "jspls.json: the setting 'rules' must be one of error, warning, info, hint, off for 'java', not \"fatal\".",
  ]);
  assert.equal(readSettings(json, process.cwd(), '').settings, { tomcat: path.resolve('t') });
  assert.equal(faultsOf([1]), ['jspls.json: the settings must be a JSON object.']);
});

test('what an editor sends for an untouched setting means nothing', () => {
  const json = { tomcat: '', webRoots: [], javaRelease: null, trace: { server: 'off' } };
  assert.equal(readSettings(json, process.cwd(), ''), { settings: {}, faults: [] });
});

test('flags repeat, split lists, and are named when wrong', () => {
  const list = ['a.jar', 'b.jar'].join(path.delimiter);
  const args = ['--classpath', list, '--classpath', 'c', '--java-release', '1.8', '--rule', 'java=off', '--untrusted'];
  assert.equal(flagsOf(...args), {
    flags: {
      classpath: ['a.jar', 'b.jar', 'c'].map(entry => path.resolve(entry)),
      javaRelease: 8,
      rules: { java: 'off' },
    },
    untrusted: true,
  });
  assert.throws(() => flagsOf('--java-release', 'x'), /--java-release: .* not "x"/);
});

test('flags win over initializationOptions, those over the configuration, and that over jspls.json', async () => {
  const rulesFrom = (source, ...codes) => ({ rules: Object.fromEntries(codes.map(code => [code, source])) });
  const folder = folderWith({
    'jspls.json': `// The lowest layer.\n${JSON.stringify({ ...rulesFrom('off', 'a', 'b', 'c', 'd'), javaRelease: 8, generated: ['gen'] })}`,
    'site/a.jsp': '',
  });
  const { modules } = await openProject(folder, {
    target: 'site',
    flags: rulesFrom('error', 'a'),
    editor: {
      initializationOptions: rulesFrom('warning', 'a', 'b'),
      configuration: { ...rulesFrom('hint', 'a', 'b', 'c'), javaRelease: 11 },
    },
  });
  assert.equal(modules[0].settings, {
    rules: { a: 'error', b: 'warning', c: 'hint', d: 'off' },
    javaRelease: 11,
    generated: [path.join(folder, 'gen')],
  });
});

test('a jspls.json further down holds for its own folder', async () => {
  const { summary } = await openProject(
    folderWith({
      'jspls.json': '{ "javaRelease": 17 }',
      'new/WEB-INF/web.xml': '',
      'old/jspls.json': '{ "javaRelease": 8, "webRoots": ["pages"] }',
      'old/pages/a.jsp': '',
    }),
  );
  const served = summary.filter(({ web }) => web.length > 0).map(({ web, release }) => `${web} ${release}`);
  assert.equal(served, ['new 17', 'old/pages 8']);
});

test('broken JSON and a missing web root are reported with their place', async () => {
  const { projects } = await openProject(folderWith({ 'jspls.json': '{\n "webRoots": ["gone"]\n "tomcat": 1 }' }));
  assert.match(projects.settingsFaults.join('\n'), /jspls\.json:3:2: not valid JSON.*\nThe web root .*gone does not/);
});

test('no file of an untrusted workspace chooses the JDK', async () => {
  const folder = folderWith({ 'jspls.json': '{ "javaHome": "jdk", "javaRelease": 11 }' });
  const homeWith = async options => (await openProject(folder, options)).modules[0].settings.javaHome;
  assert.is(await homeWith({}), path.join(folder, 'jdk'));
  assert.is(await homeWith({ untrusted: true, editor: { configuration: { javaHome: 'jdk' } } }), undefined);
  assert.is(await homeWith({ untrusted: true, flags: { javaHome: folder } }), folder);
});

test('exclude globs are relative to where they are set, and a bare name matches at any depth', async () => {
  const folder = folderWith({ 'shop (old)/jspls.json': '{ "exclude": ["drafts", "admin/*.jspx"] }' });
  const [module] = (await openProject(folder, { target: 'shop (old)' })).modules;
  const pages = ['a/drafts/x.jsp', 'admin/x.jspx', 'a/admin/x.jspx', 'drafts.jsp', 'node_modules/x.jsp'];
  assert.equal(
    pages.filter(page => module.excludes(path.join(folder, 'shop (old)', page))),
    ['a/drafts/x.jsp', 'admin/x.jspx', 'node_modules/x.jsp'],
  );
});

test('an exclude glob matches however its accents are composed', async () => {
  const folder = folderWith({ 'jspls.json': JSON.stringify({ exclude: ['cafe\u0301', 'th\u00e9'] }) });
  const [module] = (await openProject(folder)).modules;
  for (const name of ['caf\u00e9', 'the\u0301']) assert.ok(module.excludes(path.join(folder, name, 'a.jsp')), name);
});

test('a rule for a code that does not exist is told, unless a plug-in may have it', async () => {
  const noticesWith = async flags => unknownCodeNotices((await openProject(folderWith(), { flags })).modules[0]);
  const rules = { 'missing-targte': 'off', java: 'warning' };
  assert.equal(await noticesWith({ rules }), [
    "The setting 'rules' names 'missing-targte', which is no diagnostic code. Did you mean 'missing-target'?",
  ]);
  assert.equal(await noticesWith({ rules, plugins: ['memo.js'] }), []);
});

test('the known codes are those of docs/diagnostics.md', () => {
  const page = fs.readFileSync(inRepository('docs', 'diagnostics.md'), 'utf8').split('## Fragments')[0];
  const documented = page.match(/^\| `[^|]+/gm).flatMap(cell => cell.match(/(?<=`)[a-z-]+(?=`)/g));
  assert.equal(RULES.map(rule => rule.code).sort(), documented.sort());
});

test('the JSON schema is that of the table (npm run schema)', () => {
  assert.equal(JSON.parse(fs.readFileSync(inRepository('server', 'jspls.schema.json'), 'utf8')), settingsSchema());
});

test('docs/settings.md has a row for each setting and its flag', () => {
  const page = fs.readFileSync(inRepository('docs', 'settings.md'), 'utf8');
  for (const [key, { flag }] of SETTINGS) assert.match(page, `| \`${key}\` | \`${flag.split(' ')[0]}`);
});

test.run();
