import type { LoadedClass } from './loaded-class.js';
import { lazy } from './lazy.js';
import { TYPE } from './protocol.js';
import { asObject, type Id } from './values.js';
import type { VirtualMachine } from './virtual-machine.js';

/**
 * Finds the loader of a class without keeping that loader alive. HotSpot's agent answers ReferenceType.ClassLoader with
 * a JNI reference that it holds until the debugger detaches, so this reads the field `Class.classLoader` instead.
 */
export class DefiningLoaders {
  constructor(private readonly vm: VirtualMachine) {}

  /** Learns how to read the field. Asking early saves round trips when the first page waits for its breakpoints. */
  readonly prepare = lazy(async () => {
    const [type] = await this.vm.classesNamed('java.lang.Class');
    if (!type) return undefined;
    const [fields, object] = await Promise.all([type.fields(), type.classObject()]);
    const field = fields.find(({ name }) => name === 'classLoader');
    // A JVM may give a class and its Class object one id, as HotSpot does, which saves a round trip for each class.
    return field && { field, sharesIds: object.id === type.id };
  });

  /** 0 for the bootstrap loader. */
  async of(type: LoadedClass): Promise<Id> {
    const { field, sharesIds } = (await this.prepare()) ?? {};
    // Before Java 8 there is no such field.
    if (!field) return (await type.ask(TYPE.classLoader)).id('object');
    const object = sharesIds ? ({ tag: 'c', id: type.id } as const) : await type.classObject();
    return asObject(await this.vm.heap.get(object, field))?.id ?? 0n;
  }
}
