import { storeScans } from '../../application/stored-scans.js';
import { holds, unique } from '../../project/folders.js';
import { refuseFullHeap } from '../../text/budget.js';
import type { FilePath } from '../../text/paths.js';
import type { Problem } from '../../text/problem.js';
import type { Activity } from '../../workspace/activities.js';
import { distinctUnits, requiredUnits, unitKey, type OpenModule, type Unit } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import { groupBy } from '../navigation/lists.js';
import { applicationUnitOf } from './check-application.js';
import { checkUnits, hasVanished, type UnitReport } from './check-units.js';
import { StoredReports } from './stored-reports.js';
import { restoreResults, storeResults } from './stored-results.js';

/** Large enough to keep the compiler's workers busy, small enough to bound memory. */
const BATCH_SIZE = 50;
/** While some batches wait for the compiler, and for the Java that their EL needs, others are translated. */
const BATCHES_AT_ONCE = 4;

/**
 * Reports on every unit that holds one of the files, and on all that those require, directly or not. Problems in Java
 * and configuration are reported where they lie in one of `folders`.
 */
export async function checkFiles(
  workspace: Workspace,
  files: readonly FilePath[],
  folders: readonly FilePath[] = [],
): Promise<UnitReport[]> {
  const holders: Unit[][] = [];
  for (const file of files) holders.push(await workspace.checkedUnitsOf(file));
  const units = distinctUnits(holders.flat());
  const hosts = unique(units.map(unit => unit.host));
  if (folders.length > 0) units.push(...hosts.flatMap(applicationUnitOf));
  const reports = await workspace.activities.during('Checking pages', activity =>
    checkModules(workspace, units, activity),
  );
  const isAsked = ({ at }: Problem): boolean => folders.some(folder => holds(folder, at.file));
  const asAsked = (report: UnitReport): UnitReport =>
    report.unit.isApplication ? { ...report, problems: report.problems.filter(isAsked) } : report;
  // The order in which batches end varies, and the output must not.
  return reports
    .filter(report => !hasVanished(report))
    .map(asAsked)
    .sort((a, b) => (a.unit.entry < b.unit.entry ? -1 : 1));
}

/** One after another, so that what is kept of each need not be in memory at once. */
async function checkModules(workspace: Workspace, units: readonly Unit[], activity: Activity): Promise<UnitReport[]> {
  const reports: UnitReport[][] = [];
  let [done, total] = [0, units.length];
  for (const [host, own] of groupBy(units, unit => unit.host)) {
    const onProgress = (checked: number, found: number): void => activity.report((done += checked), (total += found));
    reports.push(await checkModule(workspace, host, own, onProgress));
  }
  return reports.flat();
}

async function checkModule(
  workspace: Workspace,
  host: OpenModule,
  units: readonly Unit[],
  onProgress: (checked: number, found: number) => void,
): Promise<UnitReport[]> {
  const pending = [...units];
  const seen = new Set(units.map(unitKey));
  const reports: UnitReport[] = [];
  const store = StoredReports.of(workspace, host);
  // A run that checks no page anew reads and writes nothing else.
  let hasChecked = false;
  const checkBatch = async (batch: readonly Unit[]): Promise<UnitReport[]> => {
    const known = batch.map(unit => store?.reportOn(unit));
    const unknown = batch.filter((_, index) => !known[index]);
    if (unknown.length > 0 && !hasChecked) restoreResults(host);
    hasChecked ||= unknown.length > 0;
    const fresh = await checkUnits(workspace, unknown, { inBackground: true });
    for (const report of fresh) store?.note(report);
    return [...known.filter(report => report !== undefined), ...fresh];
  };
  const work = async (): Promise<void> => {
    while (pending.length > 0) {
      const done = await checkBatch(pending.splice(0, BATCH_SIZE));
      const before = seen.size;
      for (const unit of done.flatMap(report => requiredUnits(report.unit, report.requires))) {
        if (!seen.has(unitKey(unit))) pending.push(unit);
        seen.add(unitKey(unit));
      }
      reports.push(...done);
      refuseFullHeap();
      onProgress(done.length, seen.size - before);
    }
  };
  await Promise.all(Array.from({ length: BATCHES_AT_ONCE }, work));
  if (hasChecked) await Promise.all([store?.save(), storeScans(host), storeResults(host)]);
  return reports;
}
