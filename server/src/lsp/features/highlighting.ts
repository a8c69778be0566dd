import {
  InlayHintKind,
  InlayHintRefreshRequest,
  InlayHintRequest,
  SemanticTokensBuilder,
  SemanticTokensRefreshRequest,
  SemanticTokensRequest,
  type SemanticTokens,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { elInlayHints } from '../../features/editing/el/inlay-hints.js';
import {
  semanticTokensOf,
  TOKEN_MODIFIERS,
  TOKEN_TYPES,
  type SemanticToken,
} from '../../features/editing/structure/semantic-tokens.js';
import { touches } from '../../text/span.js';
import { unlessUnavailable } from '../../workspace/unavailable.js';
import type { Positions } from '../positions.js';
import type { Server } from '../server.js';

/** What is drawn over the text: semantic tokens, and the inferred types of EL variables. */
export function highlighting(server: Server): ServerCapabilities {
  const { workspace, convert } = server;
  server.onRequest(SemanticTokensRequest.type, async ({ textDocument }, signal) => {
    const file = convert.toFile(textDocument.uri);
    // The Java extension colours Java files.
    if (file === undefined || file.endsWith('.java')) return null;
    const positions = convert.positionsOf(file);
    return encode(await semanticTokensOf(workspace, file, signal), positions);
  });

  server.onRequest(InlayHintRequest.type, async ({ textDocument, range }, signal) => {
    const file = convert.toFile(textDocument.uri);
    if (file === undefined) return null;
    const positions = convert.positionsOf(file);
    const shown = positions.toSpan(range);
    const hints = (await unlessUnavailable(elInlayHints(workspace, file, signal))) ?? [];
    return hints
      .filter(({ offset }) => touches(shown, offset))
      .map(({ offset, label }) => ({ position: positions.toPosition(offset), label, kind: InlayHintKind.Type }));
  });
  server.once('initialized', () => workspace.on('modules', () => askToRedraw(server)));
  const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] };
  return { semanticTokensProvider: { legend, full: true }, inlayHintProvider: true };
}

/** Names that did not resolve may do so once a build tool has given the class path. */
function askToRedraw(server: Server): void {
  const { client, connection } = server;
  const { semanticTokens, inlayHint } = client.workspace ?? {};
  if (semanticTokens?.refreshSupport) server.inBackground(connection.sendRequest(SemanticTokensRefreshRequest.type));
  if (inlayHint?.refreshSupport) server.inBackground(connection.sendRequest(InlayHintRefreshRequest.type));
}

/** Not every client takes a token that spans lines. */
function encode(tokens: readonly SemanticToken[], positions: Positions): SemanticTokens {
  const { lines } = positions;
  const builder = new SemanticTokensBuilder();
  for (const { start, end, type, modifiers = [] } of tokens) {
    const bits = modifiers.reduce((all, modifier) => all | (1 << TOKEN_MODIFIERS.indexOf(modifier)), 0);
    for (let line = lines.positionAt(start).line; line <= lines.positionAt(end).line; line++) {
      const whole = lines.spanOf(line);
      const range = positions.toRange({ start: Math.max(start, whole.start), end: Math.min(end, whole.end) });
      const length = range.end.character - range.start.character;
      if (length > 0) builder.push(line, range.start.character, length, TOKEN_TYPES.indexOf(type), bits);
    }
  }
  return { data: builder.build().data };
}
