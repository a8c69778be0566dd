import { UserError } from '../text/user-error.js';

/**
 * Undefined where the work fails for a cause that the user can fix, such as a compiler that is down. Diagnostics
 * tell them of it once; a failed request at every keystroke would only be in their way.
 */
export async function unlessUnavailable<Result>(work: Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
