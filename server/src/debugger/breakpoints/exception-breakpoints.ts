import { LRUCache } from 'lru-cache';
import type { JvmEvent } from '../../jdwp/events.js';
import { simpleNameOf } from '../../jdwp/signatures.js';
import { asObject, type Id } from '../../jdwp/values.js';
import { isInContext } from '../classes/contexts.js';
import type { Debuggee } from '../debuggee.js';
import { describeException, withCauses } from '../evaluation/exceptions.js';
import type { EventRequest } from '../threads/event-router.js';
import type { Frame } from '../threads/frames.js';
import type { StopCause } from '../threads/stop.js';
import type { Suspension } from '../threads/suspension.js';
import { bindingOf, type Binding } from './binding.js';
import type { ExceptionWish } from './breakpoint.js';

/** Stops where an exception is thrown, once: not again where it is thrown on, or wrapped in another. */
export class ExceptionBreakpoints {
  private binding: Binding | undefined;
  private readonly reported = new LRUCache<Id, true>({ max: 1000 });

  constructor(private readonly debuggee: Debuggee) {}

  async set(wishes: readonly ExceptionWish[]): Promise<void> {
    this.binding?.clear();
    this.binding = bindingOf(wishes.map(wish => this.request(wish)));
    await this.binding.ready;
  }

  private request(wish: ExceptionWish): EventRequest {
    // Pages catch Throwable, so to the JVM whatever leaves a page is caught.
    const exceptions = { caught: wish.filter !== 'uncaught', uncaught: wish.filter === 'uncaught' };
    return this.debuggee.router.request({ kind: 'exception', modifiers: [{ exceptions }] }, (event, suspension) =>
      this.judge(wish, event, suspension),
    );
  }

  private async judge(wish: ExceptionWish, event: JvmEvent, suspension: Suspension): Promise<StopCause | undefined> {
    const { heap } = this.debuggee.vm;
    const object = asObject(event.value);
    if (!object) return undefined;
    const frame = await this.frameToShow(wish, event, suspension);
    if (!frame || !(await isInContext(this.debuggee, frame.type, suspension))) return undefined;
    const type = await heap.classOf(object);
    const names = (await type.lineage()).map(each => each.name);
    // A tag throws this to end the page early, which is no fault.
    const endsPage = wish.filter === 'page' && names.some(name => name.endsWith('.jsp.SkipPageException'));
    if (endsPage || !isWanted(wish.classes, names)) return undefined;
    const chain = wish.filter === 'uncaught' ? [] : await withCauses(heap, object);
    if (chain.some(({ id }) => this.reported.has(id))) return undefined;
    this.reported.set(object.id, true);
    return {
      reason: 'exception',
      exception: { object, isCaught: wish.filter === 'caught' },
      text: await describeException(heap, object),
      hiddenFrames: wish.filter === 'page' ? frame.depth : 0,
    };
  }

  /** Undefined where the exception is none of the filter's business. */
  private async frameToShow(
    { filter }: ExceptionWish,
    event: JvmEvent,
    suspension: Suspension,
  ): Promise<Frame | undefined> {
    const reader = this.debuggee.frames;
    const handler = event.catchLocation && (await reader.pointAt(event.catchLocation));
    if (filter === 'page' && (!handler?.map.isPage || handler.origin)) return undefined;
    const frames = await reader.framesOf(suspension);
    if (filter === 'page') return (await isInsideCatchTag(frames)) ? undefined : pageFrameOf(frames);
    if (filter === 'uncaught') return frames[0];
    // The container and the JDK throw and catch all the time, as when a class loader looks for a class.
    const isUsers = (frame: Frame): boolean => frame.map.isPage || frame.map.sourceKind === 'project';
    const unwound = frames.slice(0, frames.findIndex(frame => frame.method === handler?.method) + 1);
    return unwound.find(isUsers);
  }
}

function pageFrameOf(frames: readonly Frame[]): Frame | undefined {
  // An end tag has no line, but what encloses it has.
  return frames.find(frame => frame.map.isPage && frame.origin);
}

/** `<c:catch>` swallows what reaches it, from a handler that looks like any other generated one. */
async function isInsideCatchTag(frames: readonly Frame[]): Promise<boolean> {
  const holdsCatchTag = async ({ method, location: { index } }: Frame): Promise<boolean> =>
    (await method?.variables())?.some(
      ({ signature, start, end }) => signature.endsWith('/CatchTag;') && start <= index && index < end,
    ) ?? false;
  return (await Promise.all(frames.filter(frame => frame.map.isPage).map(holdsCatchTag))).includes(true);
}

function isWanted(classes: string, lineage: readonly string[]): boolean {
  const isIn = (written: string): boolean => lineage.some(name => name === written || simpleNameOf(name) === written);
  const listed = classes.split(/[\s,]+/).filter(Boolean);
  const wanted = listed.filter(name => !name.startsWith('!'));
  const isExcluded = listed.some(name => name.startsWith('!') && isIn(name.slice(1)));
  return !isExcluded && (wanted.length === 0 || wanted.some(isIn));
}
