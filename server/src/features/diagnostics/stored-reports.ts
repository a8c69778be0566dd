import { ownFilesOf } from '../../application/resources.js';
import { sharedInputsOf } from '../../application/shared-by-pages.js';
import { digest } from '../../text/digest.js';
import type { Stamp } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';
import { nameFor, readCached, writeCached } from '../../workspace/cached-results.js';
import type { OpenModule, Unit } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { UnitReport } from './check-units.js';

interface StoredReport extends Pick<UnitReport, 'sources' | 'requires' | 'problems'> {
  readonly inputs: readonly (readonly [FilePath, Stamp])[];
  /** Set where it holds only while no file of the module has changed. */
  readonly allStamps?: string;
}

/**
 * A module's reports of an earlier run. A page that had no problem but unused code is not even translated again while
 * its own files and all that pages share are the same. A message may draw on any file, so any change voids the others.
 */
export class StoredReports {
  private readonly reports: Map<FilePath, StoredReport>;
  private hasNews = false;

  private constructor(
    private readonly host: OpenModule,
    private readonly cacheKey: string,
    private readonly allStamps: string,
  ) {
    this.reports = new Map(readCached<[FilePath, StoredReport][]>(this.name, cacheKey));
  }

  static of(workspace: Workspace, host: OpenModule): StoredReports | undefined {
    // The stamp of a buffer means nothing to another process.
    if (host.files.openFiles.length > 0) return undefined;
    const ownFiles = ownFilesOf(host);
    const cacheKey = sharedInputsOf(workspace, host, ownFiles);
    const allStamps = digest(ownFiles.map(file => host.files.stamp(file)).join());
    return cacheKey === undefined ? undefined : new StoredReports(host, cacheKey, allStamps);
  }

  reportOn(unit: Unit): UnitReport | undefined {
    const known = this.reports.get(unit.entry);
    if (known?.allStamps !== undefined && known.allStamps !== this.allStamps) return undefined;
    if (!known?.inputs.every(([file, stamp]) => this.host.files.stamp(file) === stamp)) return undefined;
    return { unit, sources: known.sources, requires: known.requires, problems: known.problems };
  }

  note({ unit, sources, requires, inputs, problems, failure, compilerFailure }: UnitReport): void {
    if ((failure ?? compilerFailure) !== undefined || !(inputs ?? unit.isApplication)) return;
    const isClean = !unit.isApplication && problems.every(problem => problem.isUnnecessary);
    const allStamps = isClean ? undefined : this.allStamps;
    this.reports.set(unit.entry, { sources, requires, problems, inputs: [...(inputs ?? [])], allStamps });
    this.hasNews = true;
  }

  async save(): Promise<void> {
    if (this.hasNews) await writeCached(this.name, this.cacheKey, [...this.reports]);
  }

  private get name(): string {
    return nameFor('reports', this.host.module);
  }
}
