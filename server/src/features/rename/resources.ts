import path from 'node:path';
import { unique } from '../../project/folders.js';
import { sourceAndResourceFolders } from '../../project/module.js';
import { isOutputFolder, isToolFolder } from '../../project/survey.js';
import { Pacer } from '../../search/pacer.js';
import type { FilePath } from '../../text/paths.js';
import { documentsOf } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';

const RESOURCE = /(?<!\.min)\.(?:x?html?|js|properties|ya?ml)$/i;

/** Static pages, scripts and settings. They are in no index, and are read only to warn of a name that changes. */
export async function resourcesOf(workspace: Workspace, signal?: AbortSignal): Promise<FilePath[]> {
  const { files } = workspace;
  const hosts = await workspace.modules();
  const folders = hosts.flatMap(({ module }) => [...module.webRoot.folders, ...sourceAndResourceFolders(module)]);
  const documents = new Set(hosts.flatMap(documentsOf));
  const enters = (folder: FilePath): boolean => !isToolFolder(path.basename(folder)) && !isOutputFolder(files, folder);
  const resources = new Set<FilePath>();
  const pacer = new Pacer(signal);
  for (const folder of unique(folders)) {
    for (const file of files.walk(folder, enters)) {
      if (RESOURCE.test(file) && !documents.has(file)) resources.add(file);
      await pacer.pause();
    }
  }
  return [...resources];
}
