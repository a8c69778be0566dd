import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { quickFixes } from '../../../server/src/features/editing/fixes/quick-fixes.js';
import { offerOf, REFACTORINGS } from '../../../server/src/features/refactor/all.js';
import { expressionToEl } from '../../../server/src/features/refactor/scriptlets.js';
import { descendants } from '../../../server/src/languages/jsp/syntax/tree.js';
import { pageOf } from '../../../server/src/page/page.js';
import { problemsIn } from '../../rules/support.js';
import { jstlJars } from '../../support/dependencies.js';
import { applyEdits } from '../../support/editing.js';
import { CORE, markedApplications } from '../../support/search.js';
import { startTomcat } from '../../support/tomcat.js';
import { randomPages } from './random-pages.js';

const open = markedApplications(test);
const PLACES_EACH = 5;
/** Tomcat compiles some twenty copies of each, so `npm test` does with the page below. */
const RANDOM_PAGES = Number(process.env.JSPLS_REFACTOR_PAGES ?? 0);
const SEED = Number(process.env.JSPLS_REFACTOR_SEED ?? 21);

const FILES = {
  'page.jsp': `<%@ page pageEncoding="UTF-8" %>${CORE}
<jsp:useBean id="names" class="java.util.ArrayList"/><jsp:useBean id="day" class="java.util.Date" scope="request"/>
<% names.add("Zoë"); names.add("Al"); day.setTime(7); request.setAttribute("a.b", "dotted"); int local = 3; %>
<c:set var="title" value="Café"/>
<%@ include file="parts/head.jspf" %>
<h1>é\${title}</h1><%= day.getTime() %> <%= (String) request.getAttribute("a.b") %> <%= local %> <%= names.size() > 1 ? "many" : "one" %>
<% if ("x".equals(request.getParameter("mode"))) { %>X<% } else if (request.getParameter("mode") == null && !names.isEmpty()) { %>none
  <% if (day.getTime() >= 7) { %>late <%= local %><% } %>
<% } else { %>other<% } %>
<% for (Object name : names) { %><li><%= name %> <%= name.toString().length() %></li><% } %>
<c:forEach var="each" items="\${names}" varStatus="row">
  <c:choose><c:when test="\${row.first && missing == null}">\${each}:\${day.time}</c:when><c:otherwise><c:out value="\${title}"/></c:otherwise></c:choose>
</c:forEach>
<%@ include file="/parts/foot.jspf" %>`,
  'parts/head.jspf': '<%@ page pageEncoding="UTF-8" %>Tête <%@ include file="foot.jspf" %>',
  'parts/foot.jspf': '<%= request.getContextPath() %>foot',
};

/** Writes a copy of the page for each refactoring at each of some places, and gives what was done to each copy. */
async function writeVariants({ workspace, fileOf }, name) {
  const page = await pageOf(workspace, fileOf(name));
  const nodes = [...descendants(page.tree.children)];
  const runs = nodes.flatMap((node, index) =>
    nodes.slice(index, index + 4).map(last => ({ start: node.at.start, end: last.at.end })),
  );
  const places = fc.sample(fc.shuffledSubarray(runs, { minLength: runs.length }), { seed: SEED, numRuns: 1 })[0];
  const variants = [];
  for (const refactoring of REFACTORINGS) {
    const before = variants.length;
    for (const at of places) {
      if (variants.length - before === PLACES_EACH) break;
      const { change } = (await offerOf(refactoring, { workspace, page, at })) ?? {};
      if (!change || (refactoring.kind === 'extract' && !page.text.slice(at.start, at.end).includes('${'))) continue;
      const copy = `variant${variants.length}-${name}`;
      for (const file of [page.file, ...(change.creates ?? [])]) {
        const target = file === page.file ? fileOf(copy) : file;
        const edits = change.edits.filter(edit => edit.at.file === file);
        fs.mkdirSync(path.dirname(target), { recursive: true });
        fs.writeFileSync(target, applyEdits(file === page.file ? page.text : '', edits), { flag: 'wx' });
      }
      variants.push({ name, copy, title: refactoring.title, texts: change.edits.map(({ text }) => text) });
    }
  }
  return variants;
}

test('Tomcat serves the same before and after each refactoring', async () => {
  const generated = randomPages(RANDOM_PAGES, SEED).map((text, index) => [`random${index}.jsp`, text]);
  const application = await open({ ...FILES, ...Object.fromEntries(generated) });
  const variants = [];
  for (const name of ['page.jsp', ...generated.map(([each]) => each)])
    variants.push(...(await writeVariants(application, name)));
  const counts = REFACTORINGS.map(({ title }) => [title, variants.filter(each => each.title === title).length]);
  for (const [title, count] of counts) assert.ok(count > 0, title);
  if (RANDOM_PAGES > 0) console.table(Object.fromEntries(counts));

  const tomcat = await startTomcat(application.folder, { classpath: jstlJars() });
  try {
    for (const query of ['', '?mode=x', '?mode=y']) {
      const served = async name => {
        const { status, text } = await tomcat.get(`/${name}${query}`);
        assert.is(status, 200, `${name}: ${text}`);
        return text.replace(/\s+/g, ' ').trim();
      };
      assert.match(await served('page.jsp'), '<li>Zoë 3</li>');
      for (const { name, copy, title, texts } of variants)
        assert.is(await served(copy), await served(name), `${title} in ${name}: ${JSON.stringify(texts)}`);
    }
  } finally {
    await tomcat.stop();
  }
});

test('a local that never changes becomes an attribute, once', async () => {
  const { workspace, fileOf, ranges } = await open({
    'a.jsp': '<%\n  String who = request.getParameter("who");\n%>«<%= who %>» ${param.who}',
    'b.jsp': '<% int n = 1; pageContext.setAttribute("n", n); %>${n} «<%= n %>»',
    'WEB-INF/tags/c.tag': '<% if (true) { int n = 0; n++; } final long n = 1; %>«<%= n > 0 %>»',
  });
  const rewritten = async at => {
    const page = await pageOf(workspace, at.file);
    return applyEdits(page.text, (await offerOf(expressionToEl, { workspace, page, at })).change.edits);
  };
  const textOf = name => rewritten(ranges.find(({ file }) => file === fileOf(name)));
  assert.match(await textOf('a.jsp'), ');\n  pageContext.setAttribute("who", who);\n%>${pageScope.who}');
  assert.is(await textOf('b.jsp'), '<% int n = 1; pageContext.setAttribute("n", n); %>${n} ${n}');
  assert.match(await textOf('WEB-INF/tags/c.tag'), 'n = 1; jspContext.setAttribute("n", n); %>${n > 0}');
});

test('what would change a page is refused with the reason', async () => {
  const cases = [
    ['as EL', '<%! int n = 1; %><% { int n = 2; } %>«<%= n %>»', "'n' is no attribute"],
    ['as EL', '<% for (int n = 0; n < 2; n++) { %>«<%= n %>»<% } %>', "'n' is no attribute"],
    ['as EL', '<% int n = 1; while (n < 3) { %>«<%= n %>»<% n++; } %>', 'assigned after'],
    ['as EL', '<% int n = 1; %>«<%= n %>»${n}', 'already have a use'],
    ['as EL', '<% int n = 1; %>«<%= n %>»<c:set var="n" value="2"/>', 'already have a use'],
    ['as EL', '<% char[] n = {}; %>«<%= n %>»', 'the type of'],
    ['as EL', '«<%= request.getParameter("a") == "b" %>»', 'identities'],
    ['conditions', '<% while (true) { %>«<% if (true) { %>»<% break; %><% } %><% } %>', 'break'],
    ['included', '«a <c:if test="true">b»</c:if>', 'whole tags'],
    ['tag file', '«<c:set var="a" value="1"/>»${a}', "sets 'a'"],
    ['tag file', '<c:choose>«<c:when test="true">a</c:when>»</c:choose>', 'tags around it'],
  ];
  const { workspace, fileOf, ranges } = await open(
    Object.fromEntries(cases.map(([, text], index) => [`p${index}.jsp`, CORE + text])),
  );
  for (const [index, [title, , reason]] of cases.entries()) {
    const page = await pageOf(workspace, fileOf(`p${index}.jsp`));
    const refactoring = REFACTORINGS.find(each => each.title.includes(title));
    assert.match((await offerOf(refactoring, { workspace, page, at: ranges[index] })).refusal, reason);
  }
});

test('a missing tag file is created from its use', async () => {
  const app = await open({
    'a.jsp': '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><«t:box» title="A" rows="${1}">B</t:box>',
    'WEB-INF/tags/other.tag': '',
  });
  const { workspace, fileOf, ranges } = app;
  const page = await pageOf(workspace, fileOf('a.jsp'));
  const fixes = await quickFixes({ workspace, page, at: ranges[0], problems: await problemsIn(app, ['a.jsp']) });
  const { creates, edits } = fixes.find(({ title }) => title === 'Create /WEB-INF/tags/box.tag');
  fs.writeFileSync(creates[0], edits[0].text);
  workspace.filesChanged(creates);
  assert.equal(await problemsIn(app, ['a.jsp']), []);
});

test.run();
