import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { StepKind } from '../../debugger/stepping/step.js';
import type { Stop } from '../../debugger/threads/threads.js';
import type { Adapter } from '../adapter.js';
import type { PendingResponse } from '../connection.js';

const STEPS: Readonly<Record<string, StepKind>> = { next: 'over', stepIn: 'into', stepOut: 'out' };

export function serveExecution(adapter: Adapter): void {
  const { connection, session, frames } = adapter;
  /** By thread, the stops that have to wait: the protocol puts the answer to a pause before its event. */
  const heldBack = new Map<number, Stop[]>();

  const announce = (stop: Stop): void => {
    const { reason, text, breakpointIds } = stop.cause;
    const body = {
      reason,
      text,
      threadId: stop.thread,
      allThreadsStopped: session.configuration?.suspend === 'all',
      hitBreakpointIds: breakpointIds?.slice(),
    };
    if (!heldBack.get(stop.thread)?.push(stop)) connection.sendEvent<Dap.StoppedEvent>('stopped', body);
  };
  const answerFirst = (thread: number, response: PendingResponse): void => {
    const stops = heldBack.get(thread) ?? [];
    heldBack.set(thread, stops);
    response.afterwards(() => {
      heldBack.delete(thread);
      stops.splice(0).forEach(announce);
    });
  };
  /** Where the editor does not say, the threads that a stop suspends are those that go on. */
  const resumesAll = (singleThread: unknown): boolean =>
    typeof singleThread === 'boolean' ? !singleThread : session.configuration?.suspend === 'all';
  session.on('connected', ({ threads }) => {
    threads.on('stopped', announce);
    // Helix 25.07 turns to a session only after its first stop, and so selects no thread until it hears of another.
    if (adapter.convert.isHelix) threads.once('stopped', announce);
    threads.on('stackChanged', ({ thread: threadId }) => {
      if (!adapter.convert.takesInvalidations) return;
      connection.sendEvent<Dap.InvalidatedEvent>('invalidated', { areas: ['stacks'], threadId });
    });
    // Helix also takes any thread that starts or ends for the selected one, and then passes over the next stop.
    for (const reason of adapter.convert.isHelix ? [] : (['started', 'exited'] as const)) {
      threads.on(reason, threadId => connection.sendEvent<Dap.ThreadEvent>('thread', { reason, threadId }));
    }
  });
  session.on('disconnecting', ({ threads }) => {
    for (const { thread } of threads.allStops)
      connection.sendEvent<Dap.ContinuedEvent>('continued', { threadId: thread });
  });

  connection.onRequest('threads', async (): Promise<Dap.ThreadsResponse['body']> => {
    const threads = (await (await session.debuggerIfAny())?.listThreads()) ?? [];
    return { threads: threads.map(({ number, name }) => ({ id: number, name })) };
  });
  connection.onRequest<Dap.ContinueArguments>(
    'continue',
    async ({ threadId, singleThread }): Promise<Dap.ContinueResponse['body']> => {
      const { threads } = await session.debugger();
      threads.resume(threads.stopOf(threadId));
      if (resumesAll(singleThread)) threads.resumeAll();
      return { allThreadsContinued: resumesAll(singleThread) };
    },
  );
  for (const [command, kind] of Object.entries(STEPS)) {
    connection.onRequest<Dap.StepInArguments>(command, async ({ threadId, singleThread, targetId }) => {
      const current = await session.debugger();
      const stop = current.threads.stopOf(threadId);
      const target = kind === 'into' && targetId !== undefined ? adapter.stepInTargets.get(targetId) : undefined;
      const others = resumesAll(singleThread) ? current.threads.allStops.filter(other => other !== stop) : [];
      await current.step(stop, kind, target);
      for (const other of others) current.threads.resume(other);
      if (others.length > 0)
        connection.sendEvent<Dap.ContinuedEvent>('continued', { threadId, allThreadsContinued: true });
    });
  }
  connection.onRequest<Dap.StepInTargetsArguments>('stepInTargets', async ({ frameId }) => {
    const { stop, depth } = frames.get(frameId);
    const targets = await (await session.debugger()).stepInTargets(stop, depth);
    return { targets: targets.map(target => ({ id: adapter.stepInTargets.add(stop, target), label: target.label })) };
  });
  connection.onRequest<Dap.PauseArguments>('pause', async ({ threadId }, response) => {
    answerFirst(threadId, response);
    await (await session.debugger()).pause(threadId);
  });
  connection.onRequest<Dap.RestartFrameArguments>('restartFrame', async ({ frameId }) => {
    const { stop, depth } = frames.get(frameId);
    await (await session.debugger()).restartFrame(stop, depth);
  });
}
