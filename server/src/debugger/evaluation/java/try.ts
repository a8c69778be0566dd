import { signatureOfName } from '../../../jdwp/signatures.js';
import { asObject } from '../../../jdwp/values.js';
import { call } from '../calls.js';
import { isInstance } from '../conversions.js';
import { isThrown, objectThrown, type Thrown } from '../thrown.js';
import type { Completion, Environment } from './environment.js';
import type { Resource, Try } from './tree.js';

/** No `catch` hides an error that is not Java's, and no `finally` runs after it. */
async function outcomeOf<T>(work: Promise<T>): Promise<T | Thrown> {
  try {
    return await work;
  } catch (error) {
    if (isThrown(error)) return error;
    throw error;
  }
}

export async function runTry(statement: Try, environment: Environment): Promise<Completion | undefined> {
  let outcome = await outcomeOf(withResources(statement, statement.resources, environment.inner()));
  if (isThrown(outcome)) outcome = await outcomeOf(handle(outcome, statement, environment));
  outcome = (statement.finally && (await environment.execute(statement.finally))) ?? outcome;
  if (isThrown(outcome)) throw outcome;
  return outcome;
}

async function withResources(
  statement: Try,
  [first, ...rest]: readonly Resource[],
  environment: Environment,
): Promise<Completion | undefined> {
  if (!first) return environment.execute(statement.body);
  const { runtime } = environment;
  if (first.declaration) await environment.execute(first.declaration);
  const resource = asObject(await environment.valueOf(first.variable));
  const outcome = await outcomeOf(withResources(statement, rest, environment));
  const closing = resource && (await outcomeOf(call(runtime, resource, 'close')));
  if (!isThrown(outcome)) {
    if (isThrown(closing)) throw closing;
    return outcome;
  }
  if (!isThrown(closing)) throw outcome;
  const thrown = await objectThrown(runtime, outcome);
  await call(runtime, thrown, 'addSuppressed', await objectThrown(runtime, closing));
  throw await runtime.exception(thrown);
}

async function handle(error: Thrown, { catches }: Try, outer: Environment): Promise<Completion | undefined> {
  if (catches.length === 0) throw error;
  const { runtime, names } = outer;
  const thrown = await objectThrown(runtime, error);
  for (const { types, name, body } of catches) {
    for (const type of types) {
      const signature = await names.types.signatureOf(runtime, type);
      if (!(await isInstance(runtime, thrown, signature))) continue;
      const environment = outer.inner();
      environment.declare(name, thrown, types.length > 1 ? signatureOfName('java.lang.Throwable') : signature);
      return environment.execute(body);
    }
  }
  throw error;
}
