import { pageOf } from '../page/page.js';
import type { Problem } from '../text/problem.js';
import type { TranslatedUnit } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';

/** The faults in the CSS of open files, as an editor's HTML mode shows them. They are nothing to a container, or to CI. */
export async function checkStyles({ translation }: TranslatedUnit, workspace: Workspace): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [file, text] of translation.sources) {
    if (workspace.files.buffer(file) !== text || !/<style/i.test(text)) continue;
    const { styleProblems } = await import('../page/markup/style-problems.js');
    const page = await pageOf(workspace, file);
    if (page?.text === text) problems.push(...styleProblems(page));
  }
  return problems;
}
