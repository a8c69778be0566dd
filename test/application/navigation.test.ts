import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { routesAsHtml } from '../../server/src/cli/report/routes-html.js';
import { complete } from '../../server/src/features/editing/completion/complete.js';
import { hover } from '../../server/src/features/editing/hover.js';
import { callablesAt, incomingCalls } from '../../server/src/features/navigation/call-hierarchy.js';
import { definitionsAt } from '../../server/src/features/navigation/definition.js';
import { lensesIn } from '../../server/src/features/navigation/lenses.js';
import { referencesAt } from '../../server/src/features/navigation/references.js';
import { routeListOf } from '../../server/src/features/navigation/route-list.js';
import { findSymbols } from '../../server/src/features/navigation/workspace-symbols.js';
import { fieldEditsOf, rename } from '../../server/src/features/rename/rename.js';
import { pageOf } from '../../server/src/page/page.js';
import { unknownMessage } from '../../server/src/rules/messages.js';
import { springJars } from '../el/support.js';
import { carryOut, CORE, markedApplications } from '../support/search.js';
import { controller, FMT, problemsIn, SPRING, springConfiguration } from './support.js';

const open = markedApplications(test);
const inSpring = files => open({ ...springConfiguration(), ...files }, { classpath: springJars() });

async function checkRename(files, newName, newText = newName) {
  const application = await inSpring(files);
  const plan = await rename(application.workspace, application.cursor, newName);
  assert.equal(application.list(plan.edits.map(({ at }) => at)), application.list(application.ranges));
  assert.ok(plan.edits.some(({ text }) => text === newText));
  return { ...application, plan };
}

const shop = link => ({
  'app/Orders.java': controller(
    'Orders',
    `@GetMapping("«/{id}/edit»") public String edit() { return "order"; } @GetMapping("/new") public String make() { return "forward:/orders/1/edit"; }`,
    '@RequestMapping("/orders")',
  ),
  'WEB-INF/views/order.jsp': '<%@ include file="part.jspf" %>',
  'WEB-INF/views/part.jspf': '',
  'WEB-INF/views/retired.jsp': '',
  'index.jsp': `${CORE}${link}`,
});

test('a URL leads to its handler, and is shown, completed and listed', async () => {
  const { workspace, cursor, ranges, list, nameOf } = await inSpring(shop('<c:url value="/orders/${id}/ed‸it"/>'));
  assert.equal(list(await definitionsAt(workspace, cursor)), list(ranges));
  assert.match((await hover(workspace, cursor.file, cursor.offset)).contents, 'Orders');
  const { uses } = await referencesAt(workspace, { file: ranges[0].file, offset: ranges[0].start + 1 });
  assert.equal(
    uses.map(({ file }) => nameOf(file)),
    ['app/Orders.java', 'index.jsp'],
  );
  const empty = await inSpring(shop('<c:url value="/ord‸"/>'));
  assert.ok((await complete(empty.workspace, empty.cursor)).items.some(({ label }) => label === '/orders/new'));
});

test('lenses, symbols, call hierarchy and the list of routes show how one gets to a page', async () => {
  const { workspace, fileOf, nameOf } = await inSpring(shop(''));
  const titlesIn = async name => (await lensesIn(workspace, fileOf(name))).map(({ title }) => title);
  assert.equal(await titlesIn('WEB-INF/views/order.jsp'), ['GET /orders/{id}/edit', 'Shown by Orders.edit']);
  assert.equal(await titlesIn('WEB-INF/views/part.jspf'), ['Included by views/order.jsp']);
  assert.equal((await titlesIn('app/Orders.java')).slice(0, 2), ['GET /orders/{id}/edit', 'Shows views/order.jsp']);
  assert.equal((await findSymbols(workspace, '/orders/7/edit'))[0].container, 'GET Orders.edit');
  const [page] = await callablesAt(workspace, { file: fileOf('WEB-INF/views/order.jsp'), offset: 2 });
  assert.equal(
    (await incomingCalls(workspace, page.at)).map(({ other }) => other.name),
    ['Orders.edit'],
  );
  const { routes, unreached } = await routeListOf(workspace, (await workspace.modules())[0]);
  assert.equal(
    routes.map(({ url, pages }) => `${url} ${pages.map(nameOf)}`),
    [
      '/ index.jsp',
      '/index.jsp index.jsp',
      '/orders/new WEB-INF/views/order.jsp',
      '/orders/{id}/edit WEB-INF/views/order.jsp',
    ],
  );
  assert.equal(unreached.map(nameOf), ['WEB-INF/views/retired.jsp']);
});

test("users' text stays text in the map", () => {
  const text = '"><img src=x>';
  const html = routesAsHtml({
    routes: [{ url: `/${text}/a`, methods: [text], handler: { file: text, line: 1, name: text }, pages: [text] }],
    unreached: [text],
  });
  assert.not.match(html, '<img');
});

test('a segment of a URL is renamed in every mapping and use, and a script is listed', async () => {
  const files = cursor => ({
    'app/Orders.java': controller(
      'Orders',
      `@GetMapping("/{id}/«edit»") public void edit(java.io.Writer out) {} @GetMapping("/edit") public String other() { return "a"; }
       @PostMapping("/{n}/«edit»") public String save(int n) { return "redirect:/orders/" + n + "/«edit»"; }`,
      '@RequestMapping("/orders")',
    ),
    'WEB-INF/views/a.jsp': `${CORE}<c:url value="/orders/7/«${cursor}edit»"/><c:url value="/orders/edit"/>${SPRING}<spring:url value="{id}/«edit»"/>`,
    'app.js': 'go("/orders/" + id + "/edit")',
  });
  const { plan, nameOf } = await checkRename(files('‸'), 'change');
  assert.ok(plan.uncertain.some(({ file }) => nameOf(file) === 'app.js'));
  await checkRename(files('‸'), '/orders/7/change', 'change');
});

test('a key is renamed in each translation, from any side', async () => {
  const files = (inBundle, inPage) => ({
    'WEB-INF/texts.properties': `«${inBundle}cart.total»=Total`,
    'WEB-INF/texts_de.properties': '# Summe\n«cart.total» : Summe',
    'app/Cart.java':
      'package app; class Cart { org.springframework.context.MessageSource messageSource; String m = ""; void a() { messageSource.getMessage("«cart.total»", null, null); } }',
    'a.jsp': `${SPRING}${FMT}<spring:message code="«${inPage}cart.total»"/><fmt:bundle basename="texts" prefix="cart."><fmt:message key="«total»"/></fmt:bundle>`,
  });
  await checkRename(files('‸', ''), 'cart.sum', 'sum');
  await checkRename(files('', '‸'), 'cart.sum');
});

test('the fix for a missing key adds it to its bundle', async () => {
  const application = await inSpring({
    'WEB-INF/texts.properties': 'a=b',
    'a.jsp': `${SPRING}<spring:message code="größe"/><%@ page pageEncoding="UTF-8" %>`,
  });
  const { workspace, fileOf } = application;
  const [problem] = await problemsIn(application);
  const [fix] = await unknownMessage.fix(problem, { workspace, page: await pageOf(workspace, fileOf('a.jsp')) });
  carryOut(fix);
  workspace.filesChanged([fileOf('WEB-INF/texts.properties')]);
  assert.match(fs.readFileSync(fileOf('WEB-INF/texts.properties'), 'utf8'), /^a=b\ngr\\u00f6\\u00dfe=/);
  assert.equal(await problemsIn(application), []);
});

const BOOK = `package app; public class Book { private String title;
  public String «getTitle»() { return title; } public void «setTitle»(String value) { title = value; } }`;

test('a property is renamed in mappers, mappings, rejectValue and plain forms, and its field is offered', async () => {
  const { workspace, plan } = await checkRename(
    {
      'app/Book.java': BOOK,
      'app/BookMapper.java':
        'package app; public interface BookMapper { void add(Book book); void find(String title); }',
      'app/Books.java': controller(
        'Books',
        '@PostMapping("/save") public String save(Book book, BindingResult result) { result.rejectValue("«title»", "bad"); return "book"; }',
      ),
      'WEB-INF/BookMapper.xml': `<mapper namespace="app.BookMapper"><resultMap id="r" type="Book"><result property="«title»"/></resultMap>
        <insert id="add"><if test="«title» != null">#{«title»,jdbcType=VARCHAR}</if></insert><select id="find">#{title}</select></mapper>`,
      'WEB-INF/Book.hbm.xml':
        '<hibernate-mapping package="app"><class name="Book"><property name="«title»"/></class></hibernate-mapping>',
      'WEB-INF/tags/field.tag': `${SPRING}<%@ attribute name="name" %><form:input path="\${name}"/>`,
      'WEB-INF/views/edit.jsp': `${SPRING}<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><jsp:useBean id="b" class="app.Book"/>
        <form:form modelAttribute="b"><t:field name="«title»"/></form:form>`,
      'WEB-INF/views/book.jsp':
        '${book.«‸title»}<form method="post" action="${pageContext.request.contextPath}/save"><input name="«title»"></form>',
    },
    'name',
  );
  assert.equal(plan.uncertain, []);
  assert.equal(
    (await fieldEditsOf(workspace, plan)).map(({ text }) => text),
    ['name', 'name', 'name'],
  );
});

test('a property is renamed in orm.xml, unless that maps its field', async () => {
  const orm = (access, name) => `<entity-mappings><package>app</package><entity class="Book" access="${access}">
    <attributes><basic name="${name}"><column name="title"/></basic></attributes></entity>
    <entity class="Film"><attributes><basic name="title"/></attributes></entity></entity-mappings>`;
  const files = mapping => ({
    'app/Book.java': BOOK,
    'app/Film.java': 'package app; public class Film { public String getTitle() { return ""; } }',
    'WEB-INF/classes/META-INF/orm.xml': mapping,
    'a.jsp': '<jsp:useBean id="book" class="app.Book"/>${book.«‸title»}',
  });
  await checkRename(files(orm('PROPERTY', '«title»')), 'name');
  const { workspace, plan, nameOf } = await checkRename(files(orm('FIELD', 'title')), 'name');
  const ofField = await fieldEditsOf(workspace, plan);
  assert.is(ofField.filter(({ at }) => nameOf(at.file).endsWith('orm.xml')).length, 1);
});

test('a field with a constraint is listed when only its property is renamed', async () => {
  const { plan, nameOf } = await checkRename(
    {
      'app/Book.java': BOOK.replace(
        'public class Book {',
        'import app.validation.NotEmpty; public class Book { @NotEmpty',
      ),
      'app/validation/NotEmpty.java': 'package app.validation; public @interface NotEmpty {}',
      'a.jsp': '<jsp:useBean id="book" class="app.Book"/>${book.«‸title»}',
    },
    'name',
  );
  assert.equal(
    plan.uncertain.map(({ file }) => nameOf(file)),
    ['app/Book.java'],
  );
});

test("a mapper's statement follows its method, and an alias its class", async () => {
  const files = (method, type) => ({
    'app/Book.java': `package app; public class ${type} {}`,
    'app/BookMapper.java': `package app; public interface BookMapper { Object ${method}(); }`,
    'WEB-INF/BookMapper.xml': `<mapper namespace="app.BookMapper"><select id="${method.replace('‸', '')}" resultType="${type.replace('‸', '')}"/></mapper>`,
  });
  await checkRename(files('«‸all»', 'Book'), 'every');
  await checkRename(files('all', '«‸Book»'), 'Volume');
});

test.run();
