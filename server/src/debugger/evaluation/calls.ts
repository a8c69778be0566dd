// Picks among overloads as the Java compiler does (JLS 15.12.2), and makes the call.
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import type { Method } from '../../jdwp/members.js';
import { isPrimitiveSignature, nameOfSignature, simpleNameOf, type Signature } from '../../jdwp/signatures.js';
import { asObject, isPrimitive, NULL, type Reference, type Value } from '../../jdwp/values.js';
import { didYouMean } from '../../text/suggest.js';
import { UserError } from '../../text/user-error.js';
import { widens } from './arithmetic.js';
import { BOXES, convert, isInstance, isSubtype, typeNameOf, unbox } from './conversions.js';
import { objectOf, type Runtime } from './runtime.js';

export interface Operand {
  readonly value: Value;
  /** The type of the variable or cast that it comes from, which a compiler would go by. */
  readonly declared?: Signature;
}

/** A lambda or method reference, which becomes an object only once it is known what it has to implement. */
export interface FunctionArgument {
  fits(type: Signature): Promise<boolean>;
  /** Of the types that fit, whether this one takes a result just where the function gives one. */
  suits(type: Signature): Promise<boolean>;
  create(type: Signature): Promise<Value>;
}

export type Argument = Operand | FunctionArgument;

export interface CallSite {
  readonly type: LoadedClass;
  /** The supertype by which the code knows the target, whose overloads a compiler would choose from. */
  readonly declaredType?: LoadedClass;
  /** Undefined where only static methods and constructors can be meant. */
  readonly target: Reference | undefined;
  /** `<init>` for a constructor. */
  readonly name: string;
  readonly args: readonly Argument[];
  readonly isNonVirtual?: boolean;
}

interface Overload {
  readonly method: Method;
  readonly spreads: boolean;
  /** Of the method as it is declared, which a bridge to its override does not tell. */
  readonly hasErasedType: boolean;
}

interface Phase {
  readonly boxes: boolean;
  readonly spreads: boolean;
  readonly byDeclaredTypes: boolean;
}

/** Type arguments are erased, so where no declared type fits, the classes of the values get their turn. */
const PHASES: readonly Phase[] = [true, false].flatMap(byDeclaredTypes => [
  { boxes: false, spreads: false, byDeclaredTypes },
  { boxes: true, spreads: false, byDeclaredTypes },
  { boxes: true, spreads: true, byDeclaredTypes },
]);

export async function callMethod(runtime: Runtime, site: CallSite): Promise<Operand> {
  const { method, spreads, hasErasedType } = await chooseOverload(runtime, site);
  const types = parameterTypes(method, site.args.length, spreads);
  const values: Value[] = [];
  for (const [index, argument] of site.args.entries()) {
    const type = types[index] ?? '';
    values.push('value' in argument ? await convert(runtime, argument.value, type) : await argument.create(type));
  }
  if (spreads)
    values.push(await runtime.array(method.parameters.at(-1) ?? '', values.splice(method.parameters.length - 1)));
  const value = await runtime.invoke({
    method,
    target: site.target ?? NULL,
    args: values,
    isNonVirtual: site.isNonVirtual,
  });
  // What a type variable stands for, only the value can tell.
  const speaksForItself = site.name === '<init>' || (hasErasedType && asObject(value));
  return speaksForItself ? { value } : { value, declared: method.returnType };
}

/** Calls a method of an object, or a static method or `<init>` of a class by its name. Strings become Java's. */
export async function call(
  runtime: Runtime,
  on: Value | string,
  name: string,
  ...given: (Value | string)[]
): Promise<Value> {
  const target = typeof on === 'string' ? undefined : objectOf(on, `the target of ${name}()`);
  const type = target ? await runtime.heap.classOf(target) : await runtime.classNamed(on as string);
  const values = await Promise.all(given.map(async each => (typeof each === 'string' ? runtime.string(each) : each)));
  return (await callMethod(runtime, { type, target, name, args: values.map(value => ({ value })) })).value;
}

/** Those that a call on the type can mean, without the ones that are overridden. */
export async function methodsNamed(type: LoadedClass, name: string): Promise<Method[]> {
  const all = name === '<init>' ? await type.methods() : await type.allMethods();
  const byParameters = new Map<string, Method>();
  for (const method of all.filter(each => each.name === name)) {
    const key = method.parameters.join('');
    const earlier = byParameters.get(key);
    if (!earlier || (earlier.is('bridge') && !method.is('bridge') && !method.is('abstract')))
      byParameters.set(key, method);
  }
  return [...byParameters.values()];
}

/** Unlike compiled code, an evaluation may also call what only the target's own class has. */
async function chooseOverload(runtime: Runtime, site: CallSite): Promise<Overload> {
  const { type, declaredType, name } = site;
  const named = await methodsNamed(type, name);
  const declared = declaredType && (await overloadAmong(runtime, await methodsNamed(declaredType, name), site));
  if (declared) return { ...declared, method: await overrideIn(type, declared.method) };
  const own = await overloadAmong(runtime, named, site);
  if (own) return own;
  throw await explainFailure(runtime, site, named);
}

async function overrideIn(type: LoadedClass, method: Method): Promise<Method> {
  if (method.is('static') || method.is('private')) return method;
  const overrides = (other: Method): boolean => other.name === method.name && other.signature === method.signature;
  return (await type.allMethods()).find(overrides) ?? method;
}

async function overloadAmong(runtime: Runtime, named: Method[], site: CallSite): Promise<Overload | undefined> {
  const candidates = named.filter(method => site.target || site.name === '<init>' || method.is('static'));
  for (const phase of PHASES) {
    const verdicts = await Promise.all(candidates.map(method => isApplicable(runtime, method, site.args, phase)));
    const applicable = candidates.filter((_, index) => verdicts[index]);
    const method = await mostSpecific(
      runtime,
      await bestForFunctions(applicable, site.args),
      site.args.length,
      phase.spreads,
    );
    if (method) return { method, spreads: phase.spreads, hasErasedType: method.hasErasedType };
  }
  return undefined;
}

/** As between `submit(Runnable)` and `submit(Callable)`. */
async function bestForFunctions(methods: Method[], args: readonly Argument[]): Promise<Method[]> {
  const suits = async ({ parameters }: Method): Promise<boolean> =>
    (await Promise.all(args.map(async (each, at) => 'value' in each || each.suits(parameters[at] ?? '')))).every(
      Boolean,
    );
  const verdicts = await Promise.all(methods.map(suits));
  return verdicts.includes(true) ? methods.filter((_, index) => verdicts[index]) : methods;
}

function parameterTypes(method: Method, count: number, spreads: boolean): Signature[] {
  const { parameters } = method;
  if (!spreads) return parameters;
  const component = parameters.pop()?.slice(1) ?? '';
  return [...parameters, ...Array<Signature>(Math.max(0, count - parameters.length)).fill(component)];
}

async function isApplicable(
  runtime: Runtime,
  method: Method,
  args: readonly Argument[],
  phase: Phase,
): Promise<boolean> {
  const types = parameterTypes(method, args.length, phase.spreads);
  if (types.length !== args.length || (phase.spreads && !method.is('varargs'))) return false;
  for (const [index, argument] of args.entries()) {
    if (!(await accepts(runtime, types[index] ?? '', argument, phase))) return false;
  }
  return true;
}

async function accepts(runtime: Runtime, type: Signature, argument: Argument, phase: Phase): Promise<boolean> {
  if (!('value' in argument)) return argument.fits(type);
  const { value, declared } = argument;
  if (isPrimitive(value)) {
    return widens(value.tag, type) || (phase.boxes && (await isSubtype(runtime, BOXES.get(value.tag) ?? '', type)));
  }
  if (isPrimitiveSignature(type)) return phase.boxes && widens((await unbox(runtime.heap, value))?.tag ?? '', type);
  if (declared !== undefined && phase.byDeclaredTypes) return isSubtype(runtime, declared, type);
  const object = asObject(value);
  return object ? isInstance(runtime, object, type) : value.tag !== 'V';
}

async function mostSpecific(
  runtime: Runtime,
  methods: Method[],
  count: number,
  spreads: boolean,
): Promise<Method | undefined> {
  let best: Method | undefined;
  for (const method of methods) {
    const [own, others] = [method, best ?? method].map(each => parameterTypes(each, count + 1, spreads));
    const isNarrower = async (type: Signature, index: number): Promise<boolean> =>
      widens(type, others?.[index] ?? '') || isSubtype(runtime, type, others?.[index] ?? type);
    if (!(await Promise.all((own ?? []).map(isNarrower))).includes(false)) best = method;
  }
  return best;
}

async function explainFailure(
  runtime: Runtime,
  { type, name, args, target }: CallSite,
  named: Method[],
): Promise<UserError> {
  if (named.length === 0 && name !== '<init>') {
    const known = (await type.allMethods()).map(method => method.name);
    return new UserError(`${type.name} has no method '${name}'.${didYouMean(name, known)}`);
  }
  if (!target && name !== '<init>' && !named.some(method => method.is('static'))) {
    return new UserError(`${name}() is not static, so it needs an instance of ${type.name}.`);
  }
  const given = await Promise.all(
    args.map(async each => ('value' in each ? typeNameOf(runtime.heap, each.value) : 'lambda')),
  );
  const list = (names: string[]): string => `(${names.map(simpleNameOf).join(', ')})`;
  const overloads = named.map(method => list(method.parameters.map(nameOfSignature))).join(', ');
  const what = name === '<init>' ? `constructor of ${type.name}` : `method ${name} of ${type.name}`;
  return new UserError(`No ${what} takes ${list(given)}.${overloads && ` There are ${overloads}.`}`);
}
