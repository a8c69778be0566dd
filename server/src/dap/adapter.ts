import type { Session } from '../debugger/session.js';
import type { StepInTarget } from '../debugger/stepping/step-in-targets.js';
import type { Stop } from '../debugger/threads/threads.js';
import type { Inspector } from '../debugger/variables/inspector.js';
import type { Container, Variable } from '../debugger/variables/variable.js';
import { UserError } from '../text/user-error.js';
import type { DapConnection } from './connection.js';
import { Conversions } from './conversions.js';
import { Handles } from './handles.js';

export interface FrameHandle {
  readonly stop: Stop;
  readonly depth: number;
}

export interface ContainerHandle {
  readonly inspector: Inspector;
  readonly container: Container;
  /** The children that the editor has been given, which it names to change or watch one. */
  readonly listed: Map<string, Variable>;
}

/** What the handlers of one editor's requests share. */
export class Adapter {
  convert = new Conversions();
  /** For editors that send no format with their requests. */
  showsHex = false;
  readonly frames = new Handles<FrameHandle>('frame');
  readonly stepInTargets = new Handles<StepInTarget>('call');
  readonly containers = new Handles<ContainerHandle>('variable');

  constructor(
    readonly connection: DapConnection,
    readonly session: Session,
  ) {
    session.on('connected', ({ threads }) => {
      this.release();
      threads.on('resumed', stop => this.release(stop));
    });
  }

  /** With no frame, for the top one of the thread that stopped last. */
  async inspector(frameId: number | undefined): Promise<Inspector> {
    const current = await this.session.debugger();
    const latest = current.threads.allStops.findLast(stop => !stop.isBystander);
    const frame = frameId
      ? this.frames.get(frameId)
      : latest && { stop: latest, depth: latest.cause.hiddenFrames ?? 0 };
    if (!frame) throw new UserError('No thread is stopped. Evaluating needs one that is.');
    return current.inspector(frame.stop, frame.depth);
  }

  async listedVariable(reference: number, name: string): Promise<Variable> {
    const { inspector, container, listed } = this.containers.get(reference);
    const variable = listed.get(name) ?? (await inspector.children(container, {})).find(each => each.name === name);
    if (!variable) throw new UserError(`There is no variable '${name}' here.`);
    return variable;
  }

  private release(stop?: Stop): void {
    this.frames.release(stop);
    this.containers.release(stop);
    this.stepInTargets.release(stop);
  }
}
