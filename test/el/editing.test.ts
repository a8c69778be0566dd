import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { elCompletions } from '../../server/src/features/editing/el/completions.js';
import { elHover } from '../../server/src/features/editing/el/hover.js';
import { elInlayHints } from '../../server/src/features/editing/el/inlay-hints.js';
import { elSignatureHelp } from '../../server/src/features/editing/el/signatures.js';
import { unmark } from '../support/project.js';
import { CART, CORE, SHOP_TAGS, shopProjects } from './support.js';

const open = shopProjects(test);
const servlet = (
  name,
  attribute,
  page,
) => `class ${name} { void doGet(jakarta.servlet.http.HttpServletRequest request) {
  request.setAttribute("${attribute}", new shop.Person()); request.getRequestDispatcher("${page}"); } }`;

let project;
test.before(async () => {
  project = await open({
    'a.jsp': '',
    'b.jsp': '',
    'WEB-INF/src/A.java': servlet('A', 'buyer', '/a.jsp'),
    'WEB-INF/src/B.java': servlet('B', 'foreign', '/b.jsp'),
  });
});

/** Types a page, and asks at its cursor. */
async function ask(feature, marked) {
  const { text, cursor, ranges } = unmark(`${CORE}${SHOP_TAGS}${CART}${marked}`);
  project.workspace.setBuffer(project.file('a.jsp'), text);
  return { answer: await feature(project.workspace, project.file('a.jsp'), cursor), range: ranges[0], text };
}

for (const [marked, offered, withheld] of [
  ['${cart.«‸»}', ['total', 'content', 'checkOut'], ['class', 'wait', 'cart']],
  ['${cart.owner.«e‸m» and x}', ['email'], ['total']],
  ['${cart.«‸» ? 1 : 2}', ['total'], []],
  ['<p>${cart.items[0].«‸»', ['name', 'URL', 'onSale'], ['fragile']],
  ['<c:if test="${empty cart.«‸»}"></c:if>', ['items'], []],
  ["${cart['«‸»']}", ['total', 'class'], ['checkOut']],
  ['${cart.items.stream().«‸»}', ['filter', 'toList'], ['collect']],
  ['${cart.items.stream().map(i -> i.«‸»)}', ['name'], []],
  ['${cart.items.stream().map(item -> «‸»)}', ['item', 'cart'], []],
  [
    '${«‸»}<c:set var="later" value="1"/>',
    ['cart', 'buyer', 'param', 's:cheapest', 'empty'],
    ['later', 'foreign', 'and'],
  ],
  ['<c:forEach items="${cart.items}" var="line">${not «li‸»}</c:forEach>', ['line'], []],
  ['${requestScope.«‸»}', ['buyer'], ['cart', 'param']],
  ['${s:«‸»}', ['cheapest'], ['cart']],
  ['${cart.total «‸»}', ['and', 'gt'], ['cart']],
  ['${Integer.«‸»}', ['MAX_VALUE', 'parseInt'], ['intValue']],
  ['<c:if test="${«‸»}"></c:if>', ['cart', 's:cheapest'], []],
  ['<c:if test="${«‸»"></c:if>', ['cart'], []],
  ['<c:forEach items="${cart.items}" var="line"><c:out value="${«‸»\n</c:forEach>', ['line'], []],
  ['${given.a} ${[1].stream().map(n -> n)} ${«gi‸v»}', ['given'], ['giv', 'n']],
  ["${param.q} ${param['page']} ${header.host} ${param.«p‸a»}", ['q', 'page'], ['host', 'pa']],
  ['${given.rows[0].id} ${given.rows[1].run()} ${given.name} ${given.rows[i].«‸»}', ['id'], ['name', 'run']],
  ['${cart.totl} ${cart.«‸»}', ['total'], ['totl']],
  ['<%@ page import="java.time.DayOfWeek, java.io.*, static java.lang.Math.PI" %>${«‸»}', ['DayOfWeek', 'PI'], ['*']],
  ['${nobody.«‸»}', [], ['cart', 'toString']],
]) {
  test(`completes ${marked}`, async () => {
    const { answer, range } = await ask(elCompletions, marked);
    const labels = answer.items.map(item => item.label);
    assert.equal({ start: answer.replace.start, end: answer.replace.end }, range);
    assert.equal(
      [...offered, ...withheld].filter(label => labels.includes(label)),
      offered,
    );
  });
}

test('offers nothing outside EL', async () => {
  assert.is((await ask(elCompletions, 'cart.‸ ${cart}')).answer, undefined);
});

for (const [marked, code, key] of [
  ['${«ca‸rt».total}', 'Cart cart'],
  ['${cart.«it‸ems»}', 'List<Item> getItems()', 'shop.Cart#getItems()'],
  ['${cart.«con‸tent»}', 'Person getContent()', 'shop.Box#getContent()'],
  ['${cart.recent[0].«la‸bel»(1)}', 'Person label(int width)', 'shop.Item#label(int)'],
  ['${param.«q‸»}', 'String q'],
  ['${«buy‸er»}', 'Person buyer'],
  ['${s:«chea‸pest»(cart, 1)}', 'List<Item> cheapest(Cart cart, int count)', 'shop.Cart#cheapest(shop.Cart,int)'],
  ['<c:forEach items="${cart.gifts}" var="«gi‸ft»"/>', 'Map.Entry<Person,List<Item>> gift'],
]) {
  test(`hovers on ${marked}`, async () => {
    const { answer, range } = await ask(elHover, marked);
    assert.equal(
      [answer.code.replaceAll(', L', ',L'), answer.key, answer.at.start, answer.at.end],
      [code, key, range.start, range.end],
    );
  });
}

test('says when a type is a guess', async () => {
  assert.match((await ask(elHover, '${for‸eign}')).answer.note, 'guess');
});

for (const [marked, label, activeParameter] of [
  ['${s:cheapest(cart, ‸)}', 'List<Item> s:cheapest(Cart cart, int count)', 1],
  ['${s:cheapest(cart.recent[0].join(‸', 'String join(String separator, Object... parts)', 0],
  ["${cart.recent[0].join(',', 1, 2‸)}", 'String join(String separator, Object... parts)', 1],
  ['${cart.items.stream().substream(1, ‸)}', 'Stream<Item> substream(start, end)', 1],
]) {
  test(`helps with the signature in ${marked}`, async () => {
    const { answer } = await ask(elSignatureHelp, marked);
    assert.equal([answer.signatures[answer.activeSignature].label, answer.activeParameter], [label, activeParameter]);
  });
}

test('hints at the types that it infers', async () => {
  const page = `<c:forEach items="\${cart.items}" var="line" varStatus="s"><c:set var="who" value="\${buyer}"/></c:forEach>
    <c:set var="vague" value="\${nobody}"/>\${cart.friends.stream().map(f -> f.name)}`;
  const { answer, text } = await ask((workspace, file) => elInlayHints(workspace, file), page);
  const shown = answer.map(({ offset, label }) => /\w+$/.exec(text.slice(0, offset))[0] + label);
  assert.equal(shown, ['line: Item', 'who: Person', 'f: Person']);
});

test.run();
