import { EventEmitter } from 'node:events';
import { UserError } from '../text/user-error.js';

/** Tells of each failure that `unlessUnavailable` passes over, for the log. */
export const passedOver = new EventEmitter<{ failure: [error: UserError] }>();

/**
 * Undefined where the work fails for a cause that the user can fix, such as a compiler that is down. Diagnostics
 * tell them of it once; a failed request at every keystroke would only be in their way.
 */
export async function unlessUnavailable<Result>(work: Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    passedOver.emit('failure', error);
    return undefined;
  }
}
