import path from 'node:path';
import { Workspace } from '../../server/src/workspace/workspace.js';

/**
 * A workspace on a folder. It runs a JVM, so share one between the tests of a file (see `sharedWorkspace`), and
 * dispose of it. `settings` are as the flags would give them, with absolute paths.
 */
export async function openWorkspace(folder, settings = {}, options = {}) {
  const workspace = new Workspace({ flags: settings, ...options });
  await workspace.open(path.resolve(folder));
  return workspace;
}

/**
 * One JVM for a whole uvu suite. Gives a function that makes a folder the workspace's only project and returns the
 * workspace; `settings` are as in a jspls.json.
 */
export function sharedWorkspace(suite, options = {}) {
  const workspace = new Workspace(options);
  suite.after(() => workspace.dispose());
  return async (folder, settings = {}) => {
    const before = workspace.opened.filter(target => target !== folder);
    for (const file of workspace.files.openFiles) workspace.closeBuffer(file);
    await workspace.open(folder, { initializationOptions: settings });
    for (const target of before) await workspace.close(target);
    return workspace;
  };
}
