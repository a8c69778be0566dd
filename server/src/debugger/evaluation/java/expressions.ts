import type { LoadedClass } from '../../../jdwp/loaded-class.js';
import { isPrimitiveSignature, type Signature } from '../../../jdwp/signatures.js';
import { asObject, booleanValue, type Value } from '../../../jdwp/values.js';
import { didYouMean } from '../../../text/suggest.js';
import { UserError } from '../../../text/user-error.js';
import { applyUnary } from '../arithmetic.js';
import { callMethod, methodsNamed, type Argument, type Operand } from '../calls.js';
import { construct } from '../construction.js';
import { convert, isInstance, primitiveOf } from '../conversions.js';
import type { Runtime } from '../runtime.js';
import { declaredTypeOf } from '../slots.js';
import type { Environment } from './environment.js';
import { functionArgument } from './functions.js';
import { intOf, qualifierOf, slotOf, type Qualifier } from './meanings.js';
import { assignment, binary, conditional } from './operators.js';
import { valueOfSwitch } from './switch.js';
import type { Expression, ExpressionOf } from './tree.js';

export async function evaluate(
  expression: Expression,
  environment: Environment,
  expected?: Signature,
): Promise<Operand> {
  const { runtime, names } = environment;
  switch (expression.kind) {
    case 'literal':
      return { value: expression.value };
    case 'string':
      return { value: await runtime.string(expression.text) };
    case 'this':
    case 'super':
      return { value: await thisOf(environment) };
    case 'name':
    case 'member':
    case 'index':
    case 'type': {
      const slot = await slotOf(expression, environment);
      return { value: slot.value, declared: declaredTypeOf(slot) };
    }
    case 'call':
      return call(expression, environment);
    case 'new':
      return create(expression, environment);
    case 'newArray': {
      const lengths = await inOrder(expression.lengths, length => intOf(length, environment));
      return { value: await newArray(runtime, await names.types.signatureOf(runtime, expression.type), lengths) };
    }
    case 'arrayLiteral':
      return { value: await arrayLiteral(expression.elements, environment, expected) };
    case 'cast': {
      const declared = await names.types.signatureOf(runtime, expression.type);
      return {
        value: await convert(runtime, await environment.valueOf(expression.operand, declared), declared, true),
        declared,
      };
    }
    case 'instanceof':
      return { value: booleanValue(await instanceOf(expression, environment)) };
    case 'unary': {
      const operand = await primitiveOf(runtime.heap, await environment.valueOf(expression.operand));
      return { value: applyUnary(expression.operator, operand) };
    }
    case 'binary':
      return { value: await binary(expression, environment) };
    case 'conditional':
      return conditional(expression, environment, expected);
    case 'switch':
      return { value: await valueOfSwitch(expression, environment, expected) };
    case 'assign':
      return { value: await assignment(expression, environment) };
    case 'lambda':
    case 'methodReference':
      if (expected === undefined) throw new UserError('A lambda needs a type. Pass it to a method, or cast it.');
      return { value: await functionArgument(expression, environment).create(expected), declared: expected };
  }
}

async function inOrder<T, Result>(items: readonly T[], work: (item: T) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}

async function thisOf({ setting, names }: Environment): Promise<Value> {
  const self = setting.subject ?? (await names.scope.self());
  if (!self) throw new UserError("There is no 'this' in a static method.");
  return self;
}

function argumentsOf(expressions: readonly Expression[], environment: Environment): Promise<Argument[]> {
  return inOrder<Expression, Argument>(expressions, async expression =>
    expression.kind === 'lambda' || expression.kind === 'methodReference'
      ? functionArgument(expression, environment)
      : environment.evaluate(expression),
  );
}

async function call({ target, name, args }: ExpressionOf<'call'>, environment: Environment): Promise<Operand> {
  const { runtime, names } = environment;
  const { type, declaredType, instance } = target
    ? await qualifierOf(target, environment)
    : await ownerOf(name, environment);
  const site = { type, declaredType, target: instance, name, args: await argumentsOf(args, environment) };
  if (target?.kind !== 'super') return callMethod(runtime, site);
  const [, superclass = type] = await names.scope.frame.type.lineage();
  return callMethod(runtime, { ...site, type: superclass, isNonVirtual: true });
}

async function ownerOf(method: string, { runtime, names, setting }: Environment): Promise<Qualifier> {
  const subject = asObject(setting.subject);
  const type = subject && (await runtime.heap.classOf(subject));
  if (type && (await methodsNamed(type, method)).length > 0) return { type, instance: subject };
  const owner = await names.ownerOfMethod(runtime, method);
  if (owner) return owner;
  const known = (await (type ?? names.scope.frame.type).allMethods()).map(each => each.name);
  throw new UserError(`There is no method '${method}' here.${didYouMean(method, known)}`);
}

async function create({ type, outer, args }: ExpressionOf<'new'>, environment: Environment): Promise<Operand> {
  const { runtime, names } = environment;
  const enclosing = outer && (await qualifierOf(outer, environment));
  return construct(runtime, names, {
    type: await (enclosing
      ? memberClassOf(runtime, enclosing.type, type.name)
      : names.types.classOf(runtime, type.name)),
    outer: enclosing?.instance,
    args: await argumentsOf(args, environment),
  });
}

async function memberClassOf(runtime: Runtime, outer: LoadedClass, name: string): Promise<LoadedClass> {
  for (const owner of await outer.lineage()) {
    const member = await runtime.findClass(`${owner.name}$${name}`);
    if (member) return member;
  }
  throw new UserError(`${outer.name} has no inner class '${name}'.`);
}

async function newArray(
  runtime: Runtime,
  signature: Signature,
  [length = 0, ...inner]: readonly number[],
): Promise<Value> {
  if (inner.length === 0 || length <= 0) return runtime.array(signature, length);
  const rows = await Promise.all(Array.from({ length }, () => newArray(runtime, signature.slice(1), inner)));
  return runtime.array(signature, rows);
}

async function arrayLiteral(elements: readonly Expression[], environment: Environment, type = ''): Promise<Value> {
  if (!type.startsWith('[')) throw new UserError('An array initializer needs an array type, as in new int[] {1, 2}.');
  const { runtime } = environment;
  const component = type.slice(1);
  const element = async (each: Expression): Promise<Value> =>
    convert(runtime, await environment.valueOf(each, component), component);
  return runtime.array(type, await inOrder(elements, element));
}

async function instanceOf(
  { operand, type, binding }: ExpressionOf<'instanceof'>,
  environment: Environment,
): Promise<boolean> {
  const { runtime, names } = environment;
  const object = asObject(await environment.valueOf(operand));
  const signature = await names.types.signatureOf(runtime, type);
  const holds =
    object !== undefined && !isPrimitiveSignature(signature) && (await isInstance(runtime, object, signature));
  if (holds && binding !== undefined) environment.declare(binding, object, signature);
  return holds;
}
