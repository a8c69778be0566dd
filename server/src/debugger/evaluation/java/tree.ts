import type { Value } from '../../../jdwp/values.js';

/** A type as written, without its type arguments. */
export interface TypeName {
  readonly name: string;
  readonly dimensions: number;
}

export interface Lambda {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: Statement;
}

export interface MethodReference {
  readonly kind: 'methodReference';
  readonly target: Expression;
  /** `new` for a constructor. */
  readonly name: string;
}

export type Expression =
  | { readonly kind: 'literal'; readonly value: Value }
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'this' | 'super' }
  /** A primitive or array type, before `.class` or `::`. */
  | { readonly kind: 'type'; readonly type: TypeName }
  /** A field, `length`, `class`, a nested type or the next part of a package's name. */
  | { readonly kind: 'member'; readonly target: Expression; readonly name: string }
  | { readonly kind: 'call'; readonly target?: Expression; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: 'index'; readonly array: Expression; readonly index: Expression }
  | { readonly kind: 'new'; readonly outer?: Expression; readonly type: TypeName; readonly args: readonly Expression[] }
  | { readonly kind: 'newArray'; readonly type: TypeName; readonly lengths: readonly Expression[] }
  /** It has the type that its place expects. `new int[] {1}` is a cast of one. */
  | { readonly kind: 'arrayLiteral'; readonly elements: readonly Expression[] }
  | { readonly kind: 'cast'; readonly type: TypeName; readonly operand: Expression }
  | { readonly kind: 'instanceof'; readonly operand: Expression; readonly type: TypeName; readonly binding?: string }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'conditional'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  /** The operator is empty for `=`, and `+` for `+=` and `++`. */
  | {
      readonly kind: 'assign';
      readonly operator: string;
      readonly target: Expression;
      readonly value: Expression;
      readonly givesOldValue?: boolean;
    }
  | Switch
  | Lambda
  | MethodReference;

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export interface Loop {
  readonly kind: 'loop';
  readonly test: Expression | undefined;
  readonly updates: readonly Expression[];
  readonly body: Statement;
  readonly testsFirst: boolean;
}

export interface ForEach {
  readonly kind: 'forEach';
  readonly type: TypeName;
  readonly name: string;
  readonly iterable: Expression;
  readonly body: Statement;
}

export interface Declaration {
  readonly kind: 'declaration';
  readonly variables: readonly { readonly name: string; readonly type: TypeName; readonly value?: Expression }[];
}

export interface SwitchCase {
  readonly constants: readonly Expression[];
  readonly pattern?: { readonly type: TypeName; readonly name: string; readonly guard: Expression | undefined };
  readonly isDefault: boolean;
  /** Written with `->`, so that it does not fall through. */
  readonly isRule: boolean;
  readonly body: Statement;
}

export interface Switch {
  readonly kind: 'switch';
  readonly selector: Expression;
  readonly cases: readonly SwitchCase[];
}

export interface Resource {
  /** Undefined where the variable is there already. */
  readonly declaration: Declaration | undefined;
  readonly variable: Expression;
}

export interface Catch {
  readonly types: readonly TypeName[];
  readonly name: string;
  readonly body: Statement;
}

export interface Try {
  readonly kind: 'try';
  readonly resources: readonly Resource[];
  readonly body: Statement;
  readonly catches: readonly Catch[];
  readonly finally: Statement | undefined;
}

export type Statement =
  | { readonly kind: 'block'; readonly statements: readonly Statement[] }
  | { readonly kind: 'expression'; readonly expression: Expression }
  | { readonly kind: 'if'; readonly test: Expression; readonly yes: Statement; readonly no?: Statement }
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'throw' | 'yield'; readonly value: Expression }
  | { readonly kind: 'break' | 'continue' }
  | Declaration
  | Loop
  | ForEach
  | Switch
  | Try;
