import fs from 'node:fs';
import path from 'node:path';
import * as assert from 'uvu/assert';
import { inRepository } from '../../server/build/run.js';
import { runRules } from '../../server/src/rules/run.js';
import { dependency, jstlJars, tomcatHome } from '../support/dependencies.js';
import { markedFolder } from '../support/project.js';
import { sharedWorkspace } from '../support/workspace.js';

export const SHOP = inRepository('test', 'el', 'fixtures');
export const CORE = '<%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %>';
export const CART = '<jsp:useBean id="cart" class="shop.Cart"/>';

export const SHOP_TLD = `<taglib><tlib-version>1</tlib-version><jsp-version>2.1</jsp-version><short-name>s</short-name><uri>urn:shop</uri>
  <function><description>The cheapest items.</description><name>cheapest</name><function-class>shop.Cart</function-class>
    <function-signature>java.util.List cheapest(shop.Cart, int)</function-signature></function>
  <tag><name>buyer</name><tag-class>jakarta.servlet.jsp.tagext.TagSupport</tag-class><body-content>JSP</body-content>
    <variable><name-from-attribute>as</name-from-attribute><variable-class>shop.Person</variable-class></variable>
    <attribute><name>as</name></attribute></tag>
  <tag><name>load</name><tag-class>jakarta.servlet.jsp.tagext.TagSupport</tag-class><body-content>JSP</body-content>
    <attribute><name>var</name></attribute><attribute><name>id</name></attribute>
    <attribute><name>from</name><rtexprvalue>true</rtexprvalue></attribute>
    <attribute><name>action</name><deferred-method/></attribute></tag>
</taglib>`;
export const SHOP_TAGS = '<%@ taglib prefix="s" uri="urn:shop" %>';

export async function elWarningsOf(unit, workspace) {
  const { problems, failures } = await runRules(unit, workspace);
  if (failures.length > 0) throw failures[0];
  return problems.filter(({ code }) => code.startsWith('el-'));
}

export function springJars() {
  return fs.readdirSync(dependency('spring')).map(jar => dependency('spring', jar));
}

/** Gives a function that opens marked files as a web application, with the classes of `shop` and JSTL. */
export function shopProjects(suite) {
  const open = sharedWorkspace(suite);
  return async (files, { major = 10, classpath = [], ...settings } = {}) => {
    const marked = markedFolder({ 'WEB-INF/shop.tld': SHOP_TLD, ...files });
    const workspace = await open(marked.folder, {
      tomcat: tomcatHome(major),
      sourcePath: [SHOP],
      classpath: [...jstlJars(major), ...classpath],
      ...settings,
    });
    return { ...marked, workspace, file: name => path.join(marked.folder, name) };
  };
}

export async function warningsIn({ workspace, file }, name) {
  const units = await workspace.translationsOf(file(name));
  assert.ok(units.length > 0, `${name} is in no unit`);
  return (await Promise.all(units.map(unit => elWarningsOf(unit, workspace)))).flat();
}

/** `file:offset text` for each place, sorted, which makes a failure readable. */
export function described({ workspace, folder }, places) {
  const describe = ({ file, start, end }) =>
    `${path.relative(folder, file)}:${start} ${workspace.linesOf(file).text.slice(start, end)}`;
  return [...new Set(places.map(describe))].sort();
}

/** The warnings in these files are exactly their marked ranges. */
export async function assertWarnsAtMarks(project, names) {
  const files = names.map(project.file);
  const warnings = (await Promise.all(names.map(name => warningsIn(project, name)))).flat();
  const places = warnings.map(warning => warning.at);
  assert.equal(
    described(project, places),
    described(
      project,
      project.ranges.filter(({ file }) => files.includes(file)),
    ),
  );
  return warnings;
}
