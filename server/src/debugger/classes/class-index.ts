import type { ClassEntry, Modifier } from '../../jdwp/events.js';
import { remember } from '../../jdwp/lazy.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { ignoreRefusal } from '../../jdwp/protocol.js';
import { nameOfSignature, type Signature } from '../../jdwp/signatures.js';
import type { Id } from '../../jdwp/values.js';
import type { VirtualMachine } from '../../jdwp/virtual-machine.js';
import { isPageClass, PAGE_PACKAGES } from '../../tomcat/class-names.js';
import type { EventRouter } from '../threads/event-router.js';
import { isLambdaProxy, outerNameOf } from './packages.js';

export type ClassPattern = Extract<Modifier, { classMatch: string } | { sourceName: string }>;

/** The thread that prepared the class waits until the listener is done. */
export type ClassListener = (type: LoadedClass, thread?: Id) => Promise<void> | void;

/** A redeployment unloads thousands of classes at once, and they are looked into together. */
const UNLOAD_DELAY_MS = 200;

/** Precompiled pages can be in any package, but keep the names of their generated files. */
const PAGE_PATTERNS: readonly ClassPattern[] = [
  ...PAGE_PACKAGES.map(name => ({ classMatch: `${name}.*` })),
  ...['jsp', 'jspx', 'tag', 'tagx'].map(ending => ({ sourceName: `*_${ending}.java` })),
];

/** The classes that are of interest: all pages, and whatever else has been asked for. */
export class ClassIndex {
  readonly listeners = new Set<ClassListener>();
  /** Settles when the pages that were there before us are known, and no later one can be missed. */
  readonly ready: Promise<unknown>;
  private readonly byOuterName = new Map<string, Map<Id, LoadedClass>>();
  private readonly watched = new Map<string, Promise<void>>();
  private readonly announced = new WeakSet<LoadedClass>();
  private unloaded = new Set<Signature>();
  private nextListing: Promise<ClassEntry[]> | undefined;

  constructor(
    private readonly vm: VirtualMachine,
    private readonly router: EventRouter,
  ) {
    vm.loaders.prepare().catch(ignoreRefusal);
    router.observe({ kind: 'classUnload', suspend: 'none', modifiers: [] }, ({ unloaded }) => this.onUnload(unloaded));
    this.ready = Promise.all([...PAGE_PATTERNS.map(pattern => this.watch(pattern)), this.load(isPageClass)]);
  }

  /** Oldest first, as far as that is known. */
  get pages(): LoadedClass[] {
    return [...this.byOuterName].flatMap(([name, types]) => (isPageClass(name) ? [...types.values()] : []));
  }

  /** From now on, the listeners hear of each such class before any of its code runs. */
  watch(pattern: ClassPattern): Promise<void> {
    // The thread that loads a page goes straight on to run it. Unless it waits, the first visit passes the breakpoint.
    const filter = { kind: 'classPrepare', suspend: 'thread', modifiers: [pattern] } as const;
    const request = (): Promise<void> =>
      this.router.observe(filter, ({ prepared, thread }) => this.announce(prepared, thread)).ready;
    return remember(this.watched, JSON.stringify(pattern), request);
  }

  /** The classes that are loaded now. With a `watch` started first, no class falls between the two. */
  async load(wanted: (className: string) => boolean): Promise<LoadedClass[]> {
    // Callers in one turn share one listing, which is large.
    this.nextListing ??= new Promise(setImmediate).then(() => {
      this.nextListing = undefined;
      return this.vm.allClasses();
    });
    const entries = (await this.nextListing).filter(({ signature }) => {
      return !isLambdaProxy(signature) && wanted(nameOfSignature(signature));
    });
    return entries.map(entry => this.add(this.vm.knownClass(entry)));
  }

  add(type: LoadedClass): LoadedClass {
    remember(this.byOuterName, outerNameOf(type.name), () => new Map<Id, LoadedClass>()).set(type.id, type);
    return type;
  }

  /** The known classes whose top-level class has the same name as this one's, in any loader. */
  namesakesOf(type: LoadedClass): LoadedClass[] {
    return [...(this.byOuterName.get(outerNameOf(type.name))?.values() ?? [])];
  }

  /** The known classes that share a top-level class with this one, itself among them. */
  async familyOf(type: LoadedClass): Promise<LoadedClass[]> {
    const namesakes = this.namesakesOf(type);
    if (!namesakes.includes(type)) namesakes.push(type);
    // Each version of a page, and each page's copy of a tag file, has the same name and a loader of its own.
    const loaders = await Promise.all(namesakes.map(other => other.loader()));
    const loader = await type.loader();
    return namesakes.filter((_, index) => loaders[index] === loader);
  }

  /** Tells the listeners of a class that is new, or has new code. */
  async announce(entry: ClassEntry | undefined, thread?: Id): Promise<void> {
    if (!entry || isLambdaProxy(entry.signature)) return;
    const type = this.vm.knownClass(entry);
    // A class that fits several patterns is reported once for each.
    if (this.announced.has(type)) return;
    this.announced.add(this.add(type));
    for (const listener of [...this.listeners]) await listener(type, thread);
  }

  private onUnload(signature: Signature = ''): void {
    if (this.unloaded.size === 0)
      setTimeout(() => void this.forgetUnloaded().catch(ignoreRefusal), UNLOAD_DELAY_MS).unref();
    this.unloaded.add(signature);
  }

  private async forgetUnloaded(): Promise<void> {
    const signatures = this.unloaded;
    this.unloaded = new Set();
    for (const { name, id } of await this.vm.forgetUnloaded(signatures)) {
      const namesakes = this.byOuterName.get(outerNameOf(name));
      namesakes?.delete(id);
      if (namesakes?.size === 0) this.byOuterName.delete(outerNameOf(name));
    }
  }
}
