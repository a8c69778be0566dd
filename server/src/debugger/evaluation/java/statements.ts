import { OBJECT_SIGNATURE, type Signature } from '../../../jdwp/signatures.js';
import { isPrimitive, NULL, VOID, type Value } from '../../../jdwp/values.js';
import { Cancelled, EvaluationTimeout } from '../../threads/suspension.js';
import { call } from '../calls.js';
import { convert } from '../conversions.js';
import { objectOf, type Runtime } from '../runtime.js';
import type { Completion, Environment } from './environment.js';
import { booleanOf, isTrue } from './operators.js';
import { runSwitch } from './switch.js';
import type { Declaration, ForEach, Loop, Statement, TypeName } from './tree.js';
import { runTry } from './try.js';

export async function execute(statement: Statement, environment: Environment): Promise<Completion | undefined> {
  switch (statement.kind) {
    case 'block':
      return runBlock(statement.statements, environment.inner());
    case 'expression':
      return void (await environment.evaluate(statement.expression));
    case 'declaration':
      return void (await declare(statement, environment));
    case 'if': {
      const branch = (await isTrue(statement.test, environment)) ? statement.yes : statement.no;
      return branch && execute(branch, environment);
    }
    case 'loop':
      return repeat(passesOfLoop(statement, environment), statement.body);
    case 'forEach':
      return repeat(passesOfForEach(statement, environment), statement.body);
    case 'return':
      return {
        kind: 'return',
        value: statement.value ? await environment.valueOf(statement.value, environment.setting.returns) : VOID,
      };
    case 'yield':
      return { kind: 'yield', value: await environment.valueOf(statement.value, environment.setting.yields) };
    case 'switch':
      return runSwitch(statement, environment);
    case 'try':
      return runTry(statement, environment);
    case 'throw': {
      const thrown = await convert(
        environment.runtime,
        await environment.valueOf(statement.value),
        'Ljava/lang/Throwable;',
      );
      throw await environment.runtime.exception(objectOf(thrown));
    }
    default:
      return statement;
  }
}

async function runBlock(statements: readonly Statement[], environment: Environment): Promise<Completion | undefined> {
  for (const statement of statements) {
    const completion = await execute(statement, environment);
    if (completion) return completion;
  }
  return undefined;
}

async function declaredSignature(type: TypeName, { runtime, names }: Environment): Promise<Signature | undefined> {
  return type.name === 'var' ? undefined : names.types.signatureOf(runtime, type);
}

async function bind(environment: Environment, name: string, value: Value, declared?: Signature): Promise<void> {
  const signature = declared ?? (isPrimitive(value) ? value.tag : OBJECT_SIGNATURE);
  environment.declare(
    name,
    await convert(environment.runtime, value, signature),
    isPrimitive(value) ? signature : declared,
  );
}

async function declare({ variables }: Declaration, environment: Environment): Promise<void> {
  for (const { name, type, value } of variables) {
    const signature = await declaredSignature(type, environment);
    if (value) await bind(environment, name, await environment.valueOf(value, signature), signature);
    else environment.declare(name, NULL, signature);
  }
}

async function repeat(passes: AsyncIterable<Environment>, body: Statement): Promise<Completion | undefined> {
  for await (const environment of passes) {
    // A loop that never asks the JVM would otherwise keep the adapter from answering anything else.
    await new Promise(setImmediate);
    if (environment.setting.runtime.limits.signal?.aborted) throw new Cancelled();
    if (performance.now() > environment.setting.deadline) {
      throw new EvaluationTimeout(environment.runtime.suspension.options.timeoutMs);
    }
    const completion = await execute(body, environment);
    if (completion?.kind === 'break') break;
    if (completion && completion.kind !== 'continue') return completion;
  }
  return undefined;
}

async function* passesOfLoop(
  { test, updates, testsFirst }: Loop,
  environment: Environment,
): AsyncIterable<Environment> {
  if (!testsFirst) yield environment;
  while (!test || (await isTrue(test, environment))) {
    yield environment;
    for (const update of updates) await environment.evaluate(update);
  }
}

async function* passesOfForEach(
  { type, name, iterable }: ForEach,
  environment: Environment,
): AsyncIterable<Environment> {
  const signature = await declaredSignature(type, environment);
  for await (const element of elementsOf(environment.runtime, await environment.valueOf(iterable))) {
    const pass = environment.inner();
    await bind(pass, name, element, signature);
    yield pass;
  }
}

async function* elementsOf(runtime: Runtime, iterable: Value): AsyncIterable<Value> {
  const object = objectOf(iterable, 'what the loop goes over');
  if (object.tag === '[') return yield* await runtime.heap.allElements(object);
  const iterator = await call(runtime, object, 'iterator');
  while (await booleanOf(runtime, await call(runtime, iterator, 'hasNext')))
    yield await call(runtime, iterator, 'next');
}
