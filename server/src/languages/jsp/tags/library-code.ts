import { LRUCache } from 'lru-cache';
import type { JavaCompiler } from '../../../java/compiler.js';
import type { RunResult } from '../../../java/questions/execution.js';
import { digest } from '../../../text/digest.js';
import type { VariableScope } from '../taglib/model.js';
import { probeUnit } from './probe.js';

export interface ProbedVariable {
  readonly name: string;
  readonly className: string;
  readonly scope: VariableScope;
  readonly declares: boolean;
}

export type ProbeResult =
  | {
      readonly kind: 'answered';
      readonly variables: readonly ProbedVariable[];
      readonly messages: readonly { readonly id: string; readonly text: string }[];
    }
  | Extract<RunResult, { kind: 'failed' }>;

/** By the values of the constants in VariableInfo. */
const SCOPES: readonly VariableScope[] = ['NESTED', 'AT_BEGIN', 'AT_END'];
const NOT_RUN: ProbeResult = { kind: 'failed', cause: 'untrusted', message: 'Project code does not run.' };

export type Prober = Pick<LibraryCode, 'probe'>;

/** Runs the code that tag libraries bring for translation time, once for each distinct input. One revision's worth. */
export class LibraryCode {
  private readonly results = new LRUCache<string, Promise<ProbeResult>>({ max: 20_000 });

  constructor(
    /** Undefined where project code must not or cannot run. */
    private readonly compiler: JavaCompiler | undefined,
    private readonly namespace: 'javax' | 'jakarta',
  ) {}

  /** See `probeUnit` for the inputs. */
  async probe(inputs: readonly (readonly string[])[]): Promise<ProbeResult[]> {
    if (!this.compiler) return inputs.map(() => NOT_RUN);
    const keys = inputs.map(input => digest(...input));
    const answers = new Map(keys.map(key => [key, this.results.get(key)]));
    const fresh = [...new Map(keys.map((key, index) => [key, inputs[index] ?? []]))].filter(
      ([key]) => !answers.get(key),
    );
    if (fresh.length > 0) {
      const classNames = [...new Set(fresh.map(([, input]) => input[1] ?? ''))];
      const request = this.compiler.run({
        unit: probeUnit(this.namespace),
        classNames,
        inputs: fresh.map(([, input]) => input),
      });
      request.catch(() => fresh.forEach(([key]) => this.results.delete(key)));
      for (const [index, [key]] of fresh.entries()) {
        const answer = request.then(results => interpret(results[index]));
        answers.set(key, answer);
        this.results.set(key, answer);
      }
    }
    return Promise.all(keys.map(key => answers.get(key) ?? Promise.resolve(NOT_RUN)));
  }
}

function interpret(result: RunResult | undefined): ProbeResult {
  if (result?.kind !== 'returned') return result ?? NOT_RUN;
  const variables: ProbedVariable[] = [];
  const messages: { id: string; text: string }[] = [];
  for (const words = [...result.output]; words.length > 0;) {
    if (words.shift() === 'variable') {
      const [name = '', className = '', declares, scope] = words.splice(0, 4);
      variables.push({ name, className, declares: declares === 'true', scope: SCOPES[Number(scope)] ?? 'NESTED' });
    } else {
      const [id = '', text = ''] = words.splice(0, 2);
      messages.push({ id, text });
    }
  }
  return { kind: 'answered', variables, messages };
}
