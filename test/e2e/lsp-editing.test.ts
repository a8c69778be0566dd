import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { jstlJars } from '../support/dependencies.js';
import { CART, CORE, SHOP } from '../support/editing.js';
import { LspClient } from '../support/lsp-client.js';
import { folderWith, unmark } from '../support/project.js';

const PAGE = 'page.jsp';
let rich;
let minimal;
test.before(async () => {
  const options = {
    settings: { classpath: jstlJars(), checkClosedFiles: false },
    env: { XDG_CACHE_HOME: folderWith() },
  };
  [rich, minimal] = await Promise.all([
    LspClient.start(SHOP, options),
    LspClient.start(SHOP, { ...options, capabilities: {} }),
  ]);
});
test.after(() => Promise.all([rich.stop(), minimal.stop()]));

async function ask(client, method, marked, more = {}) {
  const { text, cursor = 0 } = unmark(marked);
  await client.close(PAGE);
  await client.open(PAGE, text);
  const { textDocument, position } = client.at(PAGE, cursor);
  const range = { start: position, end: position };
  return client.request(method.includes('jspls/') ? method : `textDocument/${method}`, {
    textDocument,
    position,
    range,
    ...more,
  });
}

async function itemAt(client, marked, label) {
  return (await ask(client, 'completion', marked)).items.find(item => item.label === label);
}

test('a rich client gets snippets and Markdown, and Javadoc when it resolves an item', async () => {
  const tag = await itemAt(rich, `${CORE}<c:‸`, 'c:if');
  assert.equal(
    [tag.textEdit.newText, tag.insertTextFormat, tag.documentation.kind],
    ['c:if test="\\${$1\\}">$0</c:if>', 2, 'markdown'],
  );
  const method = await rich.request('completionItem/resolve', await itemAt(rich, `${CART}<% cart.‸`, 'getTotal'));
  assert.match(method.documentation.value, 'The sum of all prices');
});

test('a minimal client gets plain text, no snippets, and only the kinds that it knows', async () => {
  const tag = await itemAt(minimal, `${CORE}<c:‸`, 'c:if');
  assert.equal([tag.textEdit.newText, tag.insertTextFormat], ['c:if test="${}"></c:if>', undefined]);
  assert.match(tag.documentation, /^<c:if test="…"/);
  assert.is((await itemAt(minimal, '<input ‸', 'type')).textEdit.newText, 'type=""');
  assert.ok((await itemAt(minimal, '<%@ include file="‸', 'css/')).kind <= 18);
  const { contents } = await ask(minimal, 'hover', `${CART}<%= cart.getTo‸tal() %>`);
  assert.is(contents.kind, 'plaintext');
  assert.match(contents.value, /^[\w ]*getTotal\(\)\n\nIn shop\.Cart\n\nThe sum of all prices, as \*cents\*\.$/);
});

test('parameters are labelled by offset only for a client that can read that', async () => {
  const labelFor = async client =>
    (await ask(client, 'signatureHelp', `${CART}<% cart.setOwner(‸`)).signatures[0].parameters[0].label;
  assert.is(await labelFor(minimal), 'String owner');
  assert.instance(await labelFor(rich), Array);
});

test('fixes are code actions for a rich client, and commands for a minimal one', async () => {
  const context = { diagnostics: [] };
  const [action] = await ask(rich, 'codeAction', '<% Ca‸rt a; %>', { context });
  assert.equal([action.title, action.kind, action.diagnostics[0].code], ['Import shop.Cart', 'quickfix', 'java']);
  const [command] = await ask(minimal, 'codeAction', '<% Ca‸rt a; %>', { context });
  await minimal.request('workspace/executeCommand', command);
  assert.equal(
    (await minimal.message('workspace/applyEdit')).edit.changes[minimal.uri(PAGE)],
    action.edit.documentChanges[0].edits,
  );
});

test('a file is created only by a client that can, and imports are organised on request', async () => {
  const [missing, context] = ['<%@ include file="ne‸w.jspf" %>', { diagnostics: [] }];
  assert.is((await ask(rich, 'codeAction', missing, { context }))[0].edit.documentChanges[0].kind, 'create');
  assert.equal(await ask(minimal, 'codeAction', missing, { context }), []);
  const [action] = await ask(rich, 'codeAction', '<%@ page import="shop.Cart" %>', {
    context: { ...context, only: ['source'] },
  });
  assert.equal([action.kind, action.edit.documentChanges[0].edits[0].newText], ['source.organizeImports', '']);
});

test('the outline is a tree for a rich client and a list for a minimal one', async () => {
  assert.is((await ask(rich, 'documentSymbol', '<ul><li></li></ul>'))[0].children[0].name, 'li');
  const flat = await ask(minimal, 'documentSymbol', '<ul><li></li></ul>');
  assert.equal(
    flat.map(symbol => [symbol.name, symbol.containerName]),
    [
      ['ul', undefined],
      ['li', 'ul'],
    ],
  );
});

test('a link into a jar leads to a plain file', async () => {
  const [{ target }] = await ask(minimal, 'documentLink', CORE);
  assert.match(fs.readFileSync(fileURLToPath(target), 'utf8'), '<short-name>c</short-name>');
});

test('semantic tokens are split at line ends, and inlay hints give the types of EL variables', async () => {
  const comment = rich.capabilities.semanticTokensProvider.legend.tokenTypes.indexOf('comment');
  assert.equal((await ask(rich, 'semanticTokens/full', 'a<%--\r\nb--%>')).data, [
    0,
    1,
    4,
    comment,
    0,
    1,
    0,
    5,
    comment,
    0,
  ]);
  const range = { start: { line: 0, character: 0 }, end: { line: 2, character: 0 } };
  const hints = await ask(rich, 'inlayHint', `${CORE}${CART}\n<c:forEach var="i" items="\${cart.items}"/>`, { range });
  assert.equal(hints, [{ position: { line: 1, character: 17 }, label: ': Item', kind: 1 }]);
});

test('HTML tags are highlighted, renamed and closed, while Java is left to its own features', async () => {
  const page = '<d‸iv><% int a = 1; a++; %></div>';
  assert.is((await ask(rich, 'documentHighlight', page)).length, 2);
  assert.is((await ask(rich, 'linkedEditingRange', page)).ranges.length, 2);
  assert.equal(
    (await ask(rich, 'rename', page, { newName: 'p' })).changes[rich.uri(PAGE)].map(edit => edit.range.start.character),
    [1, 28],
  );
  assert.equal(
    (await ask(rich, 'documentHighlight', '<div><% int ‸a = 1; a++; %></div>')).map(each => each.range.start.character),
    [12, 19],
  );
  assert.is(await ask(rich, 'jspls/autoInsert', '<div>‸'), '$0</div>');
});

test('a range is formatted as the options say', async () => {
  const range = { start: { line: 1, character: 0 }, end: { line: 1, character: 1 } };
  const edits = await ask(minimal, 'rangeFormatting', '<p>\na\nb\n</p>', {
    range,
    options: { tabSize: 3, insertSpaces: true },
  });
  assert.equal(edits, [{ range: { start: range.start, end: range.start }, newText: '   ' }]);
});

test('a page that was never saved is served as one of the application', async () => {
  const [uri, text] = ['untitled:Untitled-2', '<%= new shop.Cart().get %>'];
  await rich.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'jsp', version: 1, text } });
  const { items } = await rich.request('textDocument/completion', {
    textDocument: { uri },
    position: { line: 0, character: 23 },
  });
  assert.ok(items.some(item => item.label === 'getTotal'));
  await rich.message('textDocument/publishDiagnostics', each => each.uri === uri && each.diagnostics.length === 1);
  await rich.notify('textDocument/didClose', { textDocument: { uri } });
  await rich.message('textDocument/publishDiagnostics', each => each.uri === uri && each.diagnostics.length === 0);
});

test('what is no page gets an empty answer, and no failure', async () => {
  const position = { line: 0, character: 0 };
  const range = { start: position, end: position };
  const methods = [
    'completion',
    'hover',
    'signatureHelp',
    'codeAction',
    'documentSymbol',
    'foldingRange',
    'documentLink',
    'inlayHint',
    'formatting',
  ];
  for (const uri of [
    'untitled:Untitled-1',
    rich.uri('gone.jsp'),
    rich.uri('css/site.css'),
    rich.uri('WEB-INF/src/shop/Item.java'),
  ]) {
    for (const method of methods) {
      const answer = await rich.request(`textDocument/${method}`, {
        textDocument: { uri },
        position,
        range,
        context: { diagnostics: [] },
        options: {},
      });
      assert.equal(answer?.items ?? answer ?? [], [], `${method} of ${uri}`);
    }
  }
});

test.run();
