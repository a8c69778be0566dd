import type { Reader, Writer } from './codec.js';
import { lazy } from './lazy.js';
import { Field, FLAGS, Method } from './members.js';
import { ERROR, TYPE, whenRefused, type Command } from './protocol.js';
import { nameOfSignature, type Signature } from './signatures.js';
import type { Id, Reference } from './values.js';
import type { VirtualMachine } from './virtual-machine.js';

export const TYPE_TAGS = { class: 1, interface: 2, array: 3 } as const;
export const CLASS_STATUS = { prepared: 2, initialized: 4 } as const;

const VERSION_OF_RELEASE_0 = 44;

/** A class can be unloaded at any time, so each question about one may find it gone. */
const UNAVAILABLE = [ERROR.absentInformation, ERROR.invalidObject, ERROR.invalidClass, ERROR.notImplemented];

export interface RawConstantPool {
  readonly count: number;
  readonly bytes: Buffer;
}

/** A class, interface or array type in the JVM. Each fact about it is fetched once, when it is first needed. */
export class LoadedClass {
  /** The binary name, such as `shop.Basket$Line`. */
  readonly name: string;

  constructor(
    private readonly vm: VirtualMachine,
    readonly tag: number,
    readonly id: Id,
    readonly signature: Signature,
  ) {
    this.name = nameOfSignature(signature);
  }

  /** 0 for the bootstrap loader. */
  readonly loader = lazy((): Promise<Id> => this.vm.loaders.of(this).catch(whenRefused(UNAVAILABLE, 0n)));

  readonly sourceFile = lazy(async () => (await this.askIfAvailable(TYPE.sourceFile))?.string());

  /** The bytes of the SMAP, which need not be UTF-8. */
  readonly debugExtension = lazy(async () => (await this.askIfAvailable(TYPE.sourceDebugExtension))?.bytes());

  readonly constantPool = lazy(async (): Promise<RawConstantPool | undefined> => {
    const reply = await this.askIfAvailable(TYPE.constantPool);
    return reply && { count: reply.int(), bytes: reply.bytes() };
  });

  /** Those that the class itself declares. */
  readonly methods = lazy(async (): Promise<Method[]> => {
    const reply = await this.askIfAvailable(TYPE.methodsWithGeneric);
    return reply?.list(() => new Method(this, reply.id('method'), reply)) ?? [];
  });

  /** Those that the class itself declares. */
  readonly fields = lazy(async (): Promise<Field[]> => {
    const reply = await this.askIfAvailable(TYPE.fieldsWithGeneric);
    return reply?.list(() => new Field(this, reply.id('field'), reply)) ?? [];
  });

  readonly classObject = lazy(async (): Promise<Reference> => {
    return { tag: 'c', id: (await this.ask(TYPE.classObject)).id('object') };
  });

  /** The class itself, then its superclasses from the nearest on, then all its interfaces. */
  readonly lineage = lazy(async (): Promise<LoadedClass[]> => {
    const parents = await this.directSupertypes();
    const all = [this, ...new Set((await Promise.all(parents.map(parent => parent.lineage()))).flat())];
    return [
      ...all.filter(type => type === this || !type.isInterface),
      ...all.slice(1).filter(type => type.isInterface),
    ];
  });

  get isInterface(): boolean {
    return this.tag === TYPE_TAGS.interface;
  }

  /** The Java release that the class was compiled for. */
  async release(): Promise<number> {
    return (await this.ask(TYPE.classFileVersion)).int() - VERSION_OF_RELEASE_0;
  }

  async isInitialized(): Promise<boolean> {
    return ((await this.ask(TYPE.status)).int() & CLASS_STATUS.initialized) !== 0;
  }

  async isUnloaded(): Promise<boolean> {
    return (await this.askIfAvailable(TYPE.status)) === undefined;
  }

  /** For a nested class, whether it does without an enclosing instance. */
  async isStatic(): Promise<boolean> {
    return ((await this.ask(TYPE.modifiers)).int() & FLAGS.static) !== 0;
  }

  async isSubtypeOf(name: string): Promise<boolean> {
    return (await this.lineage()).some(type => type.name === name);
  }

  /** Inherited ones too, each before any that it hides. */
  async allFields(): Promise<Field[]> {
    return (await Promise.all((await this.lineage()).map(type => type.fields()))).flat();
  }

  /** Inherited ones too, each before any that it overrides. */
  async allMethods(): Promise<Method[]> {
    return (await Promise.all((await this.lineage()).map(type => type.methods()))).flat();
  }

  async field(name: string): Promise<Field | undefined> {
    return (await this.allFields()).find(field => field.name === name);
  }

  ask(command: Command, write?: (writer: Writer) => unknown): Promise<Reader> {
    return this.vm.channel.send(command, writer => {
      writer.id('type', this.id);
      write?.(writer);
    });
  }

  private askIfAvailable(command: Command): Promise<Reader | undefined> {
    return this.ask(command).catch(whenRefused(UNAVAILABLE, undefined));
  }

  private async directSupertypes(): Promise<LoadedClass[]> {
    if (this.tag === TYPE_TAGS.array) return this.vm.classesNamed('java.lang.Object');
    const [superclass, interfaces] = await Promise.all([
      this.isInterface ? 0n : this.ask(TYPE.superclass).then(reply => reply.id('type')),
      this.ask(TYPE.interfaces).then(reply => reply.list(() => reply.id('type'))),
    ]);
    return Promise.all([
      ...(superclass === 0n ? [] : [this.vm.classOf(TYPE_TAGS.class, superclass)]),
      ...interfaces.map(id => this.vm.classOf(TYPE_TAGS.interface, id)),
    ]);
  }
}
