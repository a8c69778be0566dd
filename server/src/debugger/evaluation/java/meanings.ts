// What a name, or a chain of names and indexes, refers to: a variable, a value, a type or a package.
import { TYPE_TAGS, type LoadedClass } from '../../../jdwp/loaded-class.js';
import { isPrimitiveSignature, nameOfSignature } from '../../../jdwp/signatures.js';
import { asObject, intValue, NULL, type Reference, type Value } from '../../../jdwp/values.js';
import { didYouMean } from '../../../text/suggest.js';
import { UserError } from '../../../text/user-error.js';
import { BOXES, convert } from '../conversions.js';
import { JavaFault } from '../exceptions.js';
import type { FrameScope } from '../frame-scope.js';
import { memberSlot } from '../names.js';
import { objectOf } from '../runtime.js';
import { declaredTypeOf, elementSlots, type Slot } from '../slots.js';
import type { Environment } from './environment.js';
import type { Expression, ExpressionOf } from './tree.js';

/** A name that is no variable and no type may still be the start of a package's. */
type Meaning = { readonly slot: Slot } | { readonly type: LoadedClass } | { readonly unknown: string };

/** What stands before a dot. */
export interface Qualifier {
  readonly type: LoadedClass;
  /** The supertype of `type` by which the code knows the instance. */
  readonly declaredType?: LoadedClass;
  readonly instance: Reference | undefined;
}

export async function slotOf(expression: Expression, environment: Environment): Promise<Slot> {
  const meaning = await meaningOf(expression, environment);
  if ('slot' in meaning) return meaning.slot;
  if ('type' in meaning) throw new UserError(`${meaning.type.name} is a class, not a value.`);
  throw await unknownName(meaning.unknown, environment);
}

export async function qualifierOf(expression: Expression, environment: Environment): Promise<Qualifier> {
  return qualifierFrom(await meaningOf(expression, environment), environment);
}

async function qualifierFrom(meaning: Meaning, environment: Environment): Promise<Qualifier> {
  const { runtime, names } = environment;
  if ('slot' in meaning) {
    const instance = objectOf(meaning.slot.value, meaning.slot.name);
    const type = await runtime.heap.classOf(instance);
    const declared = declaredTypeOf(meaning.slot);
    const supertypes = declared === undefined || declared === type.signature ? [] : await type.lineage();
    return { type, declaredType: supertypes.find(each => each.signature === declared), instance };
  }
  const type = 'type' in meaning ? meaning.type : await names.types.find(runtime, meaning.unknown);
  if (!type) throw await unknownName('unknown' in meaning ? meaning.unknown : '', environment);
  return { type, instance: undefined };
}

async function meaningOf(expression: Expression, environment: Environment): Promise<Meaning> {
  const { runtime, names } = environment;
  switch (expression.kind) {
    case 'name':
      return meaningOfName(expression.name, environment);
    case 'member':
      return meaningOfMember(expression, environment);
    case 'index':
      return { slot: await elementOf(expression, environment) };
    case 'type':
      return {
        type: await runtime.classNamed(nameOfSignature(await names.types.signatureOf(runtime, expression.type))),
      };
    default: {
      const { value, declared } = await environment.evaluate(expression);
      const name = expression.kind === 'call' ? `the result of ${expression.name}()` : 'the value';
      return { slot: { name, value, signature: declared } };
    }
  }
}

async function meaningOfName(name: string, environment: Environment): Promise<Meaning> {
  const { runtime, names } = environment;
  const subject = asObject(environment.setting.subject);
  const slot =
    environment.declared(name) ??
    (subject && (await memberSlot(runtime, await runtime.heap.classOf(subject), subject, name))) ??
    (await names.variable(runtime, name));
  return slot ? { slot } : typeOrPackage(name, name, environment);
}

async function typeOrPackage(name: string, lastPart: string, { runtime, names }: Environment): Promise<Meaning> {
  // A search for a class that does not exist is slow, so the usual capital decides what is tried now.
  const type = /^\p{Ll}/u.test(lastPart) ? undefined : await names.types.find(runtime, name);
  return type ? { type } : { unknown: name };
}

async function meaningOfMember({ target, name }: ExpressionOf<'member'>, environment: Environment): Promise<Meaning> {
  const { runtime } = environment;
  const constant = (value: Value): Meaning => ({ slot: { name, value } });
  if (name === 'class') return constant(await classLiteral(target, environment));
  const meaning = await meaningOf(target, environment);
  if ('unknown' in meaning) return typeOrPackage(`${meaning.unknown}.${name}`, name, environment);
  const { type, declaredType, instance } = await qualifierFrom(meaning, environment);
  if (name === 'this') return constant(await enclosingInstance(type, environment));
  if (instance && type.tag === TYPE_TAGS.array && name === 'length')
    return constant(intValue(await runtime.heap.length(instance)));
  const owner = (await declaredType?.field(name))?.owner ?? type;
  const slot = await memberSlot(runtime, owner, instance, name);
  if (slot) return { slot };
  const nested = instance ? undefined : await runtime.findClass(`${type.name}$${name}`);
  if (nested) return { type: nested };
  const known = (await type.allFields()).map(field => field.name);
  throw new UserError(`${type.name} has no ${instance ? '' : 'static '}field '${name}'.${didYouMean(name, known)}`);
}

async function classLiteral(target: Expression, environment: Environment): Promise<Value> {
  const { runtime, names } = environment;
  const signature = target.kind === 'type' ? await names.types.signatureOf(runtime, target.type) : '';
  if (!isPrimitiveSignature(signature)) return (await qualifierOf(target, environment)).type.classObject();
  const box = await runtime.classNamed(nameOfSignature(BOXES.get(signature) ?? 'Ljava/lang/Void;'));
  return (await memberSlot(runtime, box, undefined, 'TYPE'))?.value ?? NULL;
}

async function enclosingInstance(type: LoadedClass, { runtime, names }: Environment): Promise<Value> {
  const instance = (await names.enclosures(runtime)).find(enclosure => enclosure.type.id === type.id)?.instance;
  if (!instance) throw new UserError(`There is no enclosing instance of ${type.name} here.`);
  return instance;
}

async function elementOf(expression: ExpressionOf<'index'>, environment: Environment): Promise<Slot> {
  const { runtime } = environment;
  const arraySlot = await slotOf(expression.array, environment);
  const { value, name } = arraySlot;
  const array = objectOf(value, name);
  if (array.tag !== '[') throw new UserError(`${name} is not an array. For a list or a map, call get().`);
  const index = await intOf(expression.index, environment);
  const length = await runtime.heap.length(array);
  const [slot] = index >= 0 && index < length ? await elementSlots(runtime.heap, array, index, 1) : [];
  if (slot) return { ...slot, knownAs: declaredTypeOf(arraySlot)?.match(/^\[(.+)/)?.[1] };
  throw new JavaFault('java.lang.ArrayIndexOutOfBoundsException', `Index ${index} out of bounds for length ${length}`);
}

export async function intOf(expression: Expression, environment: Environment): Promise<number> {
  const value = await convert(environment.runtime, await environment.valueOf(expression), 'I');
  return value.tag === 'I' ? value.value : 0;
}

async function unknownName(qualified: string, environment: Environment): Promise<UserError> {
  const { scope } = environment.names;
  const [name = ''] = qualified.split('.');
  if (/\.\p{Lu}/u.test(qualified))
    return new UserError(`There is no variable '${name}' and no class ${qualified} here.`);
  const fields = (await scope.frame.type.allFields()).map(field => field.name);
  const suggestion = isWordOfPage(name, scope) ? '' : didYouMean(name, [...scope.localNames, ...fields]);
  const inPage = ` For an attribute, write \${${name}}. Tomcat's compiler drops variables that are never read.`;
  return new UserError(`There is no '${name}' here.${suggestion || (scope.frame.map.isPage ? inPage : '')}`);
}

/** Such a name is no slip of the pen. */
function isWordOfPage(name: string, { frame: { map }, debuggee }: FrameScope): boolean {
  const files = map.isPage ? map.sources.flatMap(source => source.file ?? []) : [];
  return files.some(file =>
    debuggee.sources
      .textOf(file)
      .text.split(/[^\p{L}\p{N}_$]+/u)
      .includes(name),
  );
}
