import type { FilePath } from '../../text/paths.js';
import type { Problem } from '../../text/problem.js';
import { unitKey, type Unit } from '../../workspace/units.js';
import type { UnitReport } from './check-units.js';
import { mergeReports } from './merge.js';

/** The latest report on each unit, found by any file that it has to do with. */
export class ReportStore {
  private readonly reports = new Map<string, UnitReport>();
  private readonly keysByFile = new Map<FilePath, Set<string>>();
  private readonly outdated = new WeakMap<UnitReport, Set<FilePath>>();

  get all(): UnitReport[] {
    return [...this.reports.values()];
  }

  get(unit: Unit): UnitReport | undefined {
    return this.reports.get(unitKey(unit));
  }

  /** The reports of the units that hold a file, require it, or have a problem in it. */
  concerning(file: FilePath): UnitReport[] {
    return [...(this.keysByFile.get(file) ?? [])].flatMap(key => this.reports.get(key) ?? []);
  }

  problemsIn(file: FilePath): Problem[] {
    const current = this.concerning(file).filter(report => !this.outdated.get(report)?.has(file));
    return mergeReports(current, problem => problem.at.file === file);
  }

  /** Gives the files whose problems may have changed. */
  put(report: UnitReport): FilePath[] {
    const cleared = this.remove(report.unit);
    const key = unitKey(report.unit);
    this.reports.set(key, report);
    for (const file of filesOf(report)) this.keysByFile.set(file, (this.keysByFile.get(file) ?? new Set()).add(key));
    return [...cleared, ...report.problems.map(problem => problem.at.file)];
  }

  /** Gives the files whose problems may have changed. */
  remove(unit: Unit): FilePath[] {
    const report = this.get(unit);
    if (!report) return [];
    const key = unitKey(unit);
    this.reports.delete(key);
    for (const file of filesOf(report)) {
      const keys = this.keysByFile.get(file);
      keys?.delete(key);
      if (keys?.size === 0) this.keysByFile.delete(file);
    }
    return report.problems.map(problem => problem.at.file);
  }

  /** After a file's text has changed, offsets into it mean nothing. Gives the units that had problems there. */
  outdateProblemsIn(file: FilePath): Unit[] {
    const faulty = this.concerning(file).filter(report => this.failedIn(report.unit, file));
    for (const report of faulty) this.outdated.set(report, (this.outdated.get(report) ?? new Set()).add(file));
    return faulty.map(report => report.unit);
  }

  /** Whether a unit's latest report, outdated or not, has a problem in a file. */
  failedIn(unit: Unit, file: FilePath): boolean {
    return this.get(unit)?.problems.some(problem => problem.at.file === file) ?? false;
  }

  /** The files that a new report has stopped including, or includes although they are checked on their own. */
  regroupedBy({ unit, sources }: UnitReport): FilePath[] {
    const before = this.get(unit)?.sources ?? [];
    const added = sources.filter(file => file !== unit.entry && !before.includes(file));
    return [
      ...before.filter(file => !sources.includes(file)),
      ...added.filter(entry => this.get({ ...unit, entry }) !== undefined),
    ];
  }
}

function filesOf({ unit, sources, requires, problems }: UnitReport): Set<FilePath> {
  return new Set([unit.entry, ...sources, ...requires, ...problems.map(problem => problem.at.file)]);
}
