import { LRUCache } from 'lru-cache';
import { BudgetedCache } from './budget.js';
import type { Files, Stamp } from './files.js';
import type { FilePath } from './paths.js';

/** A result, with the stamp of every file that was looked at on the way to it, missing ones too. */
export interface Tracked<T> {
  readonly value: T;
  readonly reads: ReadonlyMap<FilePath, Stamp>;
}

/** Learns which files a synchronous computation depends on, through whatever caches it uses. */
export class Tracker {
  private readonly frames: Map<FilePath, Stamp>[] = [];
  /** One computation asks the disk about each file once. */
  private readonly stamps = new Map<FilePath, Stamp>();

  constructor(private readonly files: Files) {}

  /** Call it before reading the file, so that a change during the read is noticed next time. */
  note(file: FilePath): void {
    this.frames.at(-1)?.set(file, this.stampOf(file));
  }

  record<T>(compute: () => T): Tracked<T> {
    const reads = new Map<FilePath, Stamp>();
    this.frames.push(reads);
    try {
      return { value: compute(), reads };
    } finally {
      this.frames.pop();
      if (this.frames.length === 0) this.stamps.clear();
    }
  }

  isCurrent(reads: ReadonlyMap<FilePath, Stamp>): boolean {
    for (const [file, stamp] of reads) if (this.stampOf(file) !== stamp) return false;
    return true;
  }

  /** The result, whose files the enclosing computation now depends on too. */
  use<T>({ value, reads }: Tracked<T>): T {
    const frame = this.frames.at(-1);
    if (frame) for (const [file, stamp] of reads) frame.set(file, stamp);
    return value;
  }

  private stampOf(file: FilePath): Stamp {
    const stamp = this.stamps.get(file) ?? this.files.stamp(file);
    if (this.frames.length > 0) this.stamps.set(file, stamp);
    return stamp;
  }
}

/** Keeps results for as long as the files that they were computed from stay the same. */
export class TrackedCache<T> {
  private readonly entries: LRUCache<string, Tracked<T>> | BudgetedCache<Tracked<T>>;

  /** `limit` is a number of entries, or what each counts against the process's budget. */
  constructor(
    private readonly tracker: Tracker,
    limit: number | ((value: T) => number),
  ) {
    this.entries =
      typeof limit === 'number'
        ? new LRUCache<string, Tracked<T>>({ maxSize: limit, sizeCalculation: () => 1 })
        : new BudgetedCache(({ value }) => limit(value));
  }

  get(key: string, compute: () => T): T {
    let entry = this.entries.get(key);
    if (!entry || !this.tracker.isCurrent(entry.reads)) {
      entry = this.tracker.record(compute);
      this.entries.set(key, entry);
    }
    return this.tracker.use(entry);
  }

  clear(): void {
    this.entries.clear();
  }
}
