import { spawn } from 'node:child_process';
import { EventEmitter } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { executable } from './cli.js';

const PATIENCE_MS = Number(process.env.JSPLS_TEST_PATIENCE_MS ?? 120_000);

/** What an editor with every convenience offers. Diagnostics are pushed to it. */
export const RICH_CLIENT = {
  window: { workDoneProgress: true, showDocument: { support: true } },
  workspace: {
    applyEdit: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ['create', 'rename', 'delete'] },
    fileOperations: { willRename: true },
  },
  textDocument: {
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
    hover: { contentFormat: ['markdown'] },
    signatureHelp: {
      signatureInformation: { documentationFormat: ['markdown'], parameterInformation: { labelOffsetSupport: true } },
    },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'source'] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
};

/** Drives the built executable over stdio, as an editor does. Files are named relative to the folder, or absolutely. */
export class LspClient {
  /** Every notification and request that the server has sent, as { method, params }. */
  received = [];
  /** The answer to workspace/configuration. */
  configuration = {};
  /** The answer to workspace/applyEdit. */
  editResult = { applied: true };
  stderr = '';
  #documents = new Map();
  #events = new EventEmitter().setMaxListeners(0);

  /** `initialize` overrides any parameter of that request; `command` starts another server than ours. */
  static async start(
    folder,
    { capabilities = RICH_CLIENT, settings, args = ['lsp'], env, initialize, command, cwd } = {},
  ) {
    const client = new LspClient(folder, args, env, command, cwd);
    const uri = client.uri('.');
    const result = await client.request('initialize', {
      processId: process.pid,
      rootUri: uri,
      workspaceFolders: [{ uri, name: path.basename(folder) }],
      capabilities,
      initializationOptions: settings,
      ...initialize,
    });
    client.capabilities = result.capabilities;
    await client.notify('initialized', {});
    return client;
  }

  constructor(folder, args = ['lsp'], env = {}, [program, ...words] = [process.execPath, executable], cwd = folder) {
    this.folder = folder;
    this.process = spawn(program, [...words, ...args], { cwd, env: { ...process.env, ...env } });
    this.process.stderr.on('data', chunk => (this.stderr += chunk));
    this.connection = createMessageConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    this.exited = new Promise(resolve => this.process.on('close', resolve)).finally(() => this.connection.dispose());
    this.connection.onNotification((method, params) => this.#receive(method, params));
    this.connection.onUnhandledProgress(params => this.#receive('$/progress', params));
    this.connection.onRequest((method, params) => {
      this.#receive(method, params);
      if (method === 'workspace/configuration') return params.items.map(() => this.configuration);
      return { 'workspace/applyEdit': this.editResult, 'window/showDocument': { success: true } }[method] ?? null;
    });
    this.connection.listen();
  }

  uri(file) {
    return URI.file(path.resolve(this.folder, file)).toString();
  }

  /** The name that a URI has relative to the folder, with forward slashes. */
  nameOf(uri) {
    return path.relative(this.folder, URI.parse(uri).fsPath).replaceAll(path.sep, '/');
  }

  /** The open buffer, else the saved file. */
  document(file) {
    const uri = this.uri(file);
    const saved = () => fs.readFileSync(path.resolve(this.folder, file), 'utf8');
    return this.#documents.get(uri) ?? TextDocument.create(uri, '', 0, saved());
  }

  /** The parameters of a request at an offset, or at the start of the first place where a string stands. */
  at(file, place) {
    const document = this.document(file);
    const offset = typeof place === 'string' ? document.getText().indexOf(place) : place;
    if (offset < 0) throw new Error(`${file} does not hold ${place}`);
    return { textDocument: { uri: document.uri }, position: document.positionAt(offset) };
  }

  request(method, ...params) {
    return this.connection.sendRequest(method, ...params);
  }

  notify(method, ...params) {
    return this.connection.sendNotification(method, ...params);
  }

  open(file, text = this.document(file).getText()) {
    const uri = this.uri(file);
    const languageId = file.endsWith('.java') ? 'java' : 'jsp';
    this.#documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    return this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
  }

  /** Replaces the offsets from `start` to `end` of an open buffer, as one incremental change. */
  edit(file, { start, end = start }, text) {
    const document = this.document(file);
    const contentChanges = [{ range: { start: document.positionAt(start), end: document.positionAt(end) }, text }];
    const version = document.version + 1;
    TextDocument.update(document, contentChanges, version);
    return this.notify('textDocument/didChange', { textDocument: { uri: document.uri, version }, contentChanges });
  }

  /** Replaces the first place where a string stands in an open buffer. */
  replace(file, old, text) {
    const start = this.document(file).offsetAt(this.at(file, old).position);
    return this.edit(file, { start, end: start + old.length }, text);
  }

  close(file) {
    this.#documents.delete(this.uri(file));
    return this.notify('textDocument/didClose', { textDocument: { uri: this.uri(file) } });
  }

  /** The parameters of the first such message from the server, whether it has come already or is still to come. */
  message(method, matches = () => true) {
    return this.#when(method, () => this.all(method).find(matches));
  }

  all(method) {
    return this.received.filter(each => each.method === method).map(each => each.params);
  }

  /** Waits until the latest diagnostics pushed for a file are those of its present version and satisfy `matches`. */
  diagnostics(file, matches = () => true) {
    const uri = this.uri(file);
    return this.#when(`diagnostics of ${file}`, () => {
      const latest = this.all('textDocument/publishDiagnostics').findLast(params => params.uri === uri);
      const isCurrent = latest && latest.version === this.#documents.get(uri)?.version;
      return isCurrent && matches(latest.diagnostics) ? latest.diagnostics : undefined;
    });
  }

  /** Waits until a pass over the closed files has ended. A workspace of a few pages has no such pass to speak of. */
  closedFilesChecked() {
    return this.#when('the closed files', () => {
      const busy = this.all('jspls/status').map(status => status.activities.includes('Checking pages'));
      return busy.includes(true) && !busy.at(-1) ? true : undefined;
    });
  }

  /** Ends the server as the protocol prescribes, and gives its exit status. */
  async stop() {
    await this.request('shutdown');
    await this.notify('exit');
    return this.exited;
  }

  #receive(method, params = {}) {
    this.received.push({ method, params });
    this.#events.emit('message');
  }

  #when(what, find) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        const latest = JSON.stringify(this.received.slice(-5));
        reject(new Error(`Waited in vain for ${what}. Latest messages: ${latest} ${this.stderr}`));
      }, PATIENCE_MS);
      const look = () => {
        const found = find();
        if (found === undefined) return this.#events.once('message', look);
        clearTimeout(timer);
        return resolve(found);
      };
      look();
    });
  }
}
