import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { executable, program } from './executable.js';
import { inRepository, whenChanged } from './run.js';

const TRAINING_FILES = {
  'WEB-INF/web.xml': '<web-app/>',
  'WEB-INF/tags/box.tag': '<%@ attribute name="title" %>${title}<jsp:doBody/>',
  'page.jsp': `<%@ page import="java.util.*" %><%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>
<jsp:useBean id="now" class="java.util.Date"/><% if (now != null) { %><t:box title="<%= missing %>">\${now.time}</t:box><% } %>`,
};

const PATIENCE_MS = 30_000;

/** Runs each kind of command once, so that the launcher's caches hold the code that they start with. */
export async function trainCodeCache() {
  const cache = inRepository('dist', '.code-cache');
  await whenChanged([program], path.join(cache, '.trained'), async () => {
    fs.rmSync(cache, { recursive: true, force: true });
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'jspls-training-'));
    for (const [name, text] of Object.entries(TRAINING_FILES)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    const env = { ...process.env, JSPLS_TRAIN_CODE_CACHE: '1', XDG_CACHE_HOME: path.join(folder, '.cache') };
    const options = { cwd: folder, env, timeout: PATIENCE_MS };
    for (const command of ['check', 'dap', '--version'])
      spawnSync(process.execPath, [executable, command], { ...options, input: '' });
    await openPage(folder, spawn(process.execPath, [executable, 'lsp'], options));
    fs.rmSync(folder, { recursive: true, force: true });
  });
}

async function openPage(folder, server) {
  const connection = createMessageConnection(server.stdout, server.stdin);
  const uri = pathToFileURL(path.join(folder, 'page.jsp')).href;
  const textDocument = { uri, languageId: 'jsp', version: 1, text: TRAINING_FILES['page.jsp'] };
  connection.onNotification('textDocument/publishDiagnostics', () => server.stdin.end());
  connection.listen();
  await connection.sendRequest('initialize', { rootUri: pathToFileURL(folder).href, capabilities: {} });
  await connection.sendNotification('initialized', {});
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  await once(server, 'close');
}
