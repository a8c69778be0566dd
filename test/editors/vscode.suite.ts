import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { tomcatHome } from '../support/dependencies.js';
import { folderWith } from '../support/project.js';
import { get } from '../support/tomcat.js';
import { SHOP } from './support.js';
import { packExtension, Workbench } from './workbench.js';

const vsix = packExtension();

/** Tests that share one window. Where one fails, a picture of the window is kept. */
function inWindow(title, files, options, define) {
  // WINDOW names one to open alone.
  if (process.env.WINDOW && process.env.WINDOW !== title) return;
  const test = suite(title);
  const folder = folderWith({ ...SHOP, ...files });
  let code;
  test.before(async () => (code = await Workbench.open(folder, { vsix, ...options })));
  test.after(() => code?.close());
  const read = name => fs.readFileSync(path.join(folder, name), 'utf8');
  define((name, check) =>
    test(name, () =>
      check(code, read).catch(async error => {
        const picture = path.join(os.tmpdir(), `jspls ${name}.png`);
        await code.page.screenshot({ path: picture });
        throw new Error(`${error.message}\nSee ${picture}`, { cause: error });
      }),
    ));
  test.run();
}

async function renameGetter(code, read) {
  await code.goTo('Cart.java', 3, 16);
  await code.press('F2');
  await (await code.see('.rename-box input:visible')).fill('getSum');
  await code.press('Enter');
  await code.see('.view-line', 'getSum');
  await code.pick('>File: Save All Files');
  await code.page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
  assert.match(read('src/shop/Cart.java'), 'int getSum()');
  assert.match(read('web/cart.jsp'), '<%= cart.getSum() %> ${cart.sum}');
}

const PAGES = {
  'web/edit.jsp':
    '<jsp:useBean id="cart" class="shop.Cart"/>\n\n\n<script>\nconst basket = { count: <%= 1 %> };\n\n</script>\n',
  'web/typed.jsp': '',
};

inWindow('VS Code', PAGES, {}, test => {
  test('a Java error is shown in a page', async code => {
    await code.goTo('cart.jsp', 3, 12);
    await code.see('.squiggly-error');
    await code.press('Control+k', 'Control+i');
    await code.see('.monaco-hover', 'getTotl');
  });

  test('the generated Java and the doctor open as documents', async code => {
    await code.pick('>JSP: Show Generated Java');
    await code.see('.tab.active', 'cart_jsp.java');
    await code.pick('>JSP: Doctor');
    await code.see('.view-line', 'JDK');
    await code.pick('>View: Close All Editors');
  });

  test('an EL property is completed', async code => {
    await code.goTo('edit.jsp', 2);
    await code.type('${cart.to');
    await code.complete('total');
    await code.press('Enter');
    await code.see('.view-line', '${cart.total}');
  });

  test('Emmet expands', async code => {
    await code.goTo('edit.jsp', 3);
    await code.type('p.note');
    await code.complete('p.note');
    await code.press('Enter');
    await code.see('.view-line', /<p\sclass="note">/);
  });

  test('a tag is closed as it is typed', async code => {
    await code.type('<b>');
    await code.see('.view-line', '<b></b>');
  });

  test('each construct, typed key by key, stands as it was typed', async (code, read) => {
    const lines = [
      '<%@ page import="java.util.List" %>',
      '<%! int n; %>',
      '<% int x = 1; %>',
      '<%= x %>',
      '<%-- note --%>',
      '<!-- note -->',
      '<% if (x > 0) { %>',
      '<% } %>',
      '${param["a"]}',
      '<a href="<%= x %>" onclick="go(<%= x %>)"><b>x</b></a>',
      '<jsp:include page="cart.jsp"></jsp:include>',
    ];
    await code.goTo('typed.jsp');
    for (const line of lines) {
      // At a person's pace, so that the extension gets its turn between keys.
      await code.page.keyboard.type(line, { delay: 150 });
      await code.page.waitForTimeout(500);
      await code.press('Escape', 'End', 'Enter');
    }
    await code.press('Control+s');
    await code.page.locator('.tab.active.dirty').waitFor({ state: 'detached' });
    assert.equal(
      read('web/typed.jsp')
        .trim()
        .split(/\s*\n\s*/),
      lines,
    );
  });

  test('JavaScript is completed in a script', async code => {
    await code.goTo('edit.jsp', 6);
    await code.type('basket.');
    await code.complete('count');
    await code.press('Enter');
    await code.type(';document.getElementB');
    await code.complete('getElementById');
    await code.press('Enter');
    await code.see('.view-line', 'document.getElementById');
  });

  test('after a restart, a getter is renamed across Java and EL', async (code, read) => {
    await code.pick('>JSP: Restart Language Server');
    await code.goTo('cart.jsp');
    await code.see('.squiggly-error');
    await renameGetter(code, read);
  });
});

const STOP = {
  'web/stop.jsp': `<% int stock = 6 * new shop.Cart().getTotal(); %>
<% request.setAttribute("product", java.util.Map.of("name", "Sencha")); %>
<p>\${product.name}</p>
<%= stock %>
`,
};

inWindow('debugging', STOP, { env: { CATALINA_HOME: tomcatHome() } }, test => {
  test('F5 with no launch.json stops in a page, which shows values inline and on hover', async code => {
    await code.goTo('stop.jsp', 4);
    await code.press('F9', 'F5');
    const port = /:(\d+)\//.exec(
      await (await code.see('.notification-list-item', /http:\/\/\S+:\d+\//)).innerText(),
    )[1];
    const answer = get(port, '/stop.jsp');
    await code.see('.debug-top-stack-frame-line');
    await code.see('.debug-variables .expression', /stock\s*=\s*42/);
    await code.see('.debug-inline-value', /\$\{product\.name\}\s=\s"Sencha"/);
    await code.see('.debug-inline-value', /stock\s=\s42/);
    await code.goTo('stop.jsp', 3, 16);
    await code.press('Control+k', 'Control+i');
    await code.see('.debug-hover-widget', '"Sencha"');
    await code.page.screenshot({ path: path.join(os.tmpdir(), 'jspls at a stop.png') });
    await code.press('Escape', 'F5');
    assert.match((await answer).text, '42');
  });

  test('a change that the JVM cannot take offers a restart', async code => {
    await code.goTo('Cart.java', 3, 1);
    await code.type('public void added() {} ');
    await code.press('Control+s');
    await code.see('.notification-list-item', 'was not replaced');
    await code.page.screenshot({ path: path.join(os.tmpdir(), 'jspls after a failure.png') });
    await code.page.locator('.notification-list-item .monaco-button', { hasText: 'Restart' }).click();
    await code.see('.notification-list-item', 'Launching');
    await code.page.locator('.notification-list-item', { hasText: 'Launching' }).waitFor({ state: 'detached' });
    await code.press('Shift+F5');
    await code.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  });
});

/** Stands in for a Java extension, which cannot be installed offline: it knows the declaration and no page. */
const JAVA_EXTENSION = {
  'redhat.java-0.0.1/package.json': JSON.stringify({
    ...{ publisher: 'redhat', name: 'java', version: '0.0.1', engines: { vscode: '^1.90.0' } },
    ...{ main: 'main.js', activationEvents: ['onLanguage:java'] },
  }),
  'redhat.java-0.0.1/main.js': `const { languages, Location, Range, WorkspaceEdit } = require('vscode');
    const name = new Range(2, 13, 2, 20);
    exports.activate = () => {
      languages.registerReferenceProvider('java', { provideReferences: ({ uri }) => [new Location(uri, name)] });
      languages.registerRenameProvider({ scheme: 'file', language: 'java' }, { provideRenameEdits: ({ uri }, _, to) => {
        const edit = new WorkspaceEdit();
        return edit.replace(uri, name, to), edit;
      } });
    };`,
};

inWindow('beside a Java extension', {}, { neighbours: JAVA_EXTENSION }, test => {
  test('no reference comes twice', async code => {
    await code.goTo('cart.jsp');
    await code.see('.squiggly-error');
    await code.goTo('Cart.java', 3, 16);
    await code.pick('>References: Find All References');
    assert.match(await (await code.see('.message', 'results in')).innerText(), '4 results in 3 files');
  });

  test('a rename from Java still reaches the pages', renameGetter);
});

const PLUGIN = { 'jspls.json': '{ "plugins": ["plugin.cjs"] }', 'plugin.cjs': 'throw new Error("it ran");' };

inWindow('Restricted Mode', PLUGIN, { isTrusted: false }, test => {
  test('pages are checked, and a plug-in runs only once the folder is trusted', async code => {
    await code.goTo('cart.jsp');
    await code.see('.squiggly-error');
    await code.see('[id$="jspls.status"] .codicon-check');
    await code.pick('>Workspaces: Manage Workspace Trust');
    await code.page
      .getByRole('button', { name: /^Trust/ })
      .first()
      .click();
    await code.see('[id$="jspls.status"] .codicon-warning');
    await code.see('.notification-list-item', 'it ran');
  });
});
