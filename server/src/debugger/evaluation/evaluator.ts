import { lazy } from '../../jdwp/lazy.js';
import type { Signature } from '../../jdwp/signatures.js';
import { isNull, VOID, type Value } from '../../jdwp/values.js';
import type { Debuggee } from '../debuggee.js';
import type { Suspension } from '../threads/suspension.js';
import { evaluateEl, isEl } from './el.js';
import { FrameScope, type ScopeOptions } from './frame-scope.js';
import { Environment } from './java/environment.js';
import { evaluate } from './java/expressions.js';
import { booleanOf } from './java/operators.js';
import { parseJava } from './java/parse.js';
import { execute } from './java/statements.js';
import { Names } from './names.js';

export interface EvaluationOptions {
  /** What `this` means, in place of the frame's. */
  readonly subject?: Value;
  /** The type that the result is for. */
  readonly expected?: Signature;
}

/** Throws a UserError for Java that cannot be read. EL is read by the server, whose version decides what is valid. */
export function checkSyntax(text: string): void {
  if (!isEl(text)) parseJava(text);
}

/**
 * Evaluates in one frame: `${...}` is EL, and anything else is Java. Java is interpreted here, with the JVM doing only
 * reads, writes and calls, so it needs neither a compiler nor the application's class path.
 */
export class Evaluator {
  constructor(
    private readonly debuggee: Debuggee,
    private readonly suspension: Suspension,
    private readonly depth: number,
    private readonly options?: ScopeOptions,
  ) {}

  readonly scope = lazy(() => FrameScope.read(this.debuggee, this.suspension, this.depth, this.options));

  readonly names = lazy(async () => new Names(await this.scope()));

  async environment({ subject, expected }: EvaluationOptions = {}): Promise<Environment> {
    const names = await this.names();
    const deadline = performance.now() + this.suspension.options.timeoutMs;
    const interpreter = { evaluate, execute };
    return new Environment({ interpreter, names, runtime: names.scope.runtime, deadline, subject, returns: expected });
  }

  async evaluate(text: string, options?: EvaluationOptions): Promise<Value> {
    if (isEl(text)) return evaluateEl(await this.scope(), text);
    const statements = parseJava(text);
    const completion = await (await this.environment(options)).execute(statements);
    // A switch that stands alone is read as a statement, and may yield all the same.
    return completion && 'value' in completion ? completion.value : VOID;
  }

  async holds(condition: string): Promise<boolean> {
    const value = await this.evaluate(condition);
    const { runtime } = await this.scope();
    // EL takes null for false, and a string for what it spells.
    if (isEl(condition) && (isNull(value) || value.tag === 's'))
      return (await runtime.text(value)).toLowerCase() === 'true';
    return booleanOf(runtime, value);
  }

  async textOf(expression: string, options?: EvaluationOptions): Promise<string> {
    const value = await this.evaluate(expression, options);
    return (await this.scope()).runtime.text(value);
  }
}
