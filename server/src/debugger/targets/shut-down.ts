import { Disconnected, ignoreRefusal } from '../../jdwp/protocol.js';
import { UserError } from '../../text/user-error.js';
import { within } from '../../text/within.js';
import type { Debuggee } from '../debuggee.js';
import { call } from '../evaluation/calls.js';
import { Runtime } from '../evaluation/runtime.js';
import type { Suspension } from '../threads/suspension.js';

/** Threads that every JVM has, and that go back to their waiting after an interrupt. */
const HOUSEKEEPERS = ['Finalizer', 'Common-Cleaner'];
const PATIENCE_MS = 2500;

/**
 * Has the JVM send itself the signal to terminate, so that its shutdown hooks stop the applications. JDWP's own command
 * ends it on the spot, and is the last resort.
 */
export async function shutDown({ vm, router }: Debuggee): Promise<void> {
  const threads = await vm.allThreads();
  const names = await Promise.all(threads.map(thread => thread.name().catch(ignoreRefusal)));
  const thread = threads.find((_, index) => HOUSEKEEPERS.includes(names[index] ?? ''));
  if (!thread) return vm.exit(0);
  // The thread may be one that a stop of all threads holds. Resumed any later, it could leave the event below.
  await thread.resume();
  let settle: (isRaised: boolean) => void = () => undefined;
  const raised = new Promise<boolean>(resolve => (settle = resolve));
  // Methods run only in a thread that an event has stopped, and an idle server causes none.
  const request = router.request({ kind: 'methodEntry', modifiers: [{ thread: thread.id }] }, async (_, suspension) => {
    request.clear();
    settle(await raiseSignal(suspension));
    return undefined;
  });
  await request.ready;
  await thread.interrupt();
  if (!(await within(PATIENCE_MS, raised))) await vm.exit(0);
}

async function raiseSignal(suspension: Suspension): Promise<boolean> {
  const runtime = new Runtime(suspension, 0n);
  const signals = suspension.vm.protocolVersion > 1 ? 'jdk.internal.misc.Signal' : 'sun.misc.Signal';
  try {
    await call(runtime, signals, 'raise', await call(runtime, signals, '<init>', 'TERM'));
    return true;
  } catch (error) {
    // A small JVM is gone before it answers.
    if (error instanceof Disconnected) return true;
    // With -Xrs the JVM handles no signals.
    return error instanceof UserError ? false : (ignoreRefusal(error) ?? false);
  }
}
