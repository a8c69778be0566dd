import type { Reference } from '../../jdwp/values.js';
import { call } from './calls.js';
import { JavaFault } from './exceptions.js';
import { JavaException, objectOf, type Runtime } from './runtime.js';

/** An exception of Java's, from the JVM or from the interpreter. An unknown name or a time-out is none. */
export type Thrown = JavaException | JavaFault;

export function isThrown(error: unknown): error is Thrown {
  return error instanceof JavaException || error instanceof JavaFault;
}

export async function objectThrown(runtime: Runtime, error: Thrown): Promise<Reference> {
  if (error instanceof JavaException) return error.thrown;
  return objectOf(await call(runtime, error.className, '<init>', error.detail));
}
