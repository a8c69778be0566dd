import type { EventKind } from '../../jdwp/events.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import type { Field, Method } from '../../jdwp/members.js';
import { nameOfSignature, simpleNameOf } from '../../jdwp/signatures.js';
import { remember } from '../../jdwp/lazy.js';
import type { Id, Reference } from '../../jdwp/values.js';
import { isPageClass } from '../../tomcat/class-names.js';
import { isInContext } from '../classes/contexts.js';
import type { Debuggee } from '../debuggee.js';
import type { EventHandler, EventRequest } from '../threads/event-router.js';
import type { StopCause } from '../threads/stop.js';
import { Turns } from '../threads/turns.js';
import { bindingOf, type Binding } from './binding.js';
import type { Breakpoint, FieldWish, FunctionWish, HitRules } from './breakpoint.js';
import { faultOfRules, Trigger } from './trigger.js';

/** As in a heading that is copied from the source. */
const PARAMETER_NAME = /(?<=[\w$>\].])\s+[\w$]+(?=\s*[,)])|\bfinal\s/g;

/** A method or field as the user names it. */
interface MemberName {
  /** Qualified or simple. Undefined stands for the declarations of any page. */
  readonly className: string | undefined;
  readonly name: string;
  /** The parameter types of one overload, or the id of one object. */
  readonly qualifier: string | undefined;
}

export interface MemberKind<Wish> {
  readonly reason: StopCause['reason'];
  nameOf(wish: Wish): MemberName;
  /** Why a class of the name that was given has nothing to stop at. */
  whyUnbound(type: LoadedClass, name: string): Promise<string>;
  requests(debuggee: Debuggee, type: LoadedClass, wish: Wish, handler: EventHandler): Promise<EventRequest[]>;
}

function parseMemberName(text: string): MemberName {
  const bare = text.replace(PARAMETER_NAME, '').replace(/\s/g, '');
  const [, className, name = '', parameters, objectId] =
    /^(?:([^(]+?)(?:\.|#|::))?([^.#:(@]*)(?:\((.*)\)|@(\d+))?$/.exec(bare) ?? [];
  return { className, name, qualifier: parameters ?? objectId };
}

function noSuchMember(type: LoadedClass, name: string): string {
  return `${type.name} declares no such '${name}'.`;
}

export const FUNCTIONS: MemberKind<FunctionWish> = {
  reason: 'function breakpoint',
  nameOf: wish => parseMemberName(wish.name),
  async whyUnbound(type, name) {
    const named = (await type.allMethods()).filter(method => method.name === name);
    const own = named.filter(method => method.owner === type);
    if (!named[0]) return noSuchMember(type, name);
    if (own.length === 0) return `${type.name} inherits '${name}'. Write ${named[0].owner.name}.${name}.`;
    if (own.every(method => method.is('abstract')))
      return `${type.name}.${name} is abstract. Name a class that implements it.`;
    const overloads = own.map(method => `(${method.parameters.map(nameOfSignature).map(simpleNameOf).join(', ')})`);
    return `No ${name} of ${type.name} with code has these parameters. There are ${overloads.join(', ')}.`;
  },
  async requests({ router, maps }, type, wish, handler) {
    const { name, qualifier } = parseMemberName(wish.name);
    const isConstructor = name === 'new' || name === simpleNameOf(type.name);
    const methods = (await type.methods()).filter(
      method => method.name === (isConstructor ? '<init>' : name) && !method.is('bridge') && fits(method, qualifier),
    );
    const map = await maps.of(type);
    const requests: EventRequest[] = [];
    for (const method of methods) {
      // A page's method starts with the generator's code, which has no line to show.
      const index = (await method.lines()).find(start => map.originOf(start.line))?.index ?? 0;
      if ((await method.code()).length === 0) continue;
      requests.push(router.request({ kind: 'breakpoint', modifiers: [{ location: method.at(index) }] }, handler));
    }
    return requests;
  },
};

function fits(method: Method, parameterList: string | undefined): boolean {
  const simple = (name: string): string => name.replace('...', '[]').replace(/^.*[.$]/, '');
  const written = parameterList
    ?.replace(/<.*?>+/g, '')
    .split(',')
    .map(simple)
    .join();
  return written === undefined || written === method.parameters.map(nameOfSignature).map(simple).join();
}

const FIELD_EVENTS: Readonly<Record<FieldWish['access'], readonly EventKind[]>> = {
  read: ['fieldAccess'],
  write: ['fieldModification'],
  readWrite: ['fieldAccess', 'fieldModification'],
};

export const FIELDS: MemberKind<FieldWish> = {
  reason: 'data breakpoint',
  nameOf: wish => parseMemberName(wish.dataId),
  whyUnbound: (type, name) => Promise.resolve(noSuchMember(type, name)),
  async requests({ router }, type, wish, handler) {
    const { name, qualifier } = parseMemberName(wish.dataId);
    const field = (await type.fields()).find(each => each.name === name);
    if (!field) return [];
    const modifiers = [{ field: field.id, typeId: type.id }, ...(qualifier ? [{ instance: BigInt(qualifier) }] : [])];
    return FIELD_EVENTS[wish.access].map(kind => router.request({ kind, modifiers }, handler));
  },
};

export function dataIdOf(field: Field, object: Reference): string {
  return `${field.owner.name}.${field.name}${field.is('static') ? '' : `@${object.id}`}`;
}

interface Tracked<Wish> {
  readonly breakpoint: Breakpoint<Wish>;
  readonly trigger: Trigger;
  /** By class loader. */
  readonly bindings: Map<Id, Binding[]>;
}

/** Binds the breakpoints on methods, or those on fields, in each class of the name that they give. */
export class MemberBreakpoints<Wish extends HitRules> {
  private tracked: Tracked<Wish>[] = [];
  private readonly turns = new Turns();

  constructor(
    private readonly debuggee: Debuggee,
    private readonly kind: MemberKind<Wish>,
  ) {
    debuggee.classes.listeners.add(type =>
      this.turns.take(async () => {
        for (const each of this.tracked) if (this.isFor(each, type.name)) await this.bind(each, type);
      }),
    );
    debuggee.obsolete.listeners.add(loader => void this.turns.take(() => Promise.resolve(this.release(loader))));
  }

  set(breakpoints: readonly Breakpoint<Wish>[]): Promise<void> {
    return this.turns.take(async () => {
      for (const { bindings } of this.tracked) for (const binding of [...bindings.values()].flat()) binding.clear();
      this.tracked = breakpoints.flatMap(breakpoint => this.track(breakpoint));
      await Promise.all(this.tracked.map(each => this.bindInLoadedClasses(each)));
    });
  }

  private track(breakpoint: Breakpoint<Wish>): Tracked<Wish>[] {
    const { className, name } = this.kind.nameOf(breakpoint.wish);
    const awaited = className ? `The class ${className} is not loaded yet.` : `No page that has run declares ${name}.`;
    const fault = faultOfRules(breakpoint.wish);
    breakpoint.status = fault ?? { state: 'pending', message: awaited };
    return fault
      ? []
      : [{ breakpoint, trigger: new Trigger(this.debuggee, breakpoint, this.kind.reason), bindings: new Map() }];
  }

  private release(loader: Id): void {
    for (const { bindings } of this.tracked) {
      for (const binding of bindings.get(loader) ?? []) binding.clear();
      bindings.delete(loader);
    }
  }

  private isFor({ breakpoint }: Tracked<Wish>, loadedName: string): boolean {
    const { className } = this.kind.nameOf(breakpoint.wish);
    if (className === undefined) return isPageClass(loadedName);
    return `.${loadedName.replaceAll('$', '.')}`.endsWith(`.${className.replaceAll('$', '.')}`);
  }

  private async bindInLoadedClasses(tracked: Tracked<Wish>): Promise<void> {
    const { classes } = this.debuggee;
    const { className } = this.kind.nameOf(tracked.breakpoint.wish);
    const [, types] = await Promise.all([
      className && classes.watch({ classMatch: `*${className.replace(/^.*[.$]/, '')}` }),
      classes.load(name => this.isFor(tracked, name)),
    ]);
    await Promise.all(types.map(type => this.bind(tracked, type)));
  }

  private async bind({ breakpoint, trigger, bindings }: Tracked<Wish>, type: LoadedClass): Promise<void> {
    if (!(await isInContext(this.debuggee, type))) return;
    const requests = await this.kind.requests(this.debuggee, type, breakpoint.wish, (_, stopped) =>
      trigger.hit(stopped),
    );
    const binding = bindingOf(requests);
    if (requests.length > 0)
      remember(bindings, await this.debuggee.obsolete.watch(type), (): Binding[] => []).push(binding);
    await binding.ready;
    const { className, name } = this.kind.nameOf(breakpoint.wish);
    if (requests.length > 0) breakpoint.status = { state: 'bound' };
    else if (className !== undefined) {
      const message = await this.kind.whyUnbound(type, name);
      if (breakpoint.status.state !== 'bound') breakpoint.status = { state: 'unbindable', message };
    }
  }
}
