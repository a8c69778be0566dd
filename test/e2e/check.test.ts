import { spawn } from 'node:child_process';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readSmap } from '../../server/src/mapping/smap/reader.js';
import { executable, jspls } from '../support/cli.js';
import { zipOf } from '../support/engine.js';
import { folderWith, writeFiles } from '../support/project.js';

const TAGS = '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>';
const FAULTY = {
  'a.jsp': `${TAGS}\n<%@ include file="part.jspf" %><t:outer/>`,
  'b.jsp': '<%@ include file="part.jspf" %>\n\t<%= "é".lenght() %>',
  'part.jspf': '<% int n = "one"; %>',
  'WEB-INF/tags/outer.tag': `${TAGS}<t:inner/>`,
  'WEB-INF/tags/inner.tag': `${TAGS}<t:outer/>\n<%= nothing %>`,
};
/** What needs no compiler is checked sooner without one. */
const NO_JDK = ['--java-home', folderWith()];

async function check(files, ...args) {
  const result = await jspls(['check', '--format', 'json', ...args], { cwd: folderWith(files) });
  const report = JSON.parse(result.stdout);
  const places = report.diagnostics.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`);
  return { ...result, ...report, places };
}

test('a page is reported with its fragments and the tag files that it needs, directly or not', async () => {
  const { status, files, places, diagnostics } = await check(FAULTY, 'a.jsp');
  assert.equal([status, files, places], [1, 1, ['WEB-INF/tags/inner.tag:2:5 java', 'part.jspf:1:12 java']]);
  assert.match(diagnostics[1].message, /\nWhen included in \/a\.jsp\.$/);
});

test('in a WAR too, a fault that several pages share is told once, with its includers', async () => {
  const { status, files, places, diagnostics } = await check({ 'shop.war': zipOf(FAULTY) }, 'shop.war');
  assert.equal([status, files], [1, 5]);
  assert.equal(places, [
    'shop.war!/WEB-INF/tags/inner.tag:2:5 java',
    'shop.war!/b.jsp:2:10 java',
    'shop.war!/part.jspf:1:12 java',
  ]);
  assert.match(diagnostics[2].message, 'When included in /a.jsp, /b.jsp.');
});

test('a page in a WAR can be named as the report names it', async () => {
  const war = zipOf({ 'a.jsp': '<jsp:nope/>', 'b.jsp': '<jsp:nope/>' });
  const { places } = await check({ 'shop.war': war }, 'shop.war!/b.jsp', ...NO_JDK);
  assert.equal(places, ['shop.war!/b.jsp:1:6 unknown-tag']);
});

test('a user with no home and no temporary folder gets a full check', async () => {
  const cwd = folderWith({
    'a.jsp': '<%= nothing %>',
    'homeless.cjs': "require('os').homedir = () => { throw new Error('uv_os_homedir returned ENOENT'); };",
  });
  const env = { NODE_OPTIONS: '--require ./homeless.cjs', TMPDIR: path.join(cwd, 'gone'), XDG_CACHE_HOME: '' };
  const { status, stdout, stderr } = await jspls(['check'], { cwd, env });
  assert.equal([status, stderr], [1, '']);
  assert.match(stdout, 'cannot find symbol: variable nothing');
});

test('text underlines the range, and passes on no terminal escape', async () => {
  const cwd = folderWith({ 'a\u00e9.jsp': '<%@ page pageEncoding="UTF-8" %>\n\t日本\u001b[2J<jsp:nope/>' });
  const { stdout } = await jspls(['check', ...NO_JDK], { cwd });
  const [headline, ...rest] = stdout.split('\n');
  assert.match(headline, /^aé\.jsp:2:\d+: error: .* \[unknown-tag\]$/);
  assert.equal(rest, [
    '    2 |     日本\ufffd[2J<jsp:nope/>',
    '      |                  ^^^^',
    '',
    '1 file checked: 1 error, 0 warnings.',
    '    1  unknown-tag',
    '',
  ]);
});

test('SARIF has a rule for each code, and URIs that are relative and encoded', async () => {
  const cwd = folderWith({ 'my pages/a#1.jsp': '<jsp:nope/><jsp:include page="gone.jsp"/>' });
  const { version, runs } = JSON.parse((await jspls(['check', '--format', 'sarif', ...NO_JDK], { cwd })).stdout);
  const [{ tool, results, invocations }] = runs;
  assert.is(version, '2.1.0');
  assert.equal(
    results.map(({ ruleId, ruleIndex, level }) => [ruleId, tool.driver.rules[ruleIndex].id, level]),
    [
      ['unknown-tag', 'unknown-tag', 'error'],
      ['missing-target', 'missing-target', 'warning'],
    ],
  );
  assert.equal(results[0].locations[0].physicalLocation, {
    artifactLocation: { uri: 'my%20pages/a%231.jsp' },
    region: { startLine: 1, startColumn: 6, endLine: 1, endColumn: 10 },
  });
  assert.is(invocations[0].executionSuccessful, false);
});

test('rules and comments decide what is told, and a raised warning fails the check', async () => {
  const gone = '<jsp:include page="gone.jsp"/>';
  const { status, places, diagnostics } = await check({
    'jspls.json': '{ "rules": { "missing-target": "error", "unescaped-output": "off" }, "exclude": ["old"] }',
    'a.jsp': `\${param.q}<%-- jspls-ignore missing-target --%>\n${gone}\n${gone}`,
    'b.jspx': `<a xmlns:jsp="http://java.sun.com/JSP/Page">${gone}<!-- jspls-ignore-file missing-target --></a>`,
    'old/c.jsp': gone,
  });
  assert.equal([status, places, diagnostics[0].severity], [1, ['a.jsp:3:20 missing-target'], 'error']);
});

test('an incomplete class path is told once, holds back what follows from it, and is no pass', async () => {
  const page = '<%@ page import="gone.Thing" %><% Thing thing; int n = ""; %>';
  const { status, stderr, places } = await check(
    { 'a.jsp': page, 'b.jsp': '<% gone.Thing t; %>' },
    '--classpath',
    'gone.jar',
  );
  assert.equal([status, places], [2, [`a.jsp:1:${page.indexOf('""') + 1} java`]]);
  assert.match(stderr, /^jspls: .*gone\.jar does not exist.*\n$/);
});

test('without a JDK, one line names the remedy and the JSP is still checked', async () => {
  const { status, stderr, places } = await check({ 'a.jsp': '<jsp:nope/>', 'b.jsp': '<%= nothing %>' }, ...NO_JDK);
  assert.equal([status, places], [2, ['a.jsp:1:6 unknown-tag']]);
  assert.match(stderr, /^jspls: .*Install a JDK.*\n$/);
});

test('what cannot be checked exits with 2 and one line', async () => {
  const cwd = folderWith({
    'notes.txt': '',
    'bad.war': 'no zip',
    'set/a.jsp': '',
    'set/jspls.json': '{"rulez": 1}',
    'empty/x': '',
  });
  const causes = {
    'gone.jsp': 'does not exist',
    'notes.txt': 'is no page',
    'bad.war': 'bad.war',
    set: 'rulez',
    empty: 'There is no page',
    '--frmat': "unknown option '--frmat'. Did you mean --format",
  };
  for (const [target, cause] of Object.entries(causes)) {
    const { status, stderr } = await jspls(['check', target, ...NO_JDK], { cwd });
    assert.is(status, 2, target);
    assert.match(stderr, new RegExp(`^jspls: .*${cause}.*\\n$`));
  }
});

test('a page that the settings leave out is not called something else', async () => {
  const cwd = folderWith({ 'a.jsp': '', 'site/b.jsp': '' });
  const outside = await jspls(['check', 'a.jsp', '--web-root', 'site', ...NO_JDK], { cwd });
  assert.match(outside.stderr, /^jspls: a\.jsp is in no web root\..*--web-root.*\n$/);
  const excluded = await jspls(['check', '--exclude', '*.jsp', ...NO_JDK], { cwd });
  assert.match(
    excluded.stderr,
    'There is no page to check in this folder. Name a .war, or a folder that holds some, or exclude',
  );
});

test('pages that are in no web root are not passed over in silence', async () => {
  const files = { 'web/a.jsp': '', 'drafts/b.jsp': '' };
  assert.match((await check(files, ...NO_JDK)).stderr, /^jspls: The pages in .*drafts are in no web root/);
  assert.not.match((await check(files, '--exclude', 'drafts', ...NO_JDK)).stderr, 'no web root');
});

test('a folder that may not be read is told, and is no pass', async () => {
  const folder = folderWith({
    'a.jsp': '',
    'private/b.jsp': '',
    'excluded/c.jsp': '',
    'jspls.json': '{ "exclude": ["excluded"] }',
  });
  // Root may read anything, so the refusal is made in the process.
  const refusal = `const fs = require('node:fs'), { readdirSync } = fs;
    fs.readdirSync = (folder, options) => {
      if (/(private|excluded)$/.test(folder)) throw Object.assign(new Error('denied'), { code: 'EACCES' });
      return readdirSync(folder, options);
    };`;
  const preload = path.join(folderWith({ 'refuse.cjs': refusal }), 'refuse.cjs');
  const { status, stderr } = await jspls(['check'], {
    cwd: folder,
    env: { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` },
  });
  assert.is(status, 2);
  assert.match(stderr, /^jspls: There is no permission to read private, [^\n]*\n$/);
});

test('a Java level that the JDK lacks is told', async () => {
  const { status, stderr } = await check({ 'a.jsp': '' }, '--java-release', '99');
  assert.is(status, 0);
  assert.match(stderr, /^jspls: The Java level is 99, from the 'javaRelease' setting, but the JDK is \d+,.*\n$/);
});

test('a long report reaches a slow reader whole', async () => {
  const cwd = folderWith({ 'a.jsp': '<jsp:nope/>\n'.repeat(2000) });
  const child = spawn(process.execPath, [executable, 'check', '--format', 'json', ...NO_JDK], { cwd });
  const chunks = [];
  for await (const chunk of child.stdout) chunks.push(await delay(20, chunk));
  const { diagnostics } = JSON.parse(Buffer.concat(chunks).toString());
  assert.is(diagnostics.filter(({ code }) => code === 'unknown-tag').length, 2000);
});

test('translate prints the Java, or an SMAP that leads from it to each source', async () => {
  const cwd = folderWith({
    'a.jsp': 'text\n<%@ include file="in/b.jspf" %>',
    'in/b.jspf': '\n\n<% int answer = 42; %>',
  });
  const java = await jspls(['translate', path.join('in', 'b.jspf'), ...NO_JDK], { cwd });
  const smap = readSmap((await jspls(['translate', 'a.jsp', '--smap', ...NO_JDK], { cwd })).stdout);
  const generatedLine = java.stdout.split('\n').findIndex(line => line.includes('int answer = 42;')) + 1;
  const [{ name, files, lines }] = smap.strata;
  const entry = lines.findLast(each => each.generatedLine <= generatedLine);
  assert.equal([java.status, smap.generatedFile, name], [0, 'a_jsp.java', 'JSP']);
  assert.equal(
    [files.find(file => file.id === entry.fileId).path, entry.sourceLine + generatedLine - entry.generatedLine],
    ['in/b.jspf', 3],
  );
});

test('a repeated check sees who has come to include a file, by a directive or by web.xml', async () => {
  const cwd = folderWith({ 'a.jsp': '', 'b.jsp': '', 'part.inc': '<%@ nothing %>', 'head.inc': '<%@ nothing %>' });
  const options = { cwd, env: { XDG_CACHE_HOME: folderWith() } };
  const filesAfter = async changes => {
    writeFiles(cwd, changes);
    return JSON.parse((await jspls(['check', '--format', 'json', ...NO_JDK], options)).stdout).files;
  };
  const prelude = `<web-app version="4.0"><jsp-config><jsp-property-group><url-pattern>*.jsp</url-pattern>
<include-prelude>/head.inc</include-prelude></jsp-property-group></jsp-config></web-app>`;
  assert.is(await filesAfter({ 'WEB-INF/web.xml': '<web-app version="4.0"/>' }), 2);
  assert.is(await filesAfter({ 'a.jsp': '<%@ include file="part.inc" %>' }), 3);
  assert.is(await filesAfter({}), 3);
  assert.is(await filesAfter({ 'WEB-INF/web.xml': prelude }), 4);
  assert.is(await filesAfter({ 'a.jsp': '' }), 3);
});

test.run();
