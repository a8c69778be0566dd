// Each rule that claims a failure is shown to be right by a real Tomcat, which then serves the corrected page.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withEdits } from '../../server/src/features/editing/fixes/fix-all.js';
import { jstlJars } from '../support/dependencies.js';
import { classFiles } from '../support/engine.js';
import { folderWith, writeFiles } from '../support/project.js';
import { CORE, markedApplications, webXml } from '../support/search.js';
import { startTomcat } from '../support/tomcat.js';
import { FMT, FN, problemsIn, TAGS } from './support.js';

const open = markedApplications(test);

const VALUES = {
  count: ['int', '2'],
  ratio: ['Double', '1.5'],
  price: ['java.math.BigDecimal', 'java.math.BigDecimal.TEN'],
  grade: ['char', "'A'"],
  open: ['boolean', 'true'],
  digits: ['String', '"7"'],
  state: ['Thread.State', 'Thread.State.NEW'],
  weekday: ['java.time.DayOfWeek', 'java.time.DayOfWeek.MONDAY'],
  date: ['java.util.Date', 'new java.util.Date(0)'],
  stamp: ['java.sql.Timestamp', 'new java.sql.Timestamp(5)'],
  day: ['java.time.LocalDate', 'java.time.LocalDate.EPOCH'],
  list: ['java.util.List<String>', 'new java.util.ArrayList<>(java.util.List.of("a"))'],
  map: ['java.util.Map<String, String>', 'new java.util.HashMap<>()'],
  array: ['String[]', 'new String[] { "a" }'],
  maybe: ['java.util.Optional<String>', 'java.util.Optional.of("a")'],
  path: ['java.nio.file.Path', 'java.nio.file.Path.of("a")'],
  other: ['Values', 'new Values()'],
};
const SOURCES = {
  'shop/Values.java': `package shop; public class Values { ${Object.entries(VALUES)
    .map(([name, [type, value]]) => `public ${type} get${name[0].toUpperCase()}${name.slice(1)}() { return ${value}; }`)
    .join('\n')} }`,
  // A database that answers with the text that it was sent.
  'shop/Echo.java': `package shop; public class Echo { public static java.sql.Connection to(java.io.Writer out) {
    return (java.sql.Connection) java.lang.reflect.Proxy.newProxyInstance(Echo.class.getClassLoader(),
      new Class<?>[] { java.sql.Connection.class }, (self, method, given) -> { out.write((String) given[0]); return null; }); } }`,
};
const BEAN = '<jsp:useBean id="v" class="shop.Values"/>';
const UTF8 = '<%@ page contentType="text/html; charset=UTF-8" %>';
const SUPPORT = {
  'WEB-INF/tags/field.tag': '<%@ tag dynamic-attributes="rest" %><%@ attribute name="cssClass" %>class=${cssClass}',
  'WEB-INF/tags/count.tag': '<%@ attribute name="n" type="java.lang.Integer" %>${n}',
  'WEB-INF/secret.txt': 'secret',
  'plain.jsp': 'plain',
};

const fails = { status: 500 };
/** A code, the page, what Tomcat makes of it, the corrected page unless the fix gives it, and what that shows. */
const CASES = [
  [
    'el-operand-type',
    `${CORE}<c:set var="a" value="Ada"/>\${a + 1}`,
    fails,
    `${CORE}<c:set var="a" value="2"/>\${a + 1}`,
    '3',
  ],
  ['el-plus-on-text', "${'a' + 1}", fails, undefined, 'a1'],
  ['el-operand-type', `${BEAN}\${v.count ? 'a' : 'b'}`, fails, `${BEAN}\${v.count > 0 ? 'a' : 'b'}`, 'a'],
  ['el-incomparable', `${BEAN}\${v.grade == 'A'}`, fails, `${BEAN}\${v.grade.toString() == 'A'}`, 'true'],
  ...['digits', 'day'].map(name => [
    'el-attribute-type',
    `${FMT}${BEAN}<fmt:formatDate value="\${v.${name}}" pattern="yyyy"/>`,
    fails,
    `${FMT}${BEAN}<fmt:formatDate value="\${v.stamp}" pattern="yyyy" timeZone="UTC"/>`,
    '1970',
  ]),
  ...['other', 'maybe', 'path'].map(name => [
    'el-not-iterable',
    `${CORE}${BEAN}<c:forEach items="\${v.${name}}" var="a">\${a}</c:forEach>`,
    fails,
    `${CORE}${BEAN}<c:forEach items="\${v.list}" var="a">\${a}</c:forEach>`,
    'a',
  ]),
  ...['${1 < 2} ', '1 < 2', '${1} < 2'].map(text => [
    'test-never-true',
    `${CORE}<c:if test="${text}">yes</c:if>`,
    { text: '' },
    undefined,
    'yes',
  ]),
  [
    'misplaced-tag',
    `${CORE}<c:when test="true">a</c:when>`,
    fails,
    `${CORE}<c:choose><c:when test="true">a</c:when></c:choose>`,
    'a',
  ],
  [
    'misspelt-attribute',
    `${TAGS}<t:field cssClas="a"/>`,
    { text: 'class=' },
    `${TAGS}<t:field cssClass="a" role="b"/>`,
    'class=a',
  ],
  [
    'el-missing-dollar',
    `${CORE}${BEAN}<c:forEach items="v.list" var="a">\${a}</c:forEach>`,
    { text: 'v.list' },
    undefined,
    'a',
  ],
  [
    'el-not-iterable',
    `${CORE}${BEAN}<c:forEach items="\${v.list} " var="a">\${a}</c:forEach>`,
    { text: '[a] ' },
    undefined,
    'a',
  ],
  ['el-missing-dollar', `${BEAN}{v.count}`, { text: '{v.count}' }, undefined, '2'],
  [
    'el-in-template-literal',
    '<script>let a; `${a}`</script>',
    { text: '<script>let a; ``</script>' },
    undefined,
    '<script>let a; `${a}`</script>',
  ],
  ['stray-delimiter', '<%= 1 %> %><td width=100%>', { text: '1 %><td width=100%>' }, undefined, '1 <td width=100%>'],
  [
    'el-misspelt-name',
    `${CORE}<c:set var="total" value="3"/>\${totl}`,
    { text: '' },
    `${CORE}<c:set var="total" value="3"/>\${total}`,
    '3',
  ],
  [
    'el-scriptlet-variable',
    '<% int total = 3; %>${total}',
    { text: '' },
    '<% int total = 3; pageContext.setAttribute("total", total); %>${total}',
    '3',
  ],
  [
    'el-out-of-scope',
    `${CORE}<c:forEach items="a" var="each"></c:forEach>\${each}`,
    { text: '' },
    `${CORE}<c:forEach items="a" var="each">\${each}</c:forEach>`,
    'a',
  ],
  ['el-unknown-property', `${BEAN}\${v.cuont}`, fails, `${BEAN}\${v.count}`, '2'],
  ['el-unknown-method', `${BEAN}\${v.digits.lenght()}`, fails, `${BEAN}\${v.digits.length()}`, '1'],
  [
    'el-unknown-name',
    '<%@ page errorOnELNotFound="true" %>${nobody}',
    fails,
    '<%@ page errorOnELNotFound="true" %>${param.n + 0}',
    '1',
  ],
  [
    'unsettable-property',
    `${BEAN}<jsp:setProperty name="v" property="count" value="1"/>`,
    fails,
    `${BEAN}\${v.count}`,
    '2',
  ],
  ['missing-target', '<jsp:include page="none.jsp"/>', fails, '<jsp:include page="plain.jsp"/>', 'plain'],
  ['unknown-path', `${CORE}<c:import url="/none.jsp"/>`, fails, `${CORE}<c:import url="/plain.jsp"/>`, 'plain'],
  ['unbound-prefix', '<c:out value="a"/>', { text: '<c:out value="a"/>' }, `${CORE}<c:out value="a"/>`, 'a'],
  [
    'wrong-namespace',
    "${empty pageScope['javax.servlet.jsp.jspPage']}",
    { text: 'true' },
    "${empty pageScope['jakarta.servlet.jsp.jspPage']}",
    'false',
  ],
  ['unconvertible-value', `${TAGS}<t:count n="two"/>`, fails, `${TAGS}<t:count n="2"/>`, '2'],
  ['string-identity', '<%= request.getParameter("n") == "1" %>', { text: 'false' }, undefined, 'true'],
  [
    'missing-return',
    '<% if (request.getParameter("id") == null) response.sendError(404); %><% application.setAttribute(request.getServletPath(), 1); %>',
    { status: 404 },
    undefined,
    undefined,
  ],
  ['unescaped-output', '${param.q}', { text: '<b>' }, `${FN}\${fn:escapeXml(param.q)}`, '&lt;b&gt;'],
  [
    'path-injection',
    `${CORE}<c:import url="\${param.file}"/>`,
    { text: 'secret' },
    `${CORE}<c:import url="\${param.file == '/a.jsp' ? param.file : '/plain.jsp'}"/>`,
    'plain',
  ],
  [
    'open-redirect',
    '<% response.sendRedirect(request.getParameter("file")); %>',
    { status: 302 },
    '<% if ("a".equals(request.getParameter("file"))) response.sendRedirect(request.getParameter("file")); %>',
    '',
  ],
  [
    'sql-injection',
    '<% shop.Echo.to(out).prepareStatement("select " + request.getParameter("q")); %>',
    { text: 'select <b>' },
    '<% shop.Echo.to(out).prepareStatement("select ?"); %>',
    'select ?',
  ],
];
const QUERY = '?n=1&q=%3Cb%3E&file=/WEB-INF/secret.txt';

let folder, oldFolder, tomcat;
const OLD = {
  'WEB-INF/web.xml':
    '<!DOCTYPE web-app PUBLIC "-//Sun Microsystems, Inc.//DTD Web Application 2.3//EN" "http://java.sun.com/dtd/web-app_2_3.dtd"><web-app/>',
  'a.jsp': '${1 + 1}',
};
test.before(async () => {
  const classes = Object.entries(classFiles(SOURCES)).map(([name, bytes]) => [`WEB-INF/classes/${name}`, bytes]);
  folder = folderWith({ 'WEB-INF/web.xml': webXml(), ...SUPPORT, ...Object.fromEntries(classes) });
  oldFolder = folderWith(OLD);
  tomcat = await startTomcat(folder, {
    classpath: jstlJars(),
    deployments: [{ contextPath: '/old', webRoots: [oldFolder] }],
  });
});
test.after(() => tomcat.stop());

function served(name, page, query = QUERY) {
  writeFiles(folder, { [name]: page });
  return tomcat.get(`/${name}${query}`, { redirect: 'manual' });
}

async function warningsOn(files, names = Object.keys(files)) {
  const application = await open({ ...SOURCES, ...SUPPORT, ...files });
  const problems = (await problemsIn(application, names)).filter(({ severity }) => severity !== 'hint');
  return name => problems.filter(({ at }) => at.file === application.fileOf(name));
}

test('each page goes wrong as its rule says, and works once it is corrected', async () => {
  const pagesOf = (prefix, texts) => Object.fromEntries(texts.map((text, index) => [`${prefix}${index}.jsp`, text]));
  const ofWrong = await warningsOn(
    pagesOf(
      'wrong',
      CASES.map(([, page]) => page),
    ),
  );
  const corrected = CASES.map(([code, page, , right], index) => {
    const warnings = ofWrong(`wrong${index}.jsp`);
    assert.equal(
      warnings.map(each => each.code),
      [code],
      page,
    );
    return right ?? withEdits(page, warnings[0].fix.edits);
  });
  const ofRight = await warningsOn(pagesOf('right', corrected));
  const answers = new Map();
  for (const [index, [code, page, outcome, , shown]] of CASES.entries()) {
    const answer = await served(`wrong${index}.jsp`, page);
    assert.equal(answer, { ...answer, status: 200, ...outcome }, `${page}: ${answer.status} ${answer.text}`);
    const right = corrected[index];
    assert.equal(ofRight(`right${index}.jsp`), [], right);
    if (!answers.has(right)) answers.set(right, await served(`right${index}.jsp`, right));
    if (code !== 'missing-return') assert.equal(answers.get(right), { status: 200, text: shown }, right);
  }
  const index = CASES.findIndex(([code]) => code === 'missing-return');
  const ran = `\${applicationScope['/wrong${index}.jsp']},\${applicationScope['/right${index}.jsp']}`;
  assert.is((await served('ran.jsp', ran)).text, '1,');
});

test("a field shows one request another's data", async () => {
  const use =
    'n = request.getParameter("n").length(); if (n == 1) pageContext.include(request.getServletPath() + "?n=22"); %><%= n %>';
  const pages = { 'field.jsp': `<%! int n; %><% ${use}`, 'local.jsp': `<% int ${use}` };
  const warnings = await warningsOn(pages);
  assert.equal([warnings('field.jsp').map(({ code }) => code), warnings('local.jsp')], [['request-data-in-field'], []]);
  assert.equal(
    [(await served('field.jsp', pages['field.jsp'])).text, (await served('local.jsp', pages['local.jsp'])).text],
    ['22', '21'],
  );
});

test('a fragment without an encoding is garbled', async () => {
  const including = name => `${UTF8}<%@ include file="${name}" %>`;
  const [warning] = (await warningsOn({ 'a.jsp': including('a.jspf'), 'a.jspf': 'Café' }))('a.jspf');
  writeFiles(folder, { 'a.jspf': 'Café', 'b.jspf': withEdits('Café', warning.fix.edits) });
  const shown = [await served('a.jsp', including('a.jspf')), await served('b.jsp', including('b.jspf'))];
  assert.equal([warning.code, ...shown.map(({ text }) => text)], ['garbled-text', 'CafÃ©', 'Café']);
});

test('an old web.xml turns EL off', async () => {
  const [warning] = (await warningsOn(OLD, ['a.jsp']))('a.jsp');
  writeFiles(oldFolder, { 'b.jsp': withEdits(OLD['a.jsp'], warning.fix.edits) });
  const shown = [await tomcat.get('/old/a.jsp'), await tomcat.get('/old/b.jsp')];
  assert.equal([warning.code, ...shown.map(({ text }) => text)], ['el-ignored', '${1 + 1}', '2']);
});

function seededExpressions(count) {
  let state = 20;
  const pick = items => items[(state = (state * 48271) % 2147483647) % items.length];
  const operands = [
    ...Object.keys(VALUES).map(name => `v.${name}`),
    "'NEW'",
    "'none'",
    "'3'",
    "'1.5'",
    "''",
    '4',
    '0.5',
    'false',
  ];
  const operators = ['+', '-', '*', '/', '%', '+=', '==', '!=', 'eq', '<', '>=', 'gt'];
  const binary = () => `${pick(operands)} ${pick(operators)} ${pick(operands)}`;
  // Both sides of each `and` and `or` are evaluated, since a fault in a branch that is not taken is one all the same.
  const forms = [
    binary,
    binary,
    binary,
    binary,
    () => `(${binary()}) ${pick(operators)} ${pick(operands)}`,
    () => `${binary()} ${pick(operators)} ${pick(operands)}`,
    () => `${pick(['-', 'not ', 'empty '])}${pick(operands)}`,
    () => `${pick(['true and', 'false or'])} ${pick(operands)}`,
    () => `${pick(operands)} ? 1 : 2`,
  ];
  return [...new Set(Array.from({ length: count }, () => pick(forms)()))];
}

test("no expression that is warned of runs in Tomcat's EL, and nine in ten of those that throw are warned of", async () => {
  const expressions = seededExpressions(2500);
  writeFiles(folder, { 'WEB-INF/all.txt': expressions.join('\n') });
  const judge = `${BEAN}<% for (String text : new String(application.getResourceAsStream("/WEB-INF/all.txt").readAllBytes()).split("\\n")) { try {
    org.apache.jasper.runtime.PageContextImpl.proprietaryEvaluate("\${" + text + "}", Object.class, pageContext, null);
  } catch (ArithmeticException byZero) { } catch (RuntimeException failure) { out.print(text + "\\n"); } } %>`;
  const throwing = new Set((await served('judge.jsp', judge)).text.trim().split('\n'));
  const page = BEAN + expressions.map(text => `\${${text}}`).join('\n');
  const warnings = (await warningsOn({ 'all.jsp': page }))('all.jsp').filter(({ code }) => code.startsWith('el-'));
  const warned = new Set(warnings.map(({ at }) => expressions[page.slice(0, at.start).split('\n').length - 1]));
  assert.equal(
    [...warned].filter(text => !throwing.has(text)),
    [],
  );
  const missed = [...throwing].filter(text => !warned.has(text));
  assert.ok(throwing.size > 500 && missed.length <= throwing.size / 10, missed.join('\n'));
});

test.run();
