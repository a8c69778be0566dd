import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { definitionsAt } from '../../../server/src/features/navigation/definition.js';
import { referencesAt } from '../../../server/src/features/navigation/references.js';
import { rename } from '../../../server/src/features/rename/rename.js';
import { cacheFile } from '../../../server/src/text/installation.js';
import { classFiles, zipOf } from '../../support/engine.js';
import { folderWith } from '../../support/project.js';
import { markedApplications } from '../../support/search.js';

const open = markedApplications(test);

const CART =
  'package shop; public class Cart { public int total() { return 1; } public int total(int tax) { return tax; } }';
const REPORT = `package report;
public class Report {
  public static class Big extends shop.Cart {}
  public int sum(Big cart, int mode) {
    switch (mode) { case 1: case 2: case 3: return 0; default: break; }
    return cart.total();
  }
  public int taxed(shop.Cart cart) { return cart.total(1); }
  public int total() { return total(); }
  public Runnable later(shop.Cart cart) { return () -> cart.total(); }
}`;
const compiled = Object.entries(classFiles({ 'shop/Cart.java': CART, 'report/Report.java': REPORT }));
const classes = Object.fromEntries(compiled.filter(([name]) => name.startsWith('report/')));
const WITH_JAR = {
  'shop/Cart.java': CART.replace('total', 'to‸tal'),
  'WEB-INF/lib/report.jar': zipOf({ ...classes, 'report/Broken.class': 'total' }),
  'WEB-INF/lib/broken.jar': 'no archive',
};
const SOURCES = { 'WEB-INF/lib/report-sources.jar': zipOf({ 'report/Report.java': REPORT }) };

const textOf = ({ workspace }, at) => workspace.linesOf(at.file).text.slice(at.start, at.end);

test('callers in a jar without source are the calling methods of an outline', async () => {
  const app = await open(WITH_JAR);
  const { uses } = await referencesAt(app.workspace, app.cursor);
  assert.equal(uses.map(at => `${path.basename(at.file)} ${textOf(app, at)}`).sort(), [
    'Report.java later',
    'Report.java sum',
  ]);
});

test('callers among loose class files are found too', async () => {
  const loose = Object.entries(classes).map(([name, bytes]) => [`WEB-INF/classes/${name}`, bytes]);
  const app = await open({ 'shop/Cart.java': WITH_JAR['shop/Cart.java'], ...Object.fromEntries(loose) });
  assert.equal((await referencesAt(app.workspace, app.cursor)).uses.map(at => textOf(app, at)).sort(), [
    'later',
    'sum',
  ]);
});

test("a jar from a build tool's cache is searched if it has classes of the project's organisation", async () => {
  const usesWith = async entries => {
    const jar = path.join(folderWith({ '.m2/report.jar': zipOf(entries) }), '.m2', 'report.jar');
    const app = await open({ 'shop/Cart.java': WITH_JAR['shop/Cart.java'] }, { classpath: [jar] });
    return (await referencesAt(app.workspace, app.cursor)).uses.length;
  };
  assert.equal([await usesWith({ ...classes, 'shop/report/About.txt': '' }), await usesWith(classes)], [2, 0]);
});

test("any other jar is searched, unless its pom or its licence shows that it is somebody else's", async () => {
  const usesWith = async entries => {
    const jar = zipOf({ ...classes, ...entries });
    const app = await open({ 'shop/Cart.java': WITH_JAR['shop/Cart.java'], 'WEB-INF/lib/report.jar': jar });
    return (await referencesAt(app.workspace, app.cursor)).uses.length;
  };
  const pomOf = group => ({ 'META-INF/maven/a/b/pom.xml': `<dependency><groupId>${group}</groupId></dependency>` });
  const licence = { 'META-INF/LICENSE.txt': '' };
  assert.is(await usesWith({ ...pomOf('com.webshop'), ...licence }), 2);
  assert.is(await usesWith(pomOf('org.slf4j')), 0);
  assert.is(await usesWith(licence), 0);
});

test('with a sources jar, they are the calls themselves', async () => {
  const app = await open({ ...WITH_JAR, ...SOURCES });
  const { uses } = await referencesAt(app.workspace, app.cursor);
  const lineOf = at => app.workspace.linesOf(at.file).positionAt(at.start).line + 1;
  assert.equal(
    uses.map(at => `${lineOf(at)} ${textOf(app, at)}`),
    ['6 total', '10 total'],
  );
});

test('a name that a jar uses is not renamed', async () => {
  const app = await open(WITH_JAR);
  const refusal = await rename(app.workspace, app.cursor, 'sum').catch(error => error.message);
  assert.match(refusal, 'report.Report in report.jar uses this name');
});

test('a definition in a jar is a read-only outline in the cache, from which one can go on', async () => {
  const app = await open({ ...WITH_JAR, 'shop/Cart.java': CART, 'a.jsp': '<%= new report.Report().ta‸xed(null) %>' });
  const [at] = await definitionsAt(app.workspace, app.cursor);
  const outline = fs.readFileSync(at.file, 'utf8');
  assert.equal(
    [outline.slice(at.start, at.end), at.file.startsWith(cacheFile()), fs.statSync(at.file).mode & 0o222],
    ['taxed', true, 0],
  );
  const onward = await definitionsAt(app.workspace, { file: at.file, offset: outline.indexOf('Cart', at.start) });
  assert.equal(
    onward.map(each => app.nameOf(each.file)),
    ['shop/Cart.java'],
  );
});

test('a definition goes to the sources jar where there is one, and into the JDK', async () => {
  const page = '<%= new report.Report().ta‸xed(null) + "".length() %>';
  const app = await open({ ...WITH_JAR, ...SOURCES, 'shop/Cart.java': CART, 'a.jsp': page });
  const [inJar] = await definitionsAt(app.workspace, app.cursor);
  const [inJdk] = await definitionsAt(app.workspace, { ...app.cursor, offset: page.indexOf('length') });
  assert.equal(
    [app.nameOf(inJar.file), textOf(app, inJar)],
    ['WEB-INF/lib/report-sources.jar!/report/Report.java', 'taxed'],
  );
  assert.equal([path.basename(inJdk.file), textOf(app, inJdk)], ['String.java', 'length']);
});

test.run();
