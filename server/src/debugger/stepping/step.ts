import type { JvmEvent, Modifier } from '../../jdwp/events.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import type { Method } from '../../jdwp/members.js';
import type { Location } from '../../jdwp/values.js';
import { bindingOf, type Binding } from '../breakpoints/binding.js';
import { isFragment, isFragmentClass, isOutlined } from '../classes/jasper-code.js';
import { isLambdaProxy, matchesAny } from '../classes/packages.js';
import type { Debuggee } from '../debuggee.js';
import type { Place } from '../sources/sidecar.js';
import type { EventRequest } from '../threads/event-router.js';
import type { CodePoint, Frame } from '../threads/frames.js';
import { activationOf } from '../threads/stack.js';
import type { StopCause } from '../threads/stop.js';
import type { Suspension } from '../threads/suspension.js';
import type { Stop } from '../threads/threads.js';
import type { StepFilters } from './filters.js';
import { ReturnValue } from './return-value.js';
import type { StandingRequests } from './standing-requests.js';
import type { StepInTarget } from './step-in-targets.js';
import { exitsOf, isAmong, nextLines, pageFrameOf, returnPointsIn } from './targets.js';
import { ViewWatch } from './view-watch.js';

export type StepKind = 'over' | 'into' | 'out';

/** Each is one more comparison in the JVM for every call. */
const MAX_LEARNT_EXCLUSIONS = 100;

const FORWARD = /\bforward\s*\(/;

/** The frame whose next line the step is after. */
interface Anchor {
  readonly frame: Frame;
  /** The stack that it was found in. */
  readonly frames: readonly Frame[];
  /** The line that the step leaves; undefined where any line will do. */
  readonly line: Place | undefined;
  /** False where the step only waits for the frame to return. */
  readonly walksLines: boolean;
}

/**
 * One step of one thread, from one source line to the next. The JVM's own line steps know neither the pooled SMAPs nor
 * where tags have gone, so a step is made of breakpoints on the lines that can come next, a watch on the ways out of
 * the frame in case none does, and for a step into, method entries. Each time that one of these fires, the step ends or
 * plans its next leg.
 *
 * The JVM's step out is asked for only as the frame returns. From then on JDK 17 interprets the thread for as long as
 * the frame lives, even if the request is cleared, and a call can take a hundred times as long.
 */
export class Step {
  private anchor: Anchor | undefined;
  private targets: readonly Location[] = [];
  /** Where a filtered call that is being left comes back to, or an exception that leaves the frame. */
  private returns: readonly Location[] = [];
  private exits: readonly Location[] = [];
  private returnWatch: Binding | undefined;
  private callWatch: Binding | undefined;
  private lastSeen: Suspension | undefined;
  private readonly sourceless: string[] = [];
  private returnValue: ReturnValue | undefined;
  private viewWatch: ViewWatch | undefined;
  /** How many calls with the name of the step's target have been passed over. */
  private passedCalls = 0;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly filters: StepFilters,
    readonly standing: StandingRequests,
    private kind: StepKind,
    private readonly cause: StopCause,
    private target?: StepInTarget,
  ) {}

  /** Makes the requests; the caller then resumes the thread. */
  async begin({ suspension, cause }: Stop): Promise<void> {
    const frames = await this.debuggee.frames.framesOf(suspension);
    // Only a step over passes by the tag that has called a body.
    const frame = this.kind === 'over' ? pageFrameOf(frames) : activationOf(frames, 0).at(-1);
    if (!frame) return;
    // The user may step on where a breakpoint has brought them, filtered or not.
    this.anchor = { frame, frames, line: frames[0]?.origin?.place, walksLines: this.kind !== 'out' };
    this.standing.handler = (event, suspension) => this.onEvent(event, suspension);
    this.debuggee.classes.listeners.add(this.onClass);
    await this.plan(frames, { isThrowing: cause.exception !== undefined });
    const { line } = this.anchor ?? {};
    const mayForward = this.kind === 'over' && line && !frame.map.isPage;
    if (mayForward && FORWARD.test(this.debuggee.sources.textOf(line.file).line(line.line)))
      await this.awaitView(suspension, frames);
  }

  /** Leaves the standing requests to the next step. */
  end(): void {
    this.anchor = undefined;
    this.standing.handler = undefined;
    this.debuggee.classes.listeners.delete(this.onClass);
    this.clearLeg();
    this.returnValue?.clear();
    this.viewWatch?.clear();
  }

  abandon(): void {
    this.end();
    this.standing.clearIfIdle();
  }

  private readonly onClass = async (type: LoadedClass): Promise<void> => {
    const { anchor } = this;
    if (anchor?.frames.some(frame => frame.type.id === type.id)) return this.planAtNextReturn(anchor);
    // The class that holds a page's tag bodies is loaded only as the first such tag runs.
    if (!anchor?.walksLines || !isFragmentClass(type.name)) return;
    if ((await this.debuggee.maps.of(type)).family !== anchor.frame.map.family) return;
    const found = await nextLines(this.debuggee, anchor.frames, anchor.frame, anchor.line);
    if (this.anchor !== anchor) return;
    this.targets = [...this.targets, ...found];
    this.standing.add(found);
  };

  /** A class that is given new code loses its breakpoints, and the thread's frames cannot be read while it runs. */
  private async planAtNextReturn({ frames }: Anchor): Promise<void> {
    this.targets = this.returns = this.exits = [];
    this.standing.set([]);
    this.returnWatch?.clear();
    this.watchReturn(frames);
    await this.returnWatch?.ready;
  }

  /**
   * With `leavesCall`, the leg only runs a filtered method to its end, without a look at what that calls. With
   * `isThrowing`, an exception is under way that a watch would come too late for.
   */
  private async plan(frames: readonly Frame[], { leavesCall = false, isThrowing = false } = {}): Promise<void> {
    const { anchor } = this;
    const frame = anchor && frames[frames.length - heightOf(anchor)];
    const targets = frame && anchor.walksLines ? await nextLines(this.debuggee, frames, frame, anchor.line) : [];
    const caller = leavesCall ? frames[1] : undefined;
    const returns = caller && !this.mayStopIn(caller) ? await returnPointsIn(caller) : [];
    const exits = frame && !leavesCall && !isThrowing && this.mayStopIn(frame) ? await exitsOf(frame) : [];
    if (!this.anchor) return;
    this.clearLeg();
    this.targets = targets;
    this.returns = returns;
    this.exits = exits;
    this.standing.set([...targets, ...returns, ...exits, ...(exits.length > 0 ? (['exception'] as const) : [])]);
    if (exits.length + returns.length === 0) this.watchReturn(leavesCall ? [] : frames.slice(1));
    if (this.kind === 'into' && !leavesCall) this.watchCalls();
    const isAtReturn = frame === frames[0] && exits.length === 0 && !leavesCall && !isThrowing;
    if (isAtReturn && frame?.method && this.mayStopIn(frame) && hasResult(frame.method)) {
      this.returnValue?.clear();
      this.returnValue = new ReturnValue(this.debuggee, this.standing.thread, frame.method);
    }
  }

  /** Has the step go on in the page that the request shows next, unless it ends elsewhere first. */
  private async awaitView(suspension: Suspension, frames: readonly Frame[]): Promise<void> {
    if (this.viewWatch || !this.anchor || !ViewWatch.appliesTo(frames)) return;
    this.viewWatch = new ViewWatch(this.debuggee, {
      onPage: async inPage => {
        this.viewWatch?.clear();
        this.kind = 'over';
        await this.moveAnchor(await this.framesOf(inPage));
      },
      onEnd: () => this.abandon(),
    });
    await this.viewWatch.start(suspension, frames);
  }

  /** With no caller to stop in, the first return has to be reported, for the step to end there. */
  private watchReturn(callers: readonly Frame[]): void {
    const names = callers.filter(caller => this.mayStopIn(caller)).map(caller => caller.type.name);
    const hidesNone = (pattern: string): boolean => !names.some(name => matchesAny([pattern], name));
    const patterns = names.length > 0 ? this.filters.patterns('through').filter(hidesNone) : [];
    const excluded = patterns.map(classExclude => ({ classExclude }));
    this.returnWatch = bindingOf([this.request('step', [{ step: 'out', of: this.standing.thread }, ...excluded])]);
  }

  private watchCalls(): void {
    const thread = { thread: this.standing.thread };
    const learnt = this.sourceless.map(classExclude => ({ classExclude }));
    const own = this.filters.ownPatterns(this.debuggee.sources);
    this.callWatch?.clear();
    this.callWatch = bindingOf([
      this.request('methodEntry', [thread, ...this.exclusions('through'), ...this.exclusions('out'), ...learnt]),
      ...this.filters.patterns('out').map(classMatch => this.request('methodEntry', [thread, { classMatch }])),
      ...own.map(classMatch => this.request('methodEntry', [thread, { classMatch }, ...learnt])),
    ]);
  }

  private exclusions(action: 'through' | 'out'): Modifier[] {
    return this.filters.patterns(action).map(classExclude => ({ classExclude }));
  }

  private request(kind: JvmEvent['kind'], modifiers: readonly Modifier[]): EventRequest {
    return this.debuggee.router.request({ kind, modifiers }, (event, suspension) => this.onEvent(event, suspension));
  }

  private clearLeg(): void {
    this.returnWatch?.clear();
    this.callWatch?.clear();
  }

  private mayStopIn(point: CodePoint): boolean {
    return this.filters.actionAt(point) === undefined;
  }

  private async onEvent(
    { kind, location, catchLocation }: JvmEvent,
    suspension: Suspension,
  ): Promise<StopCause | undefined> {
    const { anchor } = this;
    // Several of the requests can fire at one place, and are then judged as one.
    if (!anchor || !location || this.lastSeen === suspension) return undefined;
    this.lastSeen = suspension;
    if (kind === 'exception') return void (catchLocation && this.awaitHandler(anchor, catchLocation));
    const isOwn = isAmong([...this.targets, ...this.exits], location) && !(await this.hasRecursed(anchor, suspension));
    let hasArrived = isOwn && isAmong(this.targets, location);
    if (!hasArrived && kind === 'methodEntry') hasArrived = await this.onCall(anchor, location, suspension);
    const isReturning = isOwn || kind === 'step' || isAmong(this.returns, location);
    if (!hasArrived && isReturning) hasArrived = await this.onReturn(anchor, suspension);
    if (!hasArrived) return undefined;
    const returned = this.returnValue?.handOver(suspension);
    this.end();
    return { ...this.cause, returned };
  }

  private awaitHandler({ frame, frames }: Anchor, handler: Location): void {
    const isInCaller = frames.slice(frame.depth + 1).some(({ location }) => location.methodId === handler.methodId);
    if (!isInCaller || isAmong(this.returns, handler)) return;
    this.returns = [...this.returns, handler];
    this.standing.add([handler]);
  }

  private async hasRecursed({ frame, frames }: Anchor, suspension: Suspension): Promise<boolean> {
    const count = (stack: readonly { location: Location }[]): number =>
      stack.filter(({ location }) => location.methodId === frame.location.methodId).length;
    return count(await suspension.frames()) > count(frames);
  }

  private async onCall(anchor: Anchor, location: Location, suspension: Suspension): Promise<boolean> {
    const point = await this.debuggee.frames.pointAt(location);
    const { method, map, type } = point;
    const isOwnPart = map.family === anchor.frame.map.family && (isOutlined(method) || isFragment(method));
    if (isOwnPart && anchor.walksLines) return false;
    const action = this.filters.actionAt(point);
    const isPassedOver = action === undefined && !this.isTarget(method);
    if (action === undefined && !isPassedOver && point.origin?.place) return true;
    if (action === 'out' || isPassedOver) await this.plan(await this.framesOf(suspension), { leavesCall: true });
    else if (action === undefined && (await method?.lines())?.some(start => map.originOf(start.line)?.place)) {
      // A page starts with the generator's code.
      await this.moveAnchor(await this.framesOf(suspension));
    } else if (map.sourceKind === 'none' && this.sourceless.length < MAX_LEARNT_EXCLUSIONS) {
      if (!this.anchor) return false;
      this.sourceless.push(isLambdaProxy(type.name) ? type.name.replace(/(?<=\$\$Lambda).*/, '*') : type.name);
      this.watchCalls();
    }
    return false;
  }

  private isTarget(method: Method | undefined): boolean {
    const { target } = this;
    return !target || (target.names.includes(method?.name ?? '') && this.passedCalls++ >= target.earlier);
  }

  private async onReturn(anchor: Anchor, suspension: Suspension): Promise<boolean> {
    const frames = await this.framesOf(suspension);
    const [top] = frames;
    if (frames.length >= heightOf(anchor)) return this.plan(frames).then(() => false);
    if (top?.origin?.place && this.mayStopIn(top)) return true;
    // A handler has returned into its framework, which may now show a view.
    if (!anchor.frame.map.isPage && this.mayStopIn(anchor.frame)) await this.awaitView(suspension, frames);
    if (frames.some(frame => this.mayStopIn(frame))) await this.moveAnchor(frames);
    else if (!this.viewWatch || anchor.frame.map.isPage) this.abandon();
    else {
      this.clearLeg();
      this.standing.set([]);
    }
    return false;
  }

  private async moveAnchor(frames: readonly Frame[]): Promise<void> {
    const frame = pageFrameOf(frames);
    if (!frame || !this.anchor) return;
    if (this.kind === 'out') this.kind = 'over';
    this.target = undefined;
    this.anchor = { frame, frames, line: undefined, walksLines: this.mayStopIn(frame) };
    await this.plan(frames);
  }

  private framesOf(suspension: Suspension): Promise<Frame[]> {
    return this.debuggee.frames.framesOf(suspension);
  }
}

function hasResult(method: Method): boolean {
  return method.returnType !== 'V' && !isOutlined(method) && !isFragment(method);
}

/** Counted from the bottom of the stack, so that it stays the same while the frame lives. */
function heightOf({ frame, frames }: Anchor): number {
  return frames.length - frame.depth;
}
