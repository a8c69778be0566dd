import path from 'node:path';
import picomatch from 'picomatch';
import { MISSING, type Files, type Stamp } from '../../text/files.js';
import { pathWithin, type FilePath } from '../../text/paths.js';
import type { SourceRoot } from '../context.js';
import { SourceChanges, type SourceChange } from './source-changes.js';

/** These declare no class. */
const DESCRIPTOR = /^(?:module|package)-info\.java$/;

interface Root extends SourceRoot {
  readonly excluded: (relativePath: string) => boolean;
}

/** The .java files of some source folders, saved or only open, each with the stamp that it was last seen to have. */
export class SourceFiles {
  private readonly roots: readonly Root[];
  private readonly stamps = new Map<FilePath, Stamp>();
  private readonly changes: SourceChanges;
  private buffers: readonly FilePath[] = [];

  constructor(
    roots: readonly SourceRoot[],
    private readonly files: Files,
  ) {
    this.roots = roots.map(root => ({
      ...root,
      excluded: root.excludes?.length ? picomatch([...root.excludes], { dot: true }) : () => false,
    }));
    this.changes = new SourceChanges(files);
    for (const file of roots.flatMap(({ folder }) => this.javaFilesAt(folder))) {
      const stamp = this.stampOf(file);
      if (stamp !== MISSING) this.stamps.set(file, stamp);
    }
  }

  get all(): ReadonlyMap<FilePath, Stamp> {
    return this.stamps;
  }

  /** What the engine needs to read a file as we do. */
  describe(file: FilePath): object {
    const root = this.rootOf(file);
    const { encoding, legacyEncoding } = this.roots[root] ?? {};
    return { file, root, encoding, legacyEncoding, text: this.files.buffer(file) };
  }

  /** Gives the files whose buffers were opened, edited or closed since the last call. */
  refreshBuffers(): SourceChange[] {
    const previous = this.buffers;
    this.buffers = this.files.openFiles.filter(file => file.endsWith('.java'));
    return this.refresh([...previous, ...this.buffers]);
  }

  /** Looks again at a file or folder that has changed on disk, and gives the files that differ. */
  refreshAt(changed: FilePath): SourceChange[] {
    if (this.stamps.has(changed)) return this.refresh([changed]);
    const folders = this.roots.flatMap(({ folder }) => {
      if (pathWithin(folder, changed) !== undefined) return [changed];
      return pathWithin(changed, folder) === undefined ? [] : [folder];
    });
    if (folders.length === 0) return [];
    if (this.files.isFile(changed)) return this.refresh([changed]);
    const known = [...this.stamps.keys()].filter(file => pathWithin(changed, file) !== undefined);
    return this.refresh([...known, ...folders.flatMap(folder => this.javaFilesAt(folder))]);
  }

  private refresh(candidates: readonly FilePath[]): SourceChange[] {
    return candidates.flatMap(file => {
      const [before, stamp] = [this.stamps.get(file) ?? MISSING, this.stampOf(file)];
      if (stamp === before) return [];
      if (stamp === MISSING) this.stamps.delete(file);
      else this.stamps.set(file, stamp);
      return stamp === MISSING || before === MISSING ? this.changes.forget(file) : this.changes.note(file, before);
    });
  }

  private stampOf(file: FilePath): Stamp {
    return this.rootOf(file) < 0 ? MISSING : this.files.stamp(file);
  }

  private javaFilesAt(folder: FilePath): FilePath[] {
    const mayHoldSources = (inner: FilePath): boolean => !/^(?:\.|node_modules$)/.test(path.basename(inner));
    return [...this.files.walk(folder, mayHoldSources)].filter(file => file.endsWith('.java'));
  }

  /** The index of the first folder that compiles a file, or -1. */
  private rootOf(file: FilePath): number {
    if (!file.endsWith('.java') || DESCRIPTOR.test(path.basename(file))) return -1;
    return this.roots.findIndex(({ folder, excluded }) => {
      const relative = pathWithin(folder, file);
      return relative !== undefined && !excluded(relative);
    });
  }
}
