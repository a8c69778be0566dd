import os from 'node:os';
import path from 'node:path';
import {
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  TextDocumentContentChangeEvent,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { digest } from '../../text/digest.js';
import { Lines } from '../../text/lines.js';
import { archiveEntryOf, type FilePath } from '../../text/paths.js';
import { Positions, type PositionEncoding } from '../positions.js';
import type { Server } from '../server.js';

/** Keeps the workspace's buffers the same as the editor's. */
export function documents(server: Server): ServerCapabilities {
  const { workspace, convert } = server;
  const open = new Map<string, { file: FilePath; document: TextDocument }>();

  const store = (file: FilePath, document: TextDocument): void => {
    convert.versions.set(file, document.version);
    workspace.setBuffer(file, document.getText());
  };

  server.onNotification(
    DidOpenTextDocumentNotification.type,
    ({ textDocument: { uri, languageId, version, text } }) => {
      const file = convert.toFile(uri) ?? placeOfUntitled(uri, languageId, server);
      // The copy of a file in a jar is read-only, and the jar has its text.
      if (file === undefined || archiveEntryOf(file)) return;
      const document = TextDocument.create(uri, languageId, version, text);
      open.set(uri, { file, document });
      convert.uris.remember(file, uri);
      store(file, document);
    },
  );

  server.onNotification(
    DidChangeTextDocumentNotification.type,
    ({ textDocument: { uri, version }, contentChanges }) => {
      const { file, document } = open.get(uri) ?? {};
      if (file === undefined || !document) return;
      for (const change of contentChanges) {
        TextDocument.update(document, [inUtf16(change, document, convert.encoding)], version);
      }
      store(file, document);
    },
  );

  server.onNotification(DidCloseTextDocumentNotification.type, ({ textDocument: { uri } }) => {
    const file = open.get(uri)?.file;
    if (file === undefined) return;
    open.delete(uri);
    convert.versions.delete(file);
    workspace.closeBuffer(file);
    convert.uris.forget(file);
  });

  return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } };
}

/** A page that has never been saved is taken to lie in the first web root, whose classes and libraries it may use. */
function placeOfUntitled(uri: string, languageId: string, { workspace, convert }: Server): FilePath | undefined {
  if (!uri.startsWith('untitled:') || !/^jspx?$/.test(languageId)) return undefined;
  const webRoots = workspace.projects.modules.flatMap(module => module.webRoot.folders);
  const folder = webRoots[0] ?? convert.uris.realFolders[0] ?? path.join(os.tmpdir(), 'jspls-untitled');
  return path.join(folder, `untitled-${digest(uri).slice(0, 6)}.${languageId}`);
}

function inUtf16(
  change: TextDocumentContentChangeEvent,
  document: TextDocument,
  encoding: PositionEncoding,
): TextDocumentContentChangeEvent {
  if (encoding === 'utf-16' || !TextDocumentContentChangeEvent.isIncremental(change)) return change;
  const { start, end } = new Positions(new Lines(document.getText()), encoding).toSpan(change.range);
  return { range: { start: document.positionAt(start), end: document.positionAt(end) }, text: change.text };
}
