import fs from 'node:fs';
import path from 'node:path';
import { holds } from '../../project/folders.js';
import { isOutputFolder, isToolFolder } from '../../project/survey.js';
import type { Files } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';

/** Elsewhere Node imitates a recursive watch with one for every file, which uses up the system's supply. */
export const HAS_RECURSIVE_WATCH = process.platform === 'darwin' || process.platform === 'win32';

export interface TreeListener {
  onChange(file: FilePath): void;
  /** The system has refused a watch, most often for want of a higher limit. */
  onRefusal(error: Error): void;
}

/** Tells of every file that is created, changed or deleted under a folder. Tools' folders and build output may be left out. */
export class TreeWatcher {
  private readonly watches = new Map<FilePath, fs.FSWatcher>();

  constructor(
    root: FilePath,
    private readonly files: Files,
    private readonly listener: TreeListener,
  ) {
    if (HAS_RECURSIVE_WATCH) this.watch(root);
    else this.watchTree(root);
  }

  close(): void {
    for (const watch of this.watches.values()) watch.close();
    this.watches.clear();
  }

  private isWanted(folder: FilePath): boolean {
    return !isToolFolder(path.basename(folder)) && !isOutputFolder(this.files, folder);
  }

  /** Gives the files in it. */
  private watchTree(folder: FilePath): FilePath[] {
    const enters = (inner: FilePath): boolean => this.isWanted(inner) && this.watch(inner);
    return this.watch(folder) ? [...this.files.walk(folder, enters)] : [];
  }

  private watch(folder: FilePath): boolean {
    try {
      const watch = fs.watch(folder, { recursive: HAS_RECURSIVE_WATCH, persistent: false }, (event, name) =>
        this.onEvent(event, path.join(folder, name ?? '')),
      );
      // Windows reports the deletion of a watched folder as an error.
      watch.on('error', () => this.listener.onChange(folder));
      this.watches.set(folder, watch);
      return true;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOSPC' || code === 'EMFILE') this.listener.onRefusal(error as Error);
      return false;
    }
  }

  private onEvent(event: fs.WatchEventType, file: FilePath): void {
    const isFolder = this.files.isFolder(file);
    if (isFolder && event === 'change') return;
    this.listener.onChange(file);
    if (HAS_RECURSIVE_WATCH || event === 'change') return;
    if (this.watches.has(file)) this.unwatchTree(file);
    // Files may have been written into a new folder before it was watched.
    if (isFolder && this.isWanted(file)) {
      for (const inner of this.watchTree(file)) this.listener.onChange(inner);
    }
  }

  private unwatchTree(top: FilePath): void {
    for (const [folder, watch] of this.watches) {
      if (!holds(top, folder)) continue;
      watch.close();
      this.watches.delete(folder);
    }
  }
}
