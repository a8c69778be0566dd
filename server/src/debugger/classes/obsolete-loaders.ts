import { LRUCache } from 'lru-cache';
import { remember } from '../../jdwp/lazy.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { ignoreRefusal } from '../../jdwp/protocol.js';
import type { JavaThread } from '../../jdwp/thread.js';
import type { Id } from '../../jdwp/values.js';
import type { VirtualMachine } from '../../jdwp/virtual-machine.js';
import { isJasperClass } from '../../tomcat/class-names.js';
import type { ClassIndex } from './class-index.js';
import { isTagFileClass } from './jasper-code.js';
import { applicationLoaderOf, classBeingReplaced, hasStopped, isPageLoader } from './loader-lifecycle.js';

/** An application that is undeployed and not replaced causes no event, so the loaders are looked at this often. */
const SWEEP_INTERVAL_MS = 2000;

interface Watched {
  readonly application: Promise<Id | undefined>;
  /** Jasper loads a tag file on its own to compile the pages that use it. That copy never runs. */
  readonly neverRuns: Promise<boolean>;
}

/**
 * A breakpoint keeps its class loaded, and with it the loader and all that the application holds. This tells the
 * listeners when a loader will run no more code, so that they clear their breakpoints in it.
 */
export class ObsoleteLoaders {
  readonly listeners = new Set<(loader: Id) => void>();
  private readonly watched = new Map<Id, Watched>();
  /** Remembered for a breakpoint that is set before the JVM has got round to unloading them. */
  private readonly replaced = new LRUCache<Id, true>({ max: 10_000 });
  private timer: NodeJS.Timeout | undefined;
  private hasNews = false;
  private isSweeping = false;

  /** `stoppedThreads` adds the virtual threads, which the JVM does not list. */
  constructor(
    private readonly vm: VirtualMachine,
    private readonly classes: ClassIndex,
    private readonly stoppedThreads: () => readonly JavaThread[],
  ) {
    classes.listeners.add((type, thread) => this.noteNewClass(type, thread).catch(ignoreRefusal));
    void vm.channel.connection.closed.then(() => clearInterval(this.timer));
  }

  /** To be called for each class in which something is bound. Gives its loader. */
  async watch(type: LoadedClass): Promise<Id> {
    const loader = await type.loader();
    if (loader === 0n) return loader;
    remember(this.watched, loader, () => ({
      application: applicationLoaderOf(this.vm, loader).catch(ignoreRefusal),
      neverRuns: this.isCopyForCompiling(type, loader).then(Boolean, error => ignoreRefusal(error) ?? false),
    }));
    this.timer ??= setInterval(() => void this.sweep(), SWEEP_INTERVAL_MS).unref();
    return loader;
  }

  private async noteNewClass(type: LoadedClass, thread: Id | undefined): Promise<void> {
    if (!this.classes.namesakesOf(type).some(other => other !== type && other.name === type.name)) return;
    const isPage = isJasperClass(type.name) && !isTagFileClass(type.name) && !type.name.includes('$');
    const old = isPage && thread ? await classBeingReplaced(this.vm, thread) : undefined;
    if (old?.name === type.name) this.replaced.set(await old.loader(), true);
    void this.sweep();
  }

  private async isCopyForCompiling(type: LoadedClass, loader: Id): Promise<boolean> {
    if (!isTagFileClass(type.name) || !(await isPageLoader(this.vm, loader))) return false;
    const pages = this.classes.pages.filter(page => !isTagFileClass(page.name));
    return !(await Promise.all(pages.map(page => page.loader()))).includes(loader);
  }

  private async sweep(): Promise<void> {
    this.hasNews = true;
    if (this.isSweeping) return;
    this.isSweeping = true;
    while (this.hasNews) {
      this.hasNews = false;
      await this.releaseObsolete().catch(ignoreRefusal);
    }
    this.isSweeping = false;
  }

  private async releaseObsolete(): Promise<void> {
    const stopped = new Map<Id, Promise<boolean>>();
    const isObsolete = async ([loader, { application, neverRuns }]: [Id, Watched]): Promise<Id[]> => {
      if (this.replaced.has(loader) || (await neverRuns)) return [loader];
      const id = await application;
      // The JVM refuses only where it has collected the loader already.
      const ask = (): Promise<boolean> => hasStopped(this.vm, id ?? 0n).catch(error => ignoreRefusal(error) ?? true);
      return id !== undefined && (await remember(stopped, id, ask)) ? [loader] : [];
    };
    const obsolete = (await Promise.all([...this.watched].map(isObsolete))).flat();
    if (obsolete.length === 0) return;
    // A request that began before the edit goes on in the old version, and must still stop there.
    const running = await this.loadersOnStacks();
    for (const loader of obsolete.filter(each => !running.has(each))) {
      this.watched.delete(loader);
      for (const listener of this.listeners) listener(loader);
    }
  }

  private async loadersOnStacks(): Promise<Set<Id>> {
    const threads = [...(await this.vm.allThreads()), ...this.stoppedThreads()];
    // The three commands leave in one write, so a thread is halted only while its stack is read.
    const stacks = await Promise.all(
      threads.map(async thread => {
        const [, frames] = await Promise.allSettled([thread.suspend(), thread.frames(), thread.resume()]);
        return frames.status === 'fulfilled' ? frames.value : [];
      }),
    );
    const types = new Map(stacks.flat().map(({ location }) => [location.typeId, location.typeTag]));
    return new Set(await Promise.all([...types].map(async ([id, tag]) => (await this.vm.classOf(tag, id)).loader())));
  }
}
