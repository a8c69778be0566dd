import type { Heap } from '../../jdwp/heap.js';
import type { Field } from '../../jdwp/members.js';
import type { Signature } from '../../jdwp/signatures.js';
import { asObject, type Reference, type Value } from '../../jdwp/values.js';
import { UserError } from '../../text/user-error.js';
import { convert } from './conversions.js';
import type { Runtime } from './runtime.js';

/** A named value that may be assignable: a variable, a field, an element, an attribute. */
export interface Slot {
  readonly name: string;
  value: Value;
  /** Its declared type. */
  readonly signature?: Signature;
  /** The type by which code knows an element, where the array is in truth one of a subtype. */
  readonly knownAs?: Signature;
  /** Takes a value of the declared type. */
  readonly write?: (value: Value) => Promise<unknown>;
  readonly field?: { readonly field: Field; readonly object: Reference };
}

export async function fieldSlot(heap: Heap, object: Reference, field: Field): Promise<Slot> {
  // The JIT compiler and javac both take a constant's value for granted.
  const isConstant = field.is('static') && field.is('final');
  return {
    name: field.name,
    signature: field.signature,
    value: await heap.get(object, field),
    write: isConstant ? undefined : value => heap.set(object, field, value),
    field: { field, object },
  };
}

export async function elementSlots(heap: Heap, array: Reference, start: number, count: number): Promise<Slot[]> {
  const [type, values] = await Promise.all([heap.classOf(array), heap.elements(array, start, count)]);
  return values.map((value, offset) => ({
    name: `[${start + offset}]`,
    signature: type.signature.slice(1),
    value,
    write: element => heap.setElements(array, start + offset, [element]),
  }));
}

/** What a compiler would go by. Undefined for an object in a field whose type is a type variable. */
export function declaredTypeOf({ value, signature, knownAs, field }: Slot): Signature | undefined {
  return field?.field.hasErasedType && asObject(value) ? undefined : (knownAs ?? signature);
}

/** Gives the value as it was stored. */
export async function assign(runtime: Runtime, slot: Slot, value: Value): Promise<Value> {
  if (!slot.write) throw new UserError(`${slot.name} cannot be changed.`);
  const converted = slot.signature === undefined ? value : await convert(runtime, value, slot.signature);
  await slot.write(converted);
  return (slot.value = converted);
}
