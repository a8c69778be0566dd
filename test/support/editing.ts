import path from 'node:path';
import { inRepository } from '../../server/build/run.js';
import { checkUnits } from '../../server/src/features/diagnostics/check-units.js';
import { pageOf } from '../../server/src/page/page.js';
import { jstlJars } from './dependencies.js';
import { unmark } from './project.js';
import { openWorkspace } from './workspace.js';

export const SHOP = inRepository('test', 'features', 'editing', 'fixtures', 'shop');
export const CORE = '<%@ taglib prefix="c" uri="http://java.sun.com/jsp/jstl/core" %>';
export const FMT = '<%@ taglib prefix="fmt" uri="http://java.sun.com/jsp/jstl/fmt" %>';
export const FN = '<%@ taglib prefix="fn" uri="http://java.sun.com/jsp/jstl/functions" %>';
export const TAGS = '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>';
export const CART = '<jsp:useBean id="cart" class="shop.Cart"/>';

/** A JSP document with this content. */
export function inDocument(content, namespaces = '') {
  return `<html xmlns:jsp="http://java.sun.com/JSP/Page"${namespaces}>${content}</html>`;
}

/** Opens the shop for a uvu suite. Gives a function that makes a marked text the buffer of one of its files. */
export function shopEditor(suite, settings = {}) {
  let workspace;
  suite.before(async () => {
    workspace = await openWorkspace(SHOP, { classpath: jstlJars(), ...settings });
  });
  suite.after.each(() => workspace.files.openFiles.forEach(file => workspace.closeBuffer(file)));
  suite.after(() => workspace.dispose());
  return async (marked, name = marked.startsWith('<html xmlns') ? 'page.jspx' : 'page.jsp') => {
    const { text, cursor, ranges } = unmark(marked);
    const file = path.join(SHOP, name);
    workspace.setBuffer(file, text);
    return { workspace, file, text, offset: cursor, ranges, page: await pageOf(workspace, file) };
  };
}

export async function problemsIn(workspace, file) {
  return (await checkUnits(workspace, await workspace.unitsOf(file))).flatMap(report => report.problems);
}

/** Edits at one place are made in their order, as in LSP. */
export function applyEdits(text, edits) {
  const lastFirst = edits.toSorted((a, b) => a.at.start - b.at.start).reverse();
  return lastFirst.reduce((result, { at, text: put }) => result.slice(0, at.start) + put + result.slice(at.end), text);
}
