import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FilePath } from '../../text/paths.js';
import { messageOf } from '../../text/user-error.js';
import type { Guard } from '../guard.js';
import { shieldingProcess } from './process.js';
import { runAwaitingCode, runInTime, settleInTime } from './time-limit.js';

/** Calls one plug-in. From its first failure on, it is called no more. */
export class PluginGuard implements Guard {
  /** One line that names the plug-in, the cause and the remedy. */
  fault: string | undefined;
  /** What its questions were rejected with, such as a call in a paused thread. Letting that through is no failure. */
  private readonly refusals = new WeakSet<object>();
  /** Each ends the wait for one unfinished call. */
  private readonly unfinished = new Set<(nothing: undefined) => void>();
  private readonly told = new Set<string>();
  private openQuestions = 0;
  private isRunning = false;

  constructor(
    private readonly file: FilePath,
    private readonly onFault: (message: string) => void,
  ) {}

  get isSetAside(): boolean {
    return this.fault !== undefined;
  }

  run<Result>(doing: string, work: () => Result): Result | undefined {
    const result = this.attempt(doing, work);
    if (result instanceof Promise) result.catch((error: unknown) => this.setAside(doing, error));
    return result;
  }

  async finish<Result>(doing: string, work: () => Result | Promise<Result>): Promise<Result | undefined> {
    const result = this.attempt(doing, work);
    if (!(result instanceof Promise)) return result;
    let giveUp: (nothing: undefined) => void = () => undefined;
    const givenUp = new Promise<undefined>(resolve => this.unfinished.add((giveUp = resolve)));
    try {
      // What we do next must not run under the watchdog of `relay`.
      return await settleInTime(Promise.race([result, givenUp]), () => this.openQuestions > 0).finally(nextTurn);
    } catch (error) {
      if (!(error instanceof Error && this.refusals.has(error))) return this.setAside(doing, error);
      this.tellOnce(`The plug-in ${this.file} got no answer in ${doing}: ${error.message}`);
      throw error;
    } finally {
      this.unfinished.delete(giveUp);
    }
  }

  /** Question and answer each get a turn of their own, so that ending the plug-in's code ends none of ours. */
  relay<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
    this.openQuestions++;
    const answer = new Promise<Answer>((resolve, reject) => {
      const refuse = (error: Error): void => {
        this.refusals.add(error);
        this.resume(() => reject(error));
      };
      nextTurn()
        .then(ask)
        .then(value => this.resume(() => resolve(value)), refuse);
    });
    // The plug-in need not await it.
    answer.catch(() => undefined);
    return answer;
  }

  setAside(doing: string, error: unknown): undefined {
    if (this.isSetAside) return;
    const cause = messageOf(error).split('\n')[0];
    this.fault = `The plug-in ${this.file} failed in ${doing} and is set aside (${cause}). Fix it, then restart jspls.`;
    this.tellOnce(this.fault);
    for (const giveUp of this.unfinished) giveUp(undefined);
  }

  private resume(settle: () => void): void {
    setImmediate(() => {
      this.openQuestions--;
      this.run('the code after an await', () => {
        settle();
        runAwaitingCode();
      });
    });
  }

  private attempt<Result>(doing: string, work: () => Result): Result | undefined {
    if (this.isSetAside) return undefined;
    try {
      return this.isRunning ? work() : this.watch(work);
    } catch (error) {
      return this.setAside(doing, error);
    }
  }

  private watch<Result>(work: () => Result): Result {
    this.isRunning = true;
    try {
      return shieldingProcess(() => runInTime(work));
    } finally {
      this.isRunning = false;
    }
  }

  private tellOnce(message: string): void {
    if (!this.told.has(message)) this.onFault(message);
    this.told.add(message);
  }
}
