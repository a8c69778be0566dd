import { Disconnected } from '../../jdwp/protocol.js';
import { messageOf, UserError } from '../../text/user-error.js';
import { isInContext } from '../classes/contexts.js';
import type { Debuggee } from '../debuggee.js';
import { checkSyntax, Evaluator } from '../evaluation/evaluator.js';
import type { StopCause } from '../threads/stop.js';
import type { Suspension } from '../threads/suspension.js';
import type { Breakpoint, BreakpointStatus, HitRules } from './breakpoint.js';
import { parseLogMessage } from './log-message.js';

const HIT_TESTS: Readonly<Record<string, (hits: number, count: number) => boolean>> = {
  '': (hits, count) => hits === count,
  '=': (hits, count) => hits === count,
  '==': (hits, count) => hits === count,
  '>': (hits, count) => hits > count,
  '>=': (hits, count) => hits >= count,
  '<': (hits, count) => hits < count,
  '<=': (hits, count) => hits <= count,
  '%': (hits, count) => hits % count === 0,
};

function hitTestOf(hitCondition: string | undefined): (hits: number) => boolean {
  if (hitCondition === undefined) return () => true;
  const [, operator = '?', count] = /^\s*([=<>%]*)\s*(\d+)\s*$/.exec(hitCondition) ?? [];
  const test = HIT_TESTS[operator];
  if (!test) throw new UserError(`The hit count '${hitCondition}' is not understood. Write 3, >= 3, < 3 or % 3.`);
  return hits => test(hits, Number(count));
}

/** The status of a breakpoint whose rules cannot be read. */
export function faultOfRules({ condition, hitCondition }: HitRules): BreakpointStatus | undefined {
  try {
    hitTestOf(hitCondition);
    if (condition !== undefined) checkSyntax(condition);
    return undefined;
  } catch (error) {
    if (error instanceof UserError) return { state: 'unbindable', message: error.message };
    throw error;
  }
}

/** Decides what happens when a thread reaches a breakpoint: by its condition, then its hit count, then its message. */
export class Trigger {
  private readonly seen = new WeakSet<Suspension>();

  constructor(
    private readonly debuggee: Debuggee,
    private readonly breakpoint: Breakpoint<HitRules>,
    private readonly reason: StopCause['reason'],
  ) {}

  async hit(suspension: Suspension): Promise<StopCause | undefined> {
    // While a breakpoint is being bound anew, it has two requests at one place.
    if (this.seen.has(suspension)) return undefined;
    this.seen.add(suspension);
    if (!(await this.isInContext(suspension))) return undefined;
    const { condition, hitCondition, logMessage } = this.breakpoint.wish;
    const stop = { reason: this.reason, breakpointIds: [this.breakpoint.id] };
    const evaluator = new Evaluator(this.debuggee, suspension, 0, {
      onlyFor: `${condition ?? ''} ${logMessage ?? ''}`,
    });
    try {
      if (condition !== undefined && !(await evaluator.holds(condition))) return undefined;
    } catch (error) {
      if (error instanceof Disconnected) throw error;
      // To run on would hide both the fault and the place that the user is looking for.
      const text = `The condition '${condition}' failed: ${messageOf(error)}`;
      this.debuggee.tell(text);
      return { ...stop, text };
    }
    if (!hitTestOf(hitCondition)(++this.breakpoint.hits)) return undefined;
    if (logMessage === undefined) return stop;
    this.debuggee.tell(await expand(logMessage, evaluator));
    return undefined;
  }

  private async isInContext(suspension: Suspension): Promise<boolean> {
    if (this.debuggee.options.contextPath === undefined) return true;
    const [top] = await this.debuggee.frames.innermostOf(suspension);
    return !top || isInContext(this.debuggee, top.type, suspension);
  }
}

async function expand(logMessage: string, evaluator: Evaluator): Promise<string> {
  let line = '';
  for (const { text, isExpression } of parseLogMessage(logMessage)) {
    line += isExpression ? await evaluator.textOf(text).catch((error: unknown) => `<${messageOf(error)}>`) : text;
  }
  return line;
}
