// Java's conversions between types. The JVM trusts what a debugger stores or passes, so every value goes through these.
import type { Heap } from '../../jdwp/heap.js';
import { isPrimitiveSignature, nameOfSignature, OBJECT_SIGNATURE, type Signature } from '../../jdwp/signatures.js';
import { asObject, isNull, isPrimitive, type Primitive, type Reference, type Value } from '../../jdwp/values.js';
import { UserError } from '../../text/user-error.js';
import { castPrimitive, widens, type PrimitiveTag } from './arithmetic.js';
import { JavaFault } from './exceptions.js';
import { objectOf, type Runtime } from './runtime.js';

const BOX_NAMES = {
  Z: 'Boolean',
  B: 'Byte',
  C: 'Character',
  S: 'Short',
  I: 'Integer',
  J: 'Long',
  F: 'Float',
  D: 'Double',
};
const ARRAY_SUPERTYPES = ['Ljava/lang/Cloneable;', 'Ljava/io/Serializable;'];

export const BOXES = new Map(Object.entries(BOX_NAMES).map(([tag, name]) => [tag, `Ljava/lang/${name};`]));

export function unboxedSignature(signature: Signature): Signature | undefined {
  return [...BOXES].find(([, box]) => box === signature)?.[0];
}

export function box(runtime: Runtime, primitive: Primitive): Promise<Value> {
  return runtime.invokeExactly(`java.lang.${BOX_NAMES[primitive.tag]}`, `valueOf(${primitive.tag})`, primitive);
}

/** The primitive that a value is or wraps. */
export async function unbox(heap: Heap, value: Value): Promise<Primitive | undefined> {
  if (isPrimitive(value)) return value;
  const object = asObject(value);
  if (object?.tag !== 'L' || !unboxedSignature((await heap.classOf(object)).signature)) return undefined;
  const inner = await heap.follow(object, 'value');
  return inner && isPrimitive(inner) ? inner : undefined;
}

export async function typeNameOf(heap: Heap, value: Value): Promise<string> {
  if (isNull(value)) return 'null';
  const object = asObject(value);
  return object ? (await heap.classOf(object)).name : nameOfSignature(value.tag);
}

export async function primitiveOf(heap: Heap, value: Value): Promise<Primitive> {
  const primitive = await unbox(heap, value);
  if (primitive) return primitive;
  throw unboxingFault(value, `A number or boolean is needed here, not ${await typeNameOf(heap, value)}.`);
}

export function unboxingFault(value: Value, message: string): UserError {
  return isNull(value) ? new JavaFault('java.lang.NullPointerException', message, message) : new UserError(message);
}

export async function isSubtype(runtime: Runtime, from: Signature, to: Signature): Promise<boolean> {
  if (from === to) return true;
  if (isPrimitiveSignature(from) || isPrimitiveSignature(to)) return false;
  if (to === OBJECT_SIGNATURE) return true;
  if (from.startsWith('[')) {
    return to.startsWith('[') ? isSubtype(runtime, from.slice(1), to.slice(1)) : ARRAY_SUPERTYPES.includes(to);
  }
  const name = nameOfSignature(from);
  const type = (await runtime.finder.loaded(name)) ?? (await runtime.suspension.vm.classesNamed(name))[0];
  return (await (type ?? (await runtime.loadClass(name)))?.isSubtypeOf(nameOfSignature(to))) ?? false;
}

export async function isInstance(runtime: Runtime, object: Reference, to: Signature): Promise<boolean> {
  if (to === OBJECT_SIGNATURE) return true;
  const type = await runtime.heap.classOf(object);
  return object.tag === '[' ? isSubtype(runtime, type.signature, to) : type.isSubtypeOf(nameOfSignature(to));
}

/** What an assignment or an argument allows; with `isCast`, narrowing too. */
export async function convert(runtime: Runtime, value: Value, to: Signature, isCast = false): Promise<Value> {
  const converted = isPrimitiveSignature(to)
    ? toPrimitive(await unbox(runtime.heap, value), to, isCast)
    : await toReference(runtime, value, to);
  if (converted) return converted;
  const from = await typeNameOf(runtime.heap, value);
  const message = `${from} cannot be ${isCast ? 'cast' : 'converted'} to ${nameOfSignature(to)}.`;
  if (isCast && asObject(value)) throw new JavaFault('java.lang.ClassCastException', message, message);
  throw unboxingFault(value, message);
}

function toPrimitive(from: Primitive | undefined, to: Signature, isCast: boolean): Primitive | undefined {
  if (!from || to === 'V' || (from.tag === 'Z') !== (to === 'Z')) return undefined;
  const cast = castPrimitive(from, to as PrimitiveTag);
  // As in `byte b = 1`, an int may narrow where it fits.
  const fits = from.tag === 'I' && cast.value === from.value;
  return isCast || widens(from.tag, to) || fits ? cast : undefined;
}

async function toReference(runtime: Runtime, value: Value, to: Signature): Promise<Value | undefined> {
  if (isNull(value)) return value;
  if (value.tag === 'V') return undefined;
  const fitted = isPrimitive(value) ? toPrimitive(value, unboxedSignature(to) ?? value.tag, false) : undefined;
  const object = fitted ? objectOf(await box(runtime, fitted)) : asObject(value);
  return object && (await isInstance(runtime, object, to)) ? object : undefined;
}
