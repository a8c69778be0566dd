// Java's operators and conversions on primitives, which need no JVM.
import { nameOfSignature } from '../../jdwp/signatures.js';
import { booleanValue, type Primitive } from '../../jdwp/values.js';
import { UserError } from '../../text/user-error.js';
import { JavaFault } from './exceptions.js';

export type PrimitiveTag = Primitive['tag'];

/** The types that each one widens to. */
const WIDER: Readonly<Record<string, string>> = { B: 'SIJFD', S: 'IJFD', C: 'IJFD', I: 'JFD', J: 'FD', F: 'D' };
const BITS = { B: 8, S: 16, C: 16, I: 32, J: 64 };

type Operators<T, Result> = Readonly<Record<string, (left: T, right: T) => Result>>;

const COMPARISONS: Operators<number | bigint, boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};
const LOGICAL: Operators<boolean, boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '^': (a, b) => a !== b,
  '&': (a, b) => a && b,
  '|': (a, b) => a || b,
};
const FLOATING: Operators<number, number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};
const INTEGRAL: Operators<bigint, bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a % divisor(b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

function divisor(value: bigint): bigint {
  if (value === 0n) throw new JavaFault('java.lang.ArithmeticException', '/ by zero');
  return value;
}

export function widens(from: string, to: string): boolean {
  return from === to || (to.length === 1 && (WIDER[from]?.includes(to) ?? false));
}

/** The type in which an operator works on numbers of these types. */
export function promoted(...tags: PrimitiveTag[]): 'I' | 'J' | 'F' | 'D' {
  return (['D', 'F', 'J'] as const).find(tag => tags.includes(tag)) ?? 'I';
}

export function castPrimitive(from: Primitive, tag: PrimitiveTag): Primitive {
  if (from.tag === tag) return from;
  if (from.tag === 'Z' || tag === 'Z') {
    throw new UserError(`${nameOfSignature(from.tag)} cannot be converted to ${nameOfSignature(tag)}.`);
  }
  if (tag === 'D') return { tag, value: Number(from.value) };
  if (tag === 'F') return { tag, value: Math.fround(Number(from.value)) };
  const isFloating = from.tag === 'F' || from.tag === 'D';
  return wrapped(isFloating ? saturated(Number(from.value), tag === 'J' ? 64 : 32) : BigInt(from.value), tag);
}

function saturated(value: number, bits: number): bigint {
  const limit = 1n << BigInt(bits - 1);
  if (Number.isNaN(value)) return 0n;
  if (value >= limit) return limit - 1n;
  return value <= -limit ? -limit : BigInt(Math.trunc(value));
}

function wrapped(value: bigint, tag: keyof typeof BITS): Primitive {
  const fitted = tag === 'C' ? BigInt.asUintN(BITS.C, value) : BigInt.asIntN(BITS[tag], value);
  return tag === 'J' ? { tag, value: fitted } : { tag, value: Number(fitted) };
}

export function applyUnary(operator: string, operand: Primitive): Primitive {
  if ((operator === '!') !== (operand.tag === 'Z')) throw misuse(operator, operand);
  if (operand.tag === 'Z') return booleanValue(!operand.value);
  const tag = promoted(operand.tag);
  if (operator === '+') return castPrimitive(operand, tag);
  if (tag === 'I' || tag === 'J')
    return wrapped(operator === '-' ? -BigInt(operand.value) : ~BigInt(operand.value), tag);
  if (operator === '~') throw misuse(operator, operand);
  return { tag, value: -Number(operand.value) };
}

export function applyBinary(operator: string, left: Primitive, right: Primitive): Primitive {
  const result =
    left.tag === 'Z' || right.tag === 'Z' ? applyLogical(operator, left, right) : applyNumeric(operator, left, right);
  if (!result) throw misuse(operator, left, right);
  return result;
}

function applyLogical(operator: string, left: Primitive, right: Primitive): Primitive | undefined {
  const result = left.tag === 'Z' && right.tag === 'Z' ? LOGICAL[operator]?.(left.value, right.value) : undefined;
  return result === undefined ? undefined : booleanValue(result);
}

function applyNumeric(operator: string, left: Primitive, right: Primitive): Primitive | undefined {
  const tag = promoted(left.tag, right.tag);
  const [a, b] = [left, right].map(operand => castPrimitive(operand, tag).value) as [number | bigint, number | bigint];
  const compare = COMPARISONS[operator];
  if (compare) return booleanValue(compare(a, b));
  if (tag === 'F' || tag === 'D') {
    const value = FLOATING[operator]?.(Number(a), Number(b));
    return value === undefined ? undefined : castPrimitive({ tag: 'D', value }, tag);
  }
  const value = INTEGRAL[operator]?.(BigInt(a), BigInt(b));
  return value === undefined
    ? shift(operator, BigInt(a), left.tag === 'J' ? 'J' : 'I', BigInt(b))
    : wrapped(value, tag);
}

function shift(operator: string, value: bigint, tag: 'I' | 'J', count: bigint): Primitive {
  const distance = count & BigInt(BITS[tag] - 1);
  if (operator === '<<') return wrapped(value << distance, tag);
  return wrapped((operator === '>>' ? value : BigInt.asUintN(BITS[tag], value)) >> distance, tag);
}

function misuse(operator: string, ...operands: Primitive[]): UserError {
  const types = operands.map(operand => nameOfSignature(operand.tag)).join(' and ');
  return new UserError(`The operator ${operator} cannot be applied to ${types}.`);
}

/** As `String.valueOf` gives it. */
export function textOfPrimitive(primitive: Primitive): string {
  if (primitive.tag === 'C') return String.fromCharCode(primitive.value);
  if (primitive.tag !== 'F' && primitive.tag !== 'D') return String(primitive.value);
  const { value } = primitive;
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const shortest = shortestDecimal(value, primitive.tag === 'F' ? Math.fround : Number);
  const isPlain = Math.abs(shortest) >= 1e-3 && Math.abs(shortest) < 1e7;
  if (isPlain) return Number.isInteger(shortest) ? `${shortest}.0` : String(shortest);
  // Java prints two digits at least, and then the closest two: 4.9E-324, not 5.0E-324.
  const scientific = shortest.toExponential();
  return (scientific.includes('.') ? scientific : value.toExponential(1)).replace(/e\+?/, 'E');
}

function shortestDecimal(value: number, round: (decimal: number) => number): number {
  for (let digits = 1; digits < 17; digits++) {
    const decimal = Number(value.toPrecision(digits));
    if (round(decimal) === value) return decimal;
  }
  return value;
}
