import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesUnder } from '../../server/build/run.js';
import { classFiles } from '../support/engine.js';
import { folderWith } from '../support/project.js';
import { startTomcat } from '../support/tomcat.js';
import { SHOP, shopProjects, warningsIn } from './support.js';

const open = shopProjects(test);

const VALUES = `<%@ page import="shop.*" %><%
  pageContext.setAttribute("item", new Item());
  pageContext.setAttribute("point", new Point(1, new Person()));
  pageContext.setAttribute("array", new Item[] { new Item() });
  pageContext.setAttribute("list", new java.util.ArrayList<>(java.util.List.of(new Item())));
  pageContext.setAttribute("map", new java.util.HashMap<String, Item>());
%>`;
const MEMBERS = {
  item: `name Name URL uRL url onSale isOnSale fragile price stock secret LIMIT sample getName status.name maker.present
    getName() name() label('a') label() join('') join() sample() isFragile()`,
  point: 'left sum getSum owner.name hashCode left() getLeft()',
  array: 'length size stream().count() size()',
  list: 'size size() stream().toList() stream().findFirst().get().name stream().findFirst().isPresent() stream().skip(1)',
  map: 'size anything size() sise()',
  Status: "OPEN open() valueOf('OPEN') name() SHUT",
};
const EXPRESSIONS = Object.entries(MEMBERS).flatMap(([root, members]) =>
  members.split(/\s+/).map(member => `${root}.${member}`),
);

// Each line is evaluated apart, as Tomcat would evaluate it in a page.
const JUDGE = `${VALUES}<% for (String text : request.getParameter("all").split(" ")) { try {
  org.apache.jasper.runtime.PageContextImpl.proprietaryEvaluate("\${" + text + "}", Object.class, pageContext, null);
} catch (RuntimeException failure) { out.print(text + " "); } } %>`;

let classes;
test.before(() => {
  const sources = filesUnder(SHOP).map(file => [path.relative(SHOP, file), fs.readFileSync(file)]);
  classes = Object.entries(classFiles(Object.fromEntries(sources))).map(([name, bytes]) => [
    `WEB-INF/classes/${name}`,
    bytes,
  ]);
});

async function failingIn(major) {
  const tomcat = await startTomcat(folderWith({ ...Object.fromEntries(classes), 'judge.jsp': JUDGE }), { major });
  try {
    const { status, text } = await tomcat.get(`/judge.jsp?all=${encodeURIComponent(EXPRESSIONS.join(' '))}`);
    assert.is(status, 200, text);
    return text.trim().split(' ');
  } finally {
    await tomcat.stop();
  }
}

for (const major of [10, 11]) {
  test(`warns of exactly the expressions that fail in Tomcat ${major}`, async () => {
    const lines = [VALUES.replaceAll('\n', ''), ...EXPRESSIONS.map(text => `\${${text}}`)];
    const project = await open({ 'a.jsp': lines.join('\n') }, { major });
    const warnings = await warningsIn(project, 'a.jsp');
    const warned = warnings.map(
      ({ at }) => EXPRESSIONS[project.workspace.linesOf(at.file).positionAt(at.start).line - 1],
    );
    assert.equal(warned, await failingIn(major));
  });
}

test.run();
