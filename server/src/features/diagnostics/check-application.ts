// Problems outside pages, in Java, XML and properties files, are found for a whole application at once.
import { runApplicationRules } from '../../rules/run.js';
import type { FilePath } from '../../text/paths.js';
import type { Problem } from '../../text/problem.js';
import type { OpenModule, Unit } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import { applyPolicy } from './policy.js';

export const SOURCE_OR_CONFIGURATION = /\.(?:java|xml|properties|ya?ml)$/i;

/** What stands for the application among the units of its pages. Nothing for a module of plain Java. */
export function applicationUnitOf(host: OpenModule): Unit[] {
  const [[entry], [session]] = [host.module.webRoot.folders, host.sessions];
  return entry !== undefined && session ? [{ host, session, entry, isApplication: true }] : [];
}

/** The applications whose check may find a problem in a file that is no page. */
export async function applicationUnitsWith(workspace: Workspace, file: FilePath): Promise<Unit[]> {
  return SOURCE_OR_CONFIGURATION.test(file) ? (await workspace.modulesOf(file)).flatMap(applicationUnitOf) : [];
}

export async function problemsOfApplication(
  host: OpenModule,
  workspace: Workspace,
  signal?: AbortSignal,
): Promise<Problem[]> {
  const found = await runApplicationRules(host, workspace, signal);
  const wanted = found.filter(({ at }) => !host.module.excludes(at.file));
  return applyPolicy(wanted, host.module, file => workspace.linesOf(file)?.text);
}
