// Parsed pages and their translations take most of our memory, so all modules keep them within one budget.
import v8 from 'node:v8';
import vm from 'node:vm';
import { LRUCache } from 'lru-cache';
import { UserError } from './user-error.js';

/** In characters of source, each of which takes up to a hundred bytes once it is parsed and translated. */
const MAX_KEPT_TEXT = 12_000_000;
const MIN_KEPT_TEXT = 100_000;
const HEAP_BYTES_PER_CHARACTER = 200;
/** Beyond this V8 does little but collect garbage, and then aborts with no word of ours. */
const FULL_HEAP = 0.85;
/** V8's limit counts the room for young objects, in which nothing can stay. */
const YOUNG_BYTES = 48 * 2 ** 20;

let kept = cacheOf(MAX_KEPT_TEXT);
let owners = 0;

function cacheOf(characters: number): LRUCache<string, object> {
  const affordable = v8.getHeapStatistics().heap_size_limit / HEAP_BYTES_PER_CHARACTER;
  return new LRUCache({ maxSize: Math.floor(Math.min(characters, affordable)) });
}

/** For a process that visits each page once, and so gains nothing from keeping many. What was kept is dropped. */
export function lowerBudget(characters: number): void {
  kept = cacheOf(characters);
}

/** Call it between steps of a long job. Throws a UserError while there is still room to tell the user. */
export function refuseFullHeap(): void {
  const limit = v8.getHeapStatistics().heap_size_limit - YOUNG_BYTES;
  const isFull = (): boolean => v8.getHeapStatistics().used_heap_size >= limit * FULL_HEAP;
  if (!isFull()) return;
  lowerBudget(Math.max(MIN_KEPT_TEXT, kept.maxSize / 2));
  collectGarbage();
  if (!isFull()) return;
  const megabytes = Math.round(limit / 2 ** 20);
  throw new UserError(
    `Node's ${megabytes} MB of memory are used up. Check a part of the project at a time, or set NODE_OPTIONS=--max-old-space-size=${megabytes * 2}.`,
  );
}

function collectGarbage(): void {
  v8.setFlagsFromString('--expose-gc');
  (vm.runInNewContext('gc') as () => void)();
  v8.setFlagsFromString('--no-expose-gc');
}

/** One owner's entries. Those of any owner make room for them, the least recently used first. */
export class BudgetedCache<Value extends object> {
  private readonly prefix = `${owners++} `;

  constructor(private readonly charactersOf: (value: Value) => number) {}

  get(key: string): Value | undefined {
    return kept.get(this.prefix + key) as Value | undefined;
  }

  set(key: string, value: Value): void {
    // An entry larger than the whole cache would be refused, and computed again on every use.
    const size = Math.ceil(Math.min(kept.maxSize / 4, Math.max(1, this.charactersOf(value))));
    kept.set(this.prefix + key, value, { size });
  }

  delete(key: string): void {
    kept.delete(this.prefix + key);
  }

  clear(): void {
    for (const key of [...kept.keys()]) if (key.startsWith(this.prefix)) kept.delete(key);
  }
}
