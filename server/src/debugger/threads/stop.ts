import type { Reference, Value } from '../../jdwp/values.js';

/** Why a thread waits for the user. */
export interface StopCause {
  readonly reason:
    'breakpoint' | 'function breakpoint' | 'data breakpoint' | 'exception' | 'step' | 'restart' | 'pause';
  readonly breakpointIds?: readonly number[];
  readonly exception?: { readonly object: Reference; readonly isCaught: boolean };
  readonly text?: string;
  /** What the method that a step has left gave back. */
  readonly returned?: { readonly method: string; readonly value: Value };
  /** How many frames above the one that the stop is about are left out of the stack. */
  readonly hiddenFrames?: number;
}

/** One stop for all that happened at one place. A step that ends on a breakpoint counts as the breakpoint. */
export function mergeCauses(causes: readonly StopCause[]): StopCause | undefined {
  const main = causes.find(cause => cause.breakpointIds ?? cause.exception) ?? causes[0];
  const breakpointIds = causes.flatMap(cause => cause.breakpointIds ?? []);
  const returned = causes.find(cause => cause.returned)?.returned;
  return main && { ...main, returned, ...(breakpointIds.length > 0 && { breakpointIds }) };
}
