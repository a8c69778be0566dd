import type { Excerpt } from '../../../text/excerpt.js';
import type { FileSpan } from '../../../text/span.js';

interface Located {
  readonly at: FileSpan;
}

export interface Literal extends Located {
  readonly kind: 'literal';
  readonly type: 'string' | 'integer' | 'decimal' | 'boolean' | 'null';
  /** For a string, what stands between the quotes, unescaped. */
  readonly value: Excerpt;
}

/** A scoped attribute, an implicit object, a lambda's parameter or an imported class. */
export interface Name extends Located {
  readonly kind: 'name';
  readonly name: Excerpt;
}

/** `receiver.name`. The name is empty while it is half typed. */
export interface Property extends Located {
  readonly kind: 'property';
  readonly receiver: ElExpression;
  readonly name: Excerpt;
}

/** `receiver[key]`. */
export interface Index extends Located {
  readonly kind: 'index';
  readonly receiver: ElExpression;
  readonly key: ElExpression;
}

/** From the opening parenthesis to the closing one. */
export interface Arguments extends Located {
  readonly values: readonly ElExpression[];
  /** The file offset of each comma between the values. */
  readonly commas: readonly number[];
  readonly closed: boolean;
}

/** A method call where the callee is a property or an index, else the call of a lambda. */
export interface Call extends Located {
  readonly kind: 'call';
  readonly callee: ElExpression;
  readonly arguments: Arguments;
}

/** `prefix:name(...)` or `name(...)`. While it is half typed the name may be empty and the arguments absent. */
export interface FunctionCall extends Located {
  readonly kind: 'function';
  readonly prefix: Excerpt | undefined;
  readonly name: Excerpt;
  readonly arguments: Arguments | undefined;
}

export interface Lambda extends Located {
  readonly kind: 'lambda';
  readonly parameters: readonly Excerpt[];
  readonly body: ElExpression;
}

/** Operators of either kind are as written: `and` or `&&`. */
export interface Unary extends Located {
  readonly kind: 'unary';
  readonly operator: string;
  readonly operand: ElExpression;
}

/** A run of binary operators, not grouped by precedence: nothing evaluates it, and the loosest one gives its type. */
export interface Operation extends Located {
  readonly kind: 'operation';
  readonly operators: readonly string[];
  readonly operands: readonly ElExpression[];
}

export interface Choice extends Located {
  readonly kind: 'choice';
  readonly condition: ElExpression;
  readonly whenTrue: ElExpression;
  readonly whenFalse: ElExpression;
}

export interface Assignment extends Located {
  readonly kind: 'assignment';
  readonly target: ElExpression;
  readonly value: ElExpression;
}

/** `[a, b]`, `{a, b}`, `{a: b}`, whose items are keys and values in turn, and `a; b` or `(a)`. */
export interface Group extends Located {
  readonly kind: 'list' | 'set' | 'map' | 'sequence';
  readonly items: readonly ElExpression[];
}

/** Where a value should stand and none does. */
export interface Missing extends Located {
  readonly kind: 'missing';
}

/** The object that a framework's property path starts from. The page does not write it there. */
export interface Implied extends Located {
  readonly kind: 'implied';
}

export type ElExpression =
  | Literal
  | Name
  | Property
  | Index
  | Call
  | FunctionCall
  | Lambda
  | Unary
  | Operation
  | Choice
  | Assignment
  | Group
  | Missing
  | Implied;

export function childrenOf(node: ElExpression): readonly ElExpression[] {
  switch (node.kind) {
    case 'literal':
    case 'name':
    case 'missing':
    case 'implied':
      return [];
    case 'property':
      return [node.receiver];
    case 'index':
      return [node.receiver, node.key];
    case 'call':
      return [node.callee, ...node.arguments.values];
    case 'function':
      return node.arguments?.values ?? [];
    case 'lambda':
      return [node.body];
    case 'unary':
      return [node.operand];
    case 'operation':
      return node.operands;
    case 'choice':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'assignment':
      return [node.target, node.value];
    default:
      return node.items;
  }
}

/** Every node in the order of the text, each before its children. */
export function* nodesOf(expression: ElExpression): Generator<ElExpression> {
  const pending = [expression];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
}
