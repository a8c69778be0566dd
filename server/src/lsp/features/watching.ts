import {
  DidChangeWatchedFilesNotification,
  DidSaveTextDocumentNotification,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { holds } from '../../project/folders.js';
import { DiskWatcher } from '../../workspace/watching/disk-watcher.js';
import type { Server } from '../server.js';

/** Follows changes on disk: through the client where it can watch, and by ourselves elsewhere. */
export function watching(server: Server): ServerCapabilities {
  const { connection, client, convert, workspace } = server;
  let clientWatches = false;
  const watcher = new DiskWatcher(
    workspace,
    folder => clientWatches && convert.uris.realFolders.some(watched => holds(watched, folder)),
  );
  const report = (uris: readonly string[]): void => watcher.report(uris.flatMap(uri => convert.toFile(uri) ?? []));
  server.onNotification(DidChangeWatchedFilesNotification.type, ({ changes }) =>
    report(changes.map(change => change.uri)),
  );
  server.onNotification(DidSaveTextDocumentNotification.type, ({ textDocument }) => report([textDocument.uri]));

  const askClientToWatch = async (): Promise<void> => {
    // Any file can be included, and a plug-in's language can have any ending.
    await connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] });
    clientWatches = true;
    watcher.follow();
  };
  if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    server.once('initialized', () => server.inBackground(askClientToWatch()));
  }
  server.once('shutdown', () => watcher.close());
  return {};
}
