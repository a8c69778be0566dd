import { LRUCache } from 'lru-cache';
import type { Reader, Writer } from './codec.js';
import type { LoadedClass } from './loaded-class.js';
import type { Field } from './members.js';
import { OBJECT, TYPE, VM, type Command } from './protocol.js';
import { asObject, VOID, type Id, type Reference, type Value } from './values.js';
import type { VirtualMachine } from './virtual-machine.js';

const MAX_KEPT_TYPES = 500;

/** The objects of a JVM, as far as they can be read and written without running any code. */
export class Heap {
  /** An object keeps its class, and the JVM gives its id to no other. A condition meets the same objects at each hit. */
  private readonly types = new LRUCache<Id, { tag: number; id: Id }>({ max: MAX_KEPT_TYPES });

  constructor(private readonly vm: VirtualMachine) {}

  async classOf(object: Reference): Promise<LoadedClass> {
    let type = this.types.get(object.id);
    if (!type) {
      const reply = await this.ask(OBJECT.type, object);
      this.types.set(object.id, (type = { tag: reply.byte(), id: reply.id('type') }));
    }
    return this.vm.classOf(type.tag, type.id);
  }

  /** The class that an instance of `java.lang.Class` stands for. */
  async reflectedClass(classObject: Reference): Promise<LoadedClass> {
    const reply = await this.ask(TYPE.ofClassObject, classObject);
    return this.vm.classOf(reply.byte(), reply.id('type'));
  }

  /** `object` is ignored for a static field. */
  async get(object: Reference, field: Field): Promise<Value> {
    const which = (writer: Writer): Writer => writer.int(1).id('field', field.id);
    const reply = await (field.is('static')
      ? field.owner.ask(TYPE.getValues, which)
      : this.ask(OBJECT.getValues, object, which));
    return reply.list(() => reply.value())[0] ?? VOID;
  }

  /** Follows fields by name. Undefined where one is missing, or is asked of null. */
  async follow(start: Value, ...names: string[]): Promise<Value | undefined> {
    let value = start;
    for (const name of names) {
      const object = asObject(value);
      const field = object && (await (await this.classOf(object)).field(name));
      if (!object || !field) return undefined;
      value = await this.get(object, field);
    }
    return value;
  }

  /** The JVM does not check the value: one of the wrong type can crash it. */
  async set(object: Reference, field: Field, value: Value): Promise<void> {
    const what = (writer: Writer): Writer => writer.int(1).id('field', field.id).untagged(value);
    await (field.is('static') ? field.owner.ask(TYPE.setValues, what) : this.ask(OBJECT.setValues, object, what));
  }

  async stringValue(string: Reference): Promise<string> {
    return (await this.ask(OBJECT.stringValue, string)).string();
  }

  async length(array: Reference): Promise<number> {
    return (await this.ask(OBJECT.arrayLength, array)).int();
  }

  async elements(array: Reference, start: number, count: number): Promise<Value[]> {
    if (count <= 0) return [];
    const reply = await this.ask(OBJECT.getElements, array, writer => writer.int(start).int(count));
    const tag = reply.tag();
    return reply.list(() => ('ZBCSIJFD'.includes(tag) ? reply.untagged(tag) : reply.value()));
  }

  async allElements(array: Reference): Promise<Value[]> {
    return this.elements(array, 0, await this.length(array));
  }

  async setElements(array: Reference, start: number, values: readonly Value[]): Promise<void> {
    if (values.length === 0) return;
    await this.ask(OBJECT.setElements, array, writer => writer.int(start).list(values, each => writer.untagged(each)));
  }

  /** Nothing refers to the result, so it lasts only until the next collection unless it is pinned. */
  async newString(text: string): Promise<Reference> {
    return { tag: 's', id: (await this.vm.channel.send(VM.createString, writer => writer.string(text))).id('object') };
  }

  /** Nothing refers to the result, so it lasts only until the next collection unless it is pinned. */
  async newArray(arrayType: LoadedClass, length: number): Promise<Reference> {
    const reply = await arrayType.ask(TYPE.newArray, writer => writer.int(length));
    reply.tag();
    return { tag: '[', id: reply.id('object') };
  }

  async pin(object: Reference): Promise<void> {
    await this.ask(OBJECT.disableCollection, object);
  }

  async unpin(object: Reference): Promise<void> {
    await this.ask(OBJECT.enableCollection, object);
  }

  private ask(command: Command, object: Reference, write?: (writer: Writer) => unknown): Promise<Reader> {
    return this.vm.channel.send(command, writer => {
      writer.id('object', object.id);
      write?.(writer);
    });
  }
}
