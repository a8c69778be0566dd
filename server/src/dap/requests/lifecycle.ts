import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { isJsonObject } from '../../project/settings/kinds.js';
import type { Adapter } from '../adapter.js';
import { readAttachConfiguration, readLaunchConfiguration } from '../configuration.js';
import { Conversions } from '../conversions.js';
import { EXCEPTION_BREAKPOINT_FILTERS } from './breakpoints.js';

const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsBreakpointLocationsRequest: true,
  exceptionBreakpointFilters: EXCEPTION_BREAKPOINT_FILTERS,
  supportsExceptionFilterOptions: true,
  supportsExceptionInfoRequest: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsCompletionsRequest: true,
  completionTriggerCharacters: ['.', '{'],
  supportsSetVariable: true,
  supportsRestartFrame: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportTerminateDebuggee: true,
  supportsSingleThreadExecutionRequests: true,
  supportsStepInTargetsRequest: true,
  supportsValueFormattingOptions: true,
  supportsCancelRequest: true,
};

type Json = Record<string, unknown>;

/** `onDisconnected` is called once the editor has been answered for the last time. */
export function serveLifecycle(adapter: Adapter, onDisconnected: () => void): void {
  const { connection, session } = adapter;
  const readers = { attach: readAttachConfiguration, launch: readLaunchConfiguration };

  connection.onRequest<Dap.InitializeRequestArguments>('initialize', (client, response) => {
    adapter.convert = new Conversions(client);
    // Breakpoints are kept until there is a JVM, so the editor may send them at once.
    response.afterwards(() => connection.sendEvent('initialized'));
    return CAPABILITIES;
  });
  for (const [request, read] of Object.entries(readers)) {
    connection.onRequest<Json>(request, json => session.start(read(json, session.settings)));
  }
  connection.onRequest('configurationDone', () => session.finishConfiguration());
  connection.onRequest<Json>('restart', ({ arguments: json }) => {
    const request = session.configuration?.request;
    return session.restart(request && isJsonObject(json) ? readers[request](json, session.settings) : undefined);
  });
  connection.onRequest('terminate', async (_, response) => {
    await session.stop('shut down');
    response.afterwards(() => connection.sendEvent('terminated'));
  });
  connection.onRequest<Dap.DisconnectArguments>('disconnect', async ({ terminateDebuggee }, response) => {
    response.afterwards(onDisconnected);
    await session.stop(terminateDebuggee === false ? 'leave running' : terminateDebuggee && 'halt');
  });
  connection.onRequest('redefineClasses', async () => {
    return { changedClasses: await (await session.debugger()).hotReplace.replace() };
  });
  connection.onRequest('traceNextRequest', async () => (await session.debugger()).traceNextRequest());

  session.on('connected', ({ debuggee: { vm } }) => {
    const capabilities: Dap.Capabilities = {
      ...(!vm.can.popFrames && { supportsRestartFrame: false }),
      ...(!vm.can.watchFieldAccess && !vm.can.watchFieldModification && { supportsDataBreakpoints: false }),
    };
    if (Object.keys(capabilities).length > 0) connection.sendEvent('capabilities', { capabilities });
    if (!vm.can.getSourceDebugExtension)
      session.tell('This JVM gives out no SMAPs, so breakpoints in pages cannot bind.');
    if (!vm.can.getBytecodes) session.tell('This JVM gives out no bytecode, which breakpoints and steps need.');
  });
  session.on('ready', url => connection.sendEvent('jspls.ready', { url }));
  session.on('ended', exitCode => {
    if (exitCode !== undefined) connection.sendEvent<Dap.ExitedEvent>('exited', { exitCode });
    connection.sendEvent('terminated');
  });
}
