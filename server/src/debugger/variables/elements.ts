// The elements of lists and maps, which unlike a plug-in's children can be watched and changed.
import type { JavaValue, ShownChild } from '../../languages/plugins/api/debugging.js';

export interface Element extends ShownChild {
  /** The argument of `get`, as Java and EL both write it. Undefined for a key that has no literal. */
  readonly key: string | undefined;
  write(value: JavaValue): Promise<unknown>;
}

export function isElement(child: ShownChild): child is Element {
  return 'key' in child && 'write' in child;
}

/** Editors tell rows apart by name, and the keys 1 and "1" read the same. */
export function withDistinctNames<Child extends ShownChild>(children: readonly Child[]): Child[] {
  const counts = new Map<string, number>();
  return children.map(child => {
    const count = (counts.get(child.name) ?? 0) + 1;
    counts.set(child.name, count);
    return count === 1 ? child : { ...child, name: `${child.name} (${count})` };
  });
}
