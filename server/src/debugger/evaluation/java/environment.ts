import type { Signature } from '../../../jdwp/signatures.js';
import type { Value } from '../../../jdwp/values.js';
import type { Operand } from '../calls.js';
import type { Names } from '../names.js';
import type { Runtime } from '../runtime.js';
import type { Slot } from '../slots.js';
import type { Expression, Statement } from './tree.js';

/** How a statement has ended, where it has not just run to its end. */
export type Completion =
  { readonly kind: 'return' | 'yield'; readonly value: Value } | { readonly kind: 'break' | 'continue' };

/** The interpreter's two entry points, through which its parts call each other. */
export interface Interpreter {
  /** `expected` gives a lambda or an array initializer its type. */
  evaluate(expression: Expression, environment: Environment, expected?: Signature): Promise<Operand>;
  execute(statement: Statement, environment: Environment): Promise<Completion | undefined>;
}

export interface Setting {
  readonly interpreter: Interpreter;
  readonly names: Names;
  readonly runtime: Runtime;
  /** When a loop has to give up, as a time from `performance.now()`. */
  readonly deadline: number;
  /** What `this` means in a detail formatter, whose members then need no qualifier either. */
  readonly subject?: Value;
  /** What a `return` has to give, inside a lambda. */
  readonly returns?: Signature;
  /** What a `yield` has to give. */
  readonly yields?: Signature;
}

/** The variables that an evaluation has declared itself, block by block. */
export class Environment {
  private readonly variables = new Map<string, Slot>();

  constructor(
    readonly setting: Setting,
    private readonly parent?: Environment,
  ) {}

  get runtime(): Runtime {
    return this.setting.runtime;
  }

  get names(): Names {
    return this.setting.names;
  }

  inner(changes: Partial<Setting> = {}): Environment {
    return new Environment({ ...this.setting, ...changes }, this);
  }

  declare(name: string, value: Value, signature?: Signature): void {
    this.variables.set(name, { name, value, signature, write: () => Promise.resolve() });
  }

  declared(name: string): Slot | undefined {
    return this.variables.get(name) ?? this.parent?.declared(name);
  }

  evaluate(expression: Expression, expected?: Signature): Promise<Operand> {
    return this.setting.interpreter.evaluate(expression, this, expected);
  }

  async valueOf(expression: Expression, expected?: Signature): Promise<Value> {
    return (await this.evaluate(expression, expected)).value;
  }

  execute(statement: Statement): Promise<Completion | undefined> {
    return this.setting.interpreter.execute(statement, this);
  }
}
