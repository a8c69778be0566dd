import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { callablesAt, incomingCalls, outgoingCalls } from '../../../server/src/features/navigation/call-hierarchy.js';
import {
  definitionsAt,
  implementationsAt,
  typeDefinitionsAt,
} from '../../../server/src/features/navigation/definition.js';
import { findSymbols } from '../../../server/src/features/navigation/workspace-symbols.js';
import { unmark } from '../../support/project.js';
import { CORE, markedApplications, tld } from '../../support/search.js';

const open = markedApplications(test);

const SHOP = {
  'shop/Priced.java': 'package shop; public interface Priced { int getPrice(); }',
  'shop/Item.java': `package shop; public class Item implements Priced {
    public Item() {} public Item(int price) {} public int getPrice() { return round(1); }
    public Maker getMaker() { return null; } public static int round(int n) { return n; } }`,
  'shop/Maker.java':
    'package shop; public class Maker { void stock(jakarta.servlet.ServletRequest r) { r.setAttribute("stock", new Item()); } }',
  'shop/Box.java':
    'package shop; public class Box extends jakarta.servlet.jsp.tagext.SimpleTagSupport { public void setTitle(String t) {} }',
  'WEB-INF/shop.tld':
    tld(`<tag><name>box</name><tag-class>shop.Box</tag-class><attribute><name>title</name></attribute></tag>
    <function><name>near</name><function-class>shop.Item</function-class><function-signature>int round(int)</function-signature></function>`),
  'WEB-INF/tags/card.tag': '<%@ attribute name="label" %>',
  'head.jspf': `${CORE}<%@ taglib prefix="s" uri="urn:shop" %><%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>
    <jsp:useBean id="item" class="shop.Item"/><%! class Row {} int twice(shop.Item i) { return 2 * i.getPrice(); } %>`,
  'a.jsp': '<%@ include file="head.jspf" %>${item.price} <%= twice(item) %> ${s:near(1)}<t:card/>',
};

let shop;
test.before(async () => (shop = await open(SHOP)));

/** Types a line into a page of the shop, and gives where its cursor leads, as a file and the text from there on. */
async function follow(goTo, marked) {
  const { text, cursor } = unmark(`<%@ include file="head.jspf" %>${marked}`);
  const file = shop.fileOf('a.jsp');
  shop.workspace.setBuffer(file, text);
  const places = await goTo(shop.workspace, { file, offset: cursor });
  const textFrom = at => shop.workspace.linesOf(at.file).text.slice(at.start, at.end + 4);
  const described = places.map(at => `${path.basename(at.file)} ${textFrom(at)}`);
  shop.workspace.closeBuffer(file);
  return described;
}

const CASES = [
  [definitionsAt, '<%= item.getPr‸ice() %>', 'Item.java getPrice() {'],
  [definitionsAt, '${item.pri‸ce}', 'Item.java getPrice() {'],
  [definitionsAt, '<jsp:getProperty name="item" property="‸price"/>', 'Item.java getPrice() {'],
  [definitionsAt, '<%= it‸em %>', 'head.jspf item" cl'],
  [definitionsAt, '${item‸}', 'head.jspf item" cl'],
  [definitionsAt, '<%= tw‸ice(item) %>', 'head.jspf twice(sho'],
  [definitionsAt, '<%= new shop.It‸em(1) %>', 'Item.java Item(int'],
  [definitionsAt, '<%= new shop.Mak‸er() %>', 'Maker.java Maker { v'],
  [definitionsAt, '${sto‸ck}', 'Maker.java stock", n'],
  [definitionsAt, '<s:b‸ox/>', 'shop.tld box</na'],
  [definitionsAt, '<s:box tit‸le="a"/>', 'shop.tld title</na'],
  [definitionsAt, '<‸s:box/>', 'head.jspf s" ur'],
  [definitionsAt, '${s:ne‸ar(1)}', 'shop.tld near</na'],
  [definitionsAt, '<t:ca‸rd/>', 'card.tag <%@ '],
  [definitionsAt, '<t:card la‸bel="a"/>', 'card.tag label" %>'],
  [definitionsAt, '<%@ taglib prefix="x" uri="urn:sh‸op" %>', 'shop.tld <tag'],
  [definitionsAt, '<jsp:include page="he‸ad.jspf"/>', 'head.jspf <%@ '],
  [definitionsAt, '<c:forE‸ach/>', 'c.tld forEach</na'],
  [definitionsAt, '<%= requ‸est %> '],
  [typeDefinitionsAt, '<%= it‸em %>', 'Item.java Item imp'],
  [typeDefinitionsAt, '${item.mak‸er}', 'Maker.java Maker { v'],
  [typeDefinitionsAt, '<c:set var="m" value="${item.maker}"/>${‸m}', 'Maker.java Maker { v'],
  [typeDefinitionsAt, '<% Row row = null; %><%= r‸ow %>', 'head.jspf Row {} '],
  [typeDefinitionsAt, '<s:b‸ox/>', 'Box.java Box ext'],
  [implementationsAt, '<% shop.Pri‸ced p; %>', 'Item.java Item imp'],
  [implementationsAt, '<%! class Big extends shop.Item {} shop.Pri‸ced p; %>', 'Item.java Item imp', 'a.jsp Big ext'],
  [implementationsAt, '<%! class A extends R‸ow {} class B extends A {} %>', 'a.jsp A ext', 'a.jsp B ext'],
  [implementationsAt, '<%= ((shop.Priced) item).getPr‸ice() %>', 'Item.java getPrice() {'],
  [implementationsAt, '<s:box tit‸le="a"/>', 'Box.java setTitle(Str'],
  [implementationsAt, '${s:ne‸ar(1)}', 'Item.java round(int'],
];
const NAMES = new Map([
  [definitionsAt, 'definition'],
  [typeDefinitionsAt, 'type definition'],
  [implementationsAt, 'implementation'],
]);

for (const [goTo, marked, ...expected] of CASES) {
  test(`${NAMES.get(goTo)} of ${marked}`, async () => assert.equal(await follow(goTo, marked), expected));
}

const summary = calls => calls.map(({ other, places }) => `${other.kind} ${other.name} x${places.length}`).sort();

async function callableAt(name, before) {
  const file = shop.fileOf(name);
  const [callable] = await callablesAt(shop.workspace, { file, offset: SHOP[name].indexOf(before) });
  return callable.at;
}

test('callers are methods, or pages for code outside any', async () => {
  const callersOf = async name =>
    summary(await incomingCalls(shop.workspace, await callableAt('shop/Item.java', name)));
  assert.equal(await callersOf('getPrice'), ['file a.jsp x1', 'method twice x1']);
  assert.equal(await callersOf('round(int'), ['file a.jsp x1', 'method getPrice x1']);
});

test('a page calls methods, getters, functions, tag files and what it includes', async () => {
  const calls = await outgoingCalls(shop.workspace, { file: shop.fileOf('a.jsp'), start: 0, end: 0 });
  assert.equal(summary(calls), [
    'file card.tag x1',
    'file head.jspf x1',
    'method getPrice x1',
    'method round x1',
    'method twice x1',
  ]);
  assert.equal(summary(await outgoingCalls(shop.workspace, await callableAt('head.jspf', 'twice'))), [
    'method getPrice x1',
  ]);
  assert.equal(summary(await incomingCalls(shop.workspace, { file: shop.fileOf('head.jspf'), start: 0, end: 0 })), [
    'file a.jsp x1',
  ]);
});

test('workspace symbols span Java, pages and TLDs, the best match first', async () => {
  const find = async query =>
    (await findSymbols(shop.workspace, query)).map(each => `${each.kind} ${each.container} ${each.name}`);
  assert.equal(await find('box'), ['tag shop.tld box', 'class shop Box']);
  assert.equal(await find('Item.gPrice'), ['method shop.Item getPrice']);
  assert.equal(await find('twice'), ['method head.jspf twice']);
  assert.equal(await find('card.t'), ['file tags card.tag']);
  assert.equal(await find('zzz'), []);
});

test.run();
