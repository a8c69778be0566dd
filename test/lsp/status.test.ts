import { on } from 'node:events';
import { PassThrough } from 'node:stream';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node.js';
import { status } from '../../server/src/lsp/features/status.js';
import { Server } from '../../server/src/lsp/server.js';
import { Workspace } from '../../server/src/workspace/workspace.js';

/** A server with this one feature, and what its client hears. */
async function connect(workspace) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  const connection = createConnection(new StreamMessageReader(up), new StreamMessageWriter(down));
  const client = createMessageConnection(new StreamMessageReader(down), new StreamMessageWriter(up));
  const ear = new PassThrough({ objectMode: true });
  client.onRequest('window/workDoneProgress/create', () => null);
  client.onUnhandledProgress(({ value }) => ear.write(value));
  client.onNotification('jspls/status', value => ear.write(value));
  connection.onInitialize(parameters => {
    const server = new Server(connection, parameters, workspace);
    connection.onInitialized(() => server.emit('initialized'));
    return { capabilities: status(server) };
  });
  for (const end of [connection, client]) end.listen();
  const heard = on(ear, 'data');
  await client.sendRequest('initialize', { capabilities: { window: { workDoneProgress: true } } });
  await client.sendNotification('initialized', {});
  return async () => (await heard.next()).value[0];
}

test('long work shows in the status and as progress, from beginning to end', async () => {
  const workspace = new Workspace();
  const next = await connect(workspace);
  assert.equal(await next(), { state: 'ready', activities: [], troubles: [] });
  const activity = workspace.activities.begin('Indexing');
  activity.report(0, 8);
  assert.equal(await next(), { state: 'busy', activities: ['Indexing'], troubles: [] });
  assert.equal(await next(), { kind: 'begin', title: 'Indexing', percentage: 0 });
  activity.report(2, 8);
  assert.equal(await next(), { kind: 'report', percentage: 25, message: '2/8' });
  activity.end();
  assert.equal([await next(), await next()], [{ state: 'ready', activities: [], troubles: [] }, { kind: 'end' }]);
});

test.run();
