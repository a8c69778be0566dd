import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { highlightsAt, referencesAt } from '../../../server/src/features/navigation/references.js';
import { targetsNamed } from '../../../server/src/features/navigation/targets.js';
import { markedFolder } from '../../support/project.js';
import { CORE, markedApplications, tld, webXml } from '../../support/search.js';

const open = markedApplications(test);

async function checkReferences(files) {
  const app = await open(files);
  const { declarations, uses, uncertain } = await referencesAt(app.workspace, app.cursor);
  assert.equal(app.list([...declarations, ...uses]), app.list(app.ranges));
  return { ...app, declarations, uncertain };
}

const ORDER = 'package shop; public class Order { public int getTotal() { return 0; } }';
const TAG_BASE = 'extends jakarta.servlet.jsp.tagext.SimpleTagSupport';

const GETTER = {
  'shop/Cart.java': `package shop;
    /** See {@link #«getTotal»()}; getTotal in prose is no use. */
    public class Cart {
      public int «getTotal»() { return 1; }
      public int getTotal(int tax) { return «getTotal»() + tax; }
      public void setTotal(int total) { String name = "getTotal"; java.util.function.IntSupplier s = this::«getTotal»; }
    }`,
  'shop/Order.java': ORDER,
  'other/Cart.java': 'package other; public class Cart { public int getTotal() { return 2; } }',
  'cart.jsp': `${CORE}<jsp:useBean id="cart" class="shop.Cart"/><jsp:useBean id="order" class="shop.Order"/>
    <%= cart.«getTotal»() + cart.getTotal(1) + order.getTotal() + new other.Cart().getTotal() %>
    <jsp:getProperty name="cart" property="«total»"/> <jsp:getProperty name="order" property="total"/>
    <jsp:setProperty name="cart" property="total" value="1"/> <c:out value="<%= cart.«getTotal»() %>"/>
    \${cart.«total»} \${cart['«total»']} \${cart.«getTotal»()} \${order.total} \${mystery.total} \${'cart.total'}
    cart.getTotal() <%-- \${cart.total} --%> <% // cart.getTotal()
    %>`,
  'doc.jspx': `<p xmlns:jsp="http://java.sun.com/JSP/Page"><jsp:expression>1 &lt; new shop.Cart().«getTotal»()</jsp:expression></p>`,
};

const withCursor = (files, name, before) => ({ ...files, [name]: files[name].replace(before, `${before}‸`) });

test('a getter is found in Java, scriptlets, jsp:getProperty and EL, and no decoy is', async () => {
  const { declarations, uncertain, nameOf } = await checkReferences(withCursor(GETTER, 'shop/Cart.java', 'int «get'));
  assert.equal(
    declarations.map(at => nameOf(at.file)),
    ['shop/Cart.java'],
  );
  assert.equal(
    uncertain.map(at => fs.readFileSync(at.file, 'utf8').slice(at.start - 8, at.end)),
    ['mystery.total'],
  );
});

test('the same places are found from a page', async () => {
  await checkReferences(withCursor(GETTER, 'cart.jsp', '${cart.«to'));
  await checkReferences(withCursor(GETTER, 'cart.jsp', 'property="«'));
});

test('a setter is found where only inference knows the class of the bean', () =>
  checkReferences({
    'shop/Cart.java': 'package shop; public class Cart { public void «set‸Total»(int total) {} }',
    'a.jsp': `${CORE}<jsp:useBean id="cart" class="shop.Cart" scope="session"/><jsp:useBean id="map" class="java.util.HashMap"/>
      <c:set target="\${cart}" property="«total»" value="1"/><c:set target="\${map}" property="total" value="1"/>`,
    'b.jsp': '<jsp:setProperty name="cart" property="«total»"/><jsp:setProperty name="mystery" property="total"/>',
    'c.jsp': `<%@ page import="shop.*" %><jsp:useBean id="own" type="Cart"/><jsp:setProperty name="own" property="«total»"/>`,
    'WEB-INF/tags/fill.tag':
      '<%@ attribute name="it" type="shop.Cart" %><jsp:setProperty name="it" property="«total»"/>',
  }));

test('a variable is found as the bean of an action, and in the attributes of a jsp:attribute', () =>
  checkReferences({
    'a.jsp': `${CORE}<c:set var="«r‸ow»" value="\${other}"/><jsp:setProperty name="«row»" property="*"/>
      <jsp:element name="p"><jsp:attribute name="id" omit="\${empty «row»}">1</jsp:attribute></jsp:element>`,
  }));

test("an override leads to the method of a page's own interface", () =>
  checkReferences({
    'a.jsp':
      '<%! interface Job { void «run»(); } %><% Job job = new Job() { public void «r‸un»() {} }; job.«run»(); %>',
  }));

test('a use is bound by the declarations, patterns and imports before it, however far away', () =>
  checkReferences({
    'shop/Order.java': ORDER.replace('getTotal', '«get‸Total»'),
    'desk/Desk.java':
      'package desk; import shop.Order; import java.util.List; public class Desk { public static List<Order> all; }',
    'desk/Sum.java':
      'package desk; import static desk.Desk.all; import java.util.Map; class Sum { int n = all.get(0).«getTotal»(); }',
    'a.jsp': `<% var first = desk.Desk.all.get(0); Object any = first; shop.Order a = first, b = a; out.flush();
      if (!(any instanceof shop.Order order)) return; %>text<%= order.«getTotal»() %><%= 1 %>
      <% for (var each : desk.Desk.all) { out.flush(); each.«getTotal»(); } b.«getTotal»(); %>`,
  }));

test('a name may hold letters beyond the basic plane', () =>
  checkReferences({ 'a.jsp': '<%@ page pageEncoding="UTF-8" %><% int «𠮷‸a𠮷» = 1; %><%= «𠮷a𠮷» %>' }));

test('a Java file outside the source folders is searched for what it declares', async () => {
  const app = await open({ 'a.jsp': '' });
  const file = app.fileOf('notes/Loose') + '.java';
  app.workspace.setBuffer(file, 'class Loose { Loose next; }');
  const { declarations, uses } = await referencesAt(app.workspace, { file, offset: 6 });
  assert.equal(app.list([...declarations, ...uses]), ['notes/Loose.java:14 Loose', 'notes/Loose.java:6 Loose']);
});

test('a member is named as a property, after a dot, or with the simple names of its parameters', async () => {
  const { workspace } = await open({
    'shop/Cart.java': `package shop; public class Cart { int size; int getSize() { return 1; }
      boolean isOpen() { return true; } void setOpen(boolean open) {} void add(int n) {} void add(String... s) {} }`,
  });
  const meanings = {
    '#size': ['size'],
    '#open': ['isOpen()', 'setOpen(boolean)'],
    '.getSize': ['getSize()'],
    '#add(String...)': ['add(java.lang.String[])'],
  };
  for (const [written, members] of Object.entries(meanings)) {
    const keys = (await targetsNamed(workspace, `shop.Cart${written}`)).map(({ symbol }) => symbol.key);
    assert.equal(
      keys,
      members.map(member => `shop.Cart#${member}`),
    );
  }
});

test('a type is found in imports, beans, attribute types, TLDs, web.xml and other XML', () =>
  checkReferences({
    'shop/Cart.java': 'package shop; public class «Ca‸rt» { public Cart() {} public static class Line {} }',
    'other/Cart.java': 'package other; public class Cart { shop.«Cart» real; Cart decoy; String s = "shop.Cart"; }',
    'cart.jsp': `<%@ page import="java.util.*, shop.«Cart»" %><% «Cart» a = new «Cart»(); other.Cart b; %> Cart
      <jsp:useBean id="cart" class="shop.«Cart»" type="shop.«Cart»"/>
      <%--@elvariable id="all" type="java.util.List<shop.«Cart»>"--%>`,
    'WEB-INF/tags/sum.tag': `<%@ attribute name="cart" type="shop.«Cart»" %><%@ variable name-given="x" variable-class="shop.«Cart»" %>
      <%@ attribute name="all" type="[Lshop.«Cart»;" %>`,
    'WEB-INF/shop.tld':
      tld(`<description>shop.Cart</description><tag><name>t</name><tag-class>shop.«Cart»$Line</tag-class></tag>
      <function><name>f</name><function-class>other.Cart</function-class><function-signature>int f(shop.«Cart»[])</function-signature></function>`),
    'WEB-INF/web.xml': webXml(`<!-- <listener-class>shop.Cart</listener-class> -->
      <servlet><servlet-name>shop.Cart</servlet-name><servlet-class> shop.«Cart» </servlet-class></servlet>`),
    'WEB-INF/beans.xml': '<beans><bean id="shop.Cart" class="shop.«Cart»"/></beans>',
  }));

test('overrides are found together, but not those that only share a library method', () =>
  checkReferences({
    'shop/Task.java': 'package shop; public interface Task extends Runnable { void «run»(); }',
    'shop/Mail.java': 'package shop; public class Mail implements Task { public void «r‸un»() {} void run(int n) {} }',
    'shop/Base.java': 'package shop; public class Base { public void «run»() {} }',
    'shop/Joined.java': 'package shop; public class Joined extends Base implements Task {}',
    'shop/Other.java': 'package shop; public class Other implements Runnable { public void run() {} }',
    'a.jsp': `<% shop.Task task = new shop.Task() { public void «run»() {} }; task.«run»();
      new shop.Base().«run»(); new shop.Other().run(); ((Runnable) task).«run»(); %>`,
  }));

test('a constructor is found apart from its overloads', () =>
  checkReferences({
    'shop/Cart.java': 'package shop; public class Cart { public «Cart»(int n) {} public Cart() { «this»(1); } }',
    'shop/Big.java': 'package shop; class Big extends Cart { Big() { «super»(9); } }',
    'a.jsp': '<% shop.Cart cart = new shop.«Ca‸rt»(2); new shop.Cart(); %>',
  }));

test('a field is found apart from locals of its name', () =>
  checkReferences({
    'shop/Cart.java':
      'package shop; public class Cart { public int «size»; void set(int size) { this.«size» = size; } }',
    'a.jsp': '<% int size = new shop.Cart().«si‸ze»; %>',
  }));

test('a local is found across includes, in each page that includes its declaration', () =>
  checkReferences({
    'head.jspf': '<% String «ti‸tle» = ""; %>',
    'a.jsp': '<%@ include file="head.jspf" %><%= «title» %><%! String f(String title) { return title; } %>',
    'b.jsp': '<%@ include file="head.jspf" %><%@ include file="tail.inc" %>',
    'tail.inc': '<%= «title» %> title',
    'c.jsp': '<% String title = ""; %><%= title %>',
  }));

test("a page's method is found where that page's unit calls it", () =>
  checkReferences({
    'util.jspf': '<%! int «twice»(int n) { return 2 * n; } long twice(long n) { return n; } %>',
    'a.jsp': '<%@ include file="util.jspf" %><%= «tw‸ice»(1) + twice(1L) %>',
    'b.jsp': '<%! int twice(int n) { return n; } %><%= twice(1) %>',
  }));

test('a bean is one name in Java, actions and EL', () =>
  checkReferences({
    'shop/Order.java': ORDER,
    'a.jsp': `<jsp:useBean id="«order»" class="shop.Order"/><%= «ord‸er».getTotal() %> \${«order».total}
      <jsp:getProperty name="«order»" property="total"/>`,
    'b.jsp': '<jsp:useBean id="order" class="shop.Order"/>${order}',
  }));

test('a scoped attribute is found where Java sets it and pages read it', () =>
  checkReferences({
    'shop/Login.java': `package shop; class Login { void in(jakarta.servlet.http.HttpSession session) {
      session.setAttribute("«user»", "Ann"); Object user = session.getAttribute("«user»"); String s = "user"; } }`,
    'a.jsp': `${CORE}\${«us‸er»} \${sessionScope.«user»} \${param.user} <%= session.getAttribute("«user»") %>`,
    'b.jsp': `${CORE}<c:forEach var="user" items="\${all}">\${user}</c:forEach>`,
  }));

const LIBRARY = {
  'shop/Box.java': `package shop; public class Box ${TAG_BASE} { public void setTitle(String t) {} public static int count(int n) { return n; } }`,
  'WEB-INF/shop.tld':
    tld(`<tag><name>box</name><tag-class>shop.Box</tag-class><attribute><name>title</name></attribute></tag>
    <function><name>size</name><function-class>shop.Box</function-class><function-signature>int count(int)</function-signature></function>`),
  'WEB-INF/tags/box.tag': '<%@ attribute name="title" %>${title}',
  'a.jsp': '<%@ taglib prefix="s" uri="urn:shop" %><s:box title="a">${s:size(1)}</s:box>',
  'b.jsp': '<%@ taglib prefix="my" uri="urn:shop" %><my:box><jsp:attribute name="title">b</jsp:attribute></my:box>',
  'c.jsp': '<%@ taglib prefix="s" tagdir="/WEB-INF/tags" %><s:box title="c"/> <a title="d">box size</a>',
};

/** The library's files, with markers put in wherever their text stands without them. */
function marking(...marked) {
  const files = { ...LIBRARY };
  for (const [name, text] of marked) files[name] = files[name].replace(text.replace(/[«»‸]/g, ''), text);
  return files;
}

test('an attribute or a page is found where a constant of another class stands for it', async () => {
  const keys =
    'package shop; public class Keys { public static final String CART = "cart"; public static final String VIEW = "/show.jsp"; }';
  const servlet = (
    name,
    view,
  ) => `package shop; class Show { void serve(jakarta.servlet.ServletRequest request) throws Exception {
    request.setAttribute(${name}, 1); request.getRequestDispatcher(${view}).forward(request, null); } }`;
  await checkReferences({
    'shop/Keys.java': keys,
    'shop/Show.java': servlet('«Keys.CART»', 'Keys.VIEW'),
    'show.jsp': '${«ca‸rt»}',
    'other.jsp': '<%= request.getAttribute(«shop.Keys.CART») %>',
  });
  await checkReferences({
    'shop/Keys.java': keys,
    'shop/Show.java': servlet('Keys.CART', '«Keys.VIEW»'),
    'show.jsp': '«‸»text',
  });
});

test('a tag is found under any prefix, apart from a tag file of its name', async () => {
  await checkReferences(marking(['WEB-INF/shop.tld', '>«box»<'], ['a.jsp', '<s:«b‸ox»'], ['b.jsp', '<my:«box»']));
  await checkReferences({
    ...marking(['c.jsp', '<s:«b‸ox»']),
    'WEB-INF/tags/box.tag': '«»<%@ attribute name="title" %>',
  });
});

test("a tag's attribute is found with its setter", () =>
  checkReferences(
    marking(
      ['shop/Box.java', '«setTitle»'],
      ['WEB-INF/shop.tld', '«title»'],
      ['a.jsp', '«tit‸le»'],
      ['b.jsp', '«title»'],
    ),
  ));

test("a tag file's attribute is found in its EL and Java, and where the tag is used", () =>
  checkReferences({
    ...marking(['c.jsp', '«title»="c"']),
    'WEB-INF/tags/box.tag': '<%@ attribute name="«title»" %>${«tit‸le»} <%= «title» + «getTitle»() %>',
  }));

test('an EL function is found from its call, and from its method', async () => {
  await checkReferences(marking(['WEB-INF/shop.tld', '«size»'], ['a.jsp', '«si‸ze»']));
  await checkReferences(
    marking(
      ['shop/Box.java', '«co‸unt»'],
      ['WEB-INF/shop.tld', '«size»'],
      ['WEB-INF/shop.tld', '«count»'],
      ['a.jsp', '«size»'],
    ),
  );
});

test('a file is found in includes, forwards, links and web.xml, apart from one of its name elsewhere', () =>
  checkReferences({
    'north/part.jsp': '«»‸north',
    'south/part.jsp': 'south',
    'north/a.jsp': `<%@ page errorPage="«part.jsp»" %><jsp:include page="«./part.jsp»?n=\${n}"/> <a href="«part.jsp»#top">part.jsp</a>
      <%-- <a href="part.jsp"> --%>`,
    'south/b.jsp':
      '<%@ include file="«../north/part.jsp»" %><%@ include file="part.jsp" %><jsp:forward page="«/north/part.jsp»"/>',
    'WEB-INF/web.xml': webXml('<error-page><location>«/north/part.jsp»</location></error-page>'),
  }));

test('two applications with a class and an attribute of the same names are kept apart', async () => {
  const application = (name, mark) => ({
    [`${name}/WEB-INF/web.xml`]: webXml(),
    [`${name}/WEB-INF/src/shop/Order.java`]: ORDER.replace('getTotal', mark('get‸Total')),
    [`${name}/a.jsp`]: `<%= new shop.Order().${mark('getTotal')}() %>\${user}`,
  });
  const unmarked = text => text.replace('‸', '');
  const { folder, cursor, ranges } = markedFolder({
    ...application('one', text => `«${text}»`),
    ...application('two', unmarked),
  });
  const { workspace } = await open({});
  await workspace.open(folder);
  const { declarations, uses } = await referencesAt(workspace, cursor);
  assert.equal([...declarations, ...uses], ranges);
  const { file, end } = ranges[1];
  const attribute = await referencesAt(workspace, { file, offset: end + '() %>${u'.length });
  assert.equal(
    attribute.uses.map(at => at.file),
    [file],
  );
});

test('open buffers shadow the disk, and changes on disk are seen', async () => {
  const app = await open({
    'shop/Order.java': ORDER.replace('getT', 'get‸T'),
    'a.jsp': '<%= new shop.Order().getTotal() %>',
    'b.jsp': '',
  });
  const users = async () => (await referencesAt(app.workspace, app.cursor)).uses.map(at => app.nameOf(at.file));
  assert.equal(await users(), ['a.jsp']);
  app.workspace.setBuffer(app.fileOf('a.jsp'), 'nothing');
  app.workspace.setBuffer(app.fileOf('shop/New.java'), 'package shop; class New { int n = new Order().getTotal(); }');
  fs.writeFileSync(app.fileOf('b.jsp'), '<%= new shop.Order().getTotal() %>');
  app.workspace.filesChanged([app.fileOf('b.jsp')]);
  assert.equal(await users(), ['shop/New.java', 'b.jsp']);
});

test('a file is searched once a buffer includes it, and a page that has vanished is passed over', async () => {
  const use = '<%= new shop.Order().getTotal() %>';
  const app = await open({
    'shop/Order.java': ORDER.replace('getT', 'get‸T'),
    'a.jsp': '',
    'b.jsp': use,
    'c.inc': use,
  });
  const users = async () => (await referencesAt(app.workspace, app.cursor)).uses.map(at => app.nameOf(at.file));
  app.workspace.setBuffer(app.fileOf('a.jsp'), 'nothing');
  assert.equal(await users(), ['b.jsp']);
  app.workspace.setBuffer(app.fileOf('a.jsp'), '<%@ include file="c.inc" %>');
  assert.equal(await users(), ['b.jsp', 'c.inc']);
  fs.rmSync(app.fileOf('b.jsp'));
  assert.equal(await users(), ['c.inc']);
});

test('a page with errors still shows its uses, and what does not resolve is uncertain', async () => {
  const { uncertain, list } = await checkReferences({
    'shop/Order.java': ORDER.replace('getTotal', '«get‸Total»'),
    'a.jsp': '<% lost.getTotal(); int x = ; %><%= new shop.Order().«getTotal»() %><% if (true) { %>',
    'b.jsp': '<jsp:useBean id="o" type="shop.Order"><% o.getTotal(); %></jsp:useBean>',
  });
  assert.equal(list(uncertain), ['a.jsp:8 getTotal', 'b.jsp:43 getTotal']);
});

test('text, comments and keywords have no references', async () => {
  for (const page of ['a to‸tal', ' <%-- to‸tal --%>', '<% i‸nt total; %>', '<%= "to‸tal" %>']) {
    const app = await open({ 'a.jsp': page });
    assert.is(await referencesAt(app.workspace, app.cursor), undefined, page);
  }
});

test('highlights tell writes from reads, and take in end tags', async () => {
  const roles = async files => {
    const app = await open(files);
    const highlights = await highlightsAt(app.workspace, app.cursor);
    assert.equal(app.list(highlights.map(({ at }) => at)), app.list(app.ranges));
    return highlights.map(({ role }) => role);
  };
  const counter = { 'a.jsp': '<% int «n» = 0; «n» = «‸n» + 1; %><%@ include file="b.jspf" %>', 'b.jspf': '<%= n %>' };
  assert.equal(await roles(counter), ['declaration', 'write', 'read']);
  assert.equal(await roles({ 'a.jsp': `${CORE}<c:«i‸f» test="true"></c:«if»>` }), ['read', 'read']);
});

test.run();
