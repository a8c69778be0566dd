import { EventEmitter } from 'node:events';
import { remember } from '../../jdwp/lazy.js';
import { ignoreRefusal } from '../../jdwp/protocol.js';
import type { JavaThread } from '../../jdwp/thread.js';
import type { Id } from '../../jdwp/values.js';
import type { VirtualMachine } from '../../jdwp/virtual-machine.js';
import { UserError } from '../../text/user-error.js';
import { within } from '../../text/within.js';
import type { EventRouter } from './event-router.js';
import type { StopCause } from './stop.js';
import { Suspension } from './suspension.js';

/** The threads in which the lambdas of an evaluation run; see Callback.java. */
const HELPER_THREAD = 'jspls lambda';
const FIRST_WITH_VIRTUAL_THREADS = 21;
/** How long a pause waits for the thread's next instruction. */
const PAUSE_MS = 250;

export interface Stop {
  /** The thread's number. */
  readonly thread: number;
  readonly suspension: Suspension;
  readonly cause: StopCause;
  /** It is suspended only because another thread has stopped. */
  readonly isBystander?: boolean;
}

interface ThreadEvents {
  stopped: [stop: Stop];
  resumed: [stop: Stop];
  stackChanged: [stop: Stop];
  started: [thread: number];
  exited: [thread: number];
}

/** The JVM's threads, by small numbers. Each stops on its own, unless `suspendAll` is called. */
export class Threads extends EventEmitter<ThreadEvents> {
  private readonly numbers = new Map<Id, number>();
  private readonly stops = new Map<number, Stop>();
  private lastNumber = 0;

  constructor(
    private readonly vm: VirtualMachine,
    private readonly router: EventRouter,
  ) {
    super();
    // A server may start a virtual thread for each request; we learn of those when they stop.
    const modifiers = vm.protocolVersion >= FIRST_WITH_VIRTUAL_THREADS ? [{ platformThreadsOnly: true } as const] : [];
    router.observe({ kind: 'threadStart', suspend: 'none', modifiers }, ({ thread }) => this.onStart(thread));
    router.observe({ kind: 'threadDeath', suspend: 'none', modifiers }, ({ thread }) => this.onDeath(thread));
  }

  get allStops(): Stop[] {
    return [...this.stops.values()];
  }

  /** Those that have stopped come first, the latest at the top. */
  async list(): Promise<{ number: number; name: string; stop: Stop | undefined }[]> {
    const platform = (await this.vm.allThreads()).map(thread => thread.id);
    const stopped = this.allStops.filter(stop => !stop.isBystander).reverse();
    const ids = [...new Set([...stopped.map(stop => stop.suspension.thread.id), ...platform])];
    const names = await Promise.all(ids.map(id => this.vm.thread(id).name().catch(ignoreRefusal)));
    return ids.flatMap((id, index) => {
      const name = names[index];
      if (name === undefined || name === HELPER_THREAD) return [];
      const number = this.numberOf(id);
      return [
        { number, stop: stopped[index], name: platform.includes(id) ? name : `${name || `#${number}`} (virtual)` },
      ];
    });
  }

  stopOf(thread: number): Stop {
    const stop = this.stops.get(thread);
    if (!stop) throw new UserError(`Thread ${thread} is not stopped.`);
    return stop;
  }

  idOf(thread: number): Id {
    const id = [...this.numbers].find(([, number]) => number === thread)?.[0];
    if (id === undefined) throw new UserError(`There is no thread ${thread}.`);
    return id;
  }

  /** Suspends each thread but one, and gives it a stop of its own, so that its stack can be read. */
  async suspendAll(except: Id, timeoutMs: number): Promise<void> {
    const suspend = async (thread: JavaThread): Promise<void> => {
      const number = this.numberOf(thread.id);
      if (thread.id === except || this.stops.has(number)) return;
      const suspension = new Suspension(this.vm, thread, { canInvoke: false, timeoutMs });
      this.stops.set(number, { thread: number, suspension, cause: { reason: 'pause' }, isBystander: true });
      await thread.suspend().catch(ignoreRefusal);
    };
    await Promise.all((await this.vm.allThreads()).map(suspend));
  }

  resumeAll(): void {
    for (const stop of this.allStops) this.resume(stop);
  }

  hold(suspension: Suspension, cause: StopCause): void {
    const stop = { thread: this.numberOf(suspension.thread.id), suspension, cause };
    // A pause can cross an event. The thread is then suspended twice, and the user should resume it once.
    const earlier = this.stops.get(stop.thread);
    if (earlier) this.resume(earlier);
    this.stops.set(stop.thread, stop);
    this.emit('stopped', stop);
  }

  resume(stop: Stop): void {
    if (this.stops.get(stop.thread) !== stop) return;
    this.stops.delete(stop.thread);
    stop.suspension.resume();
    this.emit('resumed', stop);
  }

  /** To be called when classes have been given new code: a call under way keeps the old, whose lines are gone. */
  renewStacks(): void {
    for (const stop of this.stops.values()) {
      stop.suspension.forgetFrames();
      this.emit('stackChanged', stop);
    }
  }

  /** A thread that runs Java is stopped by an event at its next instruction, since only then can it evaluate. */
  async pause(thread: number, timeoutMs: number, hold: Threads['hold']): Promise<void> {
    if (this.stops.has(thread)) return;
    const id = this.idOf(thread);
    let arrive: (hasArrived: true) => void = () => undefined;
    const arrived = new Promise<true>(resolve => (arrive = resolve));
    const request = this.router.request({ kind: 'step', modifiers: [{ step: 'into', of: id }] }, () => {
      request.clear();
      arrive(true);
      return Promise.resolve({ reason: 'pause' });
    });
    await request.ready.catch(ignoreRefusal);
    const hasArrived = await within(PAUSE_MS, arrived);
    request.clear();
    if (hasArrived || this.stops.has(thread)) return;
    await this.vm.thread(id).suspend();
    hold(new Suspension(this.vm, this.vm.thread(id), { canInvoke: false, timeoutMs }), { reason: 'pause' });
  }

  private numberOf(id: Id): number {
    return remember(this.numbers, id, () => ++this.lastNumber);
  }

  private async onStart(id: Id): Promise<void> {
    const name = await this.vm.thread(id).name().catch(ignoreRefusal);
    if (name !== undefined && name !== HELPER_THREAD) this.emit('started', this.numberOf(id));
  }

  private onDeath(id: Id): void {
    const number = this.numbers.get(id);
    if (this.numbers.delete(id) && number !== undefined) this.emit('exited', number);
  }
}
