import path from 'node:path';
import type { ViewUse } from '../frameworks/flows/model.js';
import type { Configuration } from '../frameworks/framework.js';
import { Tiles } from '../frameworks/tiles/definitions.js';
import { resolveWebPath, type WebPath } from '../project/web-root.js';
import type { FilePath } from '../text/paths.js';
import type { PageLinks } from './page-links.js';
import { addTo } from './scans.js';

export interface ViewPages {
  /** What the view is about, and a link leads to. */
  readonly own: readonly FilePath[];
  /** With the layout around those. */
  readonly all: readonly FilePath[];
  readonly isTiles: boolean;
}

const ENDINGS = ['', '.jsp', '.jspx'];

/** How the pages of a module are reached: through view resolvers, Tiles, and each other. */
export class Site {
  private readonly pathsByName = new Map<string, WebPath[]>();
  private readonly tilesNames = new Map<FilePath, string[]>();
  private readonly resolved = new Map<string, ViewPages>();
  private readonly prefixes: readonly string[];
  private readonly tiles: Tiles;

  constructor(
    readonly links: PageLinks,
    configuration: readonly Configuration[],
  ) {
    const { webPaths } = links;
    for (const webPath of webPaths) addTo(this.pathsByName, path.posix.basename(webPath), webPath);
    // Much else in a configuration is called a prefix.
    const leadsToPages = (prefix: string): boolean =>
      prefix !== '/' && webPaths.some(page => page.startsWith(resolveWebPath('/', prefix)));
    this.prefixes = [...new Set(configuration.flatMap(scan => scan.viewPrefixes))].filter(leadsToPages);
    this.tiles = new Tiles(configuration.flatMap(scan => scan.layouts));
    for (const { name } of this.tiles.definitions) {
      for (const page of this.links.filesAt(this.tiles.pathsOf(name)?.all ?? [])) addTo(this.tilesNames, page, name);
    }
  }

  pagesOf({ kind, name }: Pick<ViewUse, 'kind' | 'name'>): ViewPages {
    const key = `${kind} ${name}`;
    const pages = this.resolved.get(key) ?? this.resolve(kind, name);
    this.resolved.set(key, pages);
    return pages;
  }

  /** Also by a wildcard. */
  hasDefinition(name: string): boolean {
    return this.tiles.pathsOf(name) !== undefined;
  }

  /** The Tiles definitions that have the page for their template or for a part, directly or not. */
  definitionsShowing(page: FilePath): readonly string[] {
    return this.tilesNames.get(page) ?? [];
  }

  definitionsWithin(name: string): string[] {
    return this.tiles.namesWithin(name);
  }

  /** Pieces of text, of which Java that selects the page must spell one. */
  cluesTo(page: FilePath): string[] {
    return [path.parse(page).name, ...(this.tilesNames.get(page) ?? [])];
  }

  private resolve(kind: ViewUse['kind'], name: string): ViewPages {
    const tiles = kind === 'view' ? this.tiles.pathsOf(name) : undefined;
    const own = this.links.filesAt(tiles?.own ?? []);
    if (tiles && own.length > 0) return { own, all: this.links.filesAt(tiles.all), isTiles: true };

    const prefixes = kind === 'view' ? [...this.prefixes, '/'] : ['/'];
    const names = kind === 'view' ? ENDINGS.map(ending => name + ending) : [name];
    const atPrefixes = prefixes.map(prefix => this.links.filesAt(names.map(each => prefix + each)));
    const isGuessable = kind === 'view' ? this.prefixes.length === 0 : !name.startsWith('/');
    const pages = atPrefixes.find(found => found.length > 0) ?? (isGuessable ? this.endingWith(names) : []);
    return { own: pages, all: pages, isTiles: false };
  }

  /** Where the folder is not known: the page nearest to the root whose path ends so, unless two are as near. */
  private endingWith(names: readonly string[]): FilePath[] {
    const tails = names.map(name => resolveWebPath('/', name));
    const paths = tails.flatMap(
      tail => this.pathsByName.get(path.posix.basename(tail))?.filter(each => each.endsWith(tail)) ?? [],
    );
    const depths = paths.map(each => each.split('/').length);
    const nearest = paths.filter((_, index) => depths[index] === Math.min(...depths));
    return nearest.length === 1 ? this.links.filesAt(nearest) : [];
  }
}
