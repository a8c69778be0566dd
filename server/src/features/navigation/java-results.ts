import type { FilePath } from '../../text/paths.js';
import type { Workspace } from '../../workspace/workspace.js';
import { isJavaFile } from './file-kinds.js';

/** Whether this is a Java file that the user's Java server answers for. */
export function leavesJavaToOthers(workspace: Workspace, file: FilePath): boolean {
  if (!isJavaFile(file)) return false;
  const module = workspace.projects.knownModuleOf(file) ?? workspace.projects.modules[0];
  return module?.settings.javaResults === 'pages';
}

/** Which files may be in the answer to a question asked in `origin`, so that two servers do not double each other. */
export function answerFilter(workspace: Workspace, origin: FilePath): (file: FilePath) => boolean {
  return leavesJavaToOthers(workspace, origin) ? file => !isJavaFile(file) : () => true;
}
