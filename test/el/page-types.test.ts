import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertWarnsAtMarks, CART, CORE, SHOP_TAGS, shopProjects, warningsIn } from './support.js';

const open = shopProjects(test);
const HEAD = `<%@ page import="shop.*, java.util.List, static shop.Status.OPEN" %>${CORE}${SHOP_TAGS}${CART}
  <%@ taglib prefix="fn" uri="http://java.sun.com/jsp/jstl/functions" %>
  <%@ taglib prefix="fmt" uri="http://java.sun.com/jsp/jstl/fmt" %>`;

/** Each page has warnings at its marks and nowhere else. */
const PAGES = {
  'properties and methods of a bean':
    "${cart.total} ${cart.«totl»} ${cart['«totl»']} ${cart.checkOut()} ${cart.«checkout»()}",
  'only the first fault of a chain': '${cart.«ownr».nmae}',
  'JavaBeans naming': `<c:set var="i" value="\${cart.items[0]}"/>
    \${i.URL} \${i.«url»} \${i.onSale} \${i.«fragile»} \${i.price} \${i.«stock»} \${i.«secret»} \${i.secret = 'x'} \${i['class'].name}`,
  generics: '${cart.content.email} ${cart.content.«mail»} ${cart.wishes[0].«nme»} ${cart.recent[1].«nme»}',
  'maps, whose keys are free': '${cart.gifts.anyone[0].«nme»} ${cart.gifts[cart.owner][0].name} ${cart.gifts.«sise»()}',
  'lists, which have no properties':
    "${cart.items.«size»} ${cart.items.size()} ${cart.items['0'].«nme»} ${cart.recent.«length»} ${cart.friends.«size»}",
  'unknown types': '${nobody.knows.why()} ${cart.extra.anything} ${cart.legacy[0].anything} ${cart[key].anything}',
  'a property of a known subtype':
    '${cart.items[0].author.email} ${cart.items[0].author.«mail»} ${cart.items[0].getAuthor()}',
  'a library type that anyone may extend':
    '${pageContext.request.userPrincipal.details} ${pageContext.exception.rootCause}',
  'implicit objects': `\${pageContext.request.contextPath} \${pageContext.request.«contextPth»} \${param.q.«lenght»()}
    \${paramValues.q[0].«size»} \${cookie.id.«valeu»} \${header['a-b'].trim()} \${pageScope.cart.«totl»} \${requestScope.cart.totl}`,
  'overloads and arity': `<c:set var="i" value="\${cart.recent[0]}"/>
    \${i.label('en').«email»} \${i.label(3).email} \${i.«label»()} \${i.join('')} \${i.join('', 1, 2)} \${i.«join»()}`,
  'c:forEach': `<c:forEach items="\${cart.items}" var="each" varStatus="loop">\${each.«nme»} \${loop.index} \${loop.«number»}</c:forEach>
    \${«each».gone} <c:forEach begin="1" end="3" var="n">\${n.«name»}</c:forEach>
    <c:forEach items="\${cart.gifts}" var="gift">\${gift.key.email} \${gift.value[0].«nme»} \${gift.«email»}</c:forEach>
    <c:forTokens items="a,b" delims="," var="token">\${token.«name»}</c:forTokens>`,
  'a loop variable that hides a bean':
    '<c:forEach items="${cart.friends}" var="cart">${cart.email} ${cart.«total»}</c:forEach>${cart.total}',
  'c:set, in order': `<c:set var="x" value="\${cart}"/>\${x.«email»}<c:set var="x" value="\${x.owner}"/>\${x.email} \${x.«total»}
    <c:set var="text" value="a \${cart}"/>\${text.«total»}<c:set var="body">\${cart}</c:set>\${body.«total»}`,
  'c:set in branches': `<c:set var="x" value="\${cart}"/><c:if test="\${a}"><c:set var="x" value="\${cart.owner}"/>\${x.«total»}</c:if>
    \${x.total} \${x.email} \${x.«neither»}
    <c:set var="y" value="\${cart}"/><% if (true) { %><c:set var="y" value="\${cart.owner}"/><% } %>\${y.total} \${y.email}`,
  'a default for a value from elsewhere':
    '<c:if test="${empty guest}"><c:set var="guest" value=""/></c:if>${guest.name}',
  'a value that a loop brings round': `<c:set var="last" value=""/>\${last.«name»}<c:set var="up" value="\${cart.recent[0]}"/>
    <c:forEach items="\${cart.items}" var="each">\${last.name}<c:set var="last" value="\${each}"/>
    <c:set var="up" value="\${up.parent}"/></c:forEach>\${up.name}`,
  'other tags of JSTL': `<c:catch var="fault">\${cart.probe} \${cart.«totl»}</c:catch>\${fault.«mesage»} \${fault.errorCode}
    <c:url var="link" value="/"/>\${link.«path»} <fmt:parseDate var="day" value="1"/>\${day.time} \${day.«hour»}`,
  'variables of a TLD': '<s:buyer as="who">${who.email} ${who.«total»}</s:buyer>${who.total}',
  'a tag of which nothing is known': '<s:load var="cart">${cart.anything}</s:load>${cart.anything}',
  'a tag that may name a variable': '<c:set var="row" value=""/><s:load id="row"/>${row.anything}',
  'a declared method that sets an attribute': `<%! void load(PageContext page) { page.setAttribute("late", new Person()); } %>
    <c:set var="late" value=""/><% load(pageContext); %>\${late.email}`,
  'method expressions': '<s:load action="#{cart.checkOut}"/><s:load action="#{cart.«checkOt»}"/>',
  functions: "${s:cheapest(cart, 1)[0].«nme»} ${fn:split('a', 'b')[0].«size»} ${fn:length(cart.«itms»)}",
  imports:
    '${Status.OPEN.name()} ${Status.«OPENED»} ${Item.LIMIT} ${Item.sample().«nme»} ${Integer.«MAX»} ${Item.name} ${OPEN.«nme»()} ${Person().«mail»}',
  'streams and lambdas': `\${cart.items.stream().filter(i -> i.«onsale»).map(i -> i.parent).toList()[0].«nme»}
    \${cart.recent.stream().sorted((a, b) -> a.price - b.«prce»).findFirst().get().«nme»} \${cart.items.stream().«collect»(x)}
    \${cart.items.stream().flatMap(i -> i.tags.stream()).toArray()[0].«name»} \${(c -> c.«totl»)(cart)} \${(cart -> cart.free)}
    \${cart.recent[0].maker.map(m -> m.«mail»)} \${cart.items.stream().findFirst().orElse(cart.owner).email}`,
  'operators, literals and assignment': `\${(a ? cart : cart.owner).email} \${(a ? cart : null).«email»} \${(a ? cart : b).email}
    \${[cart][0].«totl»} \${{'a': cart}.a.«totl»} \${('a' += 1).«size»()} \${z = cart.owner; z.«mail»} \${z.«total»}`,
  '@elvariable': `<%--@elvariable id="a" type="shop.Person"--%><%-- @elvariable type='List&lt;Item&gt;' id='b'
    @elvariable id=c type=shop.Box<shop.Person> --%><!--@elvariable id="d" type="no.Such"--><%--@elvariable id="e" type=""--%>
    \${a.«total»} \${b[0].«nme»} \${c.content.«mail»} \${d.any} \${e.any} \${requestScope.a.«total»}`,
  scriptlets: `<% request.setAttribute("buyer", new Person()); for (Item i : cart.getItems()) { pageContext.setAttribute("it", i); %>
    \${buyer.«total»} \${it.«total»} <% } %>
    <% pageContext.setAttribute("v", cart); if (cart == null) pageContext.setAttribute("v", new Person()); %>\${v.total} \${v.email}
    <c:forEach items="<%= cart.getFriends() %>" var="friend">\${friend.«total»}</c:forEach>`,
  'tags of Struts and Display Tag, known by their URI alone': `<%@ taglib prefix="logic" uri="http://struts.apache.org/tags-logic" %>
    <%@ taglib prefix="bean" uri="http://struts.apache.org/tags-bean" %><%@ taglib prefix="display" uri="http://displaytag.sf.net" %>
    <logic:iterate id="one" name="cart" property="items" indexId="n">\${one.«total»} \${n.«total»}</logic:iterate>
    <bean:define id="boss" name="cart" property="owner"/>\${boss.«total»} <bean:define id="told" name="x" type="shop.Item"/>\${told.«total»}
    <display:table name="cart.gifts" uid="row">\${row[0].name} \${row.«key»}</display:table>`,
  'attributes that frameworks set': '${exception.«mesage»} ${exception.status}',
  'records before Tomcat 11': '${cart.corner.«left»} ${cart.corner.left()} ${cart.corner.sum}',
  'an expression with a syntax error': '${cart.totl +}',
};

const MESSAGES = {
  '${cart.totl}': "Cart has no property 'totl'. Did you mean 'total'?",
  '${cart.getTotal}': "Cart has no property 'getTotal'. Did you mean 'total'?",
  '${cart.total()}': "Cart has no method 'total'. Did you mean 'getTotal'?",
  '${cart.checkOut(1)}': "Cart has no method 'checkOut' that takes 1 argument.",
  '${cart.items.size}': "List<Item> has no property 'size'. Only a number can follow a list. Did you mean 'size()'?",
  '${cart.recent.length}': "Item[] has no property 'length'. The function fn:length gives its length.",
  '${cart.recent[0].stock}': "Item has no property 'stock'. EL reads no fields of an object: it needs a getter.",
  '${cart.recent[0].fragile}':
    "Item has no property 'fragile'. A getter that starts with 'is' must return a primitive boolean. Did you mean 'isFragile()'?",
  '${Status.OPN}': "Status has no static field 'OPN'. Did you mean 'OPEN'?",
};

let project;
test.before(async () => {
  const texts = [...Object.values(PAGES), ...Object.keys(MESSAGES)];
  project = await open(Object.fromEntries(texts.map((text, index) => [`page${index}.jsp`, HEAD + text])));
});

for (const [index, title] of Object.keys(PAGES).entries())
  test(title, async () => void (await assertWarnsAtMarks(project, [`page${index}.jsp`])));

for (const [index, [text, message]] of Object.entries(MESSAGES).entries()) {
  test(`explains ${text}`, async () => {
    const warnings = await warningsIn(project, `page${Object.keys(PAGES).length + index}.jsp`);
    const code = message.includes('no method') ? 'el-unknown-method' : 'el-unknown-property';
    assert.equal(
      warnings.map(each => [each.severity, each.code, each.message]),
      [['warning', code, message]],
    );
  });
}

test('records and arrays on Tomcat 11', async () => {
  const page = `${CART}\${cart.corner.left} \${cart.corner.owner.«mail»} \${cart.corner.«sum»} \${cart.recent.length}`;
  await assertWarnsAtMarks(await open({ 'a.jsp': page }, { major: 11 }), ['a.jsp']);
});

test('the javax namespace', async () => {
  const page = `${CORE}\${pageContext.request.«contextPth»}<c:forEach begin="1" end="2" varStatus="s">\${s.«cont»}</c:forEach>`;
  await assertWarnsAtMarks(await open({ 'a.jsp': page }, { major: 9 }), ['a.jsp']);
});

test('tag files, fragments and documents', async () => {
  const files = {
    'WEB-INF/tags/row.tag': `<%@ tag import="shop.Person" dynamic-attributes="rest" %><%@ attribute name="who" type="Person" required="true" %>
      <%@ attribute name="title" required="true" %><%@ attribute name="note" %><%@ variable name-given="best" variable-class="shop.Item" %>
      \${who.«total»} \${title.«name»} \${note.name} \${rest.any.thing}`,
    'a.jsp': `<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><t:row who="\${x}" title="">\${best.«total»}</t:row>
      ${CART}<%@ include file="own.jspf" %><%@ include file="shared.jspf" %>`,
    'b.jsp': '<jsp:useBean id="cart" class="shop.Person"/><%@ include file="shared.jspf" %>',
    'own.jspf': '${cart.«email»}',
    'shared.jspf': '${isCart ? cart.total : cart.email} ${cart.«emial»}',
    'c.jspx': `<p xmlns:jsp="http://java.sun.com/JSP/Page"><!--@elvariable id="p" type="shop.Person"--><a href="\${1 &lt; 2 and p.«total»}"/></p>`,
  };
  await assertWarnsAtMarks(await open(files), Object.keys(files));
});

test("a plug-in types its library's tags", async () => {
  const plugin = `module.exports = { tagHandlers: [{ uris: ['urn:shop'], variablesOf: ({ name }) => name === 'load'
    ? [{ name: { attribute: 'var' }, type: { elementOf: { attribute: 'from' } }, visible: 'body' }, { name: 'who', type: 'shop.Person' }]
    : [null, { name: 'odd', type: 7 }, { name: 'odder', type: { sameAs: 1 }, scope: 'none' }] }] };`;
  const page = `${SHOP_TAGS}${CART}<s:load var="i" from="\${cart.items}">\${i.«total»}</s:load>\${who.«total»}<s:buyer/>\${odd.x} \${odder.x}`;
  const files = { 'a.jsp': page, 'tags.cjs': plugin, 'jspls.json': '{ "plugins": ["tags.cjs"] }' };
  await assertWarnsAtMarks(await open(files), ['a.jsp']);
});

test.run();
