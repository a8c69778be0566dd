import type { CallFacts, MethodFacts } from '../../java/questions/types.js';
import type { AttributeScope } from '../../languages/plugins/api/tags.js';
import type { MethodFlows } from '../flows/conventions.js';
import { attributeSetBy, namesIn } from '../flows/method-facts.js';

/** A pattern for a type that holds attributes, and the scope that they are in. */
export type Holders = readonly (readonly [RegExp, AttributeScope])[];

export const ATTRIBUTE_READERS = ['getAttribute', 'findAttribute', 'removeAttribute'];

const SCOPE_CONSTANTS: readonly (readonly [RegExp, AttributeScope])[] = [
  [/REQUEST/, 'request'],
  [/SESSION/, 'session'],
  [/APPLICATION/, 'application'],
];

/** The calls of `setAttribute`, `getAttribute` and their like on these types. */
export function attributeCallsOn(
  holders: Holders,
  method: MethodFacts,
  text: string,
): Pick<MethodFlows, 'sets' | 'reads'> {
  const calls = method.calls.flatMap(call => {
    const isAccess = call.name === 'setAttribute' || ATTRIBUTE_READERS.includes(call.name);
    const scope = isAccess ? scopeOf(call, holders, text) : undefined;
    return scope ? [{ call, scope }] : [];
  });
  return {
    sets: calls.flatMap(({ call, scope }) =>
      call.name === 'setAttribute' ? attributeSetBy(call, call.arguments, text, scope) : [],
    ),
    reads: calls.flatMap(({ call, scope }) => {
      const [key] = call.arguments;
      return key && call.name !== 'setAttribute' ? namesIn(key, text).map(name => ({ ...name, scope })) : [];
    }),
  };
}

function scopeOf(call: CallFacts, holders: Holders, text: string): AttributeScope | undefined {
  const holder = holders.find(([pattern]) => call.receiverSupertypes.some(type => pattern.test(type)));
  const given = call.arguments[call.name === 'setAttribute' ? 2 : 1];
  if (!holder || !given) return holder?.[1];
  return SCOPE_CONSTANTS.find(([pattern]) => pattern.test(text.slice(given.start, given.end)))?.[1] ?? holder[1];
}
