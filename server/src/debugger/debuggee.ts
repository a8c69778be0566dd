import type { VirtualMachine } from '../jdwp/virtual-machine.js';
import type { ClassIndex } from './classes/class-index.js';
import type { ClassMaps } from './classes/class-maps.js';
import type { FlowGraphs } from './classes/flow-graph.js';
import type { ObsoleteLoaders } from './classes/obsolete-loaders.js';
import type { DebugOptions } from './configuration.js';
import type { Sources } from './sources/sources.js';
import type { Output } from './targets/target.js';
import type { EventRouter } from './threads/event-router.js';
import type { FrameReader } from './threads/frames.js';

/** A JVM under our control: what breakpoints, steps, variables and evaluation are built on. */
export interface Debuggee {
  readonly vm: VirtualMachine;
  readonly router: EventRouter;
  readonly classes: ClassIndex;
  readonly obsolete: ObsoleteLoaders;
  readonly maps: ClassMaps;
  readonly graphs: FlowGraphs;
  readonly frames: FrameReader;
  readonly sources: Sources;
  readonly options: DebugOptions;
  /** Writes a line to the debug console. */
  readonly tell: (message: string) => void;
  readonly write: (output: Output) => void;
}
