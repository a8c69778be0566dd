import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { planMoves } from '../../../server/src/features/rename/file-moves.js';
import { prepareRename, rename } from '../../../server/src/features/rename/rename.js';
import { dependency } from '../../support/dependencies.js';
import { CORE, carryOut, markedApplications, tld, webXml } from '../../support/search.js';

const open = markedApplications(test);

/** In these files «old→new» is text that must change, «old» must become the new name, and «→new» must be added. */
async function check(files, newName, plan, { moves = [], uncertain = [], classpath } = {}) {
  const before = Object.entries(files).map(([name, text]) => [name, text.replace(/→[^»]*/g, '')]);
  const app = await open(Object.fromEntries(before), { classpath });
  const made = await plan(app);
  const lineOf = at => app.workspace.linesOf(at.file).positionAt(at.start).line + 1;
  assert.equal(
    made.uncertain.map(at => `${app.nameOf(at.file)}:${lineOf(at)}`),
    uncertain,
  );
  assert.equal(
    (made.moves ?? []).map(({ from, to }) => `${app.nameOf(from)} → ${app.nameOf(to)}`),
    moves,
  );
  carryOut({ edits: made.edits });
  for (const [name, text] of Object.entries(files)) {
    const expected = text.replace(/«[^→»]*(?:→([^»]*))?»/g, (_, given) => given ?? newName).replace('‸', '');
    assert.fixture(fs.readFileSync(app.fileOf(name), 'utf8'), expected, name);
  }
}

const checkRename = (newName, files, expected) =>
  check(files, newName, app => rename(app.workspace, app.cursor, newName), expected);
const checkMove = (from, to, files, expected) =>
  check(files, '', app => planMoves(app.workspace, [{ from: app.fileOf(from), to: app.fileOf(to) }]), expected);

const BEAN = '<jsp:useBean id="cart" class="shop.Cart"/>';
const TAGS = '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>';

test('a type takes its file, constructors and descriptors along, and strings are only listed', () =>
  checkRename(
    'Basket',
    {
      'shop/Cart.java':
        'package shop; public class «Cart» { public «Ca‸rt»() { this(1); } «Cart»(int n) {} public static class Line {} }',
      'other/Cart.java':
        'package other; class Cart { shop.«Cart».Line line; Cart decoy;\n String name = "shop.Cart"; }',
      'a.jsp': '<%@ page import="shop.«Cart»" %><jsp:useBean id="cart" class="shop.«Cart»"/><% new «Cart»(); %> Cart',
      'WEB-INF/web.xml': webXml('<listener><listener-class>shop.«Cart»$Line</listener-class></listener>'),
    },
    { moves: ['shop/Cart.java → shop/Basket.java'], uncertain: ['other/Cart.java:2'] },
  ));

const PACKAGE = name => ({
  'com/shop/Cart.java': `package ${name.replace('«', '«‸')}; public class Cart { ${name}.tax.Rate rate; int shop; }`,
  'com/shop/tax/Rate.java': `package ${name}.tax; import ${name}.*; public class Rate {}`,
  'org/shop/Cart.java': 'package org.shop; public class Cart {}',
  'a.jsp': `<%@ page import="${name}.*, org.shop.Cart" %><jsp:useBean id="shop" class="${name}.tax.Rate"/>`,
  'WEB-INF/web.xml': webXml(`<listener><listener-class>${name}.Cart</listener-class></listener>`),
});

test('a package moves its folder with the subpackages', () =>
  checkRename('store', PACKAGE('com.«shop»'), { moves: ['com/shop → com/store'] }));

test('a name with dots is the whole new name of a package', () => {
  const files = PACKAGE('«com.shop»');
  files['com/shop/Cart.java'] = files['com/shop/Cart.java'].replace('‸com.', 'com.‸');
  const moves = [
    'com/shop/Cart.java → com/shop/core/Cart.java',
    'com/shop/tax/Rate.java → com/shop/core/tax/Rate.java',
  ];
  return checkRename('com.shop.core', files, { moves });
});

test('a getter takes its overrides and property uses along, and untyped ones are only listed', () =>
  checkRename(
    'getSum',
    {
      'shop/Priced.java': 'package shop; public interface Priced { int «getTotal»(); }',
      'shop/Cart.java': `package shop; public class Cart implements Priced {
        public int «getTo‸tal»() { return 1; } public int getTotal(int n) { return n; } public void setTotal(int n) {} }`,
      'shop/Order.java': 'package shop; public class Order { public int getTotal() { return 2; } }',
      'a.jsp': `${BEAN}<jsp:useBean id="order" class="shop.Order"/><%= cart.«getTotal»() + order.getTotal() %>
        \${cart.«total→sum»} \${cart["«total→sum»"]} \${cart.«getTotal»()} \${order.total} total
        <jsp:getProperty name="cart" property="«total→sum»"/><jsp:setProperty name="cart" property="total" value="1"/>
        \${mystery.total}`,
    },
    { uncertain: ['a.jsp:4'] },
  ));

test('a property renames both accessors, and keeps the request parameter that it read', () =>
  checkRename(
    'sum',
    {
      'shop/Cart.java':
        'package shop; public class Cart { public int «getTotal→getSum»() { return 1; } public void «setTotal→setSum»(int total) {} }',
      'a.jsp': `${BEAN}\${cart.«to‸tal»}<jsp:setProperty name="cart" property="«total»"«→ param="total"»/>
        <jsp:setProperty name="cart" property="*"/>
        <input name="cart.total"> <input name="subtotal"> <meta name="total">`,
    },
    { uncertain: ['a.jsp:2', 'a.jsp:3'] },
  ));

test("a getter's name in a framework's own expressions is listed", () =>
  checkRename(
    'getSum',
    {
      'shop/Cart.java': 'package shop; public class Cart { public int «getTo‸tal»() { return 1; } }',
      'shop/Order.java': 'package shop; public class Order { public int getTotal() { return 2; } }',
      'WEB-INF/tiles.xml': '<put-attribute expression="${cart.total}" value="cart.total"/>',
      'a.jsp': `<s:property value="cart.total"/>
        <s:if test="%{1 > cart.getTotal()}"/>
        <display:column sortProperty="total"/>
        <s:submit value="Show total"/> <s:property value="subtotal"/> <c:out value="total"/>
        <jsp:useBean id="order" class="shop.Order"/><s:param value="\${order.total}"/>`,
    },
    { uncertain: ['WEB-INF/tiles.xml:1', 'a.jsp:1', 'a.jsp:2', 'a.jsp:3'] },
  ));

test('EL that the container ignores is listed, since old tags evaluate it themselves', async () => {
  const files = (getter, attribute) => ({
    'shop/Cart.java': `package shop; public class Cart { public int ${getter}() { return 1; }
      void put(jakarta.servlet.ServletRequest request) { request.setAttribute("${attribute}", this); } }`,
    'a.jsp': `<%@ page isELIgnored="true" %><old:out value="\${cart}"/>
      <old:out value="\${order.cart.total}"/>`,
  });
  await checkRename('getSum', files('«getTo‸tal»', 'cart'), { uncertain: ['a.jsp:2'] });
  await checkRename('basket', files('getTotal', '«ca‸rt»'), { uncertain: ['a.jsp:1'] });
});

test("a moved page's name is listed wherever it may be a path, in static files too", () =>
  checkMove(
    'login.jsp',
    'signin.jsp',
    {
      'login.jsp': '',
      'a.jsp': `<meta http-equiv="refresh" content="0; URL=login.jsp">
        <a href=«login.jsp→signin.jsp»> <a href=login.jsp<%= 1 %>>
        See login.jsp, <a href="old-login.jsp"> or <a href="login.jspx">`,
      'app.js': 'location.href = `login.jsp?from=${here}`;',
      'index.html': '<a href="login.jsp">',
    },
    { uncertain: ['a.jsp:1', 'a.jsp:2', 'app.js:1', 'index.html:1'] },
  ));

test("moving a page fixes the redirects and forwards in pages' own Java", () =>
  checkMove(
    'shop/login.jsp',
    'signin.jsp',
    {
      'shop/login.jsp': '<% response.sendRedirect("«cart.jsp→shop/cart.jsp»"); %>',
      'shop/cart.jsp': `<% response.sendRedirect(response.encodeRedirectURL("«login.jsp→../signin.jsp»?n=" + 1));
        response.sendRedirect(request.getContextPath() + "«/shop/login.jsp→/signin.jsp»");
        request.getRequestDispatcher( "«login.jsp→../signin.jsp»" ).forward(request, response);
        pageContext.include("«/shop/login.jsp→/signin.jsp»");
        // response.sendRedirect("login.jsp");
        response.sendRedirect(request.getHeader("site") + "/shop/login.jsp");
        response.sendRedirect("login.jsp" + "x"); %>`,
    },
    { uncertain: ['shop/cart.jsp:5', 'shop/cart.jsp:6', 'shop/cart.jsp:7'] },
  ));

const STORE = 'package shop; public class Store extends Base { public void setOther(String other) {} }';

test("a setter is renamed in Spring's beans, and listed where other XML may mean it", () =>
  checkRename(
    'setTitle',
    {
      'shop/Base.java': 'package shop; public class Base { public void «set‸Name»(String name) {} }',
      'shop/Store.java': STORE,
      'WEB-INF/beans.xml': `<beans xmlns:p="http://www.springframework.org/schema/p">
        <bean class="shop.Store" p:«name→title»-ref="name"><property name="«name→title»" value="name"/></bean>
        <bean class="java.lang.Thread"><property name="name" value="x"/></bean>
        <bean parent="store"><property name="name" value="x"/></bean>
        <bean class="shop.Store" factory-method="make" p:name="x"/></beans>`,
      'WEB-INF/mapper.xml': '<resultMap type="store"><result property="name" column="name"/></resultMap>',
    },
    { uncertain: ['WEB-INF/beans.xml:4', 'WEB-INF/beans.xml:5', 'WEB-INF/mapper.xml:1'] },
  ));

test("a method is renamed where it starts a Spring bean, and listed where it may be an action's", () =>
  checkRename(
    'begin',
    {
      'shop/Base.java': 'package shop; public class Base { public void «st‸art»() {} }',
      'shop/Store.java': STORE,
      'WEB-INF/beans.xml':
        '<beans><bean class="shop.Store" init-method="«start»"/><bean class="java.lang.Thread" init-method="start"/></beans>',
      'WEB-INF/struts.xml': '<struts><action name="start" class="store" method="start"/></struts>',
    },
    { uncertain: ['WEB-INF/struts.xml:1'] },
  ));

test("an attribute is renamed where Spring's annotations and its model read it", () =>
  checkRename(
    'guest',
    {
      'shop/Login.java': `package shop; import org.springframework.web.bind.annotation.*;
        @SessionAttributes({"other", "«user»"}) public class Login {
          @GetMapping("/a") String show(org.springframework.ui.Model model, @SessionAttribute("«user»") String old,
              @RequestAttribute(name = "«user»") String given) {
            if (!model.containsAttribute("«user»")) model.addAttribute("«us‸er»", model.getAttribute("«user»"));
            return "a";
          } }`,
      'a.jsp': '${«user»}',
    },
    { classpath: fs.readdirSync(dependency('spring')).map(jar => dependency('spring', jar)) },
  ));

test("a class's name is listed in settings", () =>
  checkRename(
    'Basket',
    {
      'shop/Cart.java': 'package shop; public class «Ca‸rt» {}',
      'WEB-INF/aop.xml': '<pointcut expression="execution(* shop.Cart.*(..))"/>',
      'WEB-INF/src/shop.properties': 'cart = shop.Cart\nother = my.shop.Cart, shop.Carts',
    },
    { moves: ['shop/Cart.java → shop/Basket.java'], uncertain: ['WEB-INF/aop.xml:1', 'shop.properties:1'] },
  ));

test("an attribute's name is listed in calls from EL and in a framework's own expressions", () =>
  checkRename(
    'guest',
    {
      'a.jsp': `<% session.setAttribute("«mem‸ber»", 1); %>\${pageContext.session.getAttribute('member')}
        <s:property value="#session.member.name"/>
        <spring:bind path="member.name"/>
        <spring:eval expression="member.name"/>
        <s:property value="club.member"/> <form:input path="member"/>`,
    },
    { uncertain: ['a.jsp:1', 'a.jsp:2', 'a.jsp:3', 'a.jsp:4'] },
  ));

test("EL in a fragment that reads another class's property in another page is left, and listed", () =>
  checkRename(
    'getSum',
    {
      'shop/Cart.java': 'package shop; public class Cart { public int «getTo‸tal»() { return 1; } }',
      'shop/Order.java': 'package shop; public class Order { public int getTotal() { return 2; } }',
      'total.jspf': '${cart.total}',
      'a.jsp': `${BEAN}<%@ include file="total.jspf" %>`,
      'b.jsp': '<jsp:useBean id="cart" class="shop.Order"/><%@ include file="total.jspf" %>',
    },
    { uncertain: ['total.jspf:1'] },
  ));

test('a static import stays for the overloads that keep their name', () =>
  checkRename('ceil', {
    'shop/Maths.java':
      'package shop; public class Maths { public static int «ro‸und»(int n) { return n; } public static int round(String s) { return 0; } }',
    'shop/Use.java':
      'package shop; import static shop.Maths.round«→;\nimport static shop.Maths.ceil»; class Use { int n = «round»(1) + round(""); }',
    'WEB-INF/shop.tld': tld(
      '<function><name>round</name><function-class>shop.Maths</function-class><function-signature>int «round»(int)</function-signature></function>',
    ),
    'a.jsp':
      '<%@ page import="static shop.Maths.round«→, static shop.Maths.ceil»" %><%@ taglib prefix="s" uri="urn:shop" %><%= «round»(1) %>${s:round(1)}',
  }));

test('a field may take the name of a parameter where it is qualified', () =>
  checkRename('count', {
    'shop/Cart.java':
      'package shop; public class Cart { public int «si‸ze»; void set(int count) { this.«size» = count; } }',
    'a.jsp': '<% int size = new shop.Cart().«size»; %>',
  }));

test("a record's component is renamed in its accessor's calls", () =>
  checkRename('width', {
    'shop/Box.java':
      'package shop; public record Box(int «si‸ze») { public Box { if («size» < 0) throw new Error(); } int twice() { return 2 * «size»; } }',
    'a.jsp': '<%= new shop.Box(1).«size»() %>',
  }));

test('a field takes along the accessors and the builder that Lombok makes of it', async () => {
  const files = {
    'shop/Cart.java': 'package shop; @lombok.Data @lombok.Builder public class Cart { private int «to‸tal»; }',
    'a.jsp': `<jsp:useBean id="cart" type="shop.Cart"/>\${cart.«total»} <% cart.«setTotal→setSum»(cart.«getTotal→getSum»());
      shop.Cart.builder().«total»(1); %>`,
  };
  await checkRename('sum', files, { classpath: [dependency('lombok', 'lombok-1.18.42.jar')] });
});

test('a local that a fragment uses is renamed in every page that declares it for the fragment', () =>
  checkRename('heading', {
    'head.jspf': '<%= «title» %>',
    'a.jsp': '<% { int heading; } String «ti‸tle» = ""; %><%@ include file="head.jspf" %>',
    'b.jsp': '<% String «title» = ""; %><%@ include file="head.jspf" %>',
    'c.jsp': '<% String title = ""; %>',
  }));

test('a bean in the session is renamed in every page, and in Java', () =>
  checkRename('basket', {
    'shop/Cart.java':
      'package shop; public class Cart { void in(jakarta.servlet.http.HttpSession s, Cart cart) { s.setAttribute("«cart»", cart); } }',
    'a.jsp': '<jsp:useBean id="«cart»" class="shop.Cart" scope="session"/><%= «ca‸rt» %>${«cart»}',
    'b.jsp':
      '<jsp:useBean id="«cart»" type="shop.Cart" scope="session"/><%= «cart» %><jsp:getProperty name="«cart»" property="class"/>',
    'c.jsp': '${sessionScope.«cart»}',
  }));

test('an EL variable is renamed within its loop', () =>
  checkRename('line', {
    'a.jsp': `${CORE}<c:forEach var="«item»" items="\${a}">\${«it‸em».item} item</c:forEach><c:forEach var="item" items="\${b}">\${item}</c:forEach>`,
  }));

test("a tag file's attribute is renamed in the tag and at its uses", () =>
  checkRename('label', {
    'WEB-INF/tags/box.tag':
      '<%@ attribute name="«title»" %>${«title»} <%= «title» + «getTitle→getLabel»() %> <a title="">',
    'WEB-INF/tags/card.tag': '<%@ attribute name="title" %>${title}',
    'a.jsp': `${TAGS}<t:box «ti‸tle»="a"/><t:card title="b"/><t:box><jsp:attribute name="«title»">c</jsp:attribute></t:box>`,
  }));

test('an attribute is renamed where it is invoked, and where it names a variable', async () => {
  await checkRename('top', {
    'WEB-INF/tags/box.tag': '<%@ attribute name="«he‸ad»" fragment="true" %><jsp:invoke fragment="«head»"/>',
  });
  await checkRename('as', {
    'WEB-INF/tags/box.tag': `<%@ attribute name="«v‸ar»" required="true" rtexprvalue="false" %>
      <%@ variable name-from-attribute="«var»" alias="result" %>`,
  });
});

test("a variable that a tag's attribute names is renamed in Java and EL", () =>
  checkRename('time', {
    'shop/Now.java':
      'package shop; public class Now extends jakarta.servlet.jsp.tagext.SimpleTagSupport { public void setVar(String v) {} }',
    'WEB-INF/shop.tld': tld(`<tag><name>now</name><tag-class>shop.Now</tag-class><attribute><name>var</name></attribute>
      <variable><name-from-attribute>var</name-from-attribute><scope>AT_END</scope></variable></tag>`),
    'a.jsp': `<%@ taglib prefix="s" uri="urn:shop" %><s:now var="«hour»"/>\${«hour»} <%= «ho‸ur» %>
      <s:now var="«hour»"/><%= «hour» %>`,
  }));

test("a record's component takes the parameter of its canonical constructor along", () =>
  checkRename('width', {
    'shop/Box.java':
      'package shop; public record Box(int «si‸ze») { public Box(int «size») { this.«size» = «size»; } Box(long size) { this(1); } }',
  }));

test('a class that a page declares is renamed with its constructor, written or not', async () => {
  await checkRename('Line', { 'a.jsp': '<%! class «Row» { «R‸ow»() {} } %><% «Row» row = new «Row»(); %>' });
  await checkRename('Line', { 'a.jsp': '<%! class «R‸ow» {} %><% «Row» row = new «Row»(); %>' });
});

test("EL that may read the getter of a page's own class is listed", () =>
  checkRename(
    'getWidth',
    { 'a.jsp': '<%! public class Row { public int «get‸Size»() { return 1; } } %>${row.size}' },
    { uncertain: ['a.jsp:1'] },
  ));

test('a class and its constant are renamed in EL', async () => {
  const files = (type, field) => ({
    'shop/Size.java': `package shop; public enum ${type} { ${field}(1), SMALL(2); ${type.replace('‸', '')}(int n) {} }`,
    'a.jsp': `<%@ page import="shop.${type.replace('‸', '')}" %>\${${type.replace('‸', '')}.${field.replace('‸', '')}}`,
  });
  await checkRename('HUGE', files('Size', '«B‸IG»'));
  await checkRename('Fit', files('«S‸ize»', 'BIG'), { moves: ['shop/Size.java → shop/Fit.java'] });
});

const CONSTANTS = `package shop; class Go { static final String VIEW = "/a.jsp"; static final String KEY = "user";
  void go(jakarta.servlet.ServletRequest r) throws Exception { r.setAttribute(KEY, 1); r.getRequestDispatcher(VIEW).forward(r, null); } }`;

test('a constant is renamed apart from the attribute or page that it stands for', async () => {
  for (const name of ['KEY', 'VIEW']) {
    await checkRename('NAME', {
      'shop/Go.java': CONSTANTS.replaceAll(name, `«${name}»`).replace('(«', '(«‸'),
      'a.jsp': '${user}',
    });
  }
});

test('moving a page fixes a constant that holds its path, in any class', async () => {
  await checkMove('a.jsp', 'b.jsp', { 'shop/Go.java': CONSTANTS.replace('/a.jsp', '«/a.jsp→/b.jsp»'), 'a.jsp': '' });
  await checkMove('cart.jsp', 'b.jsp', {
    'shop/Views.java': 'package shop; class Views { static final String SHOW = "«/cart.jsp→/b.jsp»"; }',
    'shop/Go.java':
      'package shop; class Go { void go(jakarta.servlet.ServletRequest r) { r.getRequestDispatcher(Views.SHOW); } }',
    'cart.jsp': '',
  });
});

test("a handler's setter is renamed with the tag's attribute", () =>
  checkRename('setLabel', {
    'shop/Box.java':
      'package shop; public class Box extends jakarta.servlet.jsp.tagext.SimpleTagSupport { public void «set‸Title»(String t) {} }',
    'WEB-INF/shop.tld': tld(
      '<tag><name>box</name><tag-class>shop.Box</tag-class><attribute><name>«title→label»</name></attribute></tag>',
    ),
    'a.jsp': '<%@ taglib prefix="s" uri="urn:shop" %><s:box «title→label»="a"/>',
  }));

test('a prefix is renamed in tags, end tags, functions, fragments and documents', async () => {
  await checkRename('f', {
    'a.jsp': `<%@ taglib prefix="«fn»" uri="http://java.sun.com/jsp/jstl/functions" %>\${«f‸n»:length('fn:x')} fn: <%@ include file="b.jspf" %>`,
    'b.jspf': '${«fn»:trim(a)}',
    'c.jsp': '<%@ taglib prefix="fn" uri="http://java.sun.com/jsp/jstl/functions" %>',
  });
  await checkRename('core', {
    'a.jspx': '<p xmlns:«c»="http://java.sun.com/jsp/jstl/core"><«‸c»:if test="true">c:if</«c»:if></p>',
  });
});

test('a tag is renamed by moving its tag file', () =>
  checkRename(
    'panel',
    { 'WEB-INF/tags/box.tag': '<jsp:doBody/>', 'a.jsp': `${TAGS}<t:«b‸ox»>box</t:«box»>` },
    { moves: ['WEB-INF/tags/box.tag → WEB-INF/tags/panel.tag'] },
  ));

test('moving a page fixes the paths to it and those in it', () =>
  checkMove(
    'shop/cart.jsp',
    'shop/pay/basket.jsp',
    {
      'shop/cart.jsp':
        '<%@ include file="«head.jspf→../head.jspf»" %><%@ include file="/shop/head.jspf" %><link href="«a.css→../a.css»">',
      'shop/head.jspf': '',
      'shop/a.css': '',
      'shop/list.jsp': `${CORE}<jsp:forward page="«cart.jsp→pay/basket.jsp»?a=1"/><c:url value="«/shop/cart.jsp→/shop/pay/basket.jsp»"/> cart.jsp
        <a href="\${pageContext.request.contextPath}«/shop/cart.jsp→/shop/pay/basket.jsp»">
        <script>open(base + 'cart.jsp')</script>`,
      'other/cart.jsp': '<jsp:include page="cart.jsp"/>',
      'shop/Go.java': `package shop; class Go { void go(jakarta.servlet.ServletRequest r) throws Exception {
        r.getRequestDispatcher("«/shop/cart.jsp→/shop/pay/basket.jsp»").forward(r, null); } }`,
      'WEB-INF/web.xml': webXml(
        '<servlet><servlet-name>c</servlet-name><jsp-file>«/shop/cart.jsp→/shop/pay/basket.jsp»</jsp-file></servlet>',
      ),
    },
    { uncertain: ['shop/list.jsp:3'] },
  ));

test('moving a view lists the strings that may name it', () =>
  checkMove(
    'WEB-INF/jsp/shop/cart.jsp',
    'WEB-INF/jsp/basket.jsp',
    {
      'WEB-INF/jsp/shop/cart.jsp': '',
      'shop/Views.java': 'package shop; class Views { String other = "other/cart";\n String view = "shop/cart"; }',
    },
    { uncertain: ['shop/Views.java:2'] },
  ));

test('moving a folder leaves the paths within it alone', () =>
  checkMove('parts', 'WEB-INF/parts', {
    'parts/a.jspf': '<%@ include file="b.jspf" %><%@ include file="«../c.jspf→../../c.jspf»" %>',
    'parts/b.jspf': '',
    'c.jspf': '',
    'a.jsp': '<%@ include file="«parts/a.jspf→WEB-INF/parts/a.jspf»" %>',
  }));

test('a tag file that moves to another folder gets the prefix of that folder', () =>
  checkMove('WEB-INF/tags/box.tag', 'WEB-INF/tags/ui/box.tag', {
    'WEB-INF/tags/box.tag': '<jsp:doBody/>',
    'a.jsp': `${TAGS}«→<%@ taglib prefix="ui" tagdir="/WEB-INF/tags/ui" %>»<«t→ui»:box></«t→ui»:box><«t→ui»:box/>`,
    'b.jsp': `${TAGS}<%@ taglib prefix="u" tagdir="/WEB-INF/tags/ui" %><«t→u»:box/>`,
    'c.jspx': '<p xmlns:t="urn:jsptagdir:/WEB-INF/tags"«→ xmlns:ui="urn:jsptagdir:/WEB-INF/tags/ui"»><«t→ui»:box/></p>',
    'WEB-INF/shop.tld': tld(
      '<tag-file><name>box</name><path>«/WEB-INF/tags/box.tag→/WEB-INF/tags/ui/box.tag»</path></tag-file>',
    ),
  }));

test('moving a folder of tag files fixes the tagdirs at and below it', () =>
  checkMove('WEB-INF/tags/ui', 'WEB-INF/tags/widgets', {
    'WEB-INF/tags/ui/form/box.tag': '',
    'a.jsp': '<%@ taglib prefix="f" tagdir="«/WEB-INF/tags/ui/form→/WEB-INF/tags/widgets/form»" %><f:box/>',
  }));

test('a rename takes in the pages, includes and classes that came unreported', async () => {
  const app = await open({
    'shop/Cart.java': 'package shop; public class Cart { public int ‸total; }',
    'a.jsp': '',
    'part.jspf': '<%= cart.total %>',
  });
  const edited = async () =>
    (await rename(app.workspace, app.cursor, 'sum')).edits.map(({ at }) => app.nameOf(at.file));
  assert.equal(await edited(), ['shop/Cart.java']);
  fs.writeFileSync(app.fileOf('shop/Big.java'), 'package shop; public class Big extends Cart {}');
  fs.writeFileSync(app.fileOf('a.jsp'), `${BEAN}<%@ include file="part.jspf" %>`);
  fs.writeFileSync(app.fileOf('new.jsp'), '<%= new shop.Big().total %>');
  assert.equal((await edited()).sort(), ['new.jsp', 'part.jspf', 'shop/Cart.java']);
});

test('keywords and labels are no names of unknown owner', async () => {
  for (const code of ['Object o = nu‸ll;', 'ro‸ws: for (;;) break rows;', 'rows: for (;;) break ro‸ws;']) {
    const app = await open({ 'a.jsp': `<% ${code} %>` });
    assert.is(await prepareRename(app.workspace, app.cursor), undefined, code);
  }
});

test('prepareRename gives the name alone, and nothing in text', async () => {
  const app = await open({ 'a.jsp': `${CORE}<c:set var="total" value="1"/>\${«to‸tal»} text` });
  assert.equal(await prepareRename(app.workspace, app.cursor), app.ranges[0]);
  assert.is(await prepareRename(app.workspace, { ...app.cursor, offset: app.ranges[0].end + 4 }), undefined);
});

test.run();
