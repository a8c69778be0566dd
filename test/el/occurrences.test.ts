import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ElOccurrences } from '../../server/src/features/navigation/providers/el.js';
import { CART, CORE, described, shopProjects } from './support.js';

const open = shopProjects(test);
const SERVLET = `class Shop { static final String KEY = "buyer";
  void doGet(jakarta.servlet.http.HttpServletRequest request) {
    request.setAttribute("buyer", new shop.Person()); request.setAttribute("pick", "none");
    request.getRequestDispatcher("/a.jsp"); }
  void doPut(jakarta.servlet.http.HttpServletRequest request) {
    request.setAttribute(KEY, new shop.Cart()); request.getAttribute("buyer");
    request.getRequestDispatcher("/b.jsp"); } }`;
const OTHER = `class Other { void doGet(jakarta.servlet.http.HttpServletRequest request) {
  request.getSession().setAttribute("pick", new shop.Person());
  request.setAttribute("foreign", new shop.Person()); request.getRequestDispatcher("/b.jsp"); } }`;

let project;
test.before(async () => {
  project = await open({
    'a.jsp': '',
    'b.jsp': '',
    'WEB-INF/tags/best.tag': `${CORE}<%@ variable name-given="best" %><c:set var="best" value="1"/>\${best}`,
    'WEB-INF/src/Shop.java': SERVLET,
    'WEB-INF/src/Other.java': OTHER,
  });
});

async function occurrencesIn(page) {
  const { workspace, file } = project;
  workspace.setBuffer(file('a.jsp'), `${CORE}${CART}${page}`);
  const { host, translation } = await workspace.translationOf(file('a.jsp'));
  const documents = [
    { kind: 'unit', translation },
    { kind: 'java', file: file('WEB-INF/src/Shop.java'), text: SERVLET },
  ];
  const found = await new ElOccurrences(workspace, host).occurrences({ documents });
  const textAt = ({ file, start, end }) => workspace.linesOf(file).text.slice(start, end);
  return found.map(each => ({ ...each, text: textAt(each.at) })).sort((a, b) => a.at.start - b.at.start);
}

test('a member leads to its Java, or is uncertain', async () => {
  const found = await occurrencesIn(
    "${buyer.name} ${cart.items[0]['name']} ${cart.recent[0].name = 1} ${buyer.getName()} ${nobody.name} ${foreign.name} ${param.name} ${cart.name}",
  );
  const members = found.filter(({ text }) => /name/i.test(text));
  assert.equal(
    members.map(({ symbol, role, asProperty }) => [symbol.kind, symbol.key, role, asProperty]),
    [
      ['java', 'shop.Person#getName()', 'read', true],
      ['java', 'shop.Item#getName()', 'read', true],
      ['java', 'shop.Item#setName(java.lang.String)', 'write', true],
      ['java', 'shop.Person#getName()', 'read', false],
      ['unknown-member', 'name', 'read', true],
      ['unknown-member', 'name', 'read', true],
    ],
  );
});

test('a member that the traced type lacks is looked for in all that the attribute may be', async () => {
  const [use] = (await occurrencesIn('${pick.name}')).filter(({ text }) => text === 'name');
  assert.is(use?.symbol.key, 'shop.Person#getName()');
});

test('variables of one name are told apart', async () => {
  const found =
    await occurrencesIn(`<c:set var="x" value="1"/>\${x}<c:forEach items="\${cart.items}" var="x">\${x} \${(x -> x)(1)}</c:forEach>
    <c:set var="x" value="2"/>\${pageScope.x} <% pageContext.getAttribute("x"); %><c:remove var="x"/><%--@elvariable id="x" type="long"--%>`);
  const uses = found.filter(({ text }) => text === 'x');
  const keys = [...new Set(uses.map(({ symbol }) => symbol.key))];
  assert.equal(
    uses.map(({ symbol, role }) => `${role} ${keys.indexOf(symbol.key)}`),
    [
      'declaration 0',
      'read 0',
      'declaration 1',
      'read 1',
      'declaration 2',
      'read 2',
      'write 0',
      'read 0',
      'read 0',
      'read 0',
      'read 0',
    ],
  );
});

test('a root leads to the line that set it for this page', async () => {
  const found = (await occurrencesIn('${buyer}')).filter(({ symbol }) => symbol.key === 'buyer');
  const inPage = found.find(({ at }) => at.file === project.file('a.jsp'));
  const inJava = found.filter(each => each !== inPage);
  assert.equal(
    inJava.map(({ text, role, fixed }) => [text, role, fixed !== undefined]),
    [
      ['buyer', 'write', false],
      ['KEY', 'write', true],
      ['buyer', 'read', false],
    ],
  );
  assert.equal(described(project, inPage.setAt), described(project, [inJava[0].at]));
  assert.is(inPage.type, 'shop.Person');
});

test("a tag file's variable is declared by its directive, and keeps the name that callers know", async () => {
  const { workspace, file } = project;
  const { host, translation } = await workspace.translationOf(file('WEB-INF/tags/best.tag'));
  const found = await new ElOccurrences(workspace, host).occurrences({ documents: [{ kind: 'unit', translation }] });
  const uses = found.sort((a, b) => a.at.start - b.at.start);
  assert.equal(
    uses.map(({ role, fixed }) => [role, fixed !== undefined]),
    [
      ['declaration', true],
      ['write', false],
      ['read', false],
    ],
  );
  assert.is(new Set(uses.map(({ symbol }) => symbol.key)).size, 1);
});

test('a forward path names its page', async () => {
  const files = (await occurrencesIn('')).filter(({ symbol }) => symbol.kind === 'file');
  assert.equal(
    files.map(({ text, symbol }) => [text, symbol.key]),
    [
      ['/a.jsp', project.file('a.jsp')],
      ['/b.jsp', project.file('b.jsp')],
    ],
  );
});

test.run();
