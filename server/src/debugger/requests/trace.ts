import path from 'node:path';
import { lazy } from '../../jdwp/lazy.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import type { Method } from '../../jdwp/members.js';
import { simpleNameOf } from '../../jdwp/signatures.js';
import type { Id } from '../../jdwp/values.js';
import { isPageClass } from '../../tomcat/class-names.js';
import { bindingOf, type Binding } from '../breakpoints/binding.js';
import { isInContext } from '../classes/contexts.js';
import { isPageBody } from '../classes/jasper-code.js';
import { isLambdaProxy, JDK_CLASSES } from '../classes/packages.js';
import type { Debuggee } from '../debuggee.js';
import type { Place } from '../sources/sidecar.js';
import type { Frame } from '../threads/frames.js';
import type { Suspension } from '../threads/suspension.js';
import { handlerMethodsOf } from './handlers.js';
import { watchPageStarts } from './page-starts.js';
import { describeRequest, requestFrameOf, watchRequestEnd } from './request-frame.js';

/** A handler, page or tag file that ran. */
interface Call {
  readonly name: string;
  readonly place: Place | undefined;
  readonly children: Call[];
}

/** A call that may still be under way: it is for as long as its method stands at that height of the stack. */
interface OpenCall {
  readonly call: Call;
  readonly height: number;
  readonly method: Id | undefined;
}

/** Records what the next request runs, and prints it when that request ends. It uses breakpoints that never stop. */
export class RequestTrace {
  private readonly bindings = new Map<Id, Binding[]>();
  private readonly bound = new WeakSet<LoadedClass>();
  private readonly calls: Call[] = [];
  private open: OpenCall[] = [];
  private thread: Id | undefined;
  private request: string | undefined;
  isOver = false;

  constructor(private readonly debuggee: Debuggee) {}

  readonly start = lazy(async (): Promise<void> => {
    const { vm, router, classes, sources, obsolete } = this.debuggee;
    await sources.readProjects();
    if (sources.modules.length === 0) await sources.readWorkingDirectory();
    classes.listeners.add(this.bind);
    obsolete.listeners.add(this.release);
    const loaded = await classes.load(name => sources.hasPackageOf(name));
    await Promise.all([
      this.keep(
        0n,
        watchPageStarts(this.debuggee, [], (page, suspension) => this.onPage(page, suspension)),
      ),
      // Servlets and actions are loaded by their first request.
      this.keep(
        0n,
        router.observe(
          { kind: 'classPrepare', suspend: 'thread', modifiers: JDK_CLASSES.map(classExclude => ({ classExclude })) },
          ({ prepared }) => prepared && this.bind(vm.knownClass(prepared)),
        ),
      ),
      ...[...loaded, ...classes.pages].map(this.bind),
    ]);
  });

  private readonly bind = async (type: LoadedClass): Promise<void> => {
    const { router, sources, obsolete } = this.debuggee;
    const isGenerated = isPageClass(type.name);
    if (this.bound.has(type) || isLambdaProxy(type.name) || !(isGenerated || sources.hasPackageOf(type.name))) return;
    this.bound.add(type);
    const isTagBody = (method: Method): boolean => isPageBody(method) && method.name === 'doTag';
    const methods = isGenerated ? (await type.methods()).filter(isTagBody) : await handlerMethodsOf(type);
    if (methods.length === 0 || !(await isInContext(this.debuggee, type))) return;
    const requests = methods.map(method =>
      router.request({ kind: 'breakpoint', modifiers: [{ location: method.at(0) }] }, (_, suspension) =>
        isGenerated ? this.onPage(type, suspension) : this.onHandler(type, suspension),
      ),
    );
    await this.keep(await obsolete.watch(type), bindingOf(requests));
  };

  private readonly release = (loader: Id): void => {
    for (const binding of this.bindings.get(loader) ?? []) binding.clear();
    this.bindings.delete(loader);
  };

  private async keep(loader: Id, binding: Binding): Promise<void> {
    this.bindings.set(loader, [...(this.bindings.get(loader) ?? []), binding]);
    if (this.isOver) this.release(loader);
    await binding.ready;
  }

  private async onPage(type: LoadedClass, suspension: Suspension): Promise<undefined> {
    const frames = await this.framesIfTraced(suspension, type);
    if (!frames) return;
    const [own] = (await this.debuggee.maps.of(type)).sources;
    const place = own?.file === undefined ? undefined : { file: own.file, line: 1 };
    this.add(frames, own ? `/${own.recorded.path.replace(/^\//, '')}` : simpleNameOf(type.name), place);
  }

  private async onHandler(type: LoadedClass, suspension: Suspension): Promise<undefined> {
    const frames = await this.framesIfTraced(suspension, type);
    const [top, caller] = frames ?? [];
    // What a handler calls in its own class is its own business.
    if (!frames || !top || (caller?.type === top.type && !caller.method?.is('synthetic'))) return;
    this.add(frames, `${simpleNameOf(top.type.name)}.${top.method?.name}()`, top.origin?.place);
  }

  /** The first request that runs any of the application's code is the one. */
  private async framesIfTraced(suspension: Suspension, type: LoadedClass): Promise<Frame[] | undefined> {
    const { id } = suspension.thread;
    if (this.isOver || (this.thread ?? id) !== id) return undefined;
    if (this.thread === undefined && !(await isInContext(this.debuggee, type, suspension))) return undefined;
    const frames = await this.debuggee.frames.framesOf(suspension);
    if (this.thread !== undefined) return this.thread === id ? frames : undefined;
    if (!requestFrameOf(frames)) return undefined;
    this.thread = id;
    this.request = await describeRequest(this.debuggee, suspension);
    await this.keep(0n, await watchRequestEnd(this.debuggee, suspension, frames, () => this.finish()));
    return frames;
  }

  private add(frames: readonly Frame[], name: string, place: Place | undefined): void {
    const isUnderWay = ({ height, method }: OpenCall): boolean =>
      height < frames.length && frames[frames.length - height]?.location.methodId === method;
    this.open = this.open.filter(isUnderWay);
    const call = { name, place, children: [] };
    (this.open.at(-1)?.call.children ?? this.calls).push(call);
    this.open.push({ call, height: frames.length, method: frames[0]?.location.methodId });
  }

  private finish(): void {
    if (this.isOver) return;
    this.isOver = true;
    const { classes, obsolete, tell } = this.debuggee;
    classes.listeners.delete(this.bind);
    obsolete.listeners.delete(this.release);
    for (const loader of [...this.bindings.keys()]) this.release(loader);
    tell(`Trace of ${this.request ?? 'the request'}`);
    this.print(this.calls, '  ');
  }

  /** A call that a loop repeats is printed once, with its count. */
  private print(calls: readonly Call[], indent: string): void {
    const shapes = calls.map(call => JSON.stringify(call));
    for (const [index, { name, place, children }] of calls.entries()) {
      if (shapes[index - 1] === shapes[index]) continue;
      let count = 1;
      while (shapes[index + count] === shapes[index]) count++;
      const where = place && !name.startsWith('/') ? ` (${path.basename(place.file)}:${place.line})` : '';
      const text = `${indent}${name}${where}${count > 1 ? `, ${count} times` : ''}\n`;
      this.debuggee.write({ category: 'console', text, place });
      this.print(children, `${indent}  `);
    }
  }
}
