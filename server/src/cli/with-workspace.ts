import fs from 'node:fs';
import type { LaunchSettings } from '../project/settings/layers.js';
import { Files } from '../text/files.js';
import { archiveEntryOf, type FilePath } from '../text/paths.js';
import { platform } from '../text/platform.js';
import { pruneCache } from '../text/prune-cache.js';
import { UserError } from '../text/user-error.js';
import { Workspace } from '../workspace/workspace.js';
import { showProgress } from './output.js';

/** Gives a command a workspace, shows its progress on a terminal, and ends its engine whatever happens. */
export async function withWorkspace<Result>(
  launch: LaunchSettings,
  work: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  const workspace = new Workspace(launch);
  showProgress(workspace.activities);
  try {
    return await work(workspace);
  } finally {
    await workspace.dispose();
    pruneCache();
    if (workspace.projects.modules.some(module => module.settings.plugins?.length)) exitOnceWritten();
  }
}

/** A timer or watcher that a plug-in has left running would keep the process alive for ever. */
function exitOnceWritten(): void {
  setInterval(
    () => process.stdout.writableLength + process.stderr.writableLength === 0 && process.exit(),
    1000,
  ).unref();
}

/** The path of a file or folder that the user has named, also as `shop.war!/cart.jsp`. Throws a UserError where there is none. */
export function existingPath(written: string): FilePath {
  const file = platform.resolve(written);
  const exists = archiveEntryOf(file) ? new Files().isFile(file) : fs.existsSync(written);
  if (!exists) throw new UserError(`${written} does not exist. Check the path.`);
  return file;
}

/** A workspace finds the project of any other file by itself. */
export async function openArchiveOf(file: FilePath, workspace: Workspace): Promise<void> {
  const archive = archiveEntryOf(file)?.archive;
  if (archive !== undefined) await workspace.open(archive);
}
