import { nameOfSignature } from '../../jdwp/signatures.js';
import { unboxedSignature } from '../evaluation/conversions.js';
import type { Runtime } from '../evaluation/runtime.js';
import type { Slot } from '../evaluation/slots.js';

const NOT_NUMBERS = new Map([
  ['NaN', '0f / 0'],
  ['Infinity', '1f / 0'],
  ['-Infinity', '-1f / 0'],
]);

/** A value is edited as it is shown, without a number's suffix or a constant's class. This gives the Java for it. */
export async function asJava(typed: string, { signature = '' }: Slot, runtime: Runtime): Promise<string> {
  const text = typed.trim();
  const type = unboxedSignature(signature) ?? signature;
  if (type === 'J') return /^-?(?:\d+|0x[\da-f]+)$/i.test(text) ? `${text}L` : typed;
  if (type === 'F' && /^-?\d+\.\d*(?:E-?\d+)?$/i.test(text)) return `${text}f`;
  if (type === 'F' || type === 'D') return NOT_NUMBERS.get(text) ?? typed;
  const declared = type.startsWith('L') ? await runtime.finder.loaded(nameOfSignature(type)) : undefined;
  const isConstant = (await declared?.isSubtypeOf('java.lang.Enum')) && (await declared?.field(text))?.is('static');
  return isConstant ? `${declared?.name}.${text}` : typed;
}
