import {
  CompletionItemKind,
  CompletionItemTag,
  CompletionRequest,
  CompletionResolveRequest,
  CompletionTriggerKind,
  InsertTextFormat,
  RequestType,
  type CompletionItem,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { autoInsertion } from '../../features/editing/completion/auto-insert.js';
import { complete, TRIGGER_CHARACTERS } from '../../features/editing/completion/complete.js';
import { withoutTabStops, type Completion, type CompletionKind } from '../../features/editing/completion/model.js';
import type { FilePath } from '../../text/paths.js';
import { unlessUnavailable } from '../../workspace/unavailable.js';
import { toDocumentation } from '../documentation.js';
import type { Positions } from '../positions.js';
import type { Server } from '../server.js';
import { withPage } from '../with-page.js';

const KINDS: Readonly<Record<CompletionKind, CompletionItemKind>> = {
  package: CompletionItemKind.Module,
  class: CompletionItemKind.Class,
  interface: CompletionItemKind.Interface,
  enum: CompletionItemKind.Enum,
  'enum-constant': CompletionItemKind.EnumMember,
  'type-parameter': CompletionItemKind.TypeParameter,
  constructor: CompletionItemKind.Constructor,
  method: CompletionItemKind.Method,
  function: CompletionItemKind.Function,
  field: CompletionItemKind.Field,
  property: CompletionItemKind.Property,
  variable: CompletionItemKind.Variable,
  keyword: CompletionItemKind.Keyword,
  tag: CompletionItemKind.Class,
  value: CompletionItemKind.Value,
  unit: CompletionItemKind.Unit,
  colour: CompletionItemKind.Color,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
};

/** Gives the snippet to insert at a cursor that has just typed `>`, `/` or `=`. LSP has no request for that. */
const AUTO_INSERT = new RequestType<TextDocumentPositionParams, string | null, void>('jspls/autoInsert');

/** What an item carries to `completionItem/resolve`. */
interface JavadocSource {
  readonly file: FilePath;
  readonly key: string;
}

export function completion(server: Server): ServerCapabilities {
  const { workspace, convert } = server;
  const formats = server.client.textDocument?.completion?.completionItem?.documentationFormat;

  server.onRequest(CompletionRequest.type, async (parameters, signal) => {
    const cursor = convert.toCursor(parameters);
    if (!cursor) return null;
    const positions = convert.positionsOf(cursor.file);
    const isTriggered = parameters.context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
    const found = await unlessUnavailable(complete(workspace, { ...cursor, isTriggered, signal }));
    const { items = [], isIncomplete = false } = found ?? {};
    return { isIncomplete, items: items.map(item => toItem(item, cursor.file, positions, server)) };
  });

  server.onRequest(CompletionResolveRequest.type, async item => {
    const { file, key } = (item.data ?? {}) as Partial<JavadocSource>;
    if (file === undefined || key === undefined) return item;
    const javadoc = await unlessUnavailable((await workspace.unitOf(file))?.host.compiler?.documentation(key));
    return javadoc ? { ...item, documentation: toDocumentation(javadoc, formats) } : item;
  });

  server.onRequest(AUTO_INSERT, ({ textDocument, position }) =>
    withPage(server, textDocument, (page, positions) => autoInsertion(page, positions.toOffset(position)) ?? null),
  );
  return { completionProvider: { triggerCharacters: TRIGGER_CHARACTERS, resolveProvider: true } };
}

function toItem(item: Completion, file: FilePath, positions: Positions, { client }: Server): CompletionItem {
  const { label, detail, filterText, sortText, documentation, key, insert = label } = item;
  const { completionItem: abilities, completionItemKind } = client.textDocument?.completion ?? {};
  const asSnippet = item.isSnippet && abilities?.snippetSupport;
  const kind = KINDS[item.kind];
  // A client that lists no kinds knows those of the first version of the protocol.
  const knowsKind = completionItemKind?.valueSet ? true : kind <= CompletionItemKind.Reference;
  return {
    label,
    kind: knowsKind ? kind : CompletionItemKind.Value,
    detail,
    filterText,
    sortText,
    textEdit: {
      range: positions.toRange(item.replaces),
      newText: item.isSnippet && !asSnippet ? withoutTabStops(insert) : insert,
    },
    insertTextFormat: asSnippet ? InsertTextFormat.Snippet : undefined,
    additionalTextEdits: item.edits?.map(({ at, text }) => ({ range: positions.toRange(at), newText: text })),
    documentation: documentation ? toDocumentation(documentation, abilities?.documentationFormat) : undefined,
    tags: item.isDeprecated && abilities?.tagSupport ? [CompletionItemTag.Deprecated] : undefined,
    data: key === undefined ? undefined : ({ file, key } satisfies JavadocSource),
  };
}
