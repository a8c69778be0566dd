import vm from 'node:vm';

const DEFAULT_LIMIT_SECONDS = 10;
const MAX_LIMIT_SECONDS = 86_400;
const TICKS_TO_LIMIT = 20;
/** A plug-in that waits for the compiler or the debugged JVM is not to blame, unless it never stops asking. */
const WEIGHT_OF_WAITING = 0.1;

let watchdog: { readonly context: vm.Context; readonly script: vm.Script } | undefined;

function limitSeconds(): number {
  const asked = Number(process.env.JSPLS_PLUGIN_SECONDS);
  return asked > 0 ? Math.min(asked, MAX_LIMIT_SECONDS) : DEFAULT_LIMIT_SECONDS;
}

function tooSlow(): Error {
  return new Error(`it did not finish in ${limitSeconds()} s; JSPLS_PLUGIN_SECONDS sets that limit`);
}

/** Ends work that runs past the limit, without its `finally` blocks, and throws. Each call starts a thread. */
export function runInTime<Result>(work: () => Result): Result {
  const { context, script } = (watchdog ??= { context: vm.createContext(), script: new vm.Script('work()') });
  context.work = work;
  try {
    return script.runInContext(context, { timeout: Math.ceil(limitSeconds() * 1000), displayErrors: false }) as Result;
  } catch (error) {
    throw (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? tooSlow() : error;
  } finally {
    context.work = undefined;
  }
}

/** Rejects past the limit. It counts ticks, since time in which the process was busy or asleep is nobody's fault. */
export async function settleInTime<Result>(promise: PromiseLike<Result>, isWaiting: () => boolean): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  let ticks = 0;
  const limit = new Promise<never>((_, reject) => {
    const tick = (): void => {
      ticks += isWaiting() ? WEIGHT_OF_WAITING : 1;
      if (ticks >= TICKS_TO_LIMIT) reject(tooSlow());
    };
    timer = setInterval(tick, (limitSeconds() * 1000) / TICKS_TO_LIMIT);
  });
  try {
    return await Promise.race([promise, limit]);
  } finally {
    clearInterval(timer);
  }
}

/**
 * Runs the code that awaits a promise just settled, now, so that `runInTime` can end it. Ending it loses all queued
 * microtasks: call this only first in a turn of the event loop, where none is ours.
 */
export function runAwaitingCode(): void {
  (process as { _tickCallback?: () => void })._tickCallback?.();
}
