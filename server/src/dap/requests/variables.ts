import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { refuseSideEffects } from '../../debugger/evaluation/side-effects.js';
import type { Inspector } from '../../debugger/variables/inspector.js';
import type { Container, Variable } from '../../debugger/variables/variable.js';
import { UserError } from '../../text/user-error.js';
import type { Adapter } from '../adapter.js';

/** With fewer children than this, an editor is not told their number, and fetches all in one request. */
const PAGING_THRESHOLD = 100;

function textOf(value: unknown, key: string): string {
  if (typeof value !== 'string') throw new UserError(`The request needs '${key}', a string.`);
  return value;
}

export function serveVariables(adapter: Adapter): void {
  const { connection, containers } = adapter;

  const formatOf = (format: Dap.ValueFormat | undefined): { hex: boolean } => ({
    hex: format?.hex ?? adapter.showsHex,
  });
  const referenceTo = (inspector: Inspector, container: Container | undefined): number =>
    container ? containers.add(inspector.stop, { inspector, container, listed: new Map() }) : 0;
  const describe = (
    inspector: Inspector,
    { type, children, isLazy }: Variable,
  ): Omit<Dap.Variable, 'name' | 'value'> => {
    const size = children?.indexed?.size ?? 0;
    return {
      type,
      ...(isLazy && { presentationHint: { lazy: true } }),
      variablesReference: referenceTo(inspector, children),
      indexedVariables: size >= PAGING_THRESHOLD ? size : undefined,
    };
  };

  connection.onRequest<Dap.ScopesArguments>('scopes', async ({ frameId }): Promise<Dap.ScopesResponse['body']> => {
    const inspector = await adapter.inspector(frameId);
    const scopes = (await inspector.scopes()).map(({ name, isLocals, children }) => ({
      name,
      presentationHint: isLocals ? 'locals' : undefined,
      variablesReference: referenceTo(inspector, children),
      // The others run methods of the page context, which should wait until the user asks.
      expensive: !isLocals,
    }));
    return { scopes };
  });
  connection.onRequest<Dap.VariablesArguments>(
    'variables',
    async (args, { signal }): Promise<Dap.VariablesResponse['body']> => {
      const { inspector, container, listed } = containers.get(args.variablesReference);
      const variables = await inspector.with(formatOf(args.format), signal).children(container, args);
      for (const variable of [...variables].reverse()) listed.set(variable.name, variable);
      return {
        variables: variables.map(variable => ({
          name: variable.name,
          value: variable.text,
          evaluateName: variable.expression,
          presentationHint: variable.slot?.write
            ? undefined
            : { kind: variable.slot ? 'data' : 'virtual', attributes: ['readOnly'] },
          ...describe(inspector, variable),
        })),
      };
    },
  );
  connection.onRequest<Dap.SetVariableArguments>('setVariable', async ({ variablesReference, name, value, format }) => {
    const { inspector } = containers.get(variablesReference);
    const changed = await inspector
      .with(formatOf(format))
      .set(await adapter.listedVariable(variablesReference, name), textOf(value, 'value'));
    return { value: changed.text, ...describe(inspector, changed) };
  });
  connection.onRequest<Dap.EvaluateArguments>(
    'evaluate',
    async ({ expression, frameId, context, format }, { signal }) => {
      const inspector = (await adapter.inspector(frameId)).with({ onlyReads: context === 'hover' });
      const text = textOf(expression, 'expression');
      if (context === 'hover') await refuseSideEffects(text);
      const result = await inspector.with(formatOf(format), signal).evaluate(text, context === 'clipboard');
      return { result: result.text, ...describe(inspector, result) };
    },
  );
  connection.onRequest('toggleHex', () => {
    adapter.showsHex = !adapter.showsHex;
    if (adapter.convert.takesInvalidations)
      connection.sendEvent<Dap.InvalidatedEvent>('invalidated', { areas: ['variables'] });
    return { hex: adapter.showsHex };
  });
  connection.onRequest<Dap.CompletionsArguments>('completions', args => completions(adapter, args));
}

async function completions(
  adapter: Adapter,
  { frameId, text, line, column }: Dap.CompletionsArguments,
): Promise<Dap.CompletionsResponse['body']> {
  const { convert } = adapter;
  const lines = textOf(text, 'text')
    .split('\n')
    .slice(0, line === undefined ? 1 : convert.toLine(line));
  const typedSoFar = [...lines.slice(0, -1), lines.at(-1)?.slice(0, column - convert.firstColumn)].join('\n');
  const { typed, proposals } = await (await adapter.inspector(frameId)).complete(typedSoFar);
  return { targets: proposals.map(({ label, kind, detail }) => ({ label, type: kind, detail, length: typed })) };
}
