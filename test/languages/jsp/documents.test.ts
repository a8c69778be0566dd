import fs from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { directivesIn } from '../../../server/src/languages/jsp/app/directives-in.js';
import { parseJsp } from '../../../server/src/languages/jsp/syntax/parse.js';
import { descendants } from '../../../server/src/languages/jsp/syntax/tree.js';
import { halfTypedPages } from '../../support/jsp-generators.js';
import { jspWithoutJava } from '../../support/jsp.js';
import { writeFiles } from '../../support/project.js';

const include = file => `<%@ include file="${file}" %>`;

function application(contents) {
  const app = jspWithoutJava(contents);
  return { ...app, entriesOf: name => app.names(app.session.entriesOf(app.at(name))) };
}

test('a fragment is any file that a page includes, whatever its extension', () => {
  const { entriesOf, session, names } = application({
    'a.jsp': include('parts/head.jsp'),
    'b.jsp': include('/parts/head.jsp'),
    'parts/head.jsp': include('menu.html'),
    'parts/menu.html': include('item.inc'),
    'parts/item.inc': '',
    'plain.html': '',
    'c.jsp': `<%-- ${include('plain.html')} --%>`,
  });
  assert.equal(entriesOf('parts/item.inc'), ['a.jsp', 'b.jsp']);
  assert.equal(entriesOf('parts/head.jsp'), ['a.jsp', 'b.jsp']);
  assert.equal(entriesOf('plain.html'), []);
  assert.equal(names(session.documents()), [
    'a.jsp',
    'b.jsp',
    'c.jsp',
    'parts/head.jsp',
    'parts/item.inc',
    'parts/menu.html',
  ]);
});

test('a prelude is a fragment of the pages that it applies to', () => {
  const group = '<url-pattern>*.jsp</url-pattern><include-prelude>/top.jsp</include-prelude>';
  const webXml = `<web-app><jsp-config><jsp-property-group>${group}</jsp-property-group></jsp-config></web-app>`;
  assert.equal(application({ 'WEB-INF/web.xml': webXml, 'top.jsp': '', 'a.jsp': '' }).entriesOf('top.jsp'), ['a.jsp']);
});

test('pages that include each other are still checked', () => {
  const { entriesOf } = application({
    'a.jsp': include('b.jsp') + include('c.jspf'),
    'b.jsp': include('a.jsp'),
    'c.jspf': '',
  });
  assert.equal([entriesOf('a.jsp'), entriesOf('c.jspf')], [['a.jsp'], ['a.jsp', 'b.jsp']]);
});

test('the includers follow buffers and the disk', () => {
  const { entriesOf, files, session, root, at } = application({ 'a.jsp': '', 'part.jspf': '' });
  assert.equal(entriesOf('part.jspf'), ['part.jspf']);
  files.setBuffer(at('a.jsp'), include('part.jspf'));
  assert.equal(entriesOf('part.jspf'), ['a.jsp']);
  files.closeBuffer(at('a.jsp'));
  writeFiles(root, { 'new/b.jsp': include('../part.jspf') });
  session.filesChanged([at('new')]);
  assert.equal(entriesOf('part.jspf'), ['new/b.jsp']);
  fs.rmSync(at('new'), { recursive: true });
  session.filesChanged([at('new')]);
  assert.equal(entriesOf('part.jspf'), ['part.jspf']);
});

test('a file that is no longer included is no JSP, and includes nothing', () => {
  const { entriesOf, files, session, names, at } = application({
    'a.jsp': include('outer.inc'),
    'outer.inc': include('inner.inc'),
    'inner.inc': include('b.jsp'),
    'b.jsp': '',
  });
  assert.equal(entriesOf('b.jsp'), ['a.jsp']);
  files.setBuffer(at('a.jsp'), '');
  assert.equal(entriesOf('b.jsp'), ['b.jsp']);
  assert.equal(names(session.documents()), ['a.jsp', 'b.jsp']);
  files.closeBuffer(at('a.jsp'));
  assert.equal(entriesOf('b.jsp'), ['a.jsp']);
});

test('a fragment that nothing includes gets only the errors that it would have anywhere', async () => {
  const text = '<%@ attribute name="a" %><c:out/>${fn:length(a)} #{b} <% } %><jsp:doBody/><%@ include file="none" %>';
  const { translate } = application({ 'loose.jspf': text, 'broken.jspf': '<% int a;' });
  const loose = await translate('loose.jspf');
  assert.equal(loose.problems, []);
  const unresolved = { start: 0, end: 1, point: 0, code: 'compiler.err.cant.resolve', message: 'cannot find symbol' };
  assert.equal(loose.explain([unresolved]), []);
  assert.equal(
    (await translate('broken.jspf')).problems.map(({ code }) => code),
    ['unclosed-scriptlet'],
  );
});

test('a translation is kept until something that it read changes', async () => {
  const { translate, root } = application({ 'a.jsp': `${include('b.jspf')}<jsp:include page="c.jsp"/>`, 'b.jspf': '' });
  const first = await translate('a.jsp');
  assert.is(await translate('a.jsp'), first);
  writeFiles(root, { 'b.jspf': '<%= 1 %>' });
  const second = await translate('a.jsp');
  assert.match(second.java.text, 'out.print( 1 )');
  assert.equal(
    second.problems.map(({ code }) => code),
    ['missing-target'],
  );
  writeFiles(root, { 'c.jsp': '' });
  assert.equal((await translate('a.jsp')).problems, []);
});

test('an include never leaves its web root', async () => {
  const { translate, root } = application({ 'a.jsp': '' });
  writeFiles(root, { 'a.jsp': include(`../${root.split(/[\\/]/).at(-1)}/secret.jspf`), 'secret.jspf': '' });
  assert.equal(
    (await translate('a.jsp')).problems.map(({ code }) => code),
    ['include-not-found'],
  );
});

test('the directives found in the head of a page are those of the whole', () => {
  const pieces = [
    '<%@ page a="b" %>',
    '<%@ x',
    ' a="',
    '"',
    '%>',
    '<%--',
    '--%>',
    '<%',
    '<%=',
    '\n<p>',
    '/>',
    '<jsp:directive.page ',
  ];
  const pages = fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map(parts => parts.join(''));
  const property = fc.property(fc.oneof(pages, halfTypedPages), text => {
    const { children } = parseJsp('/a.jsp', text, { directivesOnly: true, elIgnored: true });
    const ofWhole = [...descendants(children)].filter(node => node.kind === 'directive');
    assert.is(JSON.stringify(directivesIn('/a.jsp', text, 'standard')), JSON.stringify(ofWhole));
  });
  fc.assert(property, { seed: 45, numRuns: Number(process.env.JSPLS_FUZZ_RUNS ?? 2000) });
});

test.run();
