import {
  DocumentFormattingRequest,
  DocumentRangeFormattingRequest,
  type DocumentFormattingParams,
  type Range,
  type ServerCapabilities,
  type TextEdit,
} from 'vscode-languageserver';
import { format } from '../../features/editing/formatting/format.js';
import type { Server } from '../server.js';
import { withPage } from '../with-page.js';

const MAX_TAB_SIZE = 16;

export function formatting(server: Server): ServerCapabilities {
  const reindent = ({
    textDocument,
    options,
    range,
  }: DocumentFormattingParams & { range?: Range }): Promise<TextEdit[] | null> =>
    withPage(server, textDocument, (page, positions) => {
      const oneLevel = options.insertSpaces ? ' '.repeat(Math.min(Math.max(1, options.tabSize), MAX_TAB_SIZE)) : '\t';
      const edits = format(page, oneLevel, range && positions.toSpan(range));
      return edits.map(({ at, text }) => ({ range: positions.toRange(at), newText: text }));
    });
  server.onRequest(DocumentFormattingRequest.type, reindent);
  server.onRequest(DocumentRangeFormattingRequest.type, reindent);
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true };
}
