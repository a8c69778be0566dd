import {
  DefinitionRequest,
  DocumentHighlightKind,
  DocumentHighlightRequest,
  ImplementationRequest,
  ReferencesRequest,
  TypeDefinitionRequest,
  type Location,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import {
  definitionsAt,
  implementationsAt,
  typeDefinitionsAt,
  type GoTo,
} from '../../features/navigation/definition.js';
import { answerFilter, leavesJavaToOthers } from '../../features/navigation/java-results.js';
import { distinctPlaces } from '../../features/navigation/lists.js';
import { highlightsAt, referencesAt } from '../../features/navigation/references.js';
import type { Server } from '../server.js';

const HIGHLIGHT_KINDS = {
  declaration: DocumentHighlightKind.Write,
  write: DocumentHighlightKind.Write,
  read: DocumentHighlightKind.Read,
};

/** From the name at the cursor to the places that declare or use it. */
export function navigation(server: Server): ServerCapabilities {
  const { workspace, convert } = server;
  const locationsBy =
    (goTo: GoTo) =>
    async (params: TextDocumentPositionParams, signal: AbortSignal): Promise<Location[]> => {
      await workspace.modules();
      const cursor = convert.toCursor(params);
      if (!cursor) return [];
      const places = await goTo(workspace, cursor, signal);
      const isWanted = answerFilter(workspace, cursor.file);
      return places.filter(at => isWanted(at.file)).map(at => convert.toLocation(at));
    };
  server.onRequest(DefinitionRequest.type, locationsBy(definitionsAt));
  server.onRequest(TypeDefinitionRequest.type, locationsBy(typeDefinitionsAt));
  server.onRequest(ImplementationRequest.type, locationsBy(implementationsAt));
  server.onRequest(ReferencesRequest.type, (params, signal) =>
    locationsBy(async (_, cursor) => {
      const { declarations = [], uses = [] } = (await referencesAt(workspace, cursor, signal)) ?? {};
      return params.context.includeDeclaration ? distinctPlaces([...declarations, ...uses]) : [...uses];
    })(params, signal),
  );
  server.onRequest(DocumentHighlightRequest.type, async (params, signal) => {
    const cursor = convert.toCursor(params);
    if (!cursor || leavesJavaToOthers(workspace, cursor.file)) return [];
    const positions = convert.positionsOf(cursor.file);
    const highlights = await highlightsAt(workspace, cursor, signal);
    return highlights.map(({ at, role }) => ({ range: positions.toRange(at), kind: HIGHLIGHT_KINDS[role] }));
  });
  return {
    definitionProvider: true,
    typeDefinitionProvider: true,
    implementationProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
  };
}
