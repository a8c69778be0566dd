import { ruleFor } from '../../../rules/all.js';
import { overlaps, type Fix, type FixProvider, type FixRequest } from '../../../rules/fix.js';
import type { Problem } from '../../../text/problem.js';
import type { FileSpan } from '../../../text/span.js';
import { unlessUnavailable } from '../../../workspace/unavailable.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { addRequiredAttributes } from './attributes.js';
import { declareElVariable } from './el-variable.js';
import { fixesOfRule, fixOutsidePages } from './fix-all.js';
import { addImport, chooseImport } from './imports.js';
import { createMissingFile } from './missing-file.js';
import { createTagFile } from './missing-tag-file.js';
import { changeNamespace } from './namespace.js';
import { correctSpelling } from './spelling.js';
import { suppress } from './suppress.js';
import { bindPrefix } from './taglibs.js';
import { correctValue } from './values.js';

/** The likelier first. */
const PROVIDERS: readonly FixProvider[] = [
  changeNamespace,
  addImport,
  chooseImport,
  bindPrefix,
  correctSpelling,
  correctValue,
  addRequiredAttributes,
  fixesOfRules,
  createMissingFile,
  createTagFile,
  declareElVariable,
  suppress,
];

/** `problems` may be all those of the file. */
export async function quickFixes(request: FixRequest): Promise<Fix[]> {
  const problems = request.problems.filter(({ at }) => at.file === request.page.file && overlaps(at, request.at));
  const fixes: Fix[] = [];
  for (const provider of PROVIDERS) {
    fixes.push(...((await unlessUnavailable(provider({ ...request, problems }))) ?? []));
  }
  const keyOf = ({ title, edits }: Fix): string => JSON.stringify([title, edits]);
  const distinct = fixes.filter((fix, index) => fixes.findIndex(other => keyOf(other) === keyOf(fix)) === index);
  const preferred = distinct.find(fix => fix.isPreferred);
  return distinct.map(fix => ({ ...fix, isPreferred: fix === preferred }));
}

/** The same in a Java, XML or properties file. */
export async function quickFixesInSource(
  workspace: Workspace,
  at: FileSpan,
  problems: readonly Problem[],
): Promise<Fix[]> {
  const fixes: Fix[] = [];
  for (const problem of problems.filter(each => each.at.file === at.file && overlaps(each.at, at))) {
    const { suggestion, code } = problem;
    // A name that is put together from several strings and constants has no one place to correct.
    const isWhole = !/["\n]/.test(workspace.linesOf(at.file)?.text.slice(problem.at.start, problem.at.end) ?? '"');
    const respelt =
      suggestion !== undefined && isWhole && !problem.fix
        ? [{ title: `Change to ${suggestion}`, edits: [{ at: problem.at, text: suggestion }] }]
        : [];
    const own = [
      ...fixOutsidePages(problem),
      ...respelt,
      ...((await ruleFor(code)?.fixInSource?.(problem, workspace)) ?? []),
    ];
    fixes.push(...own.map((fix, index) => ({ ...fix, problem, isPreferred: index === 0 })));
  }
  return fixes;
}

async function fixesOfRules(request: FixRequest): Promise<Fix[]> {
  const fixesOf = async (problem: Problem): Promise<Fix[]> => {
    const fixes = await fixesOfRule(problem, request);
    return fixes.map((fix, index) => ({ ...fix, problem, isPreferred: index === 0 }));
  };
  return (await Promise.all(request.problems.map(fixesOf))).flat();
}
