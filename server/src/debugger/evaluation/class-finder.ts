import { LRUCache } from 'lru-cache';
import { remember } from '../../jdwp/lazy.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { asObject, type Id } from '../../jdwp/values.js';
import type { VirtualMachine } from '../../jdwp/virtual-machine.js';

const MAX_PARENTS = 16;
/** Each version of a page has a loader of its own. */
const MAX_FINDERS = 100;

const finders = new WeakMap<VirtualMachine, LRUCache<Id, ClassFinder>>();

/** The loaded classes as one class loader sees them. It runs no code in the JVM. */
export class ClassFinder {
  private readonly found = new Map<string, LoadedClass>();
  private loaders: Promise<Id[]> | undefined;

  static of(vm: VirtualMachine, loader: Id): ClassFinder {
    const ofVm = remember(finders, vm, () => new LRUCache<Id, ClassFinder>({ max: MAX_FINDERS }));
    return remember(ofVm, loader, () => new ClassFinder(vm, loader));
  }

  private constructor(
    private readonly vm: VirtualMachine,
    readonly loader: Id,
  ) {}

  /** Takes a binary name. Another application's class of that name is not the one. */
  async loaded(name: string): Promise<LoadedClass | undefined> {
    const known = this.found.get(name);
    if (known) return this.vm.knownClass(known);
    const candidates = await this.vm.classesNamed(name);
    const owners = await Promise.all(candidates.map(type => type.loader()));
    // A web application's loader looks in its own jars before it asks its parent.
    const nearest = (owners.some(Boolean) ? await this.chain() : [0n]).find(loader => owners.includes(loader));
    const type = nearest === undefined ? undefined : candidates[owners.indexOf(nearest)];
    return type && this.note(type);
  }

  note(type: LoadedClass): LoadedClass {
    this.found.set(type.name, type);
    return type;
  }

  private chain(): Promise<Id[]> {
    const follow = async (): Promise<Id[]> => {
      const chain = [this.loader];
      for (const id of chain) {
        const parent = id === 0n ? undefined : asObject(await this.vm.heap.follow({ tag: 'l', id }, 'parent'));
        if (parent && chain.length < MAX_PARENTS) chain.push(parent.id);
      }
      return [...chain, 0n];
    };
    return (this.loaders ??= follow());
  }
}
