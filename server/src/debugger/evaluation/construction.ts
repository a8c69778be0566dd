import type { LoadedClass } from '../../jdwp/loaded-class.js';
import type { Reference } from '../../jdwp/values.js';
import { callMethod, type Argument, type Operand } from './calls.js';
import type { Names } from './names.js';
import type { Runtime } from './runtime.js';

export interface Construction {
  readonly type: LoadedClass;
  readonly args: readonly Argument[];
  /** As in `outer.new Inner()`. */
  readonly outer?: Reference;
}

/** An inner class, such as one that a page declares, takes its enclosing instance as a hidden first argument. */
export async function construct(runtime: Runtime, names: Names, { type, args, outer }: Construction): Promise<Operand> {
  const enclosing = outer ?? (await enclosingInstanceFor(runtime, names, type));
  const all = enclosing ? [{ value: enclosing }, ...args] : args;
  return callMethod(runtime, { type, target: undefined, name: '<init>', args: all });
}

async function enclosingInstanceFor(runtime: Runtime, names: Names, type: LoadedClass): Promise<Reference | undefined> {
  const hidden = (await type.methods()).find(method => method.name === '<init>')?.parameters[0];
  const isInner = type.signature.startsWith(`${hidden?.slice(0, -1)}$`) && !(await type.isStatic());
  return isInner ? (await names.enclosures(runtime)).find(each => each.type.signature === hidden)?.instance : undefined;
}
