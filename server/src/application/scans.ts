import { Pacer } from '../search/pacer.js';
import type { Files, Stamp } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { ifReadable } from '../text/user-error.js';

export interface StampedScan<Scan> {
  readonly stamp: Stamp;
  readonly scan: Scan | undefined;
}

/** What a quick reading of each file gives, kept until the file changes. */
export class Scans<Scan> {
  private readonly known = new Map<FilePath, StampedScan<Scan>>();

  constructor(
    private readonly files: Files,
    private readonly read: (file: FilePath) => Scan | undefined,
    /** The copy frees the file's text, which strings that are slices of it would keep in memory. */
    private readonly copy: (scan: Scan) => Scan = scan => structuredClone(scan),
  ) {}

  get scans(): ReadonlyMap<FilePath, StampedScan<Scan>> {
    return this.known;
  }

  adopt(earlier: Iterable<[FilePath, StampedScan<Scan>]>): void {
    for (const [file, scan] of earlier) if (!this.known.has(file)) this.known.set(file, scan);
  }

  /** Undefined also for a file that cannot be read, which is reported where it is checked. */
  of(file: FilePath): Scan | undefined {
    const stamp = this.files.stamp(file);
    const known = this.known.get(file);
    if (known?.stamp === stamp) return known.scan;
    const read = ifReadable(() => this.read(file));
    const scan = read === undefined ? read : this.copy(read);
    this.known.set(file, { stamp, scan });
    return scan;
  }

  /** Forgets all other files. */
  async ofAll(files: Iterable<FilePath>): Promise<Map<FilePath, Scan>> {
    const pacer = new Pacer();
    const listed = new Set<FilePath>();
    const scans = new Map<FilePath, Scan>();
    for (const file of files) {
      const scan = this.of(file);
      listed.add(file);
      if (scan !== undefined) scans.set(file, scan);
      await pacer.pause();
    }
    for (const file of this.known.keys()) if (!listed.has(file)) this.known.delete(file);
    return scans;
  }
}

/** Adds to a map of lists. */
export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
