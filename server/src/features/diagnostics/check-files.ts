import { storeScans } from '../../application/stored-scans.js';
import { holds, unique } from '../../project/folders.js';
import { refuseFullHeap } from '../../text/budget.js';
import type { FilePath } from '../../text/paths.js';
import type { Problem } from '../../text/problem.js';
import type { Activity } from '../../workspace/activities.js';
import { distinctUnits, requiredUnits, unitKey, type OpenModule, type Unit } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import { applicationUnitOf } from './check-application.js';
import { checkUnits, type UnitReport } from './check-units.js';
import { StoredReports } from './stored-reports.js';
import { StoredResults } from './stored-results.js';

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
    checkInBatches(workspace, units, activity),
  );
  const hasVanished = ({ failure, unit }: UnitReport): boolean =>
    failure !== undefined && !unit.isApplication && !workspace.files.isFile(unit.entry);
  const isAsked = ({ at }: Problem): boolean => folders.some(folder => holds(folder, at.file));
  const asAsked = (report: UnitReport): UnitReport =>
    report.unit.isApplication ? { ...report, problems: report.problems.filter(isAsked) } : report;
  // The order in which batches end varies, and the output must not.
  return reports
    .filter(report => !hasVanished(report))
    .map(asAsked)
    .sort((a, b) => (a.unit.entry < b.unit.entry ? -1 : 1));
}

async function checkInBatches(workspace: Workspace, units: readonly Unit[], activity: Activity): Promise<UnitReport[]> {
  const pending = [...units];
  const seen = new Set(units.map(unitKey));
  const reports: UnitReport[] = [];
  const stores = new Map(unique(units.map(unit => unit.host)).map(host => [host, StoredReports.of(workspace, host)]));
  const results = new StoredResults();
  const changed = new Set<OpenModule>();
  const checkBatch = async (batch: readonly Unit[]): Promise<UnitReport[]> => {
    const known = batch.map(unit => stores.get(unit.host)?.reportOn(unit));
    const unknown = batch.filter((_, index) => !known[index]);
    for (const { host } of unknown) {
      changed.add(host);
      results.restore(host);
    }
    const fresh = await checkUnits(workspace, unknown, { inBackground: true });
    for (const report of fresh) stores.get(report.unit.host)?.note(report);
    return [...known.filter(report => report !== undefined), ...fresh];
  };
  const work = async (): Promise<void> => {
    while (pending.length > 0) {
      const done = await checkBatch(pending.splice(0, BATCH_SIZE));
      for (const unit of done.flatMap(report => requiredUnits(report.unit, report.requires))) {
        if (!seen.has(unitKey(unit))) pending.push(unit);
        seen.add(unitKey(unit));
      }
      reports.push(...done);
      refuseFullHeap();
      activity.report(reports.length, seen.size);
    }
  };
  await Promise.all(Array.from({ length: BATCHES_AT_ONCE }, work));
  for (const store of stores.values()) await store?.save();
  for (const host of changed) await storeScans(host);
  await results.save();
  return reports;
}
