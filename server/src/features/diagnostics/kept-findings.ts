// Following values takes a second compilation. While half-typed code has errors, its earlier findings are shown instead.
import { RULES } from '../../rules/all.js';
import type { FilePath } from '../../text/paths.js';
import type { Problem } from '../../text/problem.js';
import type { FileSpan } from '../../text/span.js';
import { unitKey } from '../../workspace/units.js';
import type { UnitReport } from './check-units.js';

/** A larger change is pasted or generated, and may bring findings of its own. */
const MAX_TYPED_CHARACTERS = 80;
const CODES = new Set(RULES.filter(rule => rule.followsValues).map(rule => rule.code));

/** A stretch of the earlier text was replaced, which moved all after it by `growth`. */
interface Change extends FileSpan {
  readonly growth: number;
}

export class KeptFindings {
  private last: { readonly file: FilePath; readonly text: string; readonly reports: readonly UnitReport[] } | undefined;

  isOf(file: FilePath): boolean {
    return this.last?.file === file;
  }

  /** These reports are on this text of the file that is being edited. */
  note(file: FilePath, text: string | undefined, reports: readonly UnitReport[]): void {
    this.last = text === undefined ? undefined : { file, text, reports };
  }

  /** Gives what adds the earlier findings to a new report. Undefined where the rules have to run now. */
  whileTyping(
    file: FilePath,
    text: string | undefined,
    compiled: readonly UnitReport[],
  ): ((report: UnitReport) => UnitReport) | undefined {
    const { last } = this;
    if (last?.file !== file || text === undefined || text === last.text) return undefined;
    const earlier = new Map(last.reports.map(report => [unitKey(report.unit), report.problems]));
    const isBroken = ({ unit, problems }: UnitReport): boolean =>
      earlier.has(unitKey(unit)) && problems.some(({ severity }) => severity === 'error');
    const change = compiled.every(isBroken) ? changeBetween(file, last.text, text) : undefined;
    if (!change) return undefined;
    return report => {
      const kept = earlier.get(unitKey(report.unit))?.filter(({ code }) => CODES.has(code)) ?? [];
      return { ...report, problems: [...report.problems, ...kept.flatMap(problem => moved(problem, change) ?? [])] };
    };
  }
}

function changeBetween(file: FilePath, before: string, after: string): Change | undefined {
  const growth = after.length - before.length;
  let [start, end] = [0, before.length];
  while (start < Math.min(end, after.length) && before[start] === after[start]) start++;
  while (end > start && end + growth > start && before[end - 1] === after[end + growth - 1]) end--;
  return end - start + Math.max(0, growth) <= MAX_TYPED_CHARACTERS ? { file, start, end, growth } : undefined;
}

/** Undefined where the change has touched it. Its fix is dropped, since the code around it may now mean something else. */
function moved(problem: Problem, { file, start, end, growth }: Change): Problem | undefined {
  const places = [problem.at, ...(problem.related ?? []).map(({ at }) => at)];
  if (places.some(at => at.file === file && at.start <= end && at.end >= start)) return undefined;
  const move = (at: FileSpan): FileSpan =>
    at.file === file && at.start > end ? { file, start: at.start + growth, end: at.end + growth } : at;
  const related = problem.related?.map(each => ({ ...each, at: move(each.at) }));
  return { ...problem, at: move(problem.at), related, fix: undefined };
}
