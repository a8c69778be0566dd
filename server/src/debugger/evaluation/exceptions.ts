import type { Heap } from '../../jdwp/heap.js';
import { asObject, type Reference } from '../../jdwp/values.js';
import { UserError } from '../../text/user-error.js';

const MAX_CAUSES = 20;

/** What the JVM would have thrown, had it run the code that we interpret. It becomes an object only for a `catch`. */
export class JavaFault extends UserError {
  constructor(
    readonly className: string,
    readonly detail: string,
    message = `${className}: ${detail}`,
  ) {
    super(message);
  }
}

export function nullFault(what: string): JavaFault {
  return new JavaFault('java.lang.NullPointerException', `${what} is null`);
}

export async function messageOfException(heap: Heap, exception: Reference): Promise<string | undefined> {
  const message = asObject(await heap.follow(exception, 'detailMessage'));
  return message && heap.stringValue(message);
}

/** The exception, then its cause, and so on. */
export async function withCauses(heap: Heap, exception: Reference): Promise<Reference[]> {
  const chain = [exception];
  for (const last of chain) {
    const cause = asObject(await heap.follow(last, 'cause'));
    // An exception without a cause names itself.
    if (cause && chain.length < MAX_CAUSES && !chain.some(({ id }) => id === cause.id)) chain.push(cause);
  }
  return chain;
}

/** Its class and message, read without running any code. */
export async function describeException(heap: Heap, exception: Reference): Promise<string> {
  const [type, message] = await Promise.all([heap.classOf(exception), messageOfException(heap, exception)]);
  return message === undefined ? type.name : `${type.name}: ${message}`;
}
