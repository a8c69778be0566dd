import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { EXCEPTION_FILTERS, type Breakpoint, type HitRules } from '../../debugger/breakpoints/breakpoint.js';
import { spotsIn } from '../../debugger/breakpoints/columns.js';
import { dataIdOf } from '../../debugger/breakpoints/member-breakpoints.js';
import { SourceText } from '../../debugger/sources/source-text.js';
import { PAGE_FILE } from '../../project/survey.js';
import { UserError } from '../../text/user-error.js';
import type { Adapter } from '../adapter.js';

const BY_CLASS = {
  supportsCondition: true,
  conditionDescription: 'Class names, such as IllegalStateException, !java.io.IOException',
};

export const EXCEPTION_BREAKPOINT_FILTERS: Dap.ExceptionBreakpointsFilter[] = [
  { filter: 'page', label: 'Thrown out of a page', description: "Stops once, at the page's line.", ...BY_CLASS },
  {
    filter: 'caught',
    label: 'Caught exceptions',
    description: 'Those that are thrown in or reach your code.',
    ...BY_CLASS,
  },
  { filter: 'uncaught', label: 'Uncaught exceptions', description: 'Those that end their thread.', ...BY_CLASS },
];

function rulesOf({ condition, hitCondition, logMessage }: HitRules): HitRules {
  const filled = (text: unknown): string | undefined => (typeof text === 'string' && text.trim() ? text : undefined);
  return { condition: filled(condition), hitCondition: filled(hitCondition), logMessage: filled(logMessage) };
}

function listOf<Item>(items: readonly Item[] | undefined): readonly Item[] {
  if (items !== undefined && !(items instanceof Array)) throw new UserError('The request needs a list.');
  return items ?? [];
}

export function serveBreakpoints(adapter: Adapter): void {
  const { connection, session } = adapter;
  /** The editor would not know the id in an event about any other. */
  const announced = new WeakSet<Breakpoint<unknown>>();

  const describe = ({ id, status, wish }: Breakpoint<unknown>): Dap.Breakpoint => {
    const { file, line: wanted } = wish as { file?: string; line?: number };
    const line = (status.state === 'bound' ? status.line : undefined) ?? wanted;
    return {
      id,
      verified: status.state === 'bound',
      message: status.message,
      reason: ({ pending: 'pending', unbindable: 'failed', bound: undefined } as const)[status.state],
      line: line && adapter.convert.toClientLine(line),
      column: status.state === 'bound' && status.column ? adapter.convert.toClientColumn(status.column) : undefined,
      source: file === undefined ? undefined : adapter.convert.toSource(file),
    };
  };
  const answer = (breakpoints: readonly Breakpoint<unknown>[]): Dap.SetBreakpointsResponse['body'] => {
    for (const breakpoint of breakpoints) announced.add(breakpoint);
    return { breakpoints: breakpoints.map(describe) };
  };
  session.on('breakpoint', breakpoint => {
    if (!announced.has(breakpoint)) return;
    connection.sendEvent<Dap.BreakpointEvent>('breakpoint', { reason: 'changed', breakpoint: describe(breakpoint) });
  });

  connection.onRequest<Dap.SetBreakpointsArguments>('setBreakpoints', async ({ source, breakpoints, lines }) => {
    const file = adapter.convert.toFile(source);
    const wanted: readonly Dap.SourceBreakpoint[] = breakpoints
      ? listOf(breakpoints)
      : listOf(lines).map(line => ({ line }));
    const wishes = wanted.map(each => ({
      file,
      line: adapter.convert.toLine(each.line),
      column: adapter.convert.toColumn(each.column),
      ...rulesOf(each),
    }));
    return answer(await session.setLineBreakpoints(file, wishes));
  });
  connection.onRequest<Dap.SetFunctionBreakpointsArguments>('setFunctionBreakpoints', async ({ breakpoints }) => {
    const wishes = listOf(breakpoints).map(each => ({ name: String(each.name), ...rulesOf(each) }));
    return answer(await session.setFunctionBreakpoints(wishes));
  });
  connection.onRequest<Dap.SetDataBreakpointsArguments>('setDataBreakpoints', async ({ breakpoints }) => {
    const wishes = listOf(breakpoints).map(each => ({
      dataId: String(each.dataId),
      access: each.accessType ?? 'write',
      ...rulesOf(each),
    }));
    return answer(await session.setFieldBreakpoints(wishes));
  });
  connection.onRequest<Dap.DataBreakpointInfoArguments>('dataBreakpointInfo', args =>
    dataBreakpointInfo(adapter, args),
  );
  connection.onRequest<Dap.SetExceptionBreakpointsArguments>('setExceptionBreakpoints', args =>
    setExceptions(adapter, args),
  );
  connection.onRequest<Dap.BreakpointLocationsArguments>('breakpointLocations', args =>
    breakpointLocations(adapter, args),
  );
}

async function setExceptions(
  { session }: Adapter,
  { filters, filterOptions }: Dap.SetExceptionBreakpointsArguments,
): Promise<Dap.SetExceptionBreakpointsResponse['body']> {
  const wanted: Dap.ExceptionFilterOptions[] = [
    ...listOf(filters).map(filterId => ({ filterId })),
    ...listOf(filterOptions),
  ];
  const wishes = wanted.map(({ filterId, condition }) => {
    const filter = EXCEPTION_FILTERS.find(known => known === filterId);
    return filter && { filter, classes: String(condition ?? '') };
  });
  await session.setExceptionBreakpoints(wishes.filter(wish => wish !== undefined));
  const unknown = { verified: false, message: `The filters are ${EXCEPTION_FILTERS.join(', ')}.` };
  return { breakpoints: wishes.map(wish => (wish ? { verified: true } : unknown)) };
}

async function dataBreakpointInfo(
  adapter: Adapter,
  { variablesReference, name }: Dap.DataBreakpointInfoArguments,
): Promise<Dap.DataBreakpointInfoResponse['body']> {
  const accessTypes: Dap.DataBreakpointAccessType[] = ['write', 'read', 'readWrite'];
  if (!variablesReference && /^[^\s()]+[.#][^\s().#]+$/.test(name)) {
    return { dataId: name, description: name, accessTypes, canPersist: true };
  }
  const member = variablesReference ? (await adapter.listedVariable(variablesReference, name)).slot?.field : undefined;
  if (!member) return { dataId: null, description: 'The JVM can watch only fields.' };
  const { field, object } = member;
  return {
    dataId: dataIdOf(field, object),
    description: `${field.owner.name}.${field.name}`,
    accessTypes,
    canPersist: field.is('static'),
  };
}

async function breakpointLocations(
  { convert, session }: Adapter,
  { source, line, endLine }: Dap.BreakpointLocationsArguments,
): Promise<Dap.BreakpointLocationsResponse['body']> {
  const [file, first, last] = [convert.toFile(source), convert.toLine(line), convert.toLine(endLine ?? line)];
  const current = await session.debuggerIfAny();
  const lines =
    (await current?.lines.linesWithCode(file, first, last)) ??
    SourceText.read(session.files, file).likelyCode(first, last);
  const whole = lines.map(each => ({ line: convert.toClientLine(each) }));
  // An editor asks about one line to offer the places within it. A page's only expression is as good as its line.
  const isPage = PAGE_FILE.test(file);
  const isOfOneLine = endLine === undefined && lines.length > 0;
  const spots = isOfOneLine ? spotsIn(SourceText.read(session.files, file).line(first), isPage) : [];
  const within = isPage && spots.length === 1 ? [] : spots;
  return { breakpoints: [...whole, ...within.map(({ column }) => ({ line, column: convert.toClientColumn(column) }))] };
}
