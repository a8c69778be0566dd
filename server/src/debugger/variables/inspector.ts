import { UserError } from '../../text/user-error.js';
import type { Debuggee } from '../debuggee.js';
import { complete } from '../evaluation/completion.js';
import { Evaluator } from '../evaluation/evaluator.js';
import { runtimeFor } from '../evaluation/frame-scope.js';
import { assign } from '../evaluation/slots.js';
import type { Stop } from '../threads/threads.js';
import { Presenter, type Presentation } from './presenter.js';
import { scopesOf, type Scope } from './scopes.js';
import { asJava } from './shown-literals.js';
import type { Container, Entry, Group, Variable } from './variable.js';

/** For editors that do not page, more children than this are split into ranges. */
const PAGE_SIZE = 1000;

export interface Selection {
  readonly filter?: 'indexed' | 'named';
  readonly start?: number;
  /** 0 or undefined for all. */
  readonly count?: number;
}

/** Looks into one frame of a stopped thread. Each call reads the frame anew, since an evaluation may have changed it. */
export class Inspector {
  constructor(
    private readonly debuggee: Debuggee,
    private readonly presentation: Presentation,
    readonly stop: Stop,
    readonly depth: number,
    private readonly signal?: AbortSignal,
  ) {}

  /** For one request, with its own wishes and its own cancellation. */
  with(wishes: Pick<Presentation, 'hex' | 'onlyReads'>, signal?: AbortSignal): Inspector {
    return new Inspector(this.debuggee, { ...this.presentation, ...wishes }, this.stop, this.depth, signal);
  }

  async scopes(): Promise<Scope[]> {
    const frames = await this.debuggee.frames.framesOf(this.stop.suspension);
    return scopesOf(() => this.evaluator().scope(), frames, this.depth, this.stop.cause);
  }

  async children(container: Container, { filter, start = 0, count }: Selection): Promise<Variable[]> {
    const { indexed } = container;
    const rows: (Entry | Group)[] = [];
    if (indexed && filter !== 'named') {
      const length = Math.min(count || Infinity, indexed.size - start);
      rows.push(...(count ? await indexed.slice(start, length) : await inRanges(indexed, start, length)));
    }
    // A page of the indexed children comes without the named ones.
    if (filter === 'named' || (filter === undefined && !(indexed && count))) {
      rows.push(...(await container.named()).slice(indexed ? 0 : start, !indexed && count ? start + count : undefined));
    }
    const presenter = await this.presenter();
    return Promise.all(rows.map(row => presenter.present(row)));
  }

  /** `isWhole` lifts the limit on the length of the text. */
  async evaluate(expression: string, isWhole: boolean): Promise<Variable> {
    const evaluator = this.evaluator();
    const slot = { name: expression, value: await evaluator.evaluate(expression) };
    return (await this.presenter(evaluator)).present({ slot, expression }, isWhole ? Infinity : undefined);
  }

  async set({ name, slot, expression }: Variable, newValue: string): Promise<Variable> {
    if (!slot) throw new UserError(`${name} cannot be changed.`);
    const evaluator = this.evaluator();
    const { runtime } = await evaluator.scope();
    const value = await evaluator.evaluate(await asJava(newValue, slot, runtime), { expected: slot.signature });
    await assign(runtime, slot, value);
    return (await this.presenter(evaluator)).present({ slot, expression });
  }

  complete(text: string): ReturnType<typeof complete> {
    return complete(this.evaluator(), text);
  }

  private evaluator(): Evaluator {
    return new Evaluator(this.debuggee, this.stop.suspension, this.depth, { signal: this.signal });
  }

  private async presenter(evaluator = this.evaluator()): Promise<Presenter> {
    const frames = await this.debuggee.frames.framesOf(this.stop.suspension);
    return new Presenter(
      evaluator,
      await runtimeFor(this.stop.suspension, frames.slice(this.depth), this.signal),
      this.presentation,
    );
  }
}

async function inRanges(
  indexed: NonNullable<Container['indexed']>,
  start: number,
  length: number,
): Promise<(Entry | Group)[]> {
  if (length <= PAGE_SIZE) return indexed.slice(start, length);
  let step = PAGE_SIZE;
  while (length / step > PAGE_SIZE) step *= PAGE_SIZE;
  return Array.from({ length: Math.ceil(length / step) }, (_, index) => {
    const first = start + index * step;
    const count = Math.min(step, start + length - first);
    return { name: `[${first}..${first + count - 1}]`, children: { named: () => inRanges(indexed, first, count) } };
  });
}
