// Lambdas and method references. Their bodies are interpreted like the rest, so they see private members too.
import { lazy } from '../../../jdwp/lazy.js';
import type { LoadedClass } from '../../../jdwp/loaded-class.js';
import type { Method } from '../../../jdwp/members.js';
import { isPrimitiveSignature, nameOfSignature, OBJECT_SIGNATURE, type Signature } from '../../../jdwp/signatures.js';
import { NULL, VOID, type Value } from '../../../jdwp/values.js';
import { UserError } from '../../../text/user-error.js';
import { createCallback } from '../callbacks.js';
import { callMethod, methodsNamed, type FunctionArgument } from '../calls.js';
import { construct } from '../construction.js';
import { convert, primitiveOf } from '../conversions.js';
import type { Names } from '../names.js';
import { objectOf, type Runtime } from '../runtime.js';
import type { Environment } from './environment.js';
import { qualifierOf, type Qualifier } from './meanings.js';
import type { Lambda, MethodReference, Statement } from './tree.js';

const METHODS_OF_OBJECT = ['equals(Ljava/lang/Object;)Z', 'hashCode()I', 'toString()Ljava/lang/String;'];

type Body = (runtime: Runtime, args: readonly Value[], returns: Signature) => Promise<Value>;

export function functionArgument(expression: Lambda | MethodReference, environment: Environment): FunctionArgument {
  const { runtime, names } = environment;
  const qualifier = lazy(() => qualifierOf((expression as MethodReference).target, environment));
  const takes = async (count: number): Promise<boolean> =>
    expression.kind === 'lambda'
      ? expression.parameters.length === count
      : takesArguments(await qualifier(), expression.name, count);
  const interfaceOf = async (signature: Signature): Promise<{ type: LoadedClass; method: Method } | undefined> => {
    const type = signature.startsWith('L') ? await runtime.findClass(nameOfSignature(signature)) : undefined;
    const method = type && (await functionalMethodOf(type));
    return type && method && (await takes(method.parameters.length)) ? { type, method } : undefined;
  };
  return {
    fits: async signature => (await interfaceOf(signature)) !== undefined,
    async suits(signature) {
      const takesResult = (await interfaceOf(signature))?.method.returnType !== 'V';
      return takesResult === (expression.kind !== 'lambda' || givesValue(expression.body));
    },
    async create(signature) {
      const found = await interfaceOf(signature);
      if (!found) throw new UserError(`This lambda does not fit ${nameOfSignature(signature)}.`);
      // The frame cannot be read while its thread runs the call, so what the body may need of it is read now.
      await Promise.all([names.scope.self(), names.scope.pageContext(), names.types.imports()]);
      const body =
        expression.kind === 'lambda'
          ? lambdaBody(expression, environment)
          : referenceBody(await qualifier(), expression.name, names);
      return createCallback(names.scope.debuggee, runtime, found.type, (helper, args) =>
        run(body, found.method, helper, args),
      );
    },
  };
}

async function functionalMethodOf(type: LoadedClass): Promise<Method | undefined> {
  if (!type.isInterface) return undefined;
  const methods = (await type.allMethods()).filter(method => !method.is('static'));
  const isSameAs = (method: Method) => (other: Method) =>
    other.name === method.name && other.signature === method.signature;
  const abstract = methods.filter(
    method =>
      method.is('abstract') &&
      !METHODS_OF_OBJECT.includes(method.name + method.signature) &&
      methods.find(isSameAs(method)) === method,
  );
  return abstract.length === 1 ? abstract[0] : undefined;
}

/** A proxy passes and takes primitives in boxes. */
async function run(body: Body, method: Method, runtime: Runtime, boxed: readonly Value[]): Promise<Value> {
  const { parameters, returnType } = method;
  const unboxed = boxed.map(async (value, index) => {
    const type = parameters[index] ?? OBJECT_SIGNATURE;
    return isPrimitiveSignature(type) ? convert(runtime, value, type) : value;
  });
  const result = await body(runtime, await Promise.all(unboxed), returnType);
  // Only the call tells that `() -> list.clear()` gives nothing, when it has been taken for a Callable already.
  const givesNothing = returnType === 'V' || (result.tag === 'V' && returnType === OBJECT_SIGNATURE);
  return givesNothing ? NULL : convert(runtime, await convert(runtime, result, returnType), OBJECT_SIGNATURE);
}

function lambdaBody({ parameters, body }: Lambda, outer: Environment): Body {
  return async (runtime, args, returns) => {
    const environment = outer.inner({ runtime, returns });
    for (const [index, name] of parameters.entries()) environment.declare(name, args[index] ?? NULL);
    const completion = await environment.execute(body);
    return completion?.kind === 'return' ? completion.value : VOID;
  };
}

function givesValue(statement: Statement | undefined): boolean {
  switch (statement?.kind) {
    case 'return':
      return statement.value !== undefined;
    case 'block':
      return statement.statements.some(givesValue);
    case 'if':
      return givesValue(statement.yes) || givesValue(statement.no);
    case 'loop':
    case 'forEach':
    case 'try':
      return givesValue(statement.body);
    case 'switch':
      return statement.cases.some(({ body }) => givesValue(body));
    default:
      return false;
  }
}

function referenceBody(qualifier: Qualifier, name: string, names: Names): Body {
  const { type } = qualifier;
  return async (runtime, values) => {
    const [first = NULL, ...rest] = values;
    if (name === 'new' && type.signature.startsWith('[')) {
      return runtime.array(type.signature, Number((await primitiveOf(runtime.heap, first)).value));
    }
    const isUnbound = await takesReceiver(qualifier, name, values.length);
    const args = (isUnbound ? rest : values).map(value => ({ value }));
    if (name === 'new') return (await construct(runtime, names, { type, args })).value;
    const target = isUnbound ? objectOf(await convert(runtime, first, type.signature)) : qualifier.instance;
    return (await callMethod(runtime, { ...qualifier, target, name, args })).value;
  };
}

/** A name that no method has passes, so that the call can tell of it. */
async function takesArguments(qualifier: Qualifier, name: string, count: number): Promise<boolean> {
  const methods = await methodsNamed(qualifier.type, name);
  const takesAll = (method: Method): boolean =>
    method.is('varargs') || (method.parameters.length === count && (method.is('static') || !!qualifier.instance));
  return methods.length === 0 || methods.some(takesAll) || takesReceiver(qualifier, name, count);
}

/** Whether the first argument is the object to call the method on, as in `String::length`. */
async function takesReceiver({ type, instance }: Qualifier, name: string, count: number): Promise<boolean> {
  const methods = instance ? [] : await methodsNamed(type, name);
  return methods.some(method => !method.is('static') && method.parameters.length === count - 1);
}
