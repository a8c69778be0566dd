import path from 'node:path';
import {
  MessageType,
  PrepareRenameRequest,
  RenameRequest,
  ShowDocumentRequest,
  ShowMessageNotification,
  ShowMessageRequest,
  WillRenameFilesRequest,
  type Range,
  type ServerCapabilities,
  type ShowMessageParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { misnamedNotice, misnamedPages } from '../../features/misnamed.js';
import { planMoves } from '../../features/rename/file-moves.js';
import { fieldEditsOf, prepareRename, rename } from '../../features/rename/rename.js';
import type { Plan } from '../../features/rename/renaming.js';
import { escapeMarkdown } from '../../page/markdown.js';
import { cacheFile } from '../../text/installation.js';
import { replaceFile } from '../../text/replace-file.js';
import type { FileSpan } from '../../text/span.js';
import type { Edit } from '../../workspace/edits.js';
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
    if (!cursor) return null;
    const plan = await rename(workspace, cursor, params.newName.trim(), signal);
    const { documentChanges, changeAnnotationSupport } = server.client.workspace?.workspaceEdit ?? {};
    const offered = documentChanges && changeAnnotationSupport ? await fieldEditsOf(workspace, plan, signal) : [];
    return offered.length > 0 ? withOffer(server, plan, offered) : carryOut(server, plan);
  });
  server.onRequest(WillRenameFilesRequest.type, async ({ files }, signal) => {
    const moves = files.flatMap(({ oldUri, newUri }) => {
      const [from, to] = [convert.toFile(oldUri), convert.uris.toNewFile(newUri)];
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

/** The editor asks before it makes the offered edits. */
function withOffer(server: Server, plan: Plan, offered: readonly Edit[]): WorkspaceEdit {
  const edit = carryOut(server, {
    ...plan,
    edits: [...plan.edits, ...offered],
    uncertain: plan.uncertain.filter(at => at !== plan.field?.at),
  });
  const keyOf = (uri: string, range: Range): string => JSON.stringify([uri, range]);
  const keys = new Set(
    offered.map(({ at }) => server.convert.toLocation(at)).map(({ uri, range }) => keyOf(uri, range)),
  );
  const documentChanges = edit.documentChanges?.map(change =>
    'edits' in change
      ? {
          ...change,
          edits: change.edits.map(each =>
            keys.has(keyOf(change.textDocument.uri, each.range)) ? { ...each, annotationId: 'field' } : each,
          ),
        }
      : change,
  );
  return { documentChanges, changeAnnotations: { field: { label: 'Rename the field too', needsConfirmation: true } } };
}

function carryOut(server: Server, plan: Plan): WorkspaceEdit {
  const edit = server.convert.toWorkspaceEdit(plan);
  if (plan.uncertain.length > 0) tellOfUncertain(server, plan.uncertain);
  for (const file of plan.edits.length > 0 ? misnamedPages(server.workspace) : []) {
    const message = { type: MessageType.Warning, message: `Uses may have been missed. ${misnamedNotice(file)}` };
    server.inBackground(server.connection.sendNotification(ShowMessageNotification.type, message));
  }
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
  const message: ShowMessageParams = { type: MessageType.Warning, message: `${heading}: ${shown.join(', ')}${rest}.` };
  const canList = rest !== '' && server.client.window?.showDocument?.support;
  server.inBackground(
    canList
      ? offerList(server, message, places)
      : server.connection.sendNotification(ShowMessageNotification.type, message),
  );
}

/** A page of Markdown with a link to each place, which the editor opens if the user asks for it. */
async function offerList(
  { connection, convert }: Server,
  message: ShowMessageParams,
  places: readonly FileSpan[],
): Promise<void> {
  const links = places.map(at => {
    const { uri, range } = convert.toLocation(at);
    return `- [${escapeMarkdown(at.file)}:${range.start.line + 1}](<${uri}#L${range.start.line + 1}>)\n`;
  });
  if (!(await connection.sendRequest(ShowMessageRequest.type, { ...message, actions: [{ title: 'List them' }] })))
    return;
  const file = cacheFile('uncertain-uses.md');
  await replaceFile(file, [Buffer.from(`# Uses that the rename did not change\n\n${links.join('')}`)]);
  await connection.sendRequest(ShowDocumentRequest.type, { uri: convert.toUri(file), takeFocus: true });
}
