import type { LoadedClass } from '../../jdwp/loaded-class.js';
import type { Method } from '../../jdwp/members.js';
import type { Reference } from '../../jdwp/values.js';
import { UserError } from '../../text/user-error.js';
import { isPlatformClass } from '../classes/packages.js';
import { Runtime } from '../evaluation/runtime.js';
import { EvaluationTimeout } from '../threads/suspension.js';
import { Turns } from '../threads/turns.js';

/** For one `toString()` that the user has not asked for, and for all those of one list of variables. */
const CALL_MS = 1000;

/** Their `toString()` has overrun once, and is from then on run only on demand. */
const slowClasses = new WeakSet<LoadedClass>();

/** Runs the `toString()` of the objects in one list of variables, for as long as that is quick. */
export class Descriptions {
  private readonly turns = new Turns();
  private spentMs = 0;

  constructor(private readonly runtime: Runtime) {}

  /** Undefined where the object has none to give, and `deferred` where the user has to ask for it. */
  async of(object: Reference, type: LoadedClass, isAsked: boolean): Promise<{ text: string } | 'deferred' | undefined> {
    const { suspension, finder, limits } = this.runtime;
    const isToString = (method: Method): boolean => method.name === 'toString' && method.parameters.length === 0;
    const method = suspension.options.canInvoke ? (await type.allMethods()).find(isToString) : undefined;
    if (!method || isPlatformClass(method.owner.name)) return undefined;
    return this.turns.take(async () => {
      if (!isAsked && (slowClasses.has(type) || this.spentMs > CALL_MS)) return 'deferred';
      const runtime = isAsked
        ? this.runtime
        : new Runtime(suspension, finder.loader, { ...limits, timeoutMs: CALL_MS });
      const start = performance.now();
      try {
        return { text: await runtime.text(object) };
      } catch (error) {
        if (isAsked || !(error instanceof UserError)) throw error;
        // An object under construction may throw; its fields still show.
        if (!(error instanceof EvaluationTimeout)) return undefined;
        slowClasses.add(type);
        return 'deferred';
      } finally {
        this.spentMs += performance.now() - start;
      }
    });
  }
}
