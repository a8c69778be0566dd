import type { Signature } from '../../../jdwp/signatures.js';
import { asObject, isNull, type Value } from '../../../jdwp/values.js';
import { didYouMean } from '../../../text/suggest.js';
import { UserError } from '../../../text/user-error.js';
import { applyBinary } from '../arithmetic.js';
import { isInstance, primitiveOf } from '../conversions.js';
import { nullFault } from '../exceptions.js';
import { objectOf } from '../runtime.js';
import type { Completion, Environment } from './environment.js';
import { isTrue } from './operators.js';
import type { Expression, Statement, Switch, SwitchCase } from './tree.js';

export async function runSwitch(statement: Switch, outer: Environment): Promise<Completion | undefined> {
  const environment = outer.inner();
  const completion = await environment.execute(await chosenCode(statement, environment));
  return completion?.kind === 'break' ? undefined : completion;
}

export async function valueOfSwitch(expression: Switch, outer: Environment, expected?: Signature): Promise<Value> {
  const environment = outer.inner({ yields: expected });
  const code = await chosenCode(expression, environment);
  if (code.kind === 'expression') return environment.valueOf(code.expression, expected);
  const completion = await environment.execute(code);
  if (completion?.kind === 'yield') return completion.value;
  throw new UserError("The switch gives no value. Add a 'default', or a 'yield'.");
}

async function chosenCode({ selector, cases }: Switch, environment: Environment): Promise<Statement> {
  const chosen = await chosenCase(cases, await environment.valueOf(selector), environment);
  if (chosen?.isRule) return chosen.body;
  const passed = chosen ? cases.slice(cases.indexOf(chosen)) : [];
  // One block, as a variable of one case is known in those that follow.
  return { kind: 'block', statements: passed.flatMap(({ body }) => (body.kind === 'block' ? body.statements : body)) };
}

async function chosenCase(
  cases: readonly SwitchCase[],
  value: Value,
  environment: Environment,
): Promise<SwitchCase | undefined> {
  if (isNull(value)) {
    const chosen = cases.find(({ constants }) => constants.some(isNullLiteral));
    if (!chosen) throw nullFault('what the switch goes by');
    return chosen;
  }
  for (const each of cases) if (await matches(each, value, environment)) return each;
  return cases.find(each => each.isDefault);
}

function isNullLiteral(constant: Expression): boolean {
  return constant.kind === 'literal' && isNull(constant.value);
}

async function matches({ constants, pattern }: SwitchCase, value: Value, environment: Environment): Promise<boolean> {
  for (const constant of constants) {
    if (!isNullLiteral(constant) && (await isConstant(constant, value, environment))) return true;
  }
  if (!pattern) return false;
  const { runtime, names } = environment;
  const signature = await names.types.signatureOf(runtime, pattern.type);
  if (!(await isInstance(runtime, objectOf(value, 'what the switch goes by'), signature))) return false;
  environment.declare(pattern.name, value, signature);
  return !pattern.guard || isTrue(pattern.guard, environment);
}

async function isConstant(constant: Expression, value: Value, environment: Environment): Promise<boolean> {
  const { runtime } = environment;
  const { heap } = runtime;
  const object = asObject(value);
  if (object?.tag === 's')
    return (await runtime.text(await environment.valueOf(constant))) === (await runtime.text(object));
  const type = object && (await heap.classOf(object));
  if (!object || !type || !(await type.isSubtypeOf('java.lang.Enum'))) {
    const wanted = await primitiveOf(heap, await environment.valueOf(constant));
    return applyBinary('==', await primitiveOf(heap, value), wanted).value === true;
  }
  if (constant.kind !== 'name') return asObject(await environment.valueOf(constant))?.id === object.id;
  const fields = (await type.allFields()).filter(field => field.is('static'));
  const field = fields.find(({ name }) => name === constant.name);
  if (field) return asObject(await heap.get(object, field))?.id === object.id;
  const known = fields.map(({ name }) => name);
  throw new UserError(`${type.name} has no constant '${constant.name}'.${didYouMean(constant.name, known)}`);
}
