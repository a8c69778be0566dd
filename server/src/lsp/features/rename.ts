import path from 'node:path';
import {
  MessageType,
  PrepareRenameRequest,
  RenameRequest,
  ShowMessageNotification,
  WillRenameFilesRequest,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { planMoves } from '../../features/rename/file-moves.js';
import { prepareRename, rename } from '../../features/rename/rename.js';
import type { Plan } from '../../features/rename/renaming.js';
import type { FileSpan } from '../../text/span.js';
import type { Server } from '../server.js';

/** The log has them all. */
const PLACES_IN_MESSAGE = 10;

/** Renames symbols, and fixes what refers to a file that the user moves. */
export function renaming(server: Server): ServerCapabilities {
  const { workspace, convert } = server;
  server.onRequest(PrepareRenameRequest.type, async (params, signal) => {
    await workspace.modules();
    const cursor = convert.toCursor(params);
    const at = cursor && (await prepareRename(workspace, cursor, signal));
    return at ? convert.toRange(at) : null;
  });
  server.onRequest(RenameRequest.type, async (params, signal) => {
    await workspace.modules();
    const cursor = convert.toCursor(params);
    return cursor ? carryOut(server, await rename(workspace, cursor, params.newName.trim(), signal)) : null;
  });
  server.onRequest(WillRenameFilesRequest.type, async ({ files }, signal) => {
    const moves = files.flatMap(({ oldUri, newUri }) => {
      const [from, to] = [convert.toFile(oldUri), convert.toFile(newUri)];
      return from === undefined || to === undefined ? [] : { from, to };
    });
    const plan = await planMoves(workspace, moves, signal);
    const edit = carryOut(server, plan);
    return plan.edits.length > 0 ? edit : null;
  });
  return {
    renameProvider: server.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    workspace: { fileOperations: { willRename: { filters: [{ scheme: 'file', pattern: { glob: '**/*' } }] } } },
  };
}

function carryOut(server: Server, plan: Plan): WorkspaceEdit {
  const edit = server.convert.toWorkspaceEdit(plan);
  if (plan.uncertain.length > 0) tellOfUncertain(server, plan.uncertain);
  return edit;
}

function tellOfUncertain(server: Server, places: readonly FileSpan[]): void {
  const lines = places.map(at => {
    const { line, character } = server.convert.toRange(at).start;
    return `${at.file}:${line + 1}:${character + 1}`;
  });
  const heading = `${places.length} uncertain ${places.length === 1 ? 'use was' : 'uses were'} not changed`;
  const shown = lines.slice(0, PLACES_IN_MESSAGE).map(line => path.basename(line));
  const rest = lines.length > shown.length ? ', and more in the log' : '';
  server.connection.console.warn([`${heading}:`, ...lines].join('\n'));
  const message = { type: MessageType.Warning, message: `${heading}: ${shown.join(', ')}${rest}.` };
  server.inBackground(server.connection.sendNotification(ShowMessageNotification.type, message));
}
