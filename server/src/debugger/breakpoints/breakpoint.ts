import { isDeepStrictEqual } from 'node:util';
import type { FilePath } from '../../text/paths.js';

/** When a breakpoint that is reached stops. */
export interface HitRules {
  readonly condition?: string;
  readonly hitCondition?: string;
  /** With this, it writes to the console and does not stop. */
  readonly logMessage?: string;
}

export interface LineWish extends HitRules {
  readonly file: FilePath;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column?: number;
}

export interface FunctionWish extends HitRules {
  readonly name: string;
}

export interface FieldWish extends HitRules {
  /** `shop.Basket.items`, with `@<object id>` for the field of one object. */
  readonly dataId: string;
  readonly access: 'read' | 'write' | 'readWrite';
}

export const EXCEPTION_FILTERS = ['page', 'caught', 'uncaught'] as const;

export interface ExceptionWish {
  readonly filter: (typeof EXCEPTION_FILTERS)[number];
  /** Class names, separated by commas; one with `!` in front is left out. Empty for all. */
  readonly classes: string;
}

export type BreakpointStatus =
  | { readonly state: 'pending'; readonly message: string }
  | { readonly state: 'bound'; readonly line?: number; readonly column?: number; readonly message?: string }
  | { readonly state: 'unbindable'; readonly message: string };

const NOT_CONNECTED: BreakpointStatus = { state: 'pending', message: 'Waiting for the JVM.' };

/** What the user has asked for. It outlasts the JVM, and is bound anew after a restart. */
export class Breakpoint<Wish> {
  hits = 0;
  private current = NOT_CONNECTED;

  constructor(
    readonly id: number,
    readonly wish: Wish,
    private readonly onChange: () => void,
  ) {}

  get status(): BreakpointStatus {
    return this.current;
  }

  set status(status: BreakpointStatus) {
    if (isDeepStrictEqual(status, this.current)) return;
    this.current = status;
    this.onChange();
  }
}

/** All the breakpoints of a session. One that is asked for again stays the same object, with its id and its hits. */
export class Breakpoints {
  readonly lines = new Map<FilePath, Breakpoint<LineWish>[]>();
  functions: Breakpoint<FunctionWish>[] = [];
  fields: Breakpoint<FieldWish>[] = [];
  exceptions: readonly ExceptionWish[] = [];
  private lastId = 0;

  constructor(private readonly onChange: (breakpoint: Breakpoint<unknown>) => void) {}

  renew<Wish>(old: readonly Breakpoint<Wish>[], wishes: readonly Wish[]): Breakpoint<Wish>[] {
    const unused = new Set(old);
    return wishes.map(wish => {
      const same = [...unused].find(breakpoint => isDeepStrictEqual(breakpoint.wish, wish));
      if (same && unused.delete(same)) return same;
      const made: Breakpoint<Wish> = new Breakpoint(++this.lastId, wish, () => this.onChange(made));
      return made;
    });
  }

  /** The JVM that they were bound in is gone. */
  unbind(): void {
    for (const breakpoint of [...[...this.lines.values()].flat(), ...this.functions, ...this.fields]) {
      breakpoint.hits = 0;
      breakpoint.status = NOT_CONNECTED;
    }
  }
}
