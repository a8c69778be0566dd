import type { Reader } from './codec.js';

/** Those that we depend on, each with its place in the reply to CapabilitiesNew. */
const PLACES = {
  watchFieldModification: 0,
  watchFieldAccess: 1,
  getBytecodes: 2,
  redefineClasses: 7,
  popFrames: 10,
  getSourceDebugExtension: 12,
} as const;

const COUNT = 32;

export type Capabilities = Readonly<Record<keyof typeof PLACES, boolean>>;

/** A JVM that refuses the question is taken to have them all, and refuses each command by itself. */
export function readCapabilities(reply: Reader | undefined): Capabilities {
  const flags = Array.from({ length: COUNT }, () => reply?.byte() !== 0);
  return Object.fromEntries(Object.entries(PLACES).map(([name, place]) => [name, flags[place]])) as Capabilities;
}
