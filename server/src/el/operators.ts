import { BOOLEAN, STRING, typeFrom, type ElType } from '../java/el-type.js';
import type { Literal } from '../languages/jsp/el/tree.js';

const LITERAL_TYPES = {
  string: 'java.lang.String',
  integer: 'long',
  decimal: 'double',
  boolean: 'boolean',
  null: 'null',
};
const ARITHMETIC = new Set(['+', '-', '*', '/', 'div', '%', 'mod']);
const DIVISIONS = new Set(['/', 'div']);
const WHOLE = /^java\.lang\.(?:Long|Integer|Short|Byte|Character)$/;
const FLOATING = /^java\.lang\.(?:Double|Float)$/;

export function typeOfLiteral(literal: Literal): ElType {
  return typeFrom(LITERAL_TYPES[literal.type]);
}

/** Comparisons and logic bind more loosely than `+=`, and that more loosely than arithmetic. */
export function typeOfOperation(operators: readonly string[], operands: readonly ElType[]): ElType {
  if (operators.some(operator => operator !== '+=' && !ARITHMETIC.has(operator))) return BOOLEAN;
  if (operators.includes('+=')) return STRING;
  const isKnown = operands.every(operand => operand.confidence === 'certain');
  const types = operands.flatMap(operand => operand.candidates);
  if (isKnown && types.includes('java.math.BigDecimal')) return typeFrom('java.math.BigDecimal');
  if (!isKnown || !types.every(type => WHOLE.test(type) || FLOATING.test(type))) return typeFrom('java.lang.Number');
  const isWhole = types.every(type => WHOLE.test(type)) && !operators.some(operator => DIVISIONS.has(operator));
  return typeFrom(isWhole ? 'long' : 'double');
}
