import { applicationOf } from '../../application/application.js';
import { ownFilesOf } from '../../application/resources.js';
import { sharedByPages } from '../../application/shared-by-pages.js';
import { jspAmong, jspOf } from '../../languages/jsp/translator.js';
import { digest } from '../../text/digest.js';
import type { Stamp } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';
import { cacheKeyFor, nameFor, readCached, writeCached } from '../../workspace/cached-results.js';
import type { OpenModule, Unit } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { UnitReport } from './check-units.js';

interface CleanUnit extends Pick<UnitReport, 'sources' | 'requires' | 'problems'> {
  readonly inputs: readonly (readonly [FilePath, Stamp])[];
}

/**
 * The pages of a module in which an earlier run found nothing but unused code. Such a page is not even translated again while its own
 * files and all that pages share are the same. A page with a problem always is, since a message may draw on anything.
 */
export class StoredReports {
  private readonly clean: Map<FilePath, CleanUnit>;
  private hasNews = false;

  private constructor(
    private readonly host: OpenModule,
    private readonly cacheKey: string,
  ) {
    this.clean = new Map(readCached<[FilePath, CleanUnit][]>(this.name, cacheKey));
  }

  /** Undefined where a result may depend on what we cannot see: a plug-in's code, or the sources behind a page. */
  static of(workspace: Workspace, host: OpenModule): StoredReports | undefined {
    const { compiler, module, sessions, files } = host;
    const jsp = jspAmong(sessions);
    const hasOtherLanguages = sessions.some(other => !jspOf(other) && other.documents().length > 0);
    if (!compiler || !jsp || hasOtherLanguages || module.settings.plugins?.length) return undefined;

    const cacheKey = digest(
      cacheKeyFor(host),
      compiler.fingerprint(),
      ...jsp.catalog.tldFiles().flatMap(tld => [tld, files.stamp(tld)]),
      sharedByPages(host),
      applicationOf(workspace, host).modelKey(),
    );
    // The stamp of a buffer means nothing to another process.
    return files.openFiles.length === 0 ? new StoredReports(host, cacheKey) : undefined;
  }

  reportOn(unit: Unit): UnitReport | undefined {
    const known = this.clean.get(unit.entry);
    if (!known?.inputs.every(([file, stamp]) => this.host.files.stamp(file) === stamp)) return undefined;
    return { unit, sources: known.sources, requires: known.requires, problems: known.problems };
  }

  note({ unit, sources, requires, inputs, problems, failure, compilerFailure }: UnitReport): void {
    if ((failure ?? compilerFailure) !== undefined) return;
    // All that a report on the application can draw on is known, so its problems are kept too.
    const stamps = unit.isApplication
      ? ownFilesOf(this.host).map(file => [file, this.host.files.stamp(file)] as const)
      : problems.every(problem => problem.isUnnecessary) && inputs;
    if (!stamps) return;
    this.clean.set(unit.entry, { sources, requires, problems, inputs: [...stamps] });
    this.hasNews = true;
  }

  async save(): Promise<void> {
    if (this.hasNews) await writeCached(this.name, this.cacheKey, [...this.clean]);
  }

  private get name(): string {
    return nameFor('reports', this.host.module);
  }
}
