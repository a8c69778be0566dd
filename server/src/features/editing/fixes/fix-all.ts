import { pageOf } from '../../../page/page.js';
import { ruleFor } from '../../../rules/all.js';
import { overlaps, type Fix, type FixRequest } from '../../../rules/fix.js';
import type { FilePath } from '../../../text/paths.js';
import type { Problem } from '../../../text/problem.js';
import { spanKey } from '../../../text/span.js';
import type { Edit } from '../../../workspace/edits.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { SOURCE_OR_CONFIGURATION } from '../../diagnostics/check-application.js';

/** What a problem brings along, and then what its rule works out. The best comes first. */
export async function fixesOfRule(problem: Problem, request: FixRequest): Promise<Fix[]> {
  // A problem in a generated page has been moved to its source, and its edits have not.
  const own = problem.fix?.edits.every(({ at }) => at.file === request.page.file) ? [problem.fix] : [];
  return [...own, ...((await ruleFor(problem.code)?.fix?.(problem, request)) ?? [])];
}

/** A template's problems are those of the page that is made from it, and their fixes are not the template's. */
export function fixOutsidePages({ at, fix }: Problem): Fix[] {
  return fix && SOURCE_OR_CONFIGURATION.test(at.file) ? [fix] : [];
}

/** The safe fixes for a file's problems. Of two that touch each other, the second is left for another round. */
export async function safeFixes(
  workspace: Workspace,
  file: FilePath,
  problems: readonly Problem[],
  signal?: AbortSignal,
): Promise<Fix[]> {
  const page = await pageOf(workspace, file);
  const chosen: Fix[] = [];
  const seen = new Set<string>();
  for (const problem of problems.filter(({ at }) => at.file === file)) {
    const request = page && { workspace, page, at: problem.at, problems: [problem], signal };
    const fixes = request ? await fixesOfRule(problem, request) : fixOutsidePages(problem);
    const fix = fixes.find(({ isSafe, creates, moves }) => isSafe && !creates && !moves);
    if (!fix?.edits.every(({ at }) => at.file === file)) continue;
    const key = fix.edits.map(({ at, text }) => spanKey(at) + text).join();
    const clashes = (other: Fix): boolean => other.edits.some(a => fix.edits.some(b => areInConflict(a, b)));
    if (!seen.has(key) && !chosen.some(clashes)) chosen.push(fix);
    seen.add(key);
  }
  return chosen;
}

/** Replacements may follow each other directly. Where an insertion touches another edit, their order would be open. */
function areInConflict({ at: a }: Edit, { at: b }: Edit): boolean {
  return a.start === a.end || b.start === b.end ? overlaps(a, b) : a.start < b.end && b.start < a.end;
}

export function withEdits(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted((a, b) => b.at.start - a.at.start)
    .reduce((result, edit) => result.slice(0, edit.at.start) + edit.text + result.slice(edit.at.end), text);
}
