/** Gives undefined until the answer has come. */
export type Lookup<Answer> = (key: string) => Answer | undefined;

/**
 * Lets plain synchronous code use answers that must be fetched. The code runs, all that it missed is fetched in one
 * batch for each kind, and it runs again. So a page costs a round trip for each level of depth, not for each dot.
 */
export class Lookups {
  private missed = new Set<Promise<void>>();
  private settling = 0;

  get isIdle(): boolean {
    return this.settling === 0;
  }

  /** `fetch` gives one answer for each key. Answers are kept; a failure is not. */
  table<Answer extends object | null>(fetch: (keys: string[]) => Promise<readonly Answer[]>): Lookup<Answer> {
    const answers = new Map<string, Answer>();
    const pending = new Map<string, Promise<void>>();
    let batch: { keys: string[]; done: Promise<void> } | undefined;
    let running: Promise<unknown> = Promise.resolve();

    // Keys gather for as long as the batch before them takes.
    const fetchSoon = async (keys: string[]): Promise<void> => {
      await running;
      batch = undefined;
      try {
        const fetched = await fetch(keys);
        keys.forEach((key, index) => answers.set(key, fetched[index] as Answer));
      } finally {
        for (const key of keys) pending.delete(key);
      }
    };
    const request = (key: string): Promise<void> => {
      const keys: string[] = [];
      batch ??= { keys, done: fetchSoon(keys) };
      running = batch.done.catch(() => undefined);
      batch.keys.push(key);
      pending.set(key, batch.done);
      return batch.done;
    };
    return key => {
      if (!answers.has(key)) this.missed.add(pending.get(key) ?? request(key));
      return answers.get(key);
    };
  }

  /** A table whose keys gain nothing from being fetched together. */
  each<Answer extends object | null>(fetch: (key: string) => Promise<Answer>): Lookup<Answer> {
    return this.table(keys => Promise.all(keys.map(fetch)));
  }

  /** Runs `compute` until it lacks nothing. */
  async settle<Result>(compute: () => Result, signal?: AbortSignal): Promise<Result> {
    for (;;) {
      signal?.throwIfAborted();
      const missed = (this.missed = new Set());
      const result = compute();
      if (missed.size === 0) return result;
      this.settling++;
      await Promise.all(missed).finally(() => this.settling--);
    }
  }
}
