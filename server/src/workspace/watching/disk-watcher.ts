import fs from 'node:fs';
import path from 'node:path';
import { LRUCache } from 'lru-cache';
import { enclosingFolders, holds, unique } from '../../project/folders.js';
import type { Module } from '../../project/module.js';
import { isOutputFolder, isPassedOver } from '../../project/survey.js';
import { Files, type Stamp } from '../../text/files.js';
import { archiveEntryOf, type FilePath } from '../../text/paths.js';
import type { Workspace } from '../workspace.js';
import { HAS_RECURSIVE_WATCH, TreeWatcher } from './tree-watcher.js';

/** A branch switch or a build writes many files; they are passed on together, once it pauses or has gone on long. */
const SETTLE_MS = 60;
const LONGEST_WAIT_MS = 2000;
const POLL_MS = 1500;

/**
 * Tells a workspace of changes on disk. The opened folders are watched, and those of pages, sources and classes.
 * Jars and build files are few but scattered, and some do not exist yet, so they are polled.
 */
export class DiskWatcher {
  /** It has no buffers, which would hide what is saved. */
  private readonly disk = new Files();
  private readonly trees = new Map<FilePath, { identity: string; watcher: TreeWatcher }>();
  private polled = new Map<FilePath, Stamp>();
  private readonly passedOn = new LRUCache<FilePath, Stamp>({ max: 10_000 });
  private readonly gathered = new Set<FilePath>();
  private gatheringSince = 0;
  private settling: NodeJS.Timeout | undefined;
  private readonly polling = setInterval(() => this.poll(), POLL_MS).unref();

  constructor(
    private readonly workspace: Workspace,
    /** Whether the editor tells of changes in a folder, so that we need not watch it too. */
    private readonly isWatchedByEditor: (folder: FilePath) => boolean,
  ) {
    workspace.on('modules', () => this.follow());
    this.follow();
  }

  /** The same change may be heard of from the editor, from a save and from a watch; it is passed on once. */
  report(files: Iterable<FilePath>): void {
    const news = [...files].filter(file => {
      const stamp = this.disk.stamp(file);
      const isNews = this.passedOn.get(file) !== stamp;
      this.passedOn.set(file, stamp);
      return isNews;
    });
    if (news.length > 0) this.workspace.filesChanged(news);
  }

  /** Watches what the modules are now made of. */
  follow(): void {
    const { modules, inputs } = this.workspace.projects;
    const places = unique(modules.flatMap(placesOf));
    const wanted = [...this.workspace.opened, ...places].filter(place => this.disk.isFolder(place));
    const folders = unique(wanted.map(folder => this.watchPointOf(folder))).filter(
      each => !this.isWatchedByEditor(each),
    );
    const roots = folders.filter(folder => !folders.some(other => other !== folder && this.covers(other, folder)));
    for (const [root, { identity, watcher }] of this.trees) {
      if (roots.includes(root) && identity === identityOf(root)) continue;
      watcher.close();
      this.trees.delete(root);
    }
    for (const root of roots.filter(each => !this.trees.has(each))) this.watchTree(root);
    const polled = unique(
      [...this.workspace.opened, ...places, ...inputs].map(file => archiveEntryOf(file)?.archive ?? file),
    );
    this.polled = new Map(polled.map(file => [file, this.polled.get(file) ?? this.disk.stamp(file)]));
  }

  close(): void {
    clearInterval(this.polling);
    clearTimeout(this.settling);
    for (const { watcher } of this.trees.values()) watcher.close();
  }

  /** A watch holds a handle, which on Windows can keep a build from deleting its output. So that is watched from above. */
  private watchPointOf(folder: FilePath): FilePath {
    if (!HAS_RECURSIVE_WATCH) return folder;
    const output = enclosingFolders(folder).findLast(each => isOutputFolder(this.disk, each));
    return output === undefined ? folder : path.dirname(output);
  }

  private covers(root: FilePath, folder: FilePath): boolean {
    return holds(root, folder) && (HAS_RECURSIVE_WATCH || !isPassedOver(this.disk, root, folder));
  }

  private watchTree(root: FilePath): void {
    const watcher = new TreeWatcher(root, this.disk, {
      onChange: file => this.gather(file),
      onRefusal: ({ message }) => {
        const cause = `Some changes on disk will be missed, as the system refuses more watches (${message.split(',')[0]}).`;
        this.workspace.setSetupProblems('watcher', [
          `${cause} Raise its limit (fs.inotify.max_user_watches on Linux).`,
        ]);
      },
    });
    this.trees.set(root, { identity: identityOf(root), watcher });
  }

  private gather(file: FilePath): void {
    if (this.gathered.size === 0) this.gatheringSince = Date.now();
    this.gathered.add(file);
    if (this.gathered.size > 1 && Date.now() - this.gatheringSince > LONGEST_WAIT_MS) return;
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      this.report(this.gathered);
      this.gathered.clear();
    }, SETTLE_MS).unref();
  }

  private poll(): void {
    const changed = [...this.polled].filter(([file, stamp]) => this.disk.stamp(file) !== stamp).map(([file]) => file);
    // A folder that was opened with no module in it has not been followed yet.
    if (
      changed.length === 0 &&
      this.workspace.opened.every(target => this.polled.has(target) || archiveEntryOf(target))
    )
      return;
    for (const file of changed) this.polled.delete(file);
    // A build that cleans makes a new folder of the same name, which the old watch knows nothing of.
    const replaced = changed.filter(
      root => this.trees.has(root) && this.trees.get(root)?.identity !== identityOf(root),
    );
    this.follow();
    this.report([...replaced, ...changed.filter(file => !this.disk.isFolder(file))]);
    this.workspace.refreshProjects();
  }
}

function placesOf({ webRoot, java, settings }: Module): FilePath[] {
  const sources = java.sourceRoots.map(root => root.folder);
  const places = [
    ...webRoot.folders,
    ...webRoot.underlays,
    ...webRoot.mounts.map(mount => mount.folder),
    ...sources,
    ...java.classpath,
    ...(settings.generated ?? []),
  ];
  return places.map(place => archiveEntryOf(place)?.archive ?? place);
}

function identityOf(folder: FilePath): string {
  try {
    const { ino, birthtimeMs } = fs.statSync(folder);
    return `${ino}:${birthtimeMs}`;
  } catch {
    return 'missing';
  }
}
