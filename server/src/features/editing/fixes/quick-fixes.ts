import { overlaps, type Fix, type FixProvider, type FixRequest } from '../../../rules/fix.js';
import type { Problem } from '../../../text/problem.js';
import { unlessUnavailable } from '../../../workspace/unavailable.js';
import { addRequiredAttributes } from './attributes.js';
import { declareElVariable } from './el-variable.js';
import { fixesOfRule } from './fix-all.js';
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

async function fixesOfRules(request: FixRequest): Promise<Fix[]> {
  const fixesOf = async (problem: Problem): Promise<Fix[]> => {
    const fixes = await fixesOfRule(problem, request);
    return fixes.map((fix, index) => ({ ...fix, problem, isPreferred: index === 0 }));
  };
  return (await Promise.all(request.problems.map(fixesOf))).flat();
}
