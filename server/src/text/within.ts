/** Gives undefined where the promise has not settled in time, or before the signal aborts. */
export async function within<T>(
  milliseconds: number,
  promise: Promise<T>,
  signal?: AbortSignal,
): Promise<T | undefined> {
  let giveUp = (): void => undefined;
  const givenUp = new Promise<undefined>(resolve => (giveUp = () => resolve(undefined)));
  const timer = setTimeout(giveUp, milliseconds);
  signal?.addEventListener('abort', giveUp);
  try {
    return await Promise.race([promise, givenUp]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', giveUp);
  }
}
