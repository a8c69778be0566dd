import type { Stamp } from '../../../text/files.js';
import type { FilePath } from '../../../text/paths.js';
import { problemKey, type Problem } from '../../../text/problem.js';
import type { Explainer, Output } from '../../plugins/api/output.js';
import type { Source } from '../../plugins/api/sources.js';
import { CHECKS } from '../checks/checks.js';
import { problemsOfFiles } from '../checks/files.js';
import { classNameOf } from '../class-names.js';
import type { UnitContext } from '../tags/handler.js';
import type { JspUnit } from '../unit/unit.js';
import { emitClass } from './class.js';
import { JavaEmitter } from './emitter.js';
import { explain } from './explain.js';
import type { Emitted } from './follow-ups.js';
import type { Research } from './research.js';
import { isStructural, newComplaints, standing } from './standing.js';

/** Checks a page or tag file and writes its Java. Gives the files that rules looked for, such as a forward's target. */
export function writeUnit(
  [source, ...included]: readonly [Source, ...Source[]],
  unit: JspUnit,
  research: Research,
  output: Output,
): ReadonlyMap<FilePath, Stamp> {
  const { app, tags, variables, libraryProblems, inheritsFromJasper } = research;
  const found = [...problemsOfFiles(unit), ...unit.problems, ...variables.problems];
  const context: UnitContext = { ...research, unit, report: problem => void found.push(problem) };
  const { reads } = app.tracker.record(() => CHECKS.forEach(rule => rule(context)));
  const emitter = new JavaEmitter(context, output, new Map([source, ...included].map(each => [each.path, each])));
  emitClass(emitter);
  if (emitter.isBeyondDoubt) output.skipCompiler();

  const problems = distinct(standing([...found, ...newComplaints(libraryProblems, found, tags)], unit));
  for (const problem of problems) output.report(problem.at, problem);
  const isDamaged = emitter.repaired || found.some(isStructural);
  const className = classNameOf(unit.entry.webPath, '', app.module.pagePackage);
  output.explain(explainerOf({ unit, variables, problems, isDamaged, inheritsFromJasper }, className));

  const tagFiles = unit.kind === 'fragment' ? [] : tags.flatMap(tag => tag.declaration?.tagFile?.file ?? []);
  for (const file of new Set(tagFiles)) output.require(source, file);
  return reads;
}

/** A fragment that is included twice has each of its faults twice. */
function distinct(problems: readonly Problem[]): Problem[] {
  return [...new Map(problems.map(problem => [problemKey(problem), problem])).values()];
}

function explainerOf(emitted: Omit<Emitted, 'java'>, className: string): Explainer {
  return (errors, text) => standing(explain(errors, { ...emitted, java: { className, text } }), emitted.unit);
}
