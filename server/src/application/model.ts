import { FRAMEWORKS } from '../frameworks/all.js';
import { isComputed, withComputedMasked } from '../frameworks/computed.js';
import { mergeFacts, type Declared, type Doubt, type Facts, type Form, type Route } from '../frameworks/facts.js';
import type { ActionReference, FormRoot, NameReference, NameSpace, UrlReference } from '../frameworks/reference.js';
import { joinUrl } from '../frameworks/url-patterns.js';
import { unique } from '../project/folders.js';
import type { FilePath } from '../text/paths.js';
import { spanKey } from '../text/span.js';
import type { OpenModule } from '../workspace/units.js';
import { Bundles, type BundleFile } from './bundles.js';
import { PageRoutes } from './page-routes.js';
import { addTo } from './scans.js';
import type { Site } from './site.js';
import type { ReadSources } from './source-reader.js';
import { Urls, type Served } from './urls.js';

/** Code that is not read may add to any of these. */
const ALL_DOUBTS: readonly Doubt[] = (['url', 'action', 'view', 'message', 'declared', 'form-object'] as const).map(
  about => ({ about }),
);

/** An application as its frameworks describe it: from URL, to handler, to view, to page. It never changes. */
export class ApplicationModel {
  readonly facts: Facts;
  readonly urls: Urls;
  readonly bundles: Bundles;
  readonly pages: PageRoutes;
  private readonly referencesByFile = new Map<FilePath, NameReference[]>();
  private readonly declared = new Map<string, Declared[]>();
  private unexplained: ReadonlySet<string> | undefined;

  constructor(
    readonly host: OpenModule,
    readonly sources: ReadSources,
    readonly site: Site,
  ) {
    const described = FRAMEWORKS.map(({ application }) => application?.describe?.(sources) ?? {});
    const facts = mergeFacts([...described, { doubts: sources.resources.hasOtherCode ? ALL_DOUBTS : [] }]);
    // Of two readings of one place, the one that is sure counts.
    const all = [
      ...facts.references,
      ...[...facts.routes, ...facts.declarations].flatMap(each => each.leadsTo ?? []),
    ].filter(each => each.kind !== 'url' || !each.isImplied);
    const distinct = new Map(
      all
        .toSorted((a, b) => Number(b.isOptional ?? false) - Number(a.isOptional ?? false))
        .map(each => [`${each.kind} ${spanKey(each.text.at)}`, each]),
    );
    this.facts = { ...facts, references: [...distinct.values()] };
    for (const reference of this.facts.references) addTo(this.referencesByFile, reference.text.at.file, reference);
    for (const each of facts.declarations) addTo(this.declared, `${each.space}\0${each.name.text}`, each);
    this.urls = new Urls(host, this.facts);
    this.bundles = new Bundles(sources, this.facts, site.links);
    this.pages = new PageRoutes(this);
  }

  /** Those in a Java or XML file. */
  referencesIn(file: FilePath): readonly NameReference[] {
    return this.referencesByFile.get(file) ?? [];
  }

  declarationsOf(space: NameSpace, name: string): readonly Declared[] {
    return this.declared.get(`${space}\0${name}`) ?? [];
  }

  doubts(about: Doubt['about'], within?: string): boolean {
    return this.facts.doubts.some(
      doubt => doubt.about === about && (doubt.within === undefined || doubt.within === within),
    );
  }

  /** What answers at each URL that a reference may mean. `from` is the page that holds it. */
  serve(reference: UrlReference, from?: FilePath): Served[] {
    const bases = (): string[] => (from === undefined ? [] : this.pages.urlsOf(from));
    return this.urls.meaningsOf(reference, bases).map(url => this.urls.serve(url));
  }

  /** The handlers that a link or a form leads to, and of those the ones that take its HTTP method, if any does. */
  routesOf(target: UrlReference | ActionReference, from?: FilePath): Route[] {
    if (target.kind === 'action')
      return this.urls.actionsNamed(target, from && this.host.module.webRoot.webPathOf(from));
    const routes = unique(this.serve(target, from).flatMap(served => served.routes));
    const taking = routes.filter(({ methods }) => methods.length === 0 || methods.includes(target.method ?? ''));
    return target.method !== undefined && taking.length > 0 ? taking : routes;
  }

  /** Undefined for a name that no form bean has. */
  formsOf(root: FormRoot, from?: FilePath): Form[] | undefined {
    if (root.kind === 'form') return this.routesOf(root.target, from).map(route => route.form ?? { classes: [] });
    const beans = this.declarationsOf('form-bean', root.name);
    return beans.length > 0 ? beans.flatMap(bean => bean.form ?? []) : undefined;
  }

  /** The paths at which the view resolvers look for a name. */
  pathsOfView(name: string): string[] {
    return unique(this.facts.viewResolvers.map(({ prefix, suffix }) => joinUrl(prefix + name + suffix)));
  }

  /** The pages of a view: by Tiles, by a view resolver, or as the name suggests where no resolver is known. */
  pagesOfView(reference: Pick<NameReference, 'text'>): {
    own: readonly FilePath[];
    all: readonly FilePath[];
    isTiles: boolean;
  } {
    const { text: name } = withComputedMasked(reference.text);
    const guessed = this.site.pagesOf({ kind: 'view', name });
    if (guessed.isTiles || this.facts.viewResolvers.every(({ prefix, suffix }) => isComputed(prefix + suffix)))
      return guessed;
    const pages = this.pathsOfView(name)
      .flatMap(each => this.host.module.webRoot.find(each) ?? [])
      .slice(0, 1);
    return { own: pages, all: pages, isTiles: false };
  }

  /** Whether Java, XML or a setting has this text in a place that no framework explains, such as the settings of a login filter. */
  isMentioned(text: string): boolean {
    this.unexplained ??= new Set(
      [...this.sources.strings].flatMap(([file, { strings }]) => {
        const paths = strings.filter(([each]) => each.startsWith('/'));
        const places = paths.length > 0 ? this.referencesIn(file).map(reference => reference.text.at) : [];
        return paths
          .filter(([, offset]) => !places.some(({ start, end }) => start <= offset && offset < end))
          .map(([each]) => each);
      }),
    );
    const isInSettings = ({ file }: BundleFile): boolean =>
      [...this.bundles.entriesOf({ file }).values()].some(({ value }) => value === text);
    return this.unexplained.has(text) || this.bundles.all.some(each => !each.isInLibrary && isInSettings(each));
  }
}
