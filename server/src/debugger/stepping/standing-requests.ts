import type { Modifier } from '../../jdwp/events.js';
import { remember } from '../../jdwp/lazy.js';
import type { Id, Location } from '../../jdwp/values.js';
import { bindingOf, type Binding } from '../breakpoints/binding.js';
import type { Debuggee } from '../debuggee.js';
import type { EventHandler } from '../threads/event-router.js';

/** A place to break at, or every exception. */
export type Watch = Location | 'exception';

const keyOf = (watch: Watch): string => (watch === 'exception' ? watch : `${watch.methodId}:${watch.index}`);

const methodOf = (watch: Watch): Id | undefined => (watch === 'exception' ? undefined : watch.methodId);

/** Enough for the lines of a loop. */
const MAX_SPARE = 32;

/**
 * The breakpoints and the exception watch of one thread's steps. Setting or clearing a breakpoint halts the whole JVM and
 * is what a step spends its time on, so they stand from one step to the next. Those that a step has no use for stay too
 * while it is in their method, as a loop will need them again, and go when one of them is in the way.
 */
export class StandingRequests {
  /** That of the step under way. */
  handler: EventHandler | undefined;
  private readonly standing = new Map<string, { readonly watch: Watch; readonly binding: Binding }>();
  private readonly wanted = new Set<string>();

  constructor(
    private readonly debuggee: Debuggee,
    readonly thread: Id,
  ) {}

  set(watches: readonly Watch[]): void {
    this.wanted.clear();
    this.add(watches);
    const methods = new Set(watches.map(methodOf));
    const hasRoom = this.standing.size - this.wanted.size <= MAX_SPARE;
    this.clearSpare(watch => hasRoom && methods.has(methodOf(watch)));
  }

  add(watches: readonly Watch[]): void {
    for (const watch of watches) {
      this.wanted.add(keyOf(watch));
      remember(this.standing, keyOf(watch), () => ({ watch, binding: this.request(watch) }));
    }
    // A class that is given new code loses its breakpoints.
    this.debuggee.classes.listeners.add(this.clearIfIdle);
  }

  readonly clearIfIdle = (): void => {
    if (this.handler) return;
    this.set([]);
    this.debuggee.classes.listeners.delete(this.clearIfIdle);
  };

  private clearSpare(stays: (watch: Watch) => boolean = () => false): void {
    for (const [key, { watch, binding }] of this.standing) {
      if (this.wanted.has(key) || stays(watch)) continue;
      this.standing.delete(key);
      binding.clear();
    }
  }

  private request(watch: Watch): Binding {
    const modifiers: Modifier[] = [...(watch === 'exception' ? [] : [{ location: watch }]), { thread: this.thread }];
    const request = this.debuggee.router.request(
      { kind: watch === 'exception' ? watch : 'breakpoint', modifiers },
      async (event, suspension) =>
        this.wanted.has(keyOf(watch)) ? this.handler?.(event, suspension) : void this.clearSpare(),
      // Each event would hold up an evaluation for a round trip.
      { onPassedOver: this.clearIfIdle },
    );
    return bindingOf([request]);
  }
}
