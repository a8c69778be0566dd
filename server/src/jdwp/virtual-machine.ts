import { readCapabilities, type Capabilities } from './capabilities.js';
import { Channel, NO_IDS } from './channel.js';
import { Reader } from './codec.js';
import type { Connection } from './connection.js';
import { DefiningLoaders } from './defining-loaders.js';
import {
  EVENT_KINDS,
  readEventSet,
  writeEventFilter,
  type ClassEntry,
  type EventFilter,
  type EventKind,
  type EventSet,
} from './events.js';
import { Heap } from './heap.js';
import { remember } from './lazy.js';
import { CLASS_STATUS, LoadedClass, TYPE_TAGS } from './loaded-class.js';
import type { Method } from './members.js';
import { ERROR, EVENT, MalformedPacket, TYPE, VM, whenRefused } from './protocol.js';
import { signatureOfName, type Signature } from './signatures.js';
import { JavaThread } from './thread.js';
import type { Id, Location } from './values.js';

/** A JVM at the other end of a JDWP connection. */
export class VirtualMachine {
  readonly heap: Heap = new Heap(this);
  readonly loaders: DefiningLoaders = new DefiningLoaders(this);
  private readonly classes = new Map<Id, LoadedClass>();
  private readonly signatures = new Map<Id, Promise<Signature>>();

  static async open(connection: Connection): Promise<VirtualMachine> {
    const [channel, version, capabilities] = await Promise.all([
      Channel.open(connection),
      connection.send(VM.version),
      connection.send(VM.capabilities).catch(whenRefused([ERROR.notImplemented], undefined)),
    ]);
    const reply = new Reader(version, NO_IDS);
    reply.string();
    return new VirtualMachine(channel, reply.int(), readCapabilities(capabilities && new Reader(capabilities, NO_IDS)));
  }

  private constructor(
    readonly channel: Channel,
    /** From Java 9 on, the Java version; 1 before. */
    readonly protocolVersion: number,
    readonly can: Capabilities,
  ) {}

  /** An event that cannot be read ends the connection, since its thread could never be resumed otherwise. */
  onEvents(listener: (set: EventSet) => void): void {
    const { connection } = this.channel;
    connection.listen(body => {
      try {
        listener(readEventSet(this.channel.read(body)));
      } catch (error) {
        if (!(error instanceof MalformedPacket)) throw error;
        connection.close(error.message);
      }
    });
  }

  async requestEvents(filter: EventFilter): Promise<number> {
    return (await this.channel.send(EVENT.set, writer => writeEventFilter(writer, filter))).int();
  }

  async clearRequest(kind: EventKind, requestId: number): Promise<void> {
    await this.channel.send(EVENT.clear, writer => writer.byte(EVENT_KINDS[kind]).int(requestId));
  }

  /** For a class whose signature has come with its id. */
  knownClass({ tag, id, signature }: ClassEntry): LoadedClass {
    return remember(this.classes, id, () => new LoadedClass(this, tag, id, signature));
  }

  async classOf(tag: number, id: Id): Promise<LoadedClass> {
    const ask = async (): Promise<Signature> =>
      (await this.channel.send(TYPE.signature, writer => writer.id('type', id))).string();
    const known = this.classes.get(id);
    if (known) return known;
    const signature = await remember(this.signatures, id, ask).finally(() => this.signatures.delete(id));
    return this.knownClass({ tag, id, signature });
  }

  /** The JVM tells only the signature of a class that it has unloaded, and other loaders' classes may have the same. */
  async forgetUnloaded(signatures: ReadonlySet<Signature>): Promise<LoadedClass[]> {
    const suspects = [...this.classes.values()].filter(type => signatures.has(type.signature));
    const verdicts = await Promise.all(suspects.map(type => type.isUnloaded()));
    const unloaded = suspects.filter((_, index) => verdicts[index]);
    for (const { id } of unloaded) this.classes.delete(id);
    return unloaded;
  }

  /** Undefined for a method that has been replaced since it was called. */
  async methodAt({ typeTag, typeId, methodId }: Location): Promise<Method | undefined> {
    const methods = await (await this.classOf(typeTag, typeId)).methods();
    return methods.find(method => method.id === methodId);
  }

  /** The prepared classes and interfaces. There can be many, so `knownClass` is left to the caller. */
  async allClasses(): Promise<ClassEntry[]> {
    const reply = await this.channel.send(VM.allClasses);
    return reply
      .list(() => ({ tag: reply.byte(), id: reply.id('type'), signature: reply.string(), status: reply.int() }))
      .filter(({ tag, status }) => tag !== TYPE_TAGS.array && isPrepared(status));
  }

  /** One for each class loader that has defined and prepared a class of this binary name. */
  async classesNamed(name: string): Promise<LoadedClass[]> {
    const signature = signatureOfName(name);
    const reply = await this.channel.send(VM.classesBySignature, writer => writer.string(signature));
    return reply
      .list(() => ({ tag: reply.byte(), id: reply.id('type'), status: reply.int() }))
      .filter(({ tag, status }) => tag === TYPE_TAGS.array || isPrepared(status))
      .map(({ tag, id }) => this.knownClass({ tag, id, signature }));
  }

  /** All or none. The JVM drops the breakpoints in these classes. Gives the classes anew, as what was known is stale. */
  async redefine(definitions: ReadonlyMap<LoadedClass, Uint8Array>): Promise<LoadedClass[]> {
    await this.channel.send(VM.redefineClasses, writer =>
      writer.list([...definitions], ([type, bytes]) => writer.id('type', type.id).bytes(bytes)),
    );
    return [...definitions.keys()].map(({ tag, id, signature }) => {
      this.classes.delete(id);
      return this.knownClass({ tag, id, signature });
    });
  }

  thread(id: Id): JavaThread {
    return new JavaThread(this.channel, id);
  }

  /** Virtual threads are not among them. */
  async allThreads(): Promise<JavaThread[]> {
    const reply = await this.channel.send(VM.allThreads);
    return reply.list(() => this.thread(reply.id('object')));
  }

  async resume(): Promise<void> {
    await this.channel.send(VM.resume);
  }

  /** The JVM cancels our requests and resumes every thread that we stopped. */
  async dispose(): Promise<void> {
    await this.channel.send(VM.dispose);
  }

  async exit(code: number): Promise<void> {
    await this.channel.send(VM.exit, writer => writer.int(code));
  }
}

function isPrepared(status: number): boolean {
  return (status & CLASS_STATUS.prepared) !== 0;
}
