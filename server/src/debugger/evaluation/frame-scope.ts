import { lazy } from '../../jdwp/lazy.js';
import { asObject, type Reference, type Value } from '../../jdwp/values.js';
import { UserError } from '../../text/user-error.js';
import { isGeneratedName, PAGE_CONTEXT_VARIABLE } from '../classes/jasper-code.js';
import { isLambdaProxy } from '../classes/packages.js';
import type { Debuggee } from '../debuggee.js';
import type { Frame } from '../threads/frames.js';
import { activationOf } from '../threads/stack.js';
import type { Suspension } from '../threads/suspension.js';
import { Runtime } from './runtime.js';
import { fieldSlot, type Slot } from './slots.js';
import { variablesAt } from './variable-table.js';

/** Jasper's name first; the others are the specification's, which every container has where the page uses them. */
const PAGE_CONTEXT_NAMES = [PAGE_CONTEXT_VARIABLE, 'pageContext', 'jspContext'];
const CAPTURED = 'val$';

/** The variables that the code of one frame sees, read at one moment. */
export class FrameScope {
  static async read(
    debuggee: Debuggee,
    suspension: Suspension,
    depth: number,
    signal?: AbortSignal,
  ): Promise<FrameScope> {
    const frames = await debuggee.frames.framesOf(suspension);
    const frame = frames[depth];
    if (!frame) throw new UserError('The thread has no Java frame.');
    // In the page, the scriptlet variables around a tag are in scope within it, wherever Jasper has put the tag.
    const [self, runtime, ...locals] = await Promise.all([
      suspension.thisObject(depth),
      runtimeFor(suspension, frames.slice(depth), signal),
      ...activationOf(frames, depth).map(part => localsOf(suspension, part, frames[part.depth + 1])),
    ]);
    const captured = self ? await capturesOf(runtime, frame, self) : [];
    const visible = new Map([...captured, ...locals.reverse().flat()].map(slot => [slot.name, slot]));
    return new FrameScope(debuggee, runtime, frames, frame, visible, self);
  }

  private constructor(
    readonly debuggee: Debuggee,
    readonly runtime: Runtime,
    private readonly frames: readonly Frame[],
    readonly frame: Frame,
    /** Generated ones too. */
    readonly locals: ReadonlyMap<string, Slot>,
    readonly self: Reference | undefined,
  ) {}

  /** That of the innermost page, which may only have called this frame. */
  readonly pageContext = lazy(async (): Promise<Reference | undefined> => {
    const { suspension, heap } = this.runtime;
    for (const frame of this.pageFrames) {
      const locals = frame === this.frame ? [...this.locals.values()] : await localsOf(suspension, frame);
      const values: (Value | undefined)[] = PAGE_CONTEXT_NAMES.map(
        name => locals.find(slot => slot.name === name)?.value,
      );
      // A frame without variable tables, and a tag's body, have it in an unnamed parameter or a field.
      values.push(locals.find(slot => slot.signature?.endsWith('/jsp/PageContext;'))?.value);
      const self = values.some(asObject) ? undefined : await suspension.thisObject(frame.depth);
      if (self) values.push(await heap.follow(self, PAGE_CONTEXT_VARIABLE), await heap.follow(self, 'jspContext'));
      const found = values.map(asObject).find(Boolean);
      if (found) return found;
    }
    return undefined;
  });

  get pageFrames(): Frame[] {
    return this.frames.slice(this.frame.depth).filter(frame => frame.map.isPage);
  }

  get userLocals(): Slot[] {
    // The generated handler at a page's end calls what it has caught `t`.
    const isInScaffolding = this.frame.map.isPage && this.frame.map.smaps.length > 0 && !this.frame.origin;
    return [...this.locals.values()].filter(({ name }) => !isGeneratedName(name) && !(isInScaffolding && name === 't'));
  }
}

/** With the first loader on the stack: a frame of the JDK, where a pause tends to land, could not name the application's classes. */
export async function runtimeFor(
  suspension: Suspension,
  frames: readonly Frame[],
  signal?: AbortSignal,
): Promise<Runtime> {
  const loaders = await Promise.all(frames.map(({ type }) => type.loader()));
  return new Runtime(suspension, loaders.find(loader => loader !== 0n) ?? 0n, { signal });
}

async function localsOf(suspension: Suspension, { method, location, depth }: Frame, caller?: Frame): Promise<Slot[]> {
  const variables = method ? await variablesAt(method, location.index) : [];
  const values = await suspension.getLocals(depth, variables);
  const isIncomplete = values.includes(undefined) && caller !== undefined && isLambdaProxy(caller.type.name);
  const captured = isIncomplete ? (await heldByProxy(suspension, caller)).slice(method?.is('static') ? 0 : 1) : [];
  return variables.flatMap((variable, index) => {
    const { name, signature } = variable;
    const value = values[index];
    const kept = captured[index];
    if (!value) return kept ? [{ name, signature, value: kept }] : [];
    const write = (newValue: Value): Promise<void> => suspension.setLocal(depth, variable, newValue);
    return [{ name, signature, value, write }];
  });
}

/** The JVM will not read a slot that the variable table leaves out, but a lambda's proxy holds the same values. */
async function heldByProxy(suspension: Suspension, { type, depth }: Frame): Promise<Value[]> {
  const [proxy, fields] = await Promise.all([suspension.thisObject(depth), type.fields()]);
  return proxy ? Promise.all(fields.map(field => suspension.vm.heap.get(proxy, field))) : [];
}

/** An anonymous or local class keeps what it captures in fields. */
async function capturesOf({ heap }: Runtime, { type }: Frame, self: Reference): Promise<Slot[]> {
  const fields = (await type.fields()).filter(field => field.name.startsWith(CAPTURED));
  const slots = await Promise.all(fields.map(field => fieldSlot(heap, self, field)));
  return slots.map(slot => ({ ...slot, name: slot.name.slice(CAPTURED.length) }));
}
