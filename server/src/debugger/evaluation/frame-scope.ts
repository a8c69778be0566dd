import { lazy } from '../../jdwp/lazy.js';
import type { LocalVariable } from '../../jdwp/members.js';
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
const WORD = /[\p{L}\p{M}\p{N}\p{Sc}\p{Pc}]+/gu;

export interface ScopeOptions {
  readonly signal?: AbortSignal;
  /** All the text that will be evaluated. The JVM halts every thread to read a local, so only those in it are read. */
  readonly onlyFor?: string;
}

type Wanted = (variable: LocalVariable) => boolean;

/** The variables that the code of one frame sees, read at one moment. */
export class FrameScope {
  static async read(
    debuggee: Debuggee,
    suspension: Suspension,
    depth: number,
    { signal, onlyFor }: ScopeOptions = {},
  ): Promise<FrameScope> {
    const frames = await framesAround(debuggee, suspension, depth);
    const frame = frames[depth];
    if (!frame) throw new UserError('The thread has no Java frame.');
    const words = onlyFor === undefined ? undefined : new Set(onlyFor.match(WORD));
    const unread: string[] = [];
    const isWanted: Wanted = ({ name }) => {
      if (!words || words.has(name)) return true;
      unread.push(name);
      return false;
    };
    // In the page, the scriptlet variables around a tag are in scope within it, wherever Jasper has put the tag.
    const [runtime, captured, ...locals] = await Promise.all([
      runtimeFor(suspension, frames.slice(depth), signal),
      capturesOf(suspension, frame),
      ...activationOf(frames, depth).map(part => localsOf(suspension, part, isWanted, frames[part.depth + 1])),
    ]);
    const visible = new Map([...captured, ...locals.reverse().flat()].map(slot => [slot.name, slot]));
    return new FrameScope(debuggee, runtime, frame, visible, [...visible.keys(), ...unread]);
  }

  private constructor(
    readonly debuggee: Debuggee,
    readonly runtime: Runtime,
    readonly frame: Frame,
    /** Generated ones too. */
    readonly locals: ReadonlyMap<string, Slot>,
    /** Those that were not read too. */
    readonly localNames: readonly string[],
  ) {}

  readonly self = lazy((): Promise<Reference | undefined> => this.runtime.suspension.thisObject(this.frame.depth));

  /** That of the innermost page, which may only have called this frame. */
  readonly pageContext = lazy(async (): Promise<Reference | undefined> => {
    for await (const frame of this.pageFrames()) {
      const found = await pageContextIn(this.runtime.suspension, frame);
      if (found) return found;
    }
    return undefined;
  });

  /** The frame of the innermost page. */
  async page(): Promise<Frame | undefined> {
    for await (const frame of this.pageFrames()) return frame;
    return undefined;
  }

  private async *pageFrames(): AsyncGenerator<Frame> {
    if (this.frame.map.isPage) yield this.frame;
    const frames = await this.debuggee.frames.framesOf(this.runtime.suspension);
    yield* frames.slice(this.frame.depth + 1).filter(frame => frame.map.isPage);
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

/** The innermost few, where they hold the frame with its caller and its class loader. */
async function framesAround({ frames }: Debuggee, suspension: Suspension, depth: number): Promise<Frame[]> {
  const few = await frames.innermostOf(suspension);
  const holdsCaller = depth + activationOf(few, depth).length < few.length;
  return holdsCaller && (await few[depth]?.type.loader()) ? few : frames.framesOf(suspension);
}

async function pageContextIn(suspension: Suspension, frame: Frame): Promise<Reference | undefined> {
  const candidates: Wanted[] = [
    ...PAGE_CONTEXT_NAMES.map(
      (wanted): Wanted =>
        ({ name }) =>
          name === wanted,
    ),
    // A frame without variable tables, and a tag's body, have it in an unnamed parameter or a field.
    ({ signature }) => signature.endsWith('/jsp/PageContext;'),
  ];
  for (const isWanted of candidates) {
    const found = asObject((await localsOf(suspension, frame, isWanted))[0]?.value);
    if (found) return found;
  }
  const { heap } = suspension.vm;
  const self = await suspension.thisObject(frame.depth);
  return (
    self &&
    (asObject(await heap.follow(self, PAGE_CONTEXT_VARIABLE)) ?? asObject(await heap.follow(self, 'jspContext')))
  );
}

async function localsOf(suspension: Suspension, frame: Frame, isWanted: Wanted, caller?: Frame): Promise<Slot[]> {
  const { method, location, depth } = frame;
  const all = method ? await variablesAt(method, location.index) : [];
  const variables = all.filter(isWanted);
  const values = await suspension.getLocals(depth, variables);
  const isIncomplete = values.includes(undefined) && caller !== undefined && isLambdaProxy(caller.type.name);
  const captured = isIncomplete ? (await heldByProxy(suspension, caller)).slice(method?.is('static') ? 0 : 1) : [];
  return variables.flatMap((variable, index) => {
    const { name, signature } = variable;
    const value = values[index];
    const kept = captured[all.indexOf(variable)];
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
async function capturesOf(suspension: Suspension, { type, depth }: Frame): Promise<Slot[]> {
  const fields = (await type.fields()).filter(field => field.name.startsWith(CAPTURED));
  const self = fields.length > 0 ? await suspension.thisObject(depth) : undefined;
  const slots = self ? await Promise.all(fields.map(field => fieldSlot(suspension.vm.heap, self, field))) : [];
  return slots.map(slot => ({ ...slot, name: slot.name.slice(CAPTURED.length) }));
}
