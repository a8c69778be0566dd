import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { organizeImports } from '../../../server/src/features/editing/fixes/organize-imports.js';
import { quickFixes } from '../../../server/src/features/editing/fixes/quick-fixes.js';
import { applyEdits, CART, CORE, FN, inDocument, problemsIn, SHOP, shopEditor, TAGS } from '../../support/editing.js';

const open = shopEditor(test);

async function fixesAt(marked) {
  const { workspace, page, file, offset } = await open(marked);
  const problems = await problemsIn(workspace, file);
  return quickFixes({ workspace, page, at: { start: offset, end: offset }, problems });
}

/** Applies the fix with that title, and sees that the page has no problem left but unused code. */
async function fixed(title, marked) {
  const fixes = await fixesAt(marked);
  const fix = fixes.find(each => each.title === title);
  assert.ok(fix, `${marked} has only: ${fixes.map(each => each.title).join('; ')}`);
  const { workspace, file, text } = await open(applyEdits(marked.replace('‸', ''), fix.edits));
  assert.equal(
    (await problemsIn(workspace, file)).filter(({ severity }) => severity !== 'hint').map(({ message }) => message),
    [],
    text,
  );
  return text;
}

async function organized(text, name) {
  const { workspace, page } = await open(text, name);
  return applyEdits(text, await organizeImports(workspace, page));
}

test('adds an import', async () => {
  assert.is(
    await fixed('Import java.util.List', '<% Li‸st<String> a; %>'),
    '<%@ page import="java.util.List" %>\n<% List<String> a; %>',
  );
  assert.match(await fixed('Import java.util.Map', '<% M‸ap.Entry a; %>'), 'import="java.util.Map"');
  assert.match(
    await fixed('Import java.util.Collections', '<%= Collec‸tions.emptyList() %>'),
    'import="java.util.Collections"',
  );
  assert.is(await fixed('Change to shop.Cart', '<jsp:useBean id="cart" class="Ca‸rt"/>'), CART);
});

test('corrects a value, a package, and two letters that have changed places', async () => {
  await fixed('Change to false', '<%@ page session="fa‸sle" %>');
  await fixed('Change to request', `${CORE}<c:s‸et var="a" value="pgae" scope="requset"/>`);
  await fixed('Change to session', '<jsp:useBean id="cart" class="shop.Cart" scope="ses‸ion"/>');
  await fixed('Change to UTF-8', '<%@ page pageEncoding="UFT‸-8" %>');
  await fixed('Change to util', '<%@ page import="java.io.File, java.ut‸li.List" %>');
  await fixed('Change to java', '<%@ page import="jaav.ut‸il.*" %>');
  await fixed('Change to Cart', '<jsp:useBean id="cart" class="shop.Ca‸tr"/>');
  await fixed('Change to url', `${CORE}<c:r‸ul value="a"/>`);
});

test('settles a class that two imported packages have', async () => {
  for (const name of ['java.sql.Date', 'java.util.Date']) {
    await fixed(`Import ${name}`, '<%@ page import="java.util.*,java.sql.*" %><% Da‸te a; %>');
  }
});

test('prefers the import that other pages have', async () => {
  for (const name of ['java.sql.Date', 'java.util.Date']) {
    await open(`<%@ page import="${name}" %>`, 'WEB-INF/jspf/header.jspf');
    assert.is((await fixesAt('<% Da‸te a; %>')).find(fix => fix.isPreferred).title, `Import ${name}`);
  }
});

test('organises imports in the manner of the file', async () => {
  const one = name => `<%@ page import="${name}" %>\n`;
  const code = '<% Cart a; List<File> b; %>';
  assert.is(
    await organized(
      ['shop.Cart', 'java.util.Set', 'java.util.List', 'shop.Cart', 'java.io.*'].map(one).join('') + code,
    ),
    ['java.io.*', 'java.util.List', 'shop.Cart'].map(one).join('') + code,
  );
  assert.is(
    await organized(`${one('shop.*,java.util.*')}<%@ page import="java.io.File, java.net.*" session="true" %>${code}`),
    `${one('java.io.File,java.util.*,shop.*')}<%@ page session="true" %>${code}`,
  );
});

test('keeps the imports that EL, a fragment or an includer uses', async () => {
  const forEl = '<%@ page import="java.time.DayOfWeek" %>${DayOfWeek.MONDAY}';
  assert.is(await organized(forEl), forEl);
  await open('<%@ include file="imports.jspf" %><% Cart a; %>');
  assert.is(
    await organized('<%@ page import="shop.Item, shop.Cart" %>', 'imports.jspf'),
    '<%@ page import="shop.Cart" %>',
  );
  assert.is(await organized('<%@ page import="shop.Item" %>', 'lone.jspf'), '<%@ page import="shop.Item" %>');
});

test('adds a taglib, for a tag or a function', async () => {
  assert.is(
    await fixed('Add taglib c for http://java.sun.com/jsp/jstl/core', '<c:o‸ut value="a"/>'),
    `${CORE}\n<c:out value="a"/>`,
  );
  assert.is(
    await fixed('Add taglib fn for http://java.sun.com/jsp/jstl/functions', '${f‸n:length(a)}'),
    `${FN}\n\${fn:length(a)}`,
  );
  assert.is(await fixed('Add taglib t for /WEB-INF/tags', '<t:pa‸nel title="a"/>'), `${TAGS}\n<t:panel title="a"/>`);
  assert.match(
    await fixed('Add taglib c for http://java.sun.com/jsp/jstl/core', inDocument('<c:o‸ut value="a"/>')),
    ' xmlns:c=',
  );
  assert.equal(await fixesAt('<svg:re‸ct/>'), []);
});

test('adds the required attributes', async () => {
  assert.is(
    await fixed('Add the required attribute title', `${TAGS}<t:pa‸nel open="true"/>`),
    `${TAGS}<t:panel open="true" title=""/>`,
  );
  const titles = (await fixesAt('<jsp:include page="page.jsp"><jsp:pa‸ram/></jsp:include>')).map(fix => fix.title);
  assert.equal(titles, ['Add the required attributes name, value']);
});

test('corrects a misspelt name of any kind', async () => {
  const cases = [
    ['getTotal', `${CART}<%= cart.get‸Totl() %>`, 'getTotl'],
    ['count', '<% int count = 0; %><%= co‸nut %>', 'conut'],
    ['String', '<% Str‸nig a; %>', 'Strnig'],
    ['total', `${CART}\${cart.to‸tl}`, 'totl'],
    ['length', `${FN}\${fn:len‸ght(a)}`, 'lenght'],
    ['title', `${TAGS}<t:panel ti‸tel="a"/>`, 'titel'],
    ['panel', `${TAGS}<t:pa‸nle title="a">b</t:panle>`, 'panle'],
    ['header.jspf', '<%@ include file="/WEB-INF/jspf/hea‸dr.jspf" %>', 'headr.jspf'],
    ['http://java.sun.com/jsp/jstl/core', '<%@ taglib prefix="c" uri="jakarta.tags.c‸ore" %>', 'jakarta.tags.core'],
  ];
  for (const [right, marked, wrong] of cases) {
    assert.is(await fixed(`Change to ${right}`, marked), marked.replace('‸', '').replaceAll(wrong, right));
  }
});

test('declares an @elvariable for a name without a type', async () => {
  assert.is(
    await fixed('Declare item as shop.Item with @elvariable', '${it‸em.name}'),
    '<%--@elvariable id="item" type="shop.Item"--%>\n${item.name}',
  );
  assert.match(
    await fixed('Declare carts as java.util.List<shop.Cart> with @elvariable', '${ca‸rts}'),
    'List<shop.Cart>',
  );
  assert.equal(await fixesAt(`${CART}\${ca‸rt}`), []);
});

test('escapes output', async () => {
  assert.is(await fixed('Escape with <c:out>', '<p>${param.‸q}'), `${CORE}\n<p><c:out value="\${param.q}"/>`);
  assert.is(await fixed('Escape with fn:escapeXml', `${FN}\${param.‸q}`), `${FN}\${fn:escapeXml(param.q)}`);
  assert.is(
    await fixed('Escape with <c:out>', `${CORE}<%= request.getPara‸meter("q") %>`),
    `${CORE}<c:out value='<%= request.getParameter("q") %>'/>`,
  );
  assert.match(
    await fixed('Escape the characters of HTML', '<% out.print(request.getPara‸meter("q")); %>'),
    '.replace("<", "&lt;")',
  );
});

test('changes javax to jakarta, and leaves what belongs to the JDK', async () => {
  assert.is(
    await fixed('Change javax to jakarta', '<%@ page import="jav‸ax.servlet.http.Part" %>'),
    '<%@ page import="jakarta.servlet.http.Part" %>',
  );
  const page =
    '<%@ page import="javax.sql.*, jav‸ax.servlet.Filter" %>javax.servlet ${requestScope["javax.servlet.error.message"]}';
  assert.is(
    await fixed('Change javax to jakarta in the whole file', page),
    '<%@ page import="javax.sql.*, jakarta.servlet.Filter" %>javax.servlet ${requestScope["jakarta.servlet.error.message"]}',
  );
});

test('creates a missing include', async () => {
  const [fix] = await fixesAt('<%@ include file="parts/me‸nu.jspf" %>');
  assert.equal([fix.title, fix.creates], ['Create /parts/menu.jspf', [path.join(SHOP, 'parts', 'menu.jspf')]]);
});

test('suppresses a rule with the comment that the place allows, but no error', async () => {
  const onLine = 'Suppress unescaped-output on this line';
  assert.is(await fixed(onLine, '<p>\n  ${param.‸q}'), '<p>\n  <%-- jspls-ignore unescaped-output --%>\n  ${param.q}');
  assert.match(
    await fixed(onLine, '<%\n\tout.print(request.getQuery‸String());\n%>'),
    '<%\n\t// jspls-ignore unescaped-output\n\tout',
  );
  assert.match(await fixed(onLine, inDocument('\n${param.‸q}')), '<!-- jspls-ignore unescaped-output -->\n');
  assert.match(
    await fixed('Suppress missing-target in this file', '<jsp:include\n page="go‸ne.jsp"/>'),
    /^<%-- jspls-ignore-file missing-target --%>\n/,
  );
  assert.not.match((await fixesAt('<jsp:include\n page="go‸ne.jsp"/>')).map(fix => fix.title).join(), 'on this line');
  assert.equal(await fixesAt('<% int a = "‸"; %>'), []);
});

test.run();
