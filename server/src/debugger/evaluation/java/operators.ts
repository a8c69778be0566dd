import { STRING_SIGNATURE } from '../../../jdwp/signatures.js';
import { booleanValue, isNull, isPrimitive, isReference, type Value } from '../../../jdwp/values.js';
import { applyBinary, castPrimitive, promoted, type PrimitiveTag } from '../arithmetic.js';
import type { Operand } from '../calls.js';
import { convert, primitiveOf, typeNameOf, unbox, unboxedSignature, unboxingFault } from '../conversions.js';
import { objectOf, type Runtime } from '../runtime.js';
import { assign } from '../slots.js';
import type { Environment } from './environment.js';
import { slotOf } from './meanings.js';
import type { Expression, ExpressionOf } from './tree.js';

export async function isTrue(test: Expression, environment: Environment): Promise<boolean> {
  return booleanOf(environment.runtime, await environment.valueOf(test));
}

export async function booleanOf({ heap }: Runtime, value: Value): Promise<boolean> {
  const primitive = await unbox(heap, value);
  if (primitive?.tag === 'Z') return primitive.value;
  throw unboxingFault(value, `A boolean is needed here, not ${await typeNameOf(heap, value)}.`);
}

export async function binary(
  { operator, left, right }: ExpressionOf<'binary'>,
  environment: Environment,
): Promise<Value> {
  if (operator === '&&') return booleanValue((await isTrue(left, environment)) && (await isTrue(right, environment)));
  if (operator === '||') return booleanValue((await isTrue(left, environment)) || (await isTrue(right, environment)));
  const { runtime } = environment;
  const operand = async (side: Expression): Promise<Operand> => {
    const result = await environment.evaluate(side);
    // Compiled code compares against the interned literal.
    const isCompared = side.kind === 'string' && (operator === '==' || operator === '!=');
    return isCompared ? { value: await runtime.invokeExactly(objectOf(result.value), 'intern()') } : result;
  };
  return combine(runtime, operator, await operand(left), await operand(right));
}

async function combine(runtime: Runtime, operator: string, left: Operand, right: Operand): Promise<Value> {
  const [a, b] = [left.value, right.value];
  if (operator === '+' && [left, right].some(isString)) {
    return runtime.string((await runtime.text(a)) + (await runtime.text(b)));
  }
  if ((operator === '==' || operator === '!=') && isReference(a) && isReference(b)) {
    return booleanValue((a.id === b.id) === (operator === '=='));
  }
  return applyBinary(operator, await primitiveOf(runtime.heap, a), await primitiveOf(runtime.heap, b));
}

function isString({ value, declared }: Operand): boolean {
  return value.tag === 's' || (isNull(value) && declared === STRING_SIGNATURE);
}

export async function assignment(expression: ExpressionOf<'assign'>, environment: Environment): Promise<Value> {
  const { runtime } = environment;
  const slot = await slotOf(expression.target, environment);
  const old = { value: slot.value, declared: slot.signature };
  const operand = await environment.evaluate(expression.value, slot.signature);
  let { value } = operand;
  if (expression.operator !== '') {
    value = await combine(runtime, expression.operator, old, operand);
    // `b += 1` narrows by itself.
    const narrow = isPrimitive(value) ? await unbox(runtime.heap, old.value) : undefined;
    if (narrow) value = await convert(runtime, value, narrow.tag, true);
  }
  const stored = await assign(runtime, slot, value);
  return expression.givesOldValue ? old.value : stored;
}

export async function conditional(
  { test, yes, no }: ExpressionOf<'conditional'>,
  environment: Environment,
  expected: string | undefined,
): Promise<Operand> {
  const [taken, other] = (await isTrue(test, environment)) ? [yes, no] : [no, yes];
  const result = await environment.evaluate(taken, expected);
  // Numbers of two types meet in the wider one. The other branch tells its type only if looking at it does no harm.
  const own = numericTypeOf(result);
  if (!own || !isHarmless(other)) return result;
  const passed = await environment.evaluate(other).catch(() => result);
  const others = numericTypeOf(passed);
  if (!others || (others === own && isPrimitive(passed.value) === isPrimitive(result.value))) return result;
  const common = commonType({ expression: taken, tag: own, ...result }, { expression: other, tag: others, ...passed });
  return { value: castPrimitive(await primitiveOf(environment.runtime.heap, result.value), common) };
}

function numericTypeOf({ value, declared }: Operand): PrimitiveTag | undefined {
  const tag = isPrimitive(value) ? value.tag : unboxedSignature(declared ?? '');
  return tag === 'Z' ? undefined : (tag as PrimitiveTag | undefined);
}

function isHarmless(expression: Expression): boolean {
  if (expression.kind === 'unary' || expression.kind === 'cast') return isHarmless(expression.operand);
  if (expression.kind === 'binary') return isHarmless(expression.left) && isHarmless(expression.right);
  if (expression.kind === 'member') return isHarmless(expression.target);
  if (expression.kind === 'index') return isHarmless(expression.array) && isHarmless(expression.index);
  return expression.kind === 'literal' || expression.kind === 'name';
}

interface Branch {
  readonly expression: Expression;
  readonly tag: PrimitiveTag;
  readonly value: Value;
}

/** An int literal gives way to a narrower type that holds it, as in `flag ? 'a' : 0`. */
function commonType(a: Branch, b: Branch): PrimitiveTag {
  const givesWay = ({ expression, value, tag }: Branch, to: PrimitiveTag): boolean =>
    tag === to ||
    (tag === 'B' && to === 'S') ||
    (expression.kind === 'literal' && value.tag === 'I' && castPrimitive(value, to).value === value.value);
  if (givesWay(a, b.tag)) return b.tag;
  return givesWay(b, a.tag) ? a.tag : promoted(a.tag, b.tag);
}
