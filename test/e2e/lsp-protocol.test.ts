import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import protocol from 'vscode-languageserver';
import { LspClient } from '../support/lsp-client.js';
import { folderWith } from '../support/project.js';

const failureOf = request =>
  request.then(
    result => assert.unreachable(`answered ${JSON.stringify(result)}`),
    error => error,
  );

test('starts as editors start it, and exits with 0 after shutdown', async () => {
  const client = await LspClient.start(folderWith(), { args: ['--stdio', `--clientProcessId=${process.pid}`] });
  assert.equal(client.capabilities.textDocumentSync, { openClose: true, change: 2, save: true });
  assert.is(await client.stop(), 0);
  assert.is(client.stderr, '');
});

test('refuses requests before initialize, and exits with 1 when its input ends', async () => {
  const client = new LspClient(folderWith());
  assert.is((await failureOf(client.request('workspace/symbol', { query: '' }))).code, -32002);
  client.process.stdin.end();
  assert.is(await client.exited, 1);
});

test('a client that announces nothing and has no root may still pull diagnostics', async () => {
  const folder = folderWith({ 'a.jsp': '<jsp:nope/>' });
  const client = new LspClient(folder);
  await client.request('initialize', { processId: null, rootUri: null, capabilities: {} });
  const uri = pathToFileURL(path.join(folder, 'a.jsp')).href;
  const { items } = await client.request('textDocument/diagnostic', { textDocument: { uri } });
  assert.equal(
    items.map(item => item.code),
    ['unknown-tag'],
  );
  assert.is(await client.stop(), 0);
});

test('malformed messages do not end the session', async () => {
  const client = await LspClient.start(folderWith());
  const framed = body => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
  const malformed = [
    framed('{"jsonrpc": '),
    framed('null'),
    framed('[1]'),
    framed('{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{}}'),
    framed('{"jsonrpc":"2.0","method":"$/cancelRequest"}'),
    'Content-Length: many\r\n\r\n{}',
    'no header at all\r\n\r\n',
    'Content-Length: 99999999999\r\n\r\n{"jsonrpc":"2.0"}',
  ];
  for (const message of malformed) {
    await new Promise(resolve => client.process.stdin.write(message, resolve));
    assert.is((await failureOf(client.request('jspls/noSuchThing', {}))).code, -32601, message);
  }
  assert.is(await client.stop(), 0);
});

test('malformed parameters are refused by name, in every request', async () => {
  const folder = folderWith({ 'a.jsp': '<%= 1 %>' });
  const client = new LspClient(folder);
  const refusalOf = async (method, params) => {
    const { code, message } = await failureOf(client.request(method, params));
    assert.is(code, -32602, `${method}: ${message}`);
    return message;
  };
  assert.is(await refusalOf('initialize', { rootUri: null }), 'In initialize, params.capabilities is missing.');
  await client.request('initialize', { processId: null, rootUri: null, capabilities: {} });

  const textDocument = { uri: pathToFileURL(path.join(folder, 'a.jsp')).href };
  const position = { line: 0, character: 4 };
  assert.match(await refusalOf('textDocument/hover', { textDocument }), 'params.position is missing');
  assert.match(await refusalOf('textDocument/hover', { textDocument: { uri: 1 }, position }), 'uri must be a string');
  assert.match(await refusalOf('textDocument/rename', { textDocument, position }), 'params.newName is missing');
  assert.match(
    await refusalOf('textDocument/selectionRange', { textDocument, positions: [position, { line: '1' }] }),
    'params.positions[1].line must be a number',
  );

  const methods = Object.values(protocol).flatMap(each => (each?.type?.method && each.method ? [each.method] : []));
  assert.ok(methods.length > 50);
  for (const method of methods.filter(name => /^(?:textDocument|workspace|callHierarchy)\//.test(name))) {
    const { code, message } = await failureOf(client.request(method, {}));
    assert.ok([-32601, -32602].includes(code), `${method}: ${message}`);
  }
  assert.is(await client.stop(), 0);
});

test.run();
