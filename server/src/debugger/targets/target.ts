import type { CompiledClass } from '../../java/questions/execution.js';
import type { Connection } from '../../jdwp/connection.js';
import type { Projects } from '../../project/projects.js';
import type { Place } from '../sources/sidecar.js';
import type { Sources } from '../sources/sources.js';

export interface Output {
  readonly category: 'console' | 'stdout' | 'stderr';
  readonly text: string;
  /** Where the line leads. Its column counts from 1. */
  readonly place?: Place & { readonly column?: number };
}

/** What a target may use of its session. */
export interface TargetHost {
  readonly sources: Sources;
  readonly projects: Projects;
  /** Aborted when the session ends. */
  readonly signal: AbortSignal;
  write(output: Output): void;
  tell(message: string): void;
  /** What a launch is doing now, and `undefined` once it is done. */
  progress(message: string | undefined): void;
  /** Tells of something that went wrong unasked and that a restart may put right, where the user will see it. */
  fail(message: string): void;
  /** The JVM is not there yet, and may not be for a while. */
  onWaiting(): void;
  /** A launched server takes requests at this URL. */
  onReady(url: string): void;
}

/** The JVM of one run. */
export interface Target {
  /** Settles when the JVM is there. Undefined for a run without debugging. */
  readonly connection: Promise<Connection> | undefined;
  /** Whether the request that started the run is answered only once the JVM is there. */
  readonly isAwaited: boolean;
  /** Only for a JVM that we have started. */
  readonly process?: {
    readonly exited: Promise<number>;
    stop(): Promise<void>;
    leaveRunning(): void;
    /** Puts classes where the JVM will find them if it has not loaded them yet. */
    deploy(classes: readonly CompiledClass[]): void;
  };
}
