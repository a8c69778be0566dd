import { resolveWebPath, type WebPath } from '../project/web-root.js';
import type { FilePath } from '../text/paths.js';
import { unitsHolding, type OpenModule } from '../workspace/units.js';
import { addTo } from './scans.js';
import type { PageScan } from './site-scans.js';

/** How the pages of a module include and forward to each other at run time, and what they hand on. */
export class PageLinks {
  private readonly pages = new Map<WebPath, FilePath>();
  private readonly callers = new Map<FilePath, FilePath[]>();
  private readonly puts = new Set<string>();
  private readonly setters = new Map<string, FilePath[]>();

  constructor(
    private readonly host: OpenModule,
    readonly scans: ReadonlyMap<FilePath, PageScan>,
  ) {
    for (const file of scans.keys()) this.pages.set(this.webPathOf(file), file);
    for (const [file, { targets, sets, puts }] of scans) {
      const paths = targets.flatMap(target => this.pathsOf(target, file));
      for (const page of this.filesAt(paths)) addTo(this.callers, page, file);
      for (const name of puts) this.puts.add(name);
      for (const name of sets) addTo(this.setters, name, file);
    }
  }

  get webPaths(): WebPath[] {
    return [...this.pages.keys()];
  }

  filesAt(paths: readonly string[]): FilePath[] {
    return [...new Set(paths.flatMap(each => this.pages.get(resolveWebPath('/', each)) ?? []))];
  }

  /** The page, and those that include it or forward to it at run time, directly or not. They share its request. */
  entrancesOf(page: FilePath): Set<FilePath> {
    const entrances = new Set([page]);
    for (const entrance of entrances) {
      for (const caller of this.callers.get(entrance) ?? []) {
        entrances.add(caller);
        for (const { entry } of unitsHolding(this.host, caller)) entrances.add(entry);
      }
    }
    return entrances;
  }

  /** The pages that include it or forward to it at run time. */
  callersOf(page: FilePath): readonly FilePath[] {
    return this.callers.get(page) ?? [];
  }

  /** The pages that it includes or forwards to at run time. */
  calleesOf(page: FilePath): FilePath[] {
    return this.filesAt((this.scans.get(page)?.targets ?? []).flatMap(target => this.pathsOf(target, page)));
  }

  get bundles(): PageScan['bundles'] {
    return [...this.scans.values()].flatMap(scan => scan.bundles);
  }

  isPutByPage(attribute: string): boolean {
    return this.puts.has(attribute);
  }

  pagesSetting(attribute: string): readonly FilePath[] {
    return this.setters.get(attribute) ?? [];
  }

  /** The pages that give a parameter as they include the page, or forward to it. */
  pagesGiving(name: string, page: FilePath): FilePath[] {
    return (this.callers.get(page) ?? []).filter(caller => this.scans.get(caller)?.parameters.includes(name));
  }

  /** A relative path starts at the page that runs, which for a fragment is each of its includers. */
  private pathsOf(target: string, file: FilePath): WebPath[] {
    if (target.startsWith('/')) return [target];
    return unitsHolding(this.host, file).map(({ entry }) => resolveWebPath(this.webPathOf(entry), target));
  }

  private webPathOf(file: FilePath): WebPath {
    return this.host.module.webRoot.webPathOf(file) ?? '';
  }
}
