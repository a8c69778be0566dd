import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Adapter } from '../adapter.js';

const progressId = 'launch';

/** What the session has to say: output, the progress of a launch, and failures that nobody is waiting for. */
export function serveMessages(adapter: Adapter): void {
  const { connection, session } = adapter;
  let isInProgress = false;

  session.on('output', ({ category, text, place }) => {
    const { convert } = adapter;
    const link = place && {
      source: convert.toSource(place.file),
      line: convert.toClientLine(place.line),
      column: place.column && convert.toClientColumn(place.column),
    };
    connection.sendEvent<Dap.OutputEvent>('output', { category, output: text, ...link });
  });
  session.on('progress', message => {
    const isShown = adapter.convert.takesProgress;
    // Maven fetches hundreds of files, which would bury all else in the console.
    if (message !== undefined && !(isShown && message.startsWith('Maven is fetching'))) session.tell(message);
    if (!isShown || (message === undefined && !isInProgress)) return;
    if (message === undefined) connection.sendEvent<Dap.ProgressEndEvent>('progressEnd', { progressId });
    else if (isInProgress) connection.sendEvent<Dap.ProgressUpdateEvent>('progressUpdate', { progressId, message });
    else connection.sendEvent<Dap.ProgressStartEvent>('progressStart', { progressId, title: 'Launching', message });
    isInProgress = message !== undefined;
  });
  session.on('failed', message => {
    const category = session.configuration?.showsFailures ? 'stderr' : 'important';
    connection.sendEvent<Dap.OutputEvent>('output', { category, output: `${message}\n` });
    connection.sendEvent('jspls.failed', { message });
  });
}
