import { pageScansOf } from '../../application/site-scans.js';
import { Pacer } from '../../search/pacer.js';
import { decodeUndeclared } from '../../text/encoding.js';
import type { FilePath } from '../../text/paths.js';
import { ifReadable } from '../../text/user-error.js';
import type { OpenModule } from '../../workspace/units.js';
import type { UnitReport } from './check-units.js';

/** What a unit hands to other pages at run time. */
interface Effects {
  /** The names of attributes and request parameters. */
  readonly attributes: readonly string[];
  /** The pages that it includes or forwards to. */
  readonly links: string;
}

const NONE: Effects = { attributes: [], links: '' };

/** Finds the pages whose problems may change with another page, of which they hold no file. */
export class PageEffects {
  private readonly known = new WeakMap<UnitReport, Effects>();
  private readonly changedFiles = new Set<FilePath>();
  /** Those whose type may have changed since the pages that read them were checked. */
  private readonly attributes = new Set<string>();
  private linksChanged = false;

  get isPending(): boolean {
    return this.linksChanged || this.attributes.size > 0;
  }

  /** Call it before the reports of the units that hold the file are replaced. */
  fileChanged(file: FilePath, holders: readonly UnitReport[]): void {
    this.changedFiles.add(file);
    for (const report of holders) this.doubt(this.known.get(report));
  }

  reportReplaced(before: UnitReport | undefined, after: UnitReport | undefined): void {
    const was = (before && this.known.get(before)) ?? NONE;
    const is = after ? effectsOf(after) : NONE;
    if (after) this.known.set(after, is);
    if (after && !after.sources.some(file => this.changedFiles.has(file))) return;
    this.doubt(was);
    this.doubt(is);
    this.linksChanged ||= was.links !== is.links;
  }

  /** For when every unit is about to be checked anyway. */
  reset(): void {
    this.changedFiles.clear();
    this.attributes.clear();
    this.linksChanged = false;
  }

  /** Those of the reports that are in doubt. They are found by the names in their text. */
  async takeAffected(reports: readonly UnitReport[], signal: AbortSignal): Promise<UnitReport[]> {
    const affected: UnitReport[] = [];
    const names = [...this.attributes];
    const mentioning = new Map<FilePath, boolean>();
    const mentions = ({ files }: OpenModule, file: FilePath): boolean => {
      if (!mentioning.has(file)) {
        const text = ifReadable(() => files.text(file, decodeUndeclared)) ?? '';
        mentioning.set(
          file,
          names.some(name => text.includes(name)),
        );
      }
      return mentioning.get(file) === true;
    };
    const pacer = new Pacer();
    for (const report of this.isPending ? reports : []) {
      const { unit, sources } = report;
      if (this.linksChanged || unit.isApplication || sources.some(file => mentions(unit.host, file)))
        affected.push(report);
      await pacer.pause();
      signal.throwIfAborted();
    }
    this.reset();
    return affected;
  }

  private doubt(effects: Effects | undefined): void {
    for (const name of effects?.attributes ?? []) this.attributes.add(name);
  }
}

function effectsOf({ unit, sources }: UnitReport): Effects {
  const scans = sources.flatMap(file => pageScansOf(unit.host).of(file) ?? []);
  const attributes = scans.flatMap(scan => [...scan.sets, ...scan.parameters]);
  const links = scans.flatMap(scan => scan.targets).join('\n');
  return attributes.length > 0 || links !== '' ? { attributes, links } : NONE;
}
