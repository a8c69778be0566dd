import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { messageOfException, withCauses } from '../../debugger/evaluation/exceptions.js';
import { SourceText } from '../../debugger/sources/source-text.js';
import type { ShownFrame } from '../../debugger/threads/stack.js';
import type { Stop } from '../../debugger/threads/threads.js';
import { simpleNameOf } from '../../jdwp/signatures.js';
import { archiveEntryOf } from '../../text/paths.js';
import { UserError } from '../../text/user-error.js';
import type { Adapter } from '../adapter.js';

const FRAME_HINTS = { normal: 'normal', subdued: 'subtle', folded: 'label' } as const;

export function serveInspection(adapter: Adapter): void {
  const { connection, session } = adapter;

  connection.onRequest<Dap.StackTraceArguments>('stackTrace', async ({ threadId, startFrame = 0, levels }) => {
    const current = await session.debugger();
    const stop = current.threads.stopOf(threadId);
    const stack = await current.stackOf(stop);
    const wanted = stack.slice(startFrame, levels ? startFrame + levels : undefined);
    return { stackFrames: wanted.map(shown => toStackFrame(adapter, stop, shown)), totalFrames: stack.length };
  });
  connection.onRequest<Dap.SourceArguments>('source', ({ source, sourceReference }): Dap.SourceResponse['body'] => {
    const file = adapter.convert.toFile(sourceReference ? { sourceReference } : source);
    const content = archiveEntryOf(file) ? SourceText.read(session.files, file).text : '';
    if (content === '') throw new UserError(`There is no source at ${file}. Add its folder or jar to "sourcePaths".`);
    return { content, mimeType: file.endsWith('.java') ? 'text/x-java-source' : undefined };
  });
  connection.onRequest<Dap.ExceptionInfoArguments>('exceptionInfo', ({ threadId }) => exceptionInfo(adapter, threadId));
}

function toStackFrame({ convert, frames }: Adapter, stop: Stop, { frame, name, kind }: ShownFrame): Dap.StackFrame {
  const place = kind === 'folded' ? undefined : frame.origin?.place;
  // Without the file, the name at least tells where the frame is.
  const recorded =
    kind === 'folded' || place || !frame.origin
      ? ''
      : ` (${frame.origin.source.recorded.path.replace(/.*\//, '')}:${frame.origin.line})`;
  return {
    id: frames.add(stop, { stop, depth: frame.depth }),
    name: name + recorded,
    source: place && {
      ...convert.toSource(place.file),
      presentationHint: kind === 'normal' ? undefined : 'deemphasize',
    },
    line: place ? convert.toClientLine(place.line) : 0,
    column: place ? convert.firstColumn : 0,
    canRestart: kind === 'normal' || (!frame.method && frame.map.sourceKind === 'project'),
    presentationHint: FRAME_HINTS[kind],
  };
}

async function exceptionInfo({ session }: Adapter, threadId: number): Promise<Dap.ExceptionInfoResponse['body']> {
  const current = await session.debugger();
  const { suspension, cause } = current.threads.stopOf(threadId);
  if (!cause.exception) throw new UserError('The thread did not stop for an exception.');
  const { heap } = suspension.vm;
  let details: Dap.ExceptionDetails | undefined;
  for (const exception of (await withCauses(heap, cause.exception.object)).reverse()) {
    const [{ name }, message] = await Promise.all([heap.classOf(exception), messageOfException(heap, exception)]);
    details = { message, typeName: simpleNameOf(name), fullTypeName: name, innerException: details && [details] };
  }
  // The frames above the page are not in the stack that the editor shows, so they are told here.
  const stack = await current.stackOf({ thread: threadId, suspension, cause: { reason: cause.reason } });
  const lines = stack.map(({ name, frame }) => `    at ${name}${frame.origin ? `, line ${frame.origin.line}` : ''}`);
  return {
    exceptionId: details?.fullTypeName ?? '',
    description: details?.message,
    breakMode: cause.exception.isCaught ? 'always' : 'unhandled',
    details: { ...details, stackTrace: lines.join('\n') },
  };
}
