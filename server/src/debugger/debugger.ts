import { remember } from '../jdwp/lazy.js';
import { ignoreRefusal } from '../jdwp/protocol.js';
import type { VirtualMachine } from '../jdwp/virtual-machine.js';
import { loadPlugins, type Plugins } from '../languages/plugins/load.js';
import { UserError } from '../text/user-error.js';
import { within } from '../text/within.js';
import type { FieldWish, FunctionWish } from './breakpoints/breakpoint.js';
import { ExceptionBreakpoints } from './breakpoints/exception-breakpoints.js';
import { LineBreakpoints } from './breakpoints/line-breakpoints.js';
import { FIELDS, FUNCTIONS, MemberBreakpoints } from './breakpoints/member-breakpoints.js';
import { HotReplace } from './building/hot-replace.js';
import { ClassIndex } from './classes/class-index.js';
import { ClassMaps } from './classes/class-maps.js';
import { FlowGraphs } from './classes/flow-graph.js';
import { ObsoleteLoaders } from './classes/obsolete-loaders.js';
import type { DebugOptions } from './configuration.js';
import type { Debuggee } from './debuggee.js';
import { describeRequest } from './requests/request-frame.js';
import { RequestTrace } from './requests/trace.js';
import type { Sources } from './sources/sources.js';
import { StepFilters } from './stepping/filters.js';
import { StandingRequests } from './stepping/standing-requests.js';
import { Step, type StepKind } from './stepping/step.js';
import { stepInTargetsOf, type StepInTarget } from './stepping/step-in-targets.js';
import type { Target } from './targets/target.js';
import { EventRouter } from './threads/event-router.js';
import { FrameReader } from './threads/frames.js';
import { activationOf, showStack, type ShownFrame } from './threads/stack.js';
import type { StopCause } from './threads/stop.js';
import type { Suspension } from './threads/suspension.js';
import { Threads, type Stop } from './threads/threads.js';
import { BUILT_IN_ADAPTERS } from './variables/adapters.js';
import { Inspector } from './variables/inspector.js';

/** A thread that is busy with an evaluation cannot be asked, and the list does not wait for it. */
const NAMING_MS = 2000;

export interface DebuggerHost {
  readonly options: DebugOptions;
  readonly sources: Sources;
  readonly process: Target['process'];
  /** A JVM that waits for a debugger starts once this settles. */
  readonly configured: Promise<unknown>;
  readonly tell: (message: string) => void;
  readonly write: Debuggee['write'];
}

/** Everything that can be done to one JVM while we are connected to it. */
export class Debugger {
  readonly debuggee: Debuggee;
  readonly threads: Threads;
  readonly lines: LineBreakpoints;
  readonly functions: MemberBreakpoints<FunctionWish>;
  readonly fields: MemberBreakpoints<FieldWish>;
  readonly exceptions: ExceptionBreakpoints;
  readonly hotReplace: HotReplace;
  /** The latest of each thread, by its number. */
  private readonly steps = new Map<number, Step>();
  private readonly requests = new WeakMap<Suspension, Promise<string | undefined>>();
  private trace: RequestTrace | undefined;

  constructor(vm: VirtualMachine, { options, sources, process, configured, tell, write }: DebuggerHost) {
    const router = new EventRouter(vm, {
      evaluationTimeoutMs: options.evaluationTimeout,
      configured,
      onStop: (suspension, cause) => this.hold(suspension, cause),
      warn: tell,
    });
    const classes = new ClassIndex(vm, router);
    const maps = new ClassMaps(vm, classes, sources, tell);
    const frames = new FrameReader(vm, maps);
    const obsolete = new ObsoleteLoaders(vm, classes, () => this.threads.allStops.map(stop => stop.suspension.thread));
    this.debuggee = {
      vm,
      router,
      classes,
      obsolete,
      maps,
      graphs: new FlowGraphs(),
      frames,
      sources,
      options,
      tell,
      write,
    };
    this.threads = new Threads(vm, router)
      .on('stopped', stop => this.steps.get(stop.thread)?.end())
      .on('resumed', stop => this.steps.get(stop.thread)?.standing.clearIfIdle())
      .on('exited', thread => this.abandonStep(thread));
    this.lines = new LineBreakpoints(this.debuggee);
    this.functions = new MemberBreakpoints(this.debuggee, FUNCTIONS);
    this.fields = new MemberBreakpoints(this.debuggee, FIELDS);
    this.exceptions = new ExceptionBreakpoints(this.debuggee);
    this.hotReplace = new HotReplace(this.debuggee, compiled => {
      this.threads.renewStacks();
      process?.deploy(compiled);
    });
  }

  /** A thread that has stopped in a request is named after it. */
  async listThreads(): Promise<{ number: number; name: string }[]> {
    const describe = ({ suspension }: Stop): Promise<string | undefined> =>
      remember(this.requests, suspension, () => describeRequest(this.debuggee, suspension).catch(ignoreRefusal));
    return Promise.all(
      (await this.threads.list()).map(async ({ number, name, stop }) => {
        const request = stop && (await within(NAMING_MS, describe(stop)));
        return { number, name: request ? `${request} on ${name}` : name };
      }),
    );
  }

  async traceNextRequest(): Promise<void> {
    if (!this.trace || this.trace.isOver) this.trace = new RequestTrace(this.debuggee);
    await this.trace.start();
    this.debuggee.tell('The next request will be traced.');
  }

  async stepInTargets({ suspension }: Stop, depth: number): Promise<StepInTarget[]> {
    const [top] = await this.debuggee.frames.framesOf(suspension);
    return top && depth === 0 ? stepInTargetsOf(this.debuggee, top) : [];
  }

  async stackOf({ suspension, cause }: Stop): Promise<ShownFrame[]> {
    const frames = await this.debuggee.frames.framesOf(suspension);
    return showStack(frames.slice(cause.hiddenFrames), { fold: this.debuggee.options.foldFrames });
  }

  async inspector(stop: Stop, depth: number): Promise<Inspector> {
    const adapters = [...(await this.plugins()).offered('variableAdapters'), ...BUILT_IN_ADAPTERS];
    return new Inspector(
      this.debuggee,
      { adapters, detailFormatters: this.debuggee.options.detailFormatters },
      stop,
      depth,
    );
  }

  async step(stop: Stop, kind: StepKind, target?: StepInTarget, cause: StopCause = { reason: 'step' }): Promise<void> {
    const filters = new StepFilters((await this.plugins()).offered('stepFilters'), this.debuggee.options.stepFilters);
    const earlier = this.steps.get(stop.thread);
    earlier?.end();
    const standing = earlier?.standing ?? new StandingRequests(this.debuggee, stop.suspension.thread.id);
    const step = new Step(this.debuggee, filters, standing, kind, cause, target);
    this.steps.set(stop.thread, step);
    await step.begin(stop);
    this.threads.resume(stop);
  }

  async pause(thread: number): Promise<void> {
    this.abandonStep(thread);
    await this.threads.pause(thread, this.debuggee.options.evaluationTimeout, (suspension, cause) =>
      this.hold(suspension, cause),
    );
  }

  /** Runs the frame's method again from its start. What it has done so far is not undone. */
  async restartFrame(stop: Stop, depth: number): Promise<void> {
    const frames = await this.debuggee.frames.framesOf(stop.suspension);
    const frame = activationOf(frames, depth).at(-1);
    if (!frame || frame.map.sourceKind === 'none') {
      throw new UserError('A frame without a source cannot be restarted, as there is no line to stop on.');
    }
    await stop.suspension.popFrames(frame.depth);
    await this.step(stop, 'into', undefined, { reason: 'restart' });
  }

  private hold(suspension: Suspension, cause: StopCause): void {
    const { suspend, evaluationTimeout } = this.debuggee.options;
    if (suspend === 'thread') return this.threads.hold(suspension, cause);
    void this.threads
      .suspendAll(suspension.thread.id, evaluationTimeout)
      .then(() => this.threads.hold(suspension, cause), ignoreRefusal);
  }

  /** Those of the projects that are known by now, which grow with the files that hold breakpoints. */
  private async plugins(): Promise<Plugins> {
    const { sources, options } = this.debuggee;
    await sources.readProjects();
    const files = new Set(sources.modules.flatMap(module => module.settings.plugins ?? []));
    return loadPlugins([...files], options);
  }

  private abandonStep(thread: number): void {
    this.steps.get(thread)?.abandon();
    this.steps.delete(thread);
  }
}
