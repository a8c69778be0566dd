import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { autoInsertion } from '../../../server/src/features/editing/completion/auto-insert.js';
import { complete } from '../../../server/src/features/editing/completion/complete.js';
import { applyEdits, CART, CORE, FMT, FN, inDocument, shopEditor, TAGS } from '../../support/editing.js';
import { zipOf } from '../../support/engine.js';
import { folderWith, unmark } from '../../support/project.js';

const open = shopEditor(test);

async function itemsAt(marked, { name, isTriggered } = {}) {
  const { workspace, file, offset } = await open(marked, name);
  return (await complete(workspace, { file, offset, isTriggered })).items;
}

async function labelsAt(marked, options) {
  return (await itemsAt(marked, options)).map(item => item.label);
}

async function offers(marked, wanted, unwanted = [], options = {}) {
  const labels = await labelsAt(marked, options);
  assert.equal(
    wanted.filter(label => !labels.includes(label)),
    [],
    `missing at ${marked}`,
  );
  assert.equal(
    unwanted.filter(label => labels.includes(label)),
    [],
    `unwanted at ${marked}`,
  );
}

/** The text after the item is taken, with its tab stops. */
async function accepting(label, marked, options) {
  const item = (await itemsAt(marked, options)).find(each => each.label === label);
  assert.ok(item, `${label} is not offered at ${marked}`);
  const edits = [...(item.edits ?? []), { at: item.replaces, text: item.insert ?? label }];
  return applyEdits(marked.replace('‸', ''), edits);
}

test('Java members, in code that is closed, half typed or in an attribute', async () => {
  for (const page of [
    '<% cart.‸ %>',
    '<%= cart.ge‸',
    '<% if (cart.‸) { %>a<% } %>',
    '<% cart.‸\n<p>text',
    '<% cart.‸ <p>text</p> <% int later; %>',
    '<%= cart.ge‸<a href="b">',
    `${CORE}<c:out value="<%= cart.‸\n<a href="b">`,
    `${CORE}<c:out value="<%= cart.‸ %>"/>`,
  ]) {
    await offers(CART + page, ['getTotal', 'getItems'], ['request']);
  }
  await offers(inDocument(`${CART}<jsp:scriptlet>if (1 &lt; cart.‸</jsp:scriptlet>`), ['getTotal']);
});

test('locals, implicit objects and declared members, and nothing generated', async () => {
  for (const page of [
    '<%! int hits; %><% int mine = 1; %><%= ‸ %>',
    '<% this.‸ %>',
    '<% page_‸ %>',
    '<% _jsp‸ %>',
    '<% org.apache.jsp.‸ %>',
  ]) {
    assert.not.match(JSON.stringify(await itemsAt(page)), /_jsp/, page);
  }
  await offers('<%! int hits; %><% int mine = 1; %><%= ‸ %>', ['mine', 'hits', 'request', 'out', 'session']);
});

test('a directive that has lost its name, and an expression that has just been opened in an attribute', async () => {
  assert.is(await accepting('include', '<%@ ‸ file="a.jspf" %>'), '<%@ include file="a.jspf" %>');
  await offers(`${CART}${CORE}<c:if test="\${‸}"></c:if>`, ['cart'], [], { isTriggered: true });
  await offers(inDocument(`${CART}<a href="\${‸}"/>`), ['cart']);
});

test("true and false where only a tag's setter tells the type", async () => {
  await offers(`${FMT}<fmt:formatNumber value="1" groupingUsed="‸"/>`, ['true', 'false']);
  assert.equal(await labelsAt(`${FMT}<fmt:formatNumber value="1" pattern="‸"/>`), []);
});

test('a function of a library that is not in use brings its directive', async () => {
  assert.match(
    await accepting('length', '${fn:le‸}'),
    /^<%@ taglib prefix="fn" uri="\S+functions" %>\s*\$\{fn:length\(\$1\)\}$/,
  );
  await offers(`${CART}\${a ? b:‸}`, ['cart'], ['length']);
});

test('a member of a declaration may begin with a modifier', async () => {
  for (const page of ['<%! priv‸ %>', '<%! int hits; ‸ %>', '<%! priv‸ int hits; %>', '<%! priv‸ void f() {} %>']) {
    await offers(page, ['private'], ['<error>', 'doGet']);
  }
});

test('a fragment sees the variables of its includer', async () => {
  await open('<% int given = 1; %><%@ include file="part.jspf" %>');
  await offers('<%= gi‸ %>', ['given'], [], { name: 'part.jspf' });
});

test('a method brings its parentheses, unless they are there', async () => {
  assert.is(await accepting('setOwner', `${CART}<% cart.se‸ %>`), `${CART}<% cart.setOwner($1) %>`);
  assert.is(await accepting('setOwner', `${CART}<% cart.se‸(""); %>`), `${CART}<% cart.setOwner(""); %>`);
});

test('a class brings its import, in the manner of the file', async () => {
  const code = '<% ArrayLi‸ %>';
  const cases = [
    ['', '<%@ page import="java.util.ArrayList" %>\n'],
    [
      '<%@ page import="shop.Cart" %>\r\n',
      '<%@ page import="shop.Cart" %>\r\n<%@ page import="java.util.ArrayList" %>\r\n',
    ],
    [
      '<%@ page import="shop.Cart,\n  shop.Item" %>',
      '<%@ page import="shop.Cart,\n  shop.Item,\n  java.util.ArrayList" %>',
    ],
    ['<?xml version="1.0"?>', '<%@ page import="java.util.ArrayList" %><?xml version="1.0"?>'],
  ];
  for (const [before, after] of cases)
    assert.is(await accepting('ArrayList', before + code), `${after}<% ArrayList %>`);
  assert.match(
    await accepting('ArrayList', code, { name: 'WEB-INF/tags/new.tag' }),
    /^<%@ tag import="java.util.ArrayList" %>/,
  );
  assert.is(
    await accepting('ArrayList', inDocument('<jsp:scriptlet>ArrayLi‸</jsp:scriptlet>')),
    inDocument('<jsp:directive.page import="java.util.ArrayList"/><jsp:scriptlet>ArrayList</jsp:scriptlet>'),
  );
});

test('class names, where an attribute or @elvariable wants one', async () => {
  assert.is(
    await accepting('ArrayList', '<%@ page import="shop.*, java.util.Arr‸" %>'),
    '<%@ page import="shop.*, java.util.ArrayList" %>',
  );
  assert.is(await accepting('Cart', '<jsp:useBean id="c" class="Car‸"/>'), '<jsp:useBean id="c" class="shop.Cart"/>');
  await offers('<%--@elvariable id="c" type="java.util.List<shop.‸"--%>', ['Cart', 'Item']);
});

test('EL roots, properties, methods and functions', async () => {
  await offers(`${CART}\${‸`, ['cart', 'param', 'pageContext']);
  await offers(`${CART}<a href="\${cart.‸}">`, ['total', 'items', 'add']);
  await offers(`${CORE}${CART}<c:forEach var="i" items="\${cart.items}"><c:out value="\${i.‸"/>`, ['name']);
  assert.is(await accepting('length', `${FN}\${fn:len‸}`), `${FN}\${fn:length($1)}`);
});

test('tags come with their description and required attributes, beside those of HTML', async () => {
  await offers(`${CORE}${TAGS}<‸`, ['c:forEach', 't:panel', 'jsp:include', 'div'], ['jsp:doBody', 'fmt:message']);
  assert.is(await accepting('c:if', `${CORE}<c:i‸\n<p>`), CORE + '<c:if test="\\${$1\\}">$0</c:if>\n<p>');
  assert.is(await accepting('jsp:param', '<jsp:‸'), '<jsp:param name="$1" value="$2"/>');
  assert.is(await accepting('c:when', `${CORE}<c:i‸f test="x">`), `${CORE}<c:when test="x">`);
  assert.match((await itemsAt(`${CORE}<c:‸`)).find(item => item.label === 'c:forEach').documentation, 'iteration');
});

test('a tag of a library that is not in use brings its directive', async () => {
  assert.is(await accepting('c:out', '<p><c:‸</p>'), CORE + '\n<p><c:out value="\\${$1\\}"/></p>');
  assert.is(await accepting('fmt:message', `${CORE}\n<fm‸`), `${CORE}\n${FMT}\n<fmt:message key="$1"/>`);
  assert.match(await accepting('tags:panel', '<tags:‸'), /^<%@ taglib prefix="tags" tagdir="\/WEB-INF\/tags" %>/);
  assert.is(
    await accepting('c:out', inDocument('<c:o‸')),
    inDocument('<c:out value="\\${$1\\}"/>', ' xmlns:c="http://java.sun.com/jsp/jstl/core"'),
  );
  await offers(inDocument('<jsp:‸'), ['jsp:scriptlet', 'jsp:directive.page', 'jsp:text']);
});

test('attributes that have not been given', async () => {
  for (const tag of [
    '<t:panel open="true" ‸',
    '<t:panel open="true" ‸>a</t:panel>',
    '<t:panel\n  ti‸ open="true"/>',
    '<t:panel open="true" t‸\n<p>',
  ]) {
    assert.equal(await labelsAt(TAGS + tag), ['title', 'footer'], tag);
  }
  assert.is(await accepting('title', `${TAGS}<t:panel ti‸/>`), `${TAGS}<t:panel title="$1"/>`);
  assert.is(await accepting('title', `${TAGS}<t:panel op‸en="a"/>`), `${TAGS}<t:panel title="a"/>`);
  assert.equal(await labelsAt(`${TAGS}<t:panel title="a"><jsp:attribute name="‸"/></t:panel>`), ['open', 'footer']);
});

test('directives, their attributes and their values', async () => {
  assert.equal(await labelsAt('<%@ ‸ %>'), ['page', 'include', 'taglib']);
  await offers('<%@‸', ['tag', 'attribute'], ['page'], { name: 'WEB-INF/tags/new.tag' });
  assert.is(await accepting('include', '<%@ inc‸'), '<%@ include file="$1" %>');
  await offers('<%@ page session="true" ‸%>', ['import', 'errorPage'], ['session']);
  assert.equal(await labelsAt('<%@ page session="‸" %>'), ['true', 'false']);
  await offers('<%@ taglib prefix="c" uri="‸', ['http://java.sun.com/jsp/jstl/core']);
  assert.equal(await labelsAt('<%@ taglib tagdir="‸" %>'), ['/WEB-INF/tags']);
  assert.equal(await labelsAt('<%@ taglib uri="http://java.sun.com/jsp/jstl/fmt" prefix="‸" %>'), ['fmt']);
});

test('a TLD of the application is offered by its path', async () => {
  const text = '<%@ taglib prefix="o" uri="';
  const folder = folderWith({ 'WEB-INF/old.tld': '<taglib><shortname>o</shortname></taglib>', 'a.jsp': text });
  const { workspace } = await open('');
  await workspace.open(folder);
  const { items } = await complete(workspace, { file: path.join(folder, 'a.jsp'), offset: text.length });
  await workspace.close(folder);
  assert.equal(
    items.map(item => item.label).filter(label => label.endsWith('.tld')),
    ['/WEB-INF/old.tld'],
  );
});

test('the usual values of attributes', async () => {
  assert.equal(await labelsAt(`${TAGS}<t:panel open="‸"/>`), ['true', 'false']);
  assert.equal(await labelsAt(`${CORE}<c:set scope="re‸"/>`), ['page', 'request', 'session', 'application']);
  assert.equal(await labelsAt(`${CORE}<c:set scope="‸\${x}"/>`), []);
});

test('paths of includes and of HTML', async () => {
  assert.equal(await labelsAt('<%@ include file="‸" %>'), ['WEB-INF/', 'css/']);
  assert.is(
    await accepting('header.jspf', '<jsp:include page="/WEB-INF/jspf/h‸ead"/>'),
    '<jsp:include page="/WEB-INF/jspf/header.jspf"/>',
  );
  assert.equal(await labelsAt('<%@ include file="../jspf/‸" %>', { name: 'WEB-INF/views/a.jsp' }), ['header.jspf']);
  await offers('<link href="${pageContext.request.contextPath}/css/‸">', ['site.css']);
});

test('beans and their properties', async () => {
  assert.equal(await labelsAt(`${CART}<jsp:getProperty name="‸"/>`), ['cart']);
  assert.equal((await labelsAt(`${CART}<jsp:getProperty name="cart" property="‸"/>`)).sort(), [
    'empty',
    'items',
    'total',
  ]);
  assert.equal(await labelsAt(`${CART}<jsp:setProperty name="cart" property="‸"/>`), ['owner', '*']);
});

test('message keys, from the bundle that is named or else from all that look like one', async () => {
  assert.equal(await labelsAt(`${FMT}<fmt:message key="‸"/>`), ['cart.title', 'cart.empty']);
  assert.equal(await labelsAt('<%@ taglib prefix="s" uri="spring" %><s:message code="cart.‸"/>'), [
    'cart.title',
    'cart.empty',
  ]);
  await offers('<%@ taglib prefix="s" uri="struts" %><s:textfield key="‸"/>', ['cart.title']);
  await offers('<%@ taglib prefix="d" uri="display" %><d:column titleKey="‸"/>', ['cart.title']);
  assert.equal(await labelsAt(`${FMT}<fmt:setBundle basename="database"/><fmt:message key="‸"/>`), ['pool.size']);
  assert.equal(await labelsAt(`${FMT}<fmt:bundle basename="messages" prefix="cart."><fmt:message key="‸"/>`), [
    'title',
    'empty',
  ]);
});

test("a jar's message keys, where the page or the configuration names their bundle", async () => {
  const setting = '<param-name>jakarta.servlet.jsp.jstl.fmt.localizationContext</param-name>';
  const folder = folderWith({
    'WEB-INF/web.xml': `<web-app><context-param>${setting}<param-value>acme.Texts</param-value></context-param></web-app>`,
    'WEB-INF/lib/acme.jar': zipOf({ 'acme/Texts_de.properties': 'hello=Hallo', 'acme/Messages.properties': 'own=Own' }),
  });
  const keysAt = async marked => {
    const { text, cursor: offset } = unmark(`<%@ taglib prefix="fmt" uri="jakarta.tags.fmt" %>${marked}`);
    const file = path.join(folder, 'a.jsp');
    const { workspace } = await open('');
    workspace.setBuffer(file, text);
    return (await complete(workspace, { file, offset })).items.map(item => item.label);
  };
  assert.equal(await keysAt('<fmt:message key="‸"/>'), ['hello']);
  assert.equal(await keysAt('<fmt:setBundle basename="acme.Messages"/><fmt:message key="‸"/>'), ['own']);
});

test("the words that JSTL's formats take", async () => {
  assert.equal(await labelsAt(`${FMT}<fmt:formatDate type="‸"/>`), ['date', 'time', 'both']);
  await offers(`${FMT}<fmt:formatDate dateStyle="‸"/>`, ['short', 'full']);
});

test('end tags, of actions and of HTML', async () => {
  assert.is(await accepting('/c:if', `${CORE}<c:if test="a"><b></b></‸`), `${CORE}<c:if test="a"><b></b></c:if>`);
  assert.is(await accepting('/c:if', `${CORE}<c:if test="a"></c:‸>`), `${CORE}<c:if test="a"></c:if>`);
  await offers(`${CORE}<c:catch><c:if test="a"></c:if><div></‸</c:catch>`, ['/div', '/c:catch'], ['/c:if']);
});

test('HTML and CSS, with JSP all around', async () => {
  await offers(
    `${CORE}<input <c:if test="\${a > 1}">disabled</c:if> class="<%= "x" %>" ‸>`,
    ['type', 'placeholder'],
    ['class'],
  );
  await offers('<input name="${a}" type="‸">', ['checkbox']);
  await offers('<style>a { top: <%= 1 %>px; <% if (true) { %> col‸ }</style>', ['color']);
  await offers('<p style="left: ${x}; display: ‸">', ['flex']);
  await offers(inDocument('<input ‸/>'), ['placeholder']);
  assert.is(await accepting('checkbox', '<input type="c‸${more}">'), '<input type="checkbox${more}">');
});

test('HTML without end tags may be of any length', async () => {
  await offers(`${'<p>a'.repeat(20_000)}<input ‸`, ['placeholder']);
});

test('nothing in comments, and nothing unasked after plain punctuation', async () => {
  for (const page of ['<%-- <‸ --%>', '1 <\n‸']) assert.equal(await labelsAt(page), [], page);
  for (const page of ['<% if (true) {‸ %>', '<% int a =‸ %>', '${a ? b :‸}', '<style>a {‸</style>', 'The end.‸']) {
    assert.equal(await labelsAt(page, { isTriggered: true }), [], page);
  }
  await offers('${‸}', ['param'], [], { isTriggered: true });
});

test('end tags and quotes are inserted as they are typed', async () => {
  const cases = [
    ['<c:if test="${a > 1}">‸', '$0</c:if>'],
    ['<c:if test="a"><c:if test="b">‸</c:if>', '$0</c:if>'],
    ['<c:if test="a">‸</c:if>', undefined],
    ['<c:out value="a"/>‸', undefined],
    ['<div class="${a}">‸', '$0</div>'],
    ['<% if (1 >‸', undefined],
    ['<div><c:if test="a"><br></‸', 'c:if>'],
    ['<c:if test="a"><div></‸</c:if>', 'div>'],
    ['<c:if test=‸', '"$1"'],
    ['<div id=‸>', '"$1"'],
    ['${a =‸}', undefined],
  ];
  for (const [marked, snippet] of cases) {
    const { page, offset } = await open(CORE + marked);
    assert.is(autoInsertion(page, offset), snippet, marked);
  }
});

test.run();
