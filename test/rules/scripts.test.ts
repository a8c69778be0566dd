import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { complete } from '../../server/src/features/editing/completion/complete.js';
import { hover } from '../../server/src/features/editing/hover.js';
import { ScriptName } from '../../server/src/features/editing/scripts/names.js';
import { selectorDefinitions } from '../../server/src/features/editing/selectors.js';
import { signatureHelp } from '../../server/src/features/editing/signature-help.js';
import { symbolsOf } from '../../server/src/features/editing/structure/symbols.js';
import { pageOf } from '../../server/src/page/page.js';
import { CORE, markedApplications } from '../support/search.js';
import { assertReportsMarks, problemsIn } from './support.js';

const open = markedApplications(test);

test('faults in scripts and HTML are reported, and what JSP puts together is not', async () => {
  const files = {
    'quote.jsp': `${CORE}<tr <c:if test="\${true}">class="a"</c:if>><td «style»="top: 0;>A</td><td class="b">B</td>`,
    'tag.jsp': '<li ${true ? "hidden" : ""}>A«</li»\n<li>B</li>',
    'branches.jsp': `${CORE}<c:if test="\${true}"><a href="a"</c:if><c:if test="\${false}"><a href="b"</c:if>>A</a>`,
    'data.jsp': '<%@ page contentType="text/plain" %>a <b <c',
    'comma.jsp': '<script>var a = { b: ${1}, c: 2, "d"«,» 3 };</script>',
    'late.jsp': '<script><% if (true) { %>a();<% } %> var b = 1; var c = [1 «2»];</script>',
    'loop.jsp': `${CORE}<script>var a = [<c:forEach begin="1" end="2">1<c:if test="\${true}">,</c:if></c:forEach>];</script>`,
    'blocks.jsp': '<script><% if (true) { %>if (a) {<% } else { %>if (b) {<% } %> c(); }</script>',
    'values.jsp': '<script>var a = [1 ${""}]; <%= "" %> b();</script><script type="text/template"><li>{{</script>',
    'calls.jsp':
      '<body><script src="${pageContext.request.contextPath}/a.js"></script><a onclick="known() &amp;&amp; «absent»(); submit()">',
    'outside.jsp': '<body><script src="https://example.org/a.js"></script><a onclick="absent()">',
    'fetched.jsp': '<body><a onclick="absent()">',
    'bare.jsp': 'for (i = 0; i<rows.length; i++) show("<b>");',
    'part.jsp': '<a onclick="absent()">',
    'a.js': 'function known() {}',
  };
  await assertReportsMarks(await open(files), files);
});

test('a stored result does not outlast a script file', async () => {
  const app = await open({ 'a.jsp': '<body onload="go()"><script src="a.js"></script>', 'a.js': 'function go() {}' });
  assert.equal(await problemsIn(app, ['a.jsp']), []);
  fs.writeFileSync(app.fileOf('a.js'), '');
  app.workspace.filesChanged([app.fileOf('a.js')]);
  assert.equal(
    (await problemsIn(app, ['a.jsp'])).map(({ code }) => code),
    ['undefined-function'],
  );
});

test('the editor knows the JavaScript and the styles of a page, and of the files that it loads', async () => {
  const { workspace, fileOf, list, ranges } = await open({
    'a.jsp': `${CORE}<script src="<c:url value='/js/a.js'/>"></script><link rel="stylesheet" href="a.css">
      <script>function own() { var n = \${1}; document.getElementById(«sort»(n)); }</script><a class="wide" onclick="«sort»(1)">`,
    'b.jsp': '<script src="js/a.js"></script><a href="javascript:«sort»(2)">',
    'c.jsp': '<script>function sort() {}</script>',
    'js/a.js': 'function «sort»(column) {}',
    'a.css': '@media print { p.wide, #top { top: 0 } }',
  });
  const file = fileOf('a.jsp');
  const page = await pageOf(workspace, file);
  const after = text => page.text.indexOf(text) + text.length;
  const labelsAfter = async text =>
    (await complete(workspace, { file, offset: after(text) })).items.map(item => item.label);
  assert.ok((await labelsAfter('document.')).includes('querySelector'));
  assert.ok((await labelsAfter('onclick="')).includes('own'));
  assert.equal(await labelsAfter('class="'), ['wide']);
  assert.equal(list(selectorDefinitions(page, after('class="w'))), ['a.css:17 wide']);
  assert.match((await hover(workspace, file, after('document.get'))).contents, 'elementId: string');
  assert.match((await signatureHelp(workspace, file, after('onclick="sort('))).signatures[0].label, 'sort(column');
  assert.match(JSON.stringify(symbolsOf(page)), '"name":"own"');
  const name = ScriptName.at(workspace, page, after('onclick="so'));
  assert.equal(list(await name.definitions()), ['js/a.js:9 sort']);
  assert.equal(list(await name.references()), list(ranges));
  assert.equal(list((await name.rename('order')).map(({ at }) => at)), list(ranges));
  assert.match(await name.rename('own').catch(({ message }) => message), 'is taken');
  assert.match(await name.rename('class').catch(({ message }) => message), 'not a name');
});

test.run();
