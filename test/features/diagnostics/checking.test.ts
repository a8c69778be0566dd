import { on } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkFiles } from '../../../server/src/features/diagnostics/check-files.js';
import { resultsOf } from '../../../server/src/features/diagnostics/compiler-errors.js';
import { LiveDiagnostics } from '../../../server/src/features/diagnostics/live.js';
import { cacheFile } from '../../../server/src/text/installation.js';
import { folderWith, writeFiles } from '../../support/project.js';
import { openWorkspace, sharedWorkspace } from '../../support/workspace.js';

process.env.XDG_CACHE_HOME = folderWith();
const workspaceOn = sharedWorkspace(test);

/** Opens a new project, and notes the class of each unit that the compiler is asked to check. */
async function projectWith(files) {
  const folder = folderWith(files);
  const workspace = await workspaceOn(folder);
  const [host] = await workspace.modules();
  const compiled = [];
  const { check } = Object.getPrototypeOf(host.compiler);
  for (const compiler of new Set([host.compiler, host.compiler.background])) {
    compiler.check = (units, signal) => {
      compiled.push(...units.map(unit => unit.className.split('.').at(-1)));
      return check.call(compiler, units, signal);
    };
  }
  const at = name => path.join(folder, name);
  const codesIn = async (...names) =>
    (await checkFiles(workspace, names.map(at))).map(report => report.problems.map(problem => problem.code));
  return { folder, workspace, host, compiled, at, codesIn };
}

test('an edit to template text alone does not reach the compiler, and the errors move with it', async () => {
  const { workspace, compiled, at } = await projectWith({ 'a.jsp': '<p><%= nothing %>' });
  const live = new LiveDiagnostics(workspace);
  const startsAfter = async text => {
    workspace.setBuffer(at('a.jsp'), text);
    return (await live.freshProblemsIn(at('a.jsp'))).map(problem => problem.at.start);
  };
  assert.equal(await startsAfter('<p><%= nothing %>'), [7]);
  assert.equal(await startsAfter('<p>Two\nlines<%= nothing %>'), [16]);
  assert.equal(compiled, ['a_jsp']);
  live.dispose();
});

test("an edit in the body of a Java method has no page compiled again, unless a tag's variables come from there", async () => {
  const info = type => `package p; public class Info extends jakarta.servlet.jsp.tagext.TagExtraInfo {
    public jakarta.servlet.jsp.tagext.VariableInfo[] getVariableInfo(jakarta.servlet.jsp.tagext.TagData data) {
      return new jakarta.servlet.jsp.tagext.VariableInfo[] { new jakarta.servlet.jsp.tagext.VariableInfo("v", "${type}", true, 2) };
    } }`;
  const { workspace, compiled, at, codesIn } = await projectWith({
    'WEB-INF/web.xml': '<web-app version="6.0"/>',
    'WEB-INF/src/p/Info.java': info('java.lang.String'),
    'WEB-INF/p.tld': `<taglib version="2.1"><tlib-version>1</tlib-version><uri>urn:p</uri><tag><name>define</name>
      <tag-class>jakarta.servlet.jsp.tagext.TagSupport</tag-class><tei-class>p.Info</tei-class></tag></taglib>`,
    'a.jsp': '<%= new p.Info() %>',
    'b.jsp': '<%@ taglib prefix="p" uri="urn:p" %><p:define/><%= v.length() %>',
  });
  assert.equal(await codesIn('a.jsp', 'b.jsp'), [[], []]);
  compiled.length = 0;
  workspace.setBuffer(at('WEB-INF/src/p/Info.java'), info('java.lang.Integer'));
  assert.equal(await codesIn('a.jsp', 'b.jsp'), [[], ['java']]);
  assert.equal(compiled, ['b_jsp']);
});

test("while the compiler hangs, a page's other problems are shown, and then all", async () => {
  const { workspace, host, at } = await projectWith({ 'a.jsp': '' });
  const live = new LiveDiagnostics(workspace);
  await live.freshProblemsIn(at('a.jsp'));
  const { check } = host.compiler;
  let release;
  const released = new Promise(resolve => (release = resolve));
  host.compiler.check = (...args) => released.then(() => check(...args));
  workspace.setBuffer(at('a.jsp'), '<jsp:nothing/><%= nothing %>');
  const nextCodes = async () => (await live.freshProblemsIn(at('a.jsp'))).map(problem => problem.code);
  assert.equal(await nextCodes(), ['unknown-tag']);
  release();
  assert.equal(await nextCodes(), ['unknown-tag', 'java']);
  live.dispose();
});

test("a fragment's own problems come first, and in the end name an includer far down the list", async () => {
  const includers = Array.from({ length: 40 }, (_, index) => [
    `p${10 + index}.jsp`,
    `<% int ${index < 39 ? 'given' : 'other'} = 1; %><%@ include file="part.jspf" %>`,
  ]);
  const { workspace, compiled, at } = await projectWith({ ...Object.fromEntries(includers), 'part.jspf': '' });
  const live = new LiveDiagnostics(workspace);
  const part = at('part.jspf');
  workspace.setBuffer(part, '<%= given + nothing %>');
  assert.is((await live.freshProblemsIn(part)).length, 1);
  assert.is(compiled.length, 8);
  for await (const [file] of on(live, 'problems')) if (file === part && live.problemsIn(part).length > 1) break;
  assert.match(
    live.problemsIn(part).find(problem => problem.message.includes('given')).message,
    /When included in \/p49\.jsp\.$/,
  );

  workspace.setBuffer(part, '<%= given %>');
  assert.equal(live.problemsIn(part), []);
  live.dispose();
});

test('a failure on one file is told there, and the others are checked', async () => {
  const { host, at, codesIn } = await projectWith({ 'a.jsp': '', 'b.jsp': '<%= nothing %>' });
  const [session] = host.sessions;
  const translate = session.translate.bind(session);
  session.translate = entry => (entry === at('a.jsp') ? Promise.reject(new TypeError('a fault')) : translate(entry));
  assert.equal(await codesIn('a.jsp', 'b.jsp'), [['check-failed'], ['java']]);
});

test('a page that vanishes during a check is passed over', async () => {
  const { host, at, codesIn } = await projectWith({ 'a.jsp': '', 'b.jsp': '<%= nothing %>' });
  const [session] = host.sessions;
  const translate = session.translate.bind(session);
  session.translate = entry => {
    fs.rmSync(at('a.jsp'), { force: true });
    return translate(entry);
  };
  assert.equal(await codesIn('a.jsp', 'b.jsp'), [['java']]);
});

test('a page that vanishes after the disk was taken as it stood is passed over, not checked as empty', async () => {
  const folder = folderWith({ 'a.jsp': '<%= nothing %>', 'b.jsp': '<%= nothing %>' });
  const pages = ['a.jsp', 'b.jsp'].map(name => path.join(folder, name));
  const workspace = await openWorkspace(folder);
  workspace.files.assumeNoChanges();
  assert.ok(workspace.files.isFile(pages[0]));
  fs.rmSync(pages[0]);
  const reports = await checkFiles(workspace, pages).finally(() => workspace.dispose());
  assert.equal(
    reports.map(report => report.unit.entry),
    [pages[1]],
  );
});

test('a parameter that a page gives to its layout is not taken for request data', async () => {
  const { codesIn } = await projectWith({
    'home.jsp': '<jsp:include page="layout.jsp"><jsp:param value="Home" name="title"/></jsp:include>',
    'layout.jsp': '${param.title} ${param["title"]} <%= request.getParameter("title") %> ${param.q}',
    'other.jsp': '${param.title}',
  });
  assert.equal(await codesIn('layout.jsp', 'other.jsp'), [['unescaped-output'], ['unescaped-output']]);
});

test('a parameter is given to the page that the path leads to, from the page that runs', async () => {
  const { codesIn } = await projectWith({
    'shop/home.jsp': '<%@ include file="/parts/top.jspf" %>',
    'parts/top.jspf': '<jsp:include page="layout.jsp"><jsp:param value="Home" name="title"/></jsp:include>',
    'shop/layout.jsp': '${param.title}',
    'parts/layout.jsp': '${param.title}',
  });
  assert.equal(await codesIn('parts/layout.jsp', 'shop/layout.jsp'), [['unescaped-output'], []]);
});

test("what a page inherits from Jasper's base class is not missed where no Tomcat is named", async () => {
  const { codesIn } = await projectWith({
    'WEB-INF/src/shop/Base.java':
      'package shop; public abstract class Base extends org.apache.jasper.runtime.HttpJspBase {}',
    'a.jsp': '<%@ page extends="shop.Base" %><%= getServletContext() %><%! @Override public void jspInit() {} %>',
    'b.jsp': '<%@ page extends="shop.Base" %><% int n = "one"; %>',
  });
  assert.equal(await codesIn('a.jsp', 'b.jsp'), [[], ['java']]);
});

test('a later run compiles only the pages that changed, unless Java did or the cache is damaged', async () => {
  const bean = method => ({
    'WEB-INF/src/shop/Cart.java': `package shop; public class Cart { public static void ${method}() {} }`,
  });
  const { folder, workspace, host, compiled, codesIn } = await projectWith({
    'a.jsp': '<% shop.Cart.clear(); %>',
    'b.jsp': '<%= 1 %>',
    'text.jsp': '<p>Nothing that javac could find fault with</p>',
    ...bean('clear'),
  });
  const runAfter = async changes => {
    writeFiles(folder, changes);
    workspace.filesChanged(Object.keys(changes).map(name => path.join(folder, name)));
    resultsOf(host.compiler).clear();
    return [(await codesIn('a.jsp', 'b.jsp', 'text.jsp')).slice(0, 2), compiled.splice(0)];
  };
  assert.equal(await runAfter({}), [
    [[], []],
    ['a_jsp', 'b_jsp'],
  ]);
  assert.equal(await runAfter({ 'b.jsp': '<%= nothing %>' }), [[[], ['java']], ['b_jsp']]);
  assert.equal(await runAfter({}), [[[], ['java']], []]);
  assert.equal(await runAfter(bean('empty')), [
    [['java'], ['java']],
    ['a_jsp', 'b_jsp'],
  ]);
  for (const name of fs.readdirSync(cacheFile('checks'))) fs.truncateSync(cacheFile('checks', name), 60);
  assert.equal(await runAfter({}), [
    [['java'], ['java']],
    ['a_jsp', 'b_jsp'],
  ]);
});

test.run();
