import path from 'node:path';
import { packagedTagFolders } from '../../../project/module.js';
import { resolveWebPath, type WebPath } from '../../../project/web-root.js';
import type { Stamp } from '../../../text/files.js';
import { pathWithin, type FilePath } from '../../../text/paths.js';
import { valueOf } from '../syntax/tree.js';
import type { WebApp } from './web-app.js';
import type { WebXml } from './web-xml.js';

/** What a file is when nothing includes it. */
export type DocumentKind = 'page' | 'tag-file' | 'fragment';

export interface IncludeScan {
  readonly stamp: Stamp;
  readonly includes: readonly WebPath[];
  /** The pages that it has the server run by themselves, as written. */
  readonly dispatches: readonly string[];
}

/** Comments are matched too, so that what they hold is passed over. */
const DISPATCH =
  /<%--[^]*?--%>|(?:<jsp:(?:include|forward)\s(?:[^<>]*?\s)?page|<\w+:import\s(?:[^<>]*?\s)?url|\serrorPage)\s*=\s*["']([^"'<$?]+)["'?]|\.(?:getRequestDispatcher|include|forward)\(\s*"([^"?]+)(?:"\s*\)|\?)/g;

/** The application's JSP files, and which of them include which. */
export class Documents {
  private readonly scanned = new Map<FilePath, IncludeScan>();
  /** By web path and not by file, so that the edge is there when a missing file is created. */
  private readonly includers = new Map<WebPath, Set<FilePath>>();
  /** The disk is asked again only about these; for other files we wait to be told. */
  private unsettled = new Set<FilePath>();
  private dispatched: Set<WebPath> | undefined;
  private scannedUnder: WebXml | undefined;
  private recall: () => Iterable<[FilePath, IncludeScan]> = () => [];

  private readonly folders: readonly FilePath[];

  constructor(private readonly app: WebApp) {
    this.folders = [...app.module.webRoot.pageFolders, ...packagedTagFolders(app.module)];
  }

  get scans(): ReadonlyMap<FilePath, IncludeScan> {
    this.refresh();
    return this.scanned;
  }

  /** `recall` is asked before each look at all files, for earlier scans under the web.xml that there is then. */
  recallWith(recall: () => Iterable<[FilePath, IncludeScan]>): void {
    this.recall = recall;
  }

  kindOf(file: FilePath): DocumentKind | undefined {
    const webPath = this.app.webPathOf(file);
    if (webPath === undefined) return undefined;
    if (/\.jspx?$/.test(webPath)) return 'page';
    if (webPath.endsWith('.tagf')) return 'fragment';
    if (/\.tagx?$/.test(webPath)) return /[\\/]tags[\\/]/.test(file) ? 'tag-file' : undefined;
    if ((this.scannedUnder ?? this.app.webXml).declaresPage(webPath)) return 'page';
    return webPath.endsWith('.jspf') ? 'fragment' : undefined;
  }

  all(): FilePath[] {
    this.refresh();
    return [...this.scanned.keys()].filter(file => this.isOwn(file)).sort();
  }

  /**
   * The pages and tag files that hold a file, directly or not; or the file itself where none does. An included page
   * that is also served alone is among them.
   */
  entriesOf(file: FilePath): FilePath[] {
    this.refresh();
    const holders = this.holdersOf(file);
    const roots = [...holders].filter(holder => holder !== file && this.includersOf(holder).length === 0);
    const compiled = roots.filter(root => this.kindOf(root) !== 'fragment');
    if (compiled.length > 0) {
      return [
        ...compiled,
        ...[...holders].filter(holder => !roots.includes(holder) && this.isServedAlone(holder)),
      ].sort();
    }
    if (this.kindOf(file) === 'page' || this.kindOf(file) === 'tag-file') return [file];
    // What is left is held only by pages that include each other, or only by fragments that nothing includes.
    const inCycle = [...holders].filter(holder => this.kindOf(holder) === 'page' || this.kindOf(holder) === 'tag-file');
    const entries = inCycle.length > 0 ? inCycle : roots;
    return entries.length > 0 ? entries.sort() : this.kindOf(file) ? [file] : [];
  }

  filesChanged(files: readonly FilePath[]): void {
    for (const file of files) {
      if (this.app.webPathOf(file) === undefined) continue;
      // The news of a folder stands for all that is, or was, in it.
      const isFolder = this.app.files.isFolder(file) || (!this.app.files.isFile(file) && !this.scanned.has(file));
      if (isFolder) this.scannedUnder = undefined;
      else this.unsettled.add(file);
    }
  }

  /** The files that have come, gone or changed without our being told. */
  unreported(): FilePath[] {
    const { scans } = this;
    const added = [...this.filesOnDisk()].filter(file => !scans.has(file) && this.isJsp(file));
    return [...added, ...[...scans.keys()].filter(file => scans.get(file)?.stamp !== this.app.files.stamp(file))];
  }

  /** The file, and those that include it, directly or not. */
  private holdersOf(file: FilePath): Set<FilePath> {
    const holders = new Set([file]);
    for (const holder of holders) for (const includer of this.includersOf(holder)) holders.add(includer);
    return holders;
  }

  private includersOf(file: FilePath): FilePath[] {
    const webPath = this.app.webPathOf(file);
    return [...(this.includers.get(webPath ?? '') ?? [])].filter(includer => includer !== file);
  }

  private isServedAlone(file: FilePath): boolean {
    const webPath = this.app.webPathOf(file);
    if (webPath === undefined || this.kindOf(file) !== 'page') return false;
    this.dispatched ??= new Set(
      [...this.scanned].flatMap(([from, { dispatches }]) => {
        const absolute = dispatches.filter(target => target.startsWith('/'));
        if (absolute.length === dispatches.length) return absolute.map(target => resolveWebPath('/', target));
        // A relative path starts from the page that was asked for, and not from the file that it includes.
        const pages = [...this.holdersOf(from)].filter(
          holder => this.kindOf(holder) === 'page' && this.includersOf(holder).length === 0,
        );
        const folders = new Set(pages.map(page => path.posix.dirname(this.app.webPathOf(page) ?? '/')));
        return [
          ...absolute,
          ...[...folders].flatMap(folder => dispatches.map(target => path.posix.resolve(folder, target))),
        ];
      }),
    );
    const { webXml } = this.app;
    const isWelcome =
      webXml.welcomeFiles.includes(webPath) && webXml.welcomeFiles.find(each => this.app.find(each)) === webPath;
    return this.dispatched.has(webPath) || webXml.serves(webPath) || isWelcome;
  }

  private isOwn(file: FilePath): boolean {
    const { module } = this.app;
    return this.folders.some(folder => pathWithin(folder, file) !== undefined) && !module.excludes(file);
  }

  private refresh(): void {
    const { webXml, files } = this.app;
    const pending = new Set([...this.unsettled, ...files.openFiles]);
    this.unsettled = new Set(files.openFiles);
    const earlier = new Map(webXml === this.scannedUnder ? [] : this.recall());
    if (webXml !== this.scannedUnder) {
      this.scannedUnder = webXml;
      this.scanned.clear();
      this.includers.clear();
      for (const file of this.filesOnDisk()) pending.add(file);
    }
    for (const file of pending) {
      if (this.isJsp(file) || this.scanned.has(file)) this.scan(file, earlier.get(file), pending);
    }
  }

  private *filesOnDisk(): Generator<FilePath> {
    const { files, module } = this.app;
    for (const folder of this.folders) yield* files.walk(folder, inner => !module.excludes(inner));
  }

  private scan(file: FilePath, earlier: IncludeScan | undefined, pending: Set<FilePath>): void {
    const stamp = this.app.files.stamp(file);
    const known = this.scanned.get(file);
    if (known?.stamp === stamp) return;
    const includes = earlier?.stamp === stamp ? earlier.includes : this.includesOf(file);
    this.forget(file, includes);
    if (!includes) return;
    const dispatches = earlier?.stamp === stamp ? earlier.dispatches : this.dispatchesOf(file);
    this.scanned.set(file, { stamp, includes, dispatches });
    for (const webPath of includes) {
      const includers = this.includers.get(webPath) ?? new Set();
      this.includers.set(webPath, includers.add(file));
      const included = includers.size === 1 ? this.app.find(webPath) : undefined;
      if (included === undefined || this.scanned.has(included)) continue;
      // It goes to the end of the queue, since it may already have been passed over as no JSP.
      pending.delete(included);
      pending.add(included);
    }
  }

  /** A file that was JSP only by being included here is forgotten too, unless it is among those that stay. */
  private forget(file: FilePath, staying: readonly WebPath[] = []): void {
    const dropped = this.scanned.get(file)?.includes.filter(webPath => !staying.includes(webPath)) ?? [];
    this.scanned.delete(file);
    this.dispatched = undefined;
    for (const webPath of dropped) {
      this.includers.get(webPath)?.delete(file);
      const included = this.app.find(webPath);
      if (included !== undefined && !this.isJsp(included)) this.forget(included);
    }
  }

  private isJsp(file: FilePath): boolean {
    return this.kindOf(file) !== undefined || this.includersOf(file).length > 0;
  }

  private dispatchesOf(file: FilePath): string[] {
    return [...(this.app.source(file)?.text ?? '').matchAll(DISPATCH)].flatMap(
      ([, ofTag, ofJava]) => ofTag ?? ofJava ?? [],
    );
  }

  private includesOf(file: FilePath): WebPath[] | undefined {
    const source = this.app.source(file);
    if (!source) return undefined;
    const { preludes, codas } = this.app.webXml.propertiesOf(source.webPath);
    const implicit = this.kindOf(file) === 'page' ? [...preludes, ...codas].map(include => include.path) : [];
    const written = (/include\s*file/.test(source.text) || source.syntax === 'xml' ? source.directives : []).flatMap(
      directive => (directive.name.text === 'include' ? (valueOf(directive, 'file')?.text ?? []) : []),
    );
    const resolve = (target: string): WebPath =>
      this.app.module.webRoot.withoutPrefix(resolveWebPath(source.webPath, target));
    const implied = implicit.map(resolve);
    // Preludes may match their own pattern, but are not compiled on their own.
    return [...(implied.includes(source.webPath) ? [] : implied), ...written.map(resolve)];
  }
}
