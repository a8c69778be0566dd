import {
  DefinitionRequest,
  PrepareRenameRequest,
  ReferencesRequest,
  RenameRequest,
  type Location,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { ScriptName } from '../../features/editing/scripts/names.js';
import { selectorDefinitions } from '../../features/editing/selectors.js';
import { spanKey, type FileSpan } from '../../text/span.js';
import type { Server } from '../server.js';
import { withPage } from '../with-page.js';

/** The names of JavaScript, and the classes and ids of HTML. Where there is none, later features answer. */
export function scripts(server: Server): ServerCapabilities {
  const { workspace, convert } = server;
  const nameAt = ({ textDocument, position }: TextDocumentPositionParams): Promise<ScriptName | null | undefined> =>
    withPage(server, textDocument, (page, positions) => ScriptName.at(workspace, page, positions.toOffset(position)));
  const toLocations = (places: readonly FileSpan[] | null | undefined): Location[] | null =>
    places?.length ? places.map(at => convert.toLocation(at)) : null;

  server.onRequest(DefinitionRequest.type, async cursor => toLocations(await (await nameAt(cursor))?.definitions()));
  server.onRequest(DefinitionRequest.type, ({ textDocument, position }) =>
    withPage(server, textDocument, (page, positions) =>
      toLocations(selectorDefinitions(page, positions.toOffset(position))),
    ),
  );
  server.onRequest(ReferencesRequest.type, async cursor => {
    const name = await nameAt(cursor);
    const unwanted = new Set(cursor.context.includeDeclaration ? [] : (await name?.definitions())?.map(spanKey));
    return toLocations((await name?.references())?.filter(at => !unwanted.has(spanKey(at))));
  });
  // A name that no script declares may be part of a path, which is renamed elsewhere.
  const declaredAt = async (cursor: TextDocumentPositionParams): Promise<ScriptName | undefined> => {
    const name = await nameAt(cursor);
    return name && (await name.definitions()).length > 0 ? name : undefined;
  };
  server.onRequest(PrepareRenameRequest.type, async cursor => {
    const name = await declaredAt(cursor);
    return name ? convert.toRange(name.at) : null;
  });
  server.onRequest(RenameRequest.type, async cursor => {
    const edits = await (await declaredAt(cursor))?.rename(cursor.newName.trim());
    return edits ? convert.toWorkspaceEdit({ edits }) : null;
  });
  return {};
}
