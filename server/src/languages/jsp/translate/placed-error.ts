import type { FileSpan } from '../../../text/span.js';
import type { JavacMessage } from '../../javac-errors.js';
import type { CompilerError } from '../../plugins/api/java.js';
import type { Role } from './emitter.js';

/** One of javac's errors, with its place in the page. */
export interface PlacedError {
  readonly diagnostic: JavacMessage;
  readonly at: FileSpan;
  /** Whether javac objects to Java of ours, so that `at` is the construct which that stands for. */
  readonly inScaffolding: boolean;
  readonly role: Role | undefined;
  /** The script or tag that it is in. */
  readonly construct: FileSpan;
}

export function placedInPage({ javac, at, foundIn, region }: CompilerError): PlacedError {
  const construct = region?.at ?? at;
  return {
    diagnostic: javac,
    at: foundIn === 'scaffolding' ? construct : at,
    inScaffolding: foundIn !== 'copy',
    role: foundIn === 'after-copy' ? 'script' : (region?.label as Role | undefined),
    construct,
  };
}
