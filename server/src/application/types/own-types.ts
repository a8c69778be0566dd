import { OBJECT } from '../../java/el-type.js';
import type { TypeText } from '../../java/questions/types.js';
import type { Member, Shape } from './shape.js';

// Types that exist only in EL. Their package is a keyword, so no Java type can have their names.
export const STREAM = 'native.Stream';
const OPTIONAL = 'native.Optional';
export const LAMBDA = 'native.Lambda';
/** A class named in an expression, which stands for its static members. */
export const CLASS = 'native.Class';

export const RESULT = 'native.Result';

const SAME = `${STREAM}<T>`;
const MAYBE = `${OPTIONAL}<T>`;

/** `T` is the element, and `Result` what the lambda gives, which each call decides. */
const METHODS = new Map([
  [
    STREAM,
    [
      `${SAME} filter(predicate)`,
      `${STREAM}<${RESULT}> map(mapper)`,
      `${RESULT} flatMap(mapper)`,
      `${SAME} distinct()`,
      `${SAME} sorted()`,
      `${SAME} sorted(comparator)`,
      `${SAME} peek(consumer)`,
      `${SAME} limit(count)`,
      `${SAME} substream(start)`,
      `${SAME} substream(start, end)`,
      'void forEach(consumer)',
      'java.util.Iterator<T> iterator()',
      'java.util.List<T> toList()',
      'T[] toArray()',
      `${OPTIONAL}<${RESULT}> reduce(operator)`,
      `${RESULT} reduce(seed, operator)`,
      `${MAYBE} max()`,
      `${MAYBE} max(comparator)`,
      `${MAYBE} min()`,
      `${MAYBE} min(comparator)`,
      `${MAYBE} findFirst()`,
      `${OPTIONAL}<java.lang.Number> average()`,
      'java.lang.Number sum()',
      'long count()',
      `${OPTIONAL}<java.lang.Boolean> anyMatch(predicate)`,
      `${OPTIONAL}<java.lang.Boolean> allMatch(predicate)`,
      `${OPTIONAL}<java.lang.Boolean> noneMatch(predicate)`,
    ],
  ],
  [OPTIONAL, ['T get()', 'void ifPresent(consumer)', 'T orElse(other)', 'T orElseGet(supplier)']],
]);

/** From `type name` or `type name(parameter, parameter)`. */
export function ownMember(signature: string): Member {
  const [, type = OBJECT, name = '', parameters] = /^(\S+) (\w+)(?:\((.*)\))?$/.exec(signature) ?? [];
  return {
    kind: parameters === undefined ? 'field' : 'method',
    name,
    type,
    parameters: (parameters?.match(/\w+/g) ?? []).map(parameter => ({ name: parameter, type: '' })),
    isStatic: false,
    isVarargs: false,
    isDeprecated: false,
  };
}

export function isOwnType(text: TypeText): boolean {
  return text.startsWith('native.');
}

/** The `T` of `container<T>`. */
export function contentsOf(text: TypeText, container: string): TypeText | undefined {
  return text.startsWith(`${container}<`) ? text.slice(container.length + 1, -1) : undefined;
}

/** A stream or an optional, given the methods of Object. */
export function ownShapeOf(text: TypeText, inherited: readonly Member[]): Shape | undefined {
  for (const [container, signatures] of METHODS) {
    const element = contentsOf(text, container);
    if (element === undefined) continue;
    const methods = signatures
      .map(ownMember)
      .map(each => ({ ...each, type: each.type.replace(/\bT\b/, () => element) }));
    return { text, element, properties: new Map(), setters: new Map(), methods: [...methods, ...inherited] };
  }
  return undefined;
}
