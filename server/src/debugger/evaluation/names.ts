import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { asObject, NULL, type Reference, type Value } from '../../jdwp/values.js';
import { call, methodsNamed } from './calls.js';
import type { FrameScope } from './frame-scope.js';
import type { Runtime } from './runtime.js';
import { fieldSlot, type Slot } from './slots.js';
import { enclosingNamesOf, TypeNames } from './type-names.js';

/** Tomcat's compiler drops the implicit objects that a page does not use; the page context still has them. */
export const IMPLICIT_OBJECTS = new Map([
  ['request', 'getRequest'],
  ['response', 'getResponse'],
  ['session', 'getSession'],
  ['application', 'getServletContext'],
  ['config', 'getServletConfig'],
  ['out', 'getOut'],
  ['page', 'getPage'],
  ['exception', 'getException'],
  ['pageContext', undefined],
  ['jspContext', undefined],
]);

/** A class whose members need no qualifier, with its instance where there is one. */
export interface Enclosure {
  readonly type: LoadedClass;
  readonly instance: Reference | undefined;
}

/** What a simple name means in one frame. */
export class Names {
  readonly types: TypeNames;

  constructor(readonly scope: FrameScope) {
    this.types = new TypeNames(scope);
  }

  async variable(runtime: Runtime, name: string): Promise<Slot | undefined> {
    const local = this.scope.locals.get(name);
    if (local) return local;
    for (const { type, instance } of await this.enclosures(runtime)) {
      const slot = await memberSlot(runtime, type, instance, name);
      if (slot) return slot;
    }
    const implicit = await this.implicitObject(runtime, name);
    if (implicit) return { name, value: implicit };
    for (const type of await this.types.staticImportsOf(runtime, name)) {
      const slot = await memberSlot(runtime, type, undefined, name);
      if (slot) return slot;
    }
    return undefined;
  }

  /** The innermost class that has a method of this name. */
  async ownerOfMethod(runtime: Runtime, name: string): Promise<Enclosure | undefined> {
    const has = async (type: LoadedClass): Promise<boolean> => (await methodsNamed(type, name)).length > 0;
    for (const enclosure of await this.enclosures(runtime)) if (await has(enclosure.type)) return enclosure;
    for (const type of await this.types.staticImportsOf(runtime, name)) {
      if (await has(type)) return { type, instance: undefined };
    }
    return undefined;
  }

  /** The frame's class, then those around it. */
  async enclosures(runtime: Runtime): Promise<Enclosure[]> {
    const { frame } = this.scope;
    const enclosures: Enclosure[] = [{ type: frame.type, instance: await this.scope.self() }];
    for (const name of enclosingNamesOf(frame.type.name).slice(1)) {
      const inner = enclosures.at(-1);
      const link = (await inner?.type.fields())?.find(field => /^this\$\d+$/.test(field.name));
      const instance = inner?.instance && link ? asObject(await runtime.heap.get(inner.instance, link)) : undefined;
      const type = await runtime.finder.loaded(name);
      if (type) enclosures.push({ type, instance });
    }
    return enclosures;
  }

  private async implicitObject(runtime: Runtime, name: string): Promise<Value | undefined> {
    const pageContext = IMPLICIT_OBJECTS.has(name) ? await this.scope.pageContext() : undefined;
    const getter = IMPLICIT_OBJECTS.get(name);
    return pageContext && getter ? call(runtime, pageContext, getter) : pageContext;
  }
}

/** Undefined where there is no such field, or it needs an instance and there is none. */
export async function memberSlot(
  runtime: Runtime,
  type: LoadedClass,
  instance: Reference | undefined,
  name: string,
): Promise<Slot | undefined> {
  const field = await type.field(name);
  if (!field || (!instance && !field.is('static'))) return undefined;
  // Reading a field from outside does not initialize its class, as an access by code would.
  if (field.is('static') && !(await field.owner.isInitialized())) {
    await runtime.loadClass(field.owner.name, await field.owner.loader());
  }
  return fieldSlot(runtime.heap, instance ?? NULL, field);
}
