import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkFiles } from '../../../server/src/features/diagnostics/check-files.js';
import { mergeReports } from '../../../server/src/features/diagnostics/merge.js';
import { examine } from '../../../server/src/features/examination.js';
import { specifiedLibrary, specifiedUris } from '../../../server/src/frameworks/jstl/specification.js';
import { jspAmong } from '../../../server/src/languages/jsp/translator.js';
import { documentsOf } from '../../../server/src/workspace/units.js';
import { dependency, jdks } from '../../support/dependencies.js';
import { zipOf } from '../../support/engine.js';
import '../../support/modules.js';
import { folderWith } from '../../support/project.js';
import { sharedWorkspace } from '../../support/workspace.js';

const open = sharedWorkspace(test);
const webXml = (version, body = '') => ({ 'WEB-INF/web.xml': `<web-app version="${version}">${body}</web-app>` });
const C = '<%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %>';

/** Each as `file severity code`, but for hints about unused code. */
async function findings(files, settings) {
  const root = folderWith(files);
  const workspace = await open(root, settings);
  const [host] = await workspace.modules();
  const problems = mergeReports(await checkFiles(workspace, documentsOf(host)), each => !each.isUnnecessary);
  return problems.map(({ at, severity, code }) => `${path.basename(at.file)} ${severity} ${code}`).sort();
}

test('Java above the level of a guessed server is a warning, and an error once the server is named', async () => {
  const files = { ...webXml('6.0'), 'a.jsp': '<% int a = switch (1) { default -> 2; }; %>' };
  assert.equal(await findings(files), ['a.jsp warning server-dependent']);
  assert.match((await findings(files, { server: 'tomcat-10.1' }))[0], 'a.jsp error java');
  assert.equal(await findings(files, { server: 'tomcat-11' }), []);
  assert.equal(await findings(files, { server: 'tomcat-10.1', jspOptions: { compilerSourceVM: 17 } }), []);
});

test('a named server needs no installation for its level, its EL and its APIs', async () => {
  const files = {
    'el.jsp': '${[1]}',
    'lambda.jsp': '<% Runnable a = () -> {}; %>',
    'servlet31.jsp': '<%= request.changeSessionId() %>',
    'servlet4.jsp': '<%= request.getHttpServletMapping() %>',
  };
  const refusedBy = async server => (await findings(files, { server })).map(line => line.replace(/\.jsp error .*/, ''));
  assert.equal(await refusedBy('tomcat-7'), ['el', 'lambda', 'servlet31', 'servlet4']);
  assert.equal(await refusedBy('tomcat-8.5'), ['lambda', 'servlet4']);
  assert.equal(await refusedBy('tomcat-9'), []);
});

test("a Java 8 application sees Java 8's library, and a guess at its JDK gives no error", async () => {
  const files = {
    ...webXml('3.1'),
    'WEB-INF/src/shop/Record.java': 'package shop; public class Record {}',
    'own.jsp': '<%@ page import="shop.*" %><%= new Record() %>',
    'removed.jsp': '<%= javax.xml.bind.DatatypeConverter.printInt(1) %>',
    'later.jsp': '<%= "".isBlank() %>',
    'typo.jsp': '<%= "".isBlanc() %>',
  };
  const typo = 'typo.jsp error java';
  assert.equal(await findings({ ...files, '.java-version': '1.8' }), ['later.jsp warning server-dependent', typo]);
  assert.equal(await findings(files), [
    'own.jsp warning server-dependent',
    'removed.jsp warning server-dependent',
    typo,
  ]);
  assert.equal(await findings(files, { serverJavaHome: jdks()[0].home }), [
    'own.jsp error java',
    'removed.jsp error java',
    typo,
  ]);
});

test("SKIP_IDENTIFIER_CHECK lets Java's keywords stand in EL", async () => {
  const files = { 'a.jsp': '${empty param.class}' };
  assert.equal(await findings(files), ['a.jsp error el-syntax']);
  assert.equal(await findings(files, { jspOptions: { 'org.apache.el.parser.SKIP_IDENTIFIER_CHECK': true } }), []);
});

test('a document in EBCDIC is not checked, and gets no error', async () => {
  assert.equal(await findings({ 'a.jspx': Buffer.from('4c6fa7949340', 'hex') }), ['a.jspx warning encoding']);
});

test('pages come from jsp-file, from folders and from fragments, which also give preludes', async () => {
  const group = (pattern, more = '') =>
    `<jsp-config><jsp-property-group><url-pattern>${pattern}</url-pattern>${more}</jsp-property-group></jsp-config>`;
  const prelude = group('*.jsp', '<include-prelude>/top.jspf</include-prelude>');
  const files = {
    ...webXml(
      '6.0',
      `<servlet><servlet-name>r</servlet-name><jsp-file>/report.txt</jsp-file></servlet>${group('/views/*')}`,
    ),
    'WEB-INF/lib/theme.jar': zipOf({ 'META-INF/web-fragment.xml': `<web-fragment>${prelude}</web-fragment>` }),
    'top.jspf': '<% int top = 1; %>',
    'a.jsp': '<%= top %>',
    ...Object.fromEntries(['report.txt', 'views/b.html', 'views/c.png', 'd.html'].map(name => [name, '<%= top %>'])),
  };
  assert.equal(await findings(files), ['b.html error java', 'report.txt error java']);
});

test('an included page is checked alone too, where something has the server run it', async () => {
  const files = { 'home.jsp': '<% int a = 1; %><%@ include file="menu.jsp" %>', 'menu.jsp': '<%= a %>' };
  const include = '<jsp:include flush="true" page="menu.jsp?b=c"/>';
  assert.equal(await findings({ ...files, 'help.jsp': `<%-- ${include} --%>` }), []);
  assert.equal(await findings({ ...files, 'help.jsp': include }), ['menu.jsp error java']);
});

test('JSTL is checked without its jar, which only a server that provides it may lack', async () => {
  const functions = '<%@ taglib prefix="fn" uri="http://java.sun.com/jsp/jstl/functions" %>';
  const files = {
    'a.jsp': `${C}<c:if test="\${yes}"><c:out/></c:if>`,
    'b.jsp': `${functions}\${fn:trim('a', 1)}\${fn:length('a')}`,
  };
  const [a, b] = ['a.jsp error missing-attribute', 'b.jsp error el-function'];
  assert.equal(await findings(files, { server: 'wildfly' }), [a, b]);
  assert.equal(await findings(files), [a, 'a.jsp error unknown-taglib', b, 'b.jsp error unknown-taglib']);
});

test("JSTL's implementation without its API is something to fix", async () => {
  const classpath = [dependency('jstl-3', 'jakarta.servlet.jsp.jstl-3.0.1.jar')];
  const root = folderWith({ 'a.jsp': '', 'jspls.json': JSON.stringify({ classpath }) });
  const workspace = await open(root);
  assert.match((await examine(root, workspace)).toFix.join(), 'jakarta.servlet.jsp.jstl-api');
});

test("our account of JSTL agrees with the implementation's TLDs", async () => {
  const classpath = fs.readdirSync(dependency('jstl-3')).map(name => dependency('jstl-3', name));
  const [host] = await (await open(folderWith({ 'a.jsp': '' }), { classpath })).modules();
  const summaryOf = library =>
    [
      ...library.tagNames().flatMap(name => {
        const { bodyContent, attributes } = library.tag(name);
        const flags = each => [each.name, each.required, each.requestTime, each.deferredValue !== undefined].join(' ');
        return [`${name} ${bodyContent}`, ...attributes.map(each => `${name} ${flags(each)}`)];
      }),
      ...[...library.functions.values()].map(({ signature }) => signature.replace(/\s/g, '')),
    ].sort();
  for (const uri of specifiedUris('3.1').filter(each => each.startsWith('jakarta'))) {
    const real = jspAmong(host.sessions).catalog.byUri(uri);
    assert.ok(real.file, uri);
    assert.equal(summaryOf(specifiedLibrary(uri)), summaryOf(real));
  }
});

test('Tomcat 7 believes an old DOCTYPE over the version beside it', async () => {
  const doctype = '<!DOCTYPE web-app PUBLIC "-//Sun Microsystems, Inc.//DTD Web Application 2.3//EN" "a.dtd">';
  const files = { 'WEB-INF/web.xml': `${doctype}<web-app version="2.5"/>`, 'a.jsp': '${a +}' };
  const errorsOn = async server => (await findings(files, { server })).filter(each => each.includes(' error '));
  assert.equal([await errorsOn('tomcat-7'), await errorsOn('tomcat-9')], [[], ['a.jsp error el-syntax']]);
});

test.run();
