import { applicationOf } from '../application/application.js';
import type { FilePath } from '../text/paths.js';
import type { Problem } from '../text/problem.js';
import type { Unit } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';

const PARAMETER = /^(?:param\s*[.[]|request\s*\.\s*getParameter\s*\()\s*["']?([^"'\s]+)/;

/**
 * Leaves out `unescaped-output` for a parameter that another page gives to this one. That is how layouts get their
 * title and content: it is not the user's data, and escaping it would break the page.
 */
export async function withoutGivenParameters(
  problems: readonly Problem[],
  { host, entry }: Unit,
  sources: ReadonlyMap<FilePath, string>,
  workspace: Workspace,
): Promise<readonly Problem[]> {
  const names = problems.map(({ code, at }) =>
    code === 'unescaped-output' ? PARAMETER.exec(sources.get(at.file)?.slice(at.start, at.end) ?? '')?.[1] : undefined,
  );
  if (names.every(name => name === undefined)) return problems;
  const links = await applicationOf(workspace, host).pageLinks();
  const isGiven = (name: string | undefined): boolean => name !== undefined && links.givesParameter(name, entry);
  return problems.filter((_, index) => !isGiven(names[index]));
}
