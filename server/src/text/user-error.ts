/** A failure that the user can fix. Its message is one line that names the cause and the remedy, shown with no stack. */
export class UserError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
