import type { Channel } from './channel.js';
import type { Reader, Writer } from './codec.js';
import type { LocalVariable, Method } from './members.js';
import { FRAME, OBJECT, THREAD, TYPE, type Command } from './protocol.js';
import { asObject, type Id, type Location, type Reference, type Value } from './values.js';

export interface RawFrame {
  /** Valid until the thread next runs, also where that is only to invoke a method. */
  readonly id: Id;
  readonly location: Location;
}

export interface Invocation {
  /** A constructor makes a new instance. */
  readonly method: Method;
  /** Ignored for a static method or a constructor. */
  readonly target: Reference;
  /** The JVM does not check these: one of the wrong type can crash it. */
  readonly args: readonly Value[];
  /** Runs this very method, not one that overrides it. */
  readonly isNonVirtual?: boolean;
}

export interface InvocationResult {
  readonly value: Value;
  readonly thrown: Reference | undefined;
}

const ALL_FRAMES = -1;
const SINGLE_THREADED = 1;
const NON_VIRTUAL = 2;

/** The commands for one thread. Those about frames need it suspended. */
export class JavaThread {
  constructor(
    private readonly channel: Channel,
    readonly id: Id,
  ) {}

  async name(): Promise<string> {
    return (await this.ask(THREAD.name)).string();
  }

  async suspend(): Promise<void> {
    await this.ask(THREAD.suspend);
  }

  /** Undoes one suspension; the thread runs when none is left. */
  async resume(): Promise<void> {
    await this.ask(THREAD.resume);
  }

  async interrupt(): Promise<void> {
    await this.ask(THREAD.interrupt);
  }

  /** Makes the thread throw, wherever it is. */
  async stop(throwable: Reference): Promise<void> {
    await this.ask(THREAD.stop, writer => writer.id('object', throwable.id));
  }

  /** Innermost first. The JVM refuses a count that is more than the stack holds. */
  async frames(count = ALL_FRAMES): Promise<RawFrame[]> {
    const reply = await this.ask(THREAD.frames, writer => writer.int(0).int(count));
    return reply.list(() => ({ id: reply.id('frame'), location: reply.location() }));
  }

  async getLocal(frame: Id, { slot, signature }: LocalVariable): Promise<Value> {
    const reply = await this.ask(FRAME.getValues, writer =>
      writer.id('frame', frame).int(1).int(slot).byte(signature.charCodeAt(0)),
    );
    reply.int();
    return reply.value();
  }

  async setLocal(frame: Id, { slot }: LocalVariable, value: Value): Promise<void> {
    await this.ask(FRAME.setValues, writer => writer.id('frame', frame).int(1).int(slot).value(value));
  }

  async thisObject(frame: Id): Promise<Reference | undefined> {
    return asObject((await this.ask(FRAME.thisObject, writer => writer.id('frame', frame))).value());
  }

  /** Drops the frame and all above it. The thread then stands before the call that made the frame. */
  async popFrames(frame: Id): Promise<void> {
    await this.ask(FRAME.pop, writer => writer.id('frame', frame));
  }

  /** Needs a thread that an event has suspended. No other thread is resumed for it. */
  async invoke({ method, target, args, isNonVirtual }: Invocation): Promise<InvocationResult> {
    const command = invokeCommand(method);
    const reply = await this.channel.send(command, writer => {
      if (command === OBJECT.invoke) writer.id('object', target.id).id('object', this.id).id('type', method.owner.id);
      else writer.id('type', method.owner.id).id('object', this.id);
      writer.id('method', method.id).list(args, argument => writer.value(argument));
      writer.int(SINGLE_THREADED | (isNonVirtual ? NON_VIRTUAL : 0));
    });
    return { value: reply.value(), thrown: asObject(reply.value()) };
  }

  private ask(command: Command, write?: (writer: Writer) => unknown): Promise<Reader> {
    return this.channel.send(command, writer => {
      writer.id('object', this.id);
      write?.(writer);
    });
  }
}

function invokeCommand(method: Method): Command {
  if (method.name === '<init>') return TYPE.newInstance;
  if (!method.is('static')) return OBJECT.invoke;
  return method.owner.isInterface ? TYPE.invokeOnInterface : TYPE.invokeOnClass;
}
