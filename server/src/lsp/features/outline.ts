import {
  DocumentSymbolRequest,
  FoldingRangeRequest,
  SelectionRangeRequest,
  SymbolKind,
  type DocumentSymbol,
  type SelectionRange,
  type ServerCapabilities,
  type SymbolInformation,
} from 'vscode-languageserver';
import { foldsOf } from '../../features/editing/structure/folding.js';
import { selectionsAt } from '../../features/editing/structure/selection.js';
import { symbolsOf, type PageSymbol } from '../../features/editing/structure/symbols.js';
import type { Positions } from '../positions.js';
import type { Server } from '../server.js';
import { withPage } from '../with-page.js';

/** All are of the first version of the protocol, which every client knows. */
const KINDS: Readonly<Record<PageSymbol['kind'], SymbolKind>> = {
  class: SymbolKind.Class,
  interface: SymbolKind.Interface,
  enum: SymbolKind.Enum,
  record: SymbolKind.Class,
  constructor: SymbolKind.Constructor,
  method: SymbolKind.Method,
  field: SymbolKind.Field,
  directive: SymbolKind.Namespace,
  include: SymbolKind.File,
  tag: SymbolKind.Function,
  element: SymbolKind.Field,
  variable: SymbolKind.Variable,
  attribute: SymbolKind.Property,
  rule: SymbolKind.Class,
};

/** The structure of a page: its symbols, folds and selections. */
export function outline(server: Server): ServerCapabilities {
  const abilities = server.client.textDocument;
  server.onRequest(DocumentSymbolRequest.type, ({ textDocument }) =>
    withPage(server, textDocument, (page, positions) => {
      const symbols = symbolsOf(page).map(symbol => toSymbol(symbol, positions));
      return abilities?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? symbols
        : flattened(symbols, textDocument.uri);
    }),
  );
  server.onRequest(FoldingRangeRequest.type, ({ textDocument }) =>
    withPage(server, textDocument, page =>
      foldsOf(page)
        .sort((a, b) => b.endLine - b.startLine - (a.endLine - a.startLine))
        .slice(0, abilities?.foldingRange?.rangeLimit)
        .sort((a, b) => a.startLine - b.startLine),
    ),
  );
  server.onRequest(SelectionRangeRequest.type, ({ textDocument, positions: cursors }) =>
    withPage(server, textDocument, (page, positions) =>
      cursors.map(cursor => {
        const offset = positions.toOffset(cursor);
        const chain = selectionsAt(page, offset).reduceRight<SelectionRange | undefined>(
          (parent, span) => ({ range: positions.toRange(span), parent }),
          undefined,
        );
        return chain ?? { range: positions.toRange({ start: offset, end: offset }) };
      }),
    ),
  );
  return { documentSymbolProvider: true, foldingRangeProvider: true, selectionRangeProvider: true };
}

function toSymbol({ name, detail, kind, at, nameAt, children }: PageSymbol, positions: Positions): DocumentSymbol {
  return {
    name,
    detail,
    kind: KINDS[kind],
    range: positions.toRange(at),
    selectionRange: positions.toRange(nameAt),
    children: children.map(child => toSymbol(child, positions)),
  };
}

function flattened(symbols: readonly DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}
