import {
  InlineValueRequest,
  RequestType,
  type InlineValue,
  type Range,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { evaluableAt } from '../../features/debugging/expressions.js';
import { inlineValuesInJava, inlineValuesInPage } from '../../features/debugging/inline-values.js';
import { pageOf } from '../../page/page.js';
import type { Server } from '../server.js';
import { withPage } from '../with-page.js';

/** LSP has no request for what a debugger's hover should evaluate. */
const EVALUATABLE_EXPRESSION = new RequestType<
  TextDocumentPositionParams,
  { range: Range; expression: string } | null,
  void
>('jspls/evaluatableExpression');

/** What an editor shows of a stopped page: values beside its lines, and under the pointer. */
export function debugging(server: Server): ServerCapabilities {
  const { workspace, convert } = server;
  server.onRequest(EVALUATABLE_EXPRESSION, ({ textDocument, position }) =>
    withPage(server, textDocument, (page, positions) => {
      const found = evaluableAt(page, positions.toOffset(position));
      return found ? { range: positions.toRange(found.at), expression: found.expression } : null;
    }),
  );

  server.onRequest(InlineValueRequest.type, async ({ textDocument, range, context }): Promise<InlineValue[] | null> => {
    const file = convert.toFile(textDocument.uri);
    const page = file === undefined || file.endsWith('.java') ? undefined : await pageOf(workspace, file);
    const java = file?.endsWith('.java') ? workspace.linesOf(file) : undefined;
    if (file === undefined || !(page ?? java)) return null;
    const positions = convert.positionsOf(file);
    const { line } = context.stoppedLocation.end;
    const stop = {
      start: positions.toOffset({ line, character: 0 }),
      end: positions.toOffset({ line, character: Number.MAX_SAFE_INTEGER }),
    };
    const visible = { start: positions.toOffset(range.start), end: positions.toOffset(range.end) };
    const values = page ? inlineValuesInPage(page, visible, stop) : inlineValuesInJava(java?.text ?? '', visible, stop);
    const converted = values.map((value): InlineValue => {
      const at = positions.toRange(value.at);
      return 'variable' in value
        ? { range: at, variableName: value.variable, caseSensitiveLookup: true }
        : { range: at, expression: value.expression };
    });
    // A line shows each value once.
    return [
      ...new Map(converted.map(each => [JSON.stringify({ ...each, range: each.range.start.line }), each])).values(),
    ];
  });
  return { inlineValueProvider: true };
}
