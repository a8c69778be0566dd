import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { jstlJars, tomcatHome } from '../support/dependencies.js';
import { folderWith } from '../support/project.js';
import { CORE } from '../support/search.js';
import { get } from '../support/tomcat.js';
import { SHOP } from './support.js';
import { packExtension, Workbench } from './workbench.js';

const vsix = packExtension();

/** Tests that share one window. Where one fails, a picture of the window is kept. */
function inWindow(title, files, options, define) {
  // WINDOW names those to open, with commas between them.
  if (process.env.WINDOW?.split(',').includes(title) === false) return;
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
  await saveAll(code);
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

const TOOLS = {
  'src/shop/Menu.java': `package shop;
import jakarta.servlet.http.*;
@jakarta.servlet.annotation.WebServlet("/menu") public class Menu extends HttpServlet {
  protected void doGet(HttpServletRequest request, HttpServletResponse response) throws jakarta.servlet.ServletException, java.io.IOException {
    request.getRequestDispatcher("/WEB-INF/drinks.jsp").forward(request, response);
  }
}`,
  'web/WEB-INF/drinks.jsp': '<p>Tea</p>\n',
  'web/long.jsp': `<% String who = request.getMethod(); %>
<h1>Welcome</h1>
<p>\${param.drink}</p>
<%= who %>
<%@ include file="foot.jspf" %>
`,
  'web/foot.jspf': '<footer>Bye</footer>',
  'web/snippets.jsp': `${CORE}\n\n\n`,
  'web/untidy.jsp': `<%@ page import="java.util.List" %>\n\${'No. ' + param.id}\n`,
  'web/form.jsp': `<link rel="stylesheet" href="site.css"><script src="checks.js"></script>
<button onclick="isValid(1)" class="primary">Go</button>
<script>
function submitAll() { return isValid(2); }

</script>
`,
  'web/checks.js': '/** Whether the form may be sent. */\nfunction isValid(step) { return step > 0; }\n',
  'web/site.css': '.primary { color: red }\n',
  'web/old.jsp': '<%@ page import="javax.servlet.http.Cookie, javax.sql.DataSource" %>\n',
  ...Object.fromEntries(jstlJars().map(jar => [`web/WEB-INF/lib/${path.basename(jar)}`, fs.readFileSync(jar)])),
};

async function saveAll(code) {
  await code.pick('>File: Save All Files');
  await code.page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
}

async function refactor(code, title) {
  await code.pick('>Refactor...');
  await code.choose(title);
}

inWindow('tools', TOOLS, {}, test => {
  test('a code lens leads from a page to its handler, and one there leads back', async code => {
    await code.goTo('drinks.jsp');
    await (await code.see('.codelens-decoration a', /Menu/)).click();
    await code.see('.tab.active', 'Menu.java');
    await (await code.see('.codelens-decoration a', /drinks/)).click();
    await code.see('.tab.active', 'drinks.jsp');
  });

  test('an include is inlined, a scriptlet rewritten, and lines extracted', async (code, read) => {
    await code.goTo('long.jsp', 5, 5);
    await refactor(code, 'Inline');
    await code.see('.view-line', '<footer>');
    await code.goTo('long.jsp', 4, 5);
    await refactor(code, 'Rewrite as EL');
    await code.see('.view-line', '${pageScope.who}');
    await code.goTo('long.jsp', 3);
    await code.press('Shift+End');
    await refactor(code, 'Extract to a tag file');
    await code.see('.view-line', '<tags:longPart/>');
    await saveAll(code);
    await code.goTo('long.jsp', read('web/long.jsp').split('\n').indexOf('<h1>Welcome</h1>') + 1);
    await code.press('Shift+End');
    await refactor(code, 'Extract to an included file');
    await code.see('.view-line', 'WEB-INF/jspf');
    await saveAll(code);
    assert.is(read('web/WEB-INF/tags/longPart.tag'), '<p>${param.drink}</p>');
    assert.is(read(`web${/file="(.*?)"/.exec(read('web/long.jsp'))[1]}`), '<h1>Welcome</h1>');
  });

  test('a snippet and a completed tag can be filled in', async (code, read) => {
    await code.goTo('snippets.jsp', 2);
    await code.type('<c:forEa');
    await code.complete('forEach');
    await code.press('Enter');
    await code.see('.view-line', '</c:forEach>');
    await code.press('Escape', 'Control+End');
    await code.type('usebean');
    await code.complete('Bean');
    await code.press('Enter');
    await code.type('cart');
    await code.press('Escape');
    await saveAll(code);
    assert.match(read('web/snippets.jsp'), /^<c:forEach [^>]*items="\$\{\w*\}"[^>]*>\s*<\/c:forEach>$/m);
    assert.match(read('web/snippets.jsp'), '<jsp:useBean id="cart" class="" scope="page"/>');
  });

  test('a script has hover, signatures, definitions, an outline and rename', async (code, read) => {
    await code.goTo('form.jsp', 2, 20);
    await code.press('Control+k', 'Control+i');
    await code.see('.monaco-hover', 'Whether the form may be sent');
    await code.press('Escape', 'F12');
    await code.see('.tab.active', 'checks.js');
    await code.goTo('form.jsp', 2, 40);
    await code.press('F12');
    await code.see('.tab.active', 'site.css');
    await code.goTo('form.jsp', 5);
    await code.type('isValid(');
    await code.see('.parameter-hints-widget', 'step');
    await code.type('3');
    await code.pick('@submitAll');
    await code.goTo('form.jsp', 2, 20);
    await code.press('F2');
    await (await code.see('.rename-box input:visible')).fill('isReady');
    await code.press('Enter');
    await code.see('.view-line', 'isReady(3)');
    await saveAll(code);
    assert.match(read('web/checks.js'), 'function isReady(step)');
    assert.not.match(read('web/form.jsp'), 'isValid');
  });

  test('Fix All applies the safe fixes', async (code, read) => {
    await code.goTo('untidy.jsp');
    await code.see('.squiggly-warning');
    await code.pick('>Fix All');
    await code.see('.view-line', '+=');
    await saveAll(code);
    assert.is(read('web/untidy.jsp'), "${'No. ' += param.id}\n");
  });

  test('one command moves the pages to jakarta', async (code, read) => {
    await code.pick('>JSP: Move from javax to jakarta');
    await code.see('.notification-list-item', 'Files moved');
    await saveAll(code);
    assert.match(read('web/old.jsp'), 'jakarta.servlet.http.Cookie, javax.sql.DataSource');
  });

  test("the extension's page shows its pictures", async code => {
    await code.press('Control+Shift+x');
    await (await code.see('.extension-list-item', 'JSP')).click();
    const pictures = code.page.frameLocator('iframe.webview').frameLocator('#active-frame').locator('img');
    await pictures.first().waitFor();
    await pictures.evaluateAll(all => Promise.all(all.map(picture => picture.decode())));
    await code.page.screenshot({ path: path.join(os.tmpdir(), 'jspls as an extension.png') });
    assert.is(await pictures.count(), 3);
  });
});

const COLOURED = {
  'web/colours.jsp': `<%@ page import="java.util.List" %>${CORE}
<%-- A comment --%>
<% List<String> drinks = List.of("Sencha"); request.setAttribute("drinks", drinks); %>
<ul class="menu">
  <c:forEach var="drink" items="\${drinks}">
    <li title="\${drink}">\${not empty drink ? drink.length() : 0} of <%= drinks.size() %></li>
  </c:forEach>
</ul>
<script>const count = <%= drinks.size() %>;</script>
`,
};

for (const theme of ['Light', 'Dark']) {
  const settings = { 'workbench.colorTheme': `Default ${theme} Modern` };
  inWindow(theme.toLowerCase(), { ...TOOLS, ...COLOURED }, { settings }, test => {
    test(`the ${theme} theme tells HTML, JSTL and EL apart`, async code => {
      await code.goTo('colours.jsp');
      await code.see('[id$="jspls.status"] .codicon-check');
      await code.see('.view-line', /drink.*String/);
      const colourOf = async text =>
        (await code.see('.view-line span span', text)).evaluate(span => globalThis.getComputedStyle(span).color);
      await code.page.screenshot({ path: path.join(os.tmpdir(), `jspls in the ${theme} theme.png`) });
      const colours = await Promise.all([/^<?ul\s?$/, /forEach$/, /^\$\{$/].map(colourOf));
      assert.is(new Set(colours).size, 3, colours.join(' '));
    });
  });
}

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
