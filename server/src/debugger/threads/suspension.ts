import { remember } from '../../jdwp/lazy.js';
import type { LocalVariable } from '../../jdwp/members.js';
import { ignoreRefusal } from '../../jdwp/protocol.js';
import type { Invocation, InvocationResult, JavaThread, RawFrame } from '../../jdwp/thread.js';
import { asObject, type Id, type Reference, type Value } from '../../jdwp/values.js';
import type { VirtualMachine } from '../../jdwp/virtual-machine.js';
import { UserError } from '../../text/user-error.js';
import { within } from '../../text/within.js';
import { Aborter } from './abort.js';
import { Turns } from './turns.js';

/** How long a thread gets to unwind from an evaluation that was aborted. */
const ABORT_GRACE_MS = 3000;
/** Enough for a tag within two others, each of which Jasper has moved into a method. */
const INNERMOST_FRAMES = 5;

export class EvaluationTimeout extends UserError {
  constructor(milliseconds: number, outcome = 'was stopped') {
    super(`The evaluation timed out after ${milliseconds} ms and ${outcome}. "evaluationTimeout" sets the limit.`);
  }
}

/** Its message is the one that DAP prescribes. */
export class Cancelled extends UserError {
  constructor() {
    super('cancelled');
  }
}

/** What ends an invocation early. */
export interface Limits {
  readonly timeoutMs?: number;
  readonly signal?: AbortSignal;
}

export interface SuspensionOptions {
  /** The JVM runs methods only in a thread that an event has stopped. */
  readonly canInvoke: boolean;
  readonly timeoutMs: number;
}

/** One thread, from when it is suspended until it is resumed. Work on it takes turns, as invoking renews its frames. */
export class Suspension {
  /** While a method runs in the thread for us, events in it are no stops of the user's. */
  isInvoking = false;
  /** The thread has been let go, and no work on it is left. */
  isOver = false;
  private hasEnded = false;
  private readonly turns = new Turns();
  private readonly pinned = new Map<Id, Promise<void>>();
  /** By depth and slot. In a page's long method the JVM takes milliseconds to read one, and only we can change them. */
  private readonly locals = new Map<string, Promise<Value | undefined>>();
  private currentFrames: Promise<RawFrame[]> | undefined;
  private currentInnermost: Promise<RawFrame[]> | undefined;
  private firstFrames: Promise<RawFrame[]> | undefined;
  private aborter: Aborter | undefined;
  /** An invocation that could not be aborted. */
  private runaway: Promise<unknown> | undefined;

  constructor(
    readonly vm: VirtualMachine,
    readonly thread: JavaThread,
    readonly options: SuspensionOptions,
  ) {}

  /** Innermost first. The locations hold throughout; the ids may not. */
  frames(): Promise<RawFrame[]> {
    return (this.firstFrames ??= this.inTurn(() => this.freshFrames()));
  }

  /** At least the first few, which cost a fraction of a server's whole stack. */
  innermostFrames(): Promise<RawFrame[]> {
    return this.firstFrames ?? this.inTurn(() => this.freshInnermost());
  }

  getLocals(depth: number, variables: readonly LocalVariable[]): Promise<(Value | undefined)[]> {
    if (variables.length === 0) return Promise.resolve([]);
    const read = (frame: Id): Promise<Value | undefined>[] =>
      variables.map(variable =>
        remember(this.locals, `${depth} ${variable.slot}`, () =>
          this.thread.getLocal(frame, variable).catch(ignoreRefusal),
        ),
      );
    return this.inFrame(depth, frame => Promise.all(read(frame)));
  }

  setLocal(depth: number, variable: LocalVariable, value: Value): Promise<void> {
    return this.inFrame(depth, frame => {
      this.locals.clear();
      return this.thread.setLocal(frame, variable, value);
    });
  }

  thisObject(depth: number): Promise<Reference | undefined> {
    return this.inFrame(depth, frame => this.thread.thisObject(frame).catch(ignoreRefusal));
  }

  async popFrames(depth: number): Promise<void> {
    await this.inFrame(depth, frame => this.thread.popFrames(frame));
    this.forgetFrames();
  }

  forgetFrames(): void {
    this.currentFrames = this.currentInnermost = this.firstFrames = undefined;
    this.locals.clear();
  }

  /** Keeps an object from being collected until the thread resumes. Rejects where it is too late. */
  pin(object: Reference): Promise<void> {
    return remember(this.pinned, object.id, () => this.vm.heap.pin(object));
  }

  /** Takes over an object that is pinned already. */
  adopt(object: Reference): void {
    this.pinned.set(object.id, Promise.resolve());
  }

  invoke(
    invocation: Invocation,
    { timeoutMs = this.options.timeoutMs, signal }: Limits = {},
  ): Promise<InvocationResult> {
    if (!this.options.canInvoke) {
      throw new UserError(
        'The thread was paused while it waited, so it cannot call methods. Step once, or use a breakpoint.',
      );
    }
    return this.inTurn(async () => {
      const aborter = (this.aborter ??= await Aborter.prepare(this.vm, this.thread, each => this.run(each)));
      if (signal?.aborted) throw new Cancelled();
      const running = this.run(invocation);
      const result =
        (await within(timeoutMs, running, signal)) ?? (await this.giveUp(aborter.abort(running), timeoutMs, signal));
      for (const object of [asObject(result.value), result.thrown]) if (object) this.pin(object).catch(ignoreRefusal);
      return result;
    });
  }

  /** Lets the thread go as soon as the work under way is done. Commands that were sent before take effect first. */
  resume(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    const release = async (): Promise<unknown> => {
      await this.runaway;
      this.isOver = true;
      const unpinned = [...this.pinned.keys()].map(id => this.vm.heap.unpin({ tag: 'L', id }));
      return Promise.allSettled([this.thread.resume(), ...unpinned]);
    };
    void this.turns.take(release);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    return this.turns.take(() => {
      if (this.hasEnded) throw new UserError('The thread is running again.');
      if (this.runaway) throw new UserError('The thread is still busy with an evaluation that timed out.');
      return work();
    });
  }

  private inFrame<T>(depth: number, work: (frame: Id) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      const frames = await (depth < INNERMOST_FRAMES ? this.freshInnermost() : this.freshFrames());
      return work(frames[depth]?.id ?? 0n);
    });
  }

  private freshInnermost(): Promise<RawFrame[]> {
    const read = (): Promise<RawFrame[]> => this.thread.frames(INNERMOST_FRAMES).catch(() => this.freshFrames());
    return this.currentFrames ?? (this.currentInnermost ??= read());
  }

  private freshFrames(): Promise<RawFrame[]> {
    return (this.currentFrames ??= this.thread.frames());
  }

  private async run(invocation: Invocation): Promise<InvocationResult> {
    this.isInvoking = true;
    this.currentFrames = this.currentInnermost = undefined;
    try {
      return await this.thread.invoke(invocation);
    } finally {
      this.isInvoking = false;
    }
  }

  private async giveUp(aborted: Promise<true>, timeoutMs: number, signal: AbortSignal | undefined): Promise<never> {
    const hasEnded = await within(ABORT_GRACE_MS, aborted);
    if (!hasEnded) this.runaway = aborted.finally(() => (this.runaway = undefined));
    if (signal?.aborted) throw new Cancelled();
    if (hasEnded) throw new EvaluationTimeout(timeoutMs);
    throw new EvaluationTimeout(timeoutMs, 'still runs, perhaps waiting for a lock of another stopped thread');
  }
}
