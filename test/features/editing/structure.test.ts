import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { foldsOf } from '../../../server/src/features/editing/structure/folding.js';
import { linksIn } from '../../../server/src/features/editing/structure/links.js';
import { selectionsAt } from '../../../server/src/features/editing/structure/selection.js';
import { semanticTokensOf } from '../../../server/src/features/editing/structure/semantic-tokens.js';
import { symbolsOf } from '../../../server/src/features/editing/structure/symbols.js';
import { actionNamesAt, htmlNamesAt } from '../../../server/src/features/editing/structure/tag-pairs.js';
import { coloursIn, spellingsOf } from '../../../server/src/page/markup/colours.js';
import { styleSymbolAt } from '../../../server/src/page/markup/symbols.js';
import { CART, CORE, FN, inDocument, problemsIn, shopEditor } from '../../support/editing.js';

const open = shopEditor(test);
const spansOf = spans => spans.map(({ start, end }) => ({ start, end }));

test('the outline nests directives, actions, HTML, CSS and declared members', async () => {
  const { page } = await open(`${CORE}${CART}
    <%! int hits; class Row { void show(int width) { int local; } } %>
    <style>.wide { top: \${top}; }</style>
    <div id="main" class="a \${b}"><c:if test="\${a}"><jsp:include page="x.jsp"/><p></p></c:if></div>`);
  const outline = symbols =>
    symbols.map(({ name, children }) => name + (children.length > 0 ? `(${outline(children)})` : '')).join(' ');
  assert.is(outline(symbolsOf(page)), '@taglib cart hits Row(show) style(.wide) div#main.a(c:if(x.jsp p))');
});

test('folds follow HTML, actions, comments, directives and braces across scriptlets', async () => {
  const lines = [
    CORE,
    FN,
    '<%--',
    '--%>',
    '<% if (a) { %>',
    '<ul>',
    '<c:if test="a">',
    'b',
    '</c:if>',
    '</ul>',
    '<% } else { %>',
    'c',
    '<% } %>',
  ];
  const more = ['<%-- #region --%>', '<%!', 'void f() {', 'g();', '}', '%>', '<%-- #endregion --%>'];
  const { page } = await open([...lines, ...more].join('\n'));
  assert.equal(
    foldsOf(page).map(({ startLine, endLine, kind }) => `${startLine}-${endLine} ${kind ?? ''}`.trim()),
    ['0-1 imports', '2-3 comment', '4-9', '5-8', '6-7', '10-11', '13-19 region', '14-17', '15-16'],
  );
});

test('folds that would overlap give way', async () => {
  const { page } = await open(`${CORE}<c:if test="a">\n<div>\nb\n</c:if>\nc\n</div>`);
  assert.equal(
    foldsOf(page).map(fold => [fold.startLine, fold.endLine]),
    [[0, 2]],
  );
});

test('selections grow through EL, Java, actions and HTML', async () => {
  const pages = [
    `«${CORE}«<p>««<c:out «value="«\${««cart.«to‸tal»» + 1»}»"»/>» b»</p>»»`,
    '««<% if (a) { %>«<% «f«(««cou‸nt», 1»)»;» %>»<% } %>» b»',
  ];
  for (const marked of pages) {
    const { page, offset, ranges } = await open(marked);
    assert.equal(selectionsAt(page, offset), ranges, marked);
  }
});

test('selections grow through HTML of any depth', async () => {
  const { page, offset } = await open(`${'<div>'.repeat(20_000)}a‸b`);
  assert.equal(selectionsAt(page, offset).at(-1), { start: 0, end: page.text.length });
});

test('links lead to the files that exist, to TLDs and to the web', async () => {
  const { page, ranges } = await open(`<%@ taglib prefix="c" uri="«http://java.sun.com/jsp/jstl/core»" %>
    <%@ include file="«WEB-INF/jspf/header.jspf»" %><jsp:include page="gone.jsp"/><c:url value="«/css/site.css»?v=1"/>
    <link href="\${pageContext.request.contextPath}«/css/site.css»"><a href="«https://example.invalid/»"><a href="\${a}.css">
    <style>@import "«css/site.css»";</style>`);
  const links = linksIn(page);
  assert.equal(spansOf(links.map(link => link.at)), ranges);
  const targets = links.map(link => link.url ?? path.basename(link.file));
  assert.equal(targets, ['c.tld', 'header.jspf', 'site.css', 'site.css', 'https://example.invalid/', 'site.css']);
});

test('the names of a pair of tags are linked', async () => {
  const pages = [
    `${CORE}<«c:i‸f» test="a"><c:if test="b"></c:if></«c:if»>`,
    `${CORE}<«div»><c:if test="\${a < b}"><% a = "</div>"; %></c:if></«di‸v»>`,
    inDocument('<«jsp:te‸xt»>a</«jsp:text»>'),
    inDocument('<«‸b»>a</«b»>'),
    `${CORE}<c:o‸ut value="a"/>`,
  ];
  for (const marked of pages) {
    const { page, offset, ranges } = await open(marked);
    assert.equal(spansOf([...actionNamesAt(page, offset), ...htmlNamesAt(page, offset)]), ranges, marked);
  }
});

test('semantic tokens tell apart what a grammar cannot', async () => {
  const { workspace, file, text } = await open(
    `${CART}<%! static int hits; %><% String a = "b" + cart.getTotal(); %>\${param.q.trim()}`,
  );
  const tokens = (await semanticTokensOf(workspace, file)).map(({ start, end, type, modifiers = [] }) =>
    [text.slice(start, end), type, ...modifiers].join(' '),
  );
  assert.equal(tokens, [
    ...[
      'jsp namespace',
      'useBean macro',
      'id property',
      'cart variable declaration',
      'class property',
      'shop namespace',
      'Cart class',
    ],
    ...['static keyword', 'int keyword', 'hits property declaration static'],
    ...['String class', 'a variable declaration', '"b" string', 'cart variable', 'getTotal method'],
    ...['param variable defaultLibrary', 'q property', 'trim method'],
  ]);
});

test('CSS keeps its colours and variables', async () => {
  const { page, offset, ranges } = await open(
    '<style>a { «--tone»: #ff0000; top: ${a}; }</style><p style="color: var(«--to‸ne»)">',
  );
  const { definition, uses } = styleSymbolAt(page, offset);
  assert.equal([definition.start, uses], [ranges[0].start, ranges]);
  const [{ colour }] = coloursIn(page);
  assert.ok(spellingsOf(page, colour).includes('rgb(255, 0, 0)'));
});

test('faults in CSS are told, but none where JSP takes part', async () => {
  const codesIn = async marked => {
    const { workspace, file } = await open(marked);
    return (await problemsIn(workspace, file)).map(({ code, severity }) => `${code} ${severity}`);
  };
  assert.equal(await codesIn('<style>a { color red; }</style>'), ['css-syntax warning']);
  assert.equal(await codesIn(`<style>${'a {'.repeat(20_000)}</style>`), []);
  assert.equal(await codesIn('<style>a { colour: red; }</style>'), ['css-lint hint']);
  assert.equal(
    await codesIn('<style><% if (true) { %>a {<% } %> ${rules} }}</style><p <%= 1 %> style="${a}"></i>'),
    [],
  );
});

test.run();
