import { isComputed } from '../frameworks/computed.js';
import type { Facts } from '../frameworks/facts.js';
import type { FrameworkName, MessageReference } from '../frameworks/reference.js';
import { regExpOf } from '../frameworks/url-patterns.js';
import { unique } from '../project/folders.js';
import type { FilePath } from '../text/paths.js';
import type { Property } from '../text/properties.js';
import type { PageLinks } from './page-links.js';
import type { Resource } from './resources.js';
import type { ReadSources } from './source-reader.js';

const ENDING = '.properties';
const LOCALE = /_[a-z]{2,3}(?:_[A-Z][a-z]{3})?(?:_[A-Z]{2})?$/;
const USUAL_NAME = /messag|i18n|l10n|resources|label|text|bundle|lang|locale|translat/i;

export interface BundleFile {
  readonly file: FilePath;
  /** As a page names it: `com.shop.messages`. */
  readonly baseName: string;
  /** Such as `de_AT`; empty for the default. */
  readonly locale: string;
  readonly isInLibrary: boolean;
}

/** Where a key is looked for. */
export interface BundleChoice {
  /** Those of the default locale first. */
  readonly files: readonly BundleFile[];
  /**
   * `all` says that the key can come from nowhere else. With `some`, a bundle is named that was not found, and with
   * `guess` the files only look right.
   */
  readonly holds: 'all' | 'some' | 'guess';
}

/** The message bundles of an application, and each framework's rules for choosing among them. */
export class Bundles {
  /** Those of the default locale first. */
  readonly all: readonly BundleFile[];
  private readonly choices = new Map<string, BundleChoice>();
  private readonly entries = new Map<FilePath, ReadonlyMap<string, Property>>();

  constructor(
    private readonly sources: ReadSources,
    private readonly facts: Facts,
    private readonly links: PageLinks,
  ) {
    const own = sources.resources.configuration.filter(({ name }) => name.endsWith(ENDING));
    const names = new Set(own.map(({ name }) => name));
    const inLibraries = sources.libraryBundles.filter(({ name }) => !names.has(name));
    this.all = defaultsFirst([
      ...own.map(each => bundleAt(each, false)),
      ...inLibraries.map(each => bundleAt(each, true)),
    ]);
  }

  /** Those that the configuration or a page names. */
  get inUse(): BundleFile[] {
    const baseNames = [
      ...this.facts.bundles.map(({ baseName }) => baseName),
      ...this.links.bundles.map(({ baseName }) => baseName),
    ];
    const ofActions = this.facts.routes.some(({ framework }) => framework === 'struts2') ? this.besideClasses() : [];
    return unique([...unique(baseNames).flatMap(name => this.named(name)), ...ofActions]);
  }

  /** Bundles are told from other properties by their name or their translations. Most libraries have some that no page wants. */
  get likely(): BundleFile[] {
    const own = this.all.filter(bundle => !bundle.isInLibrary);
    const translated = new Set(own.filter(bundle => bundle.locale !== '').map(bundle => bundle.baseName));
    const likely = own.filter(({ baseName }) => translated.has(baseName) || USUAL_NAME.test(baseName));
    return defaultsFirst(unique([...(likely.length > 0 ? likely : own), ...this.inUse]));
  }

  entriesOf({ file }: Pick<BundleFile, 'file'>): ReadonlyMap<string, Property> {
    const entries = this.entries.get(file) ?? this.sources.propertiesOf(file);
    this.entries.set(file, entries);
    return entries;
  }

  /** The files of a bundle in all locales, its own among them. */
  translationsOf({ baseName, isInLibrary }: BundleFile): BundleFile[] {
    return this.all.filter(each => each.baseName === baseName && each.isInLibrary === isInLibrary);
  }

  choiceFor({ framework, baseNames, bundleId }: Omit<MessageReference, 'kind' | 'text'>): BundleChoice {
    const key = JSON.stringify([framework, baseNames, bundleId]);
    const choice =
      this.choices.get(key) ?? (baseNames ? this.among(baseNames) : this.configuredFor(framework, bundleId));
    this.choices.set(key, choice);
    return choice;
  }

  private configuredFor(framework: FrameworkName | undefined, bundleId: string | undefined): BundleChoice {
    const { bundles, doubts, routes } = this.facts;
    // Spring's views hand their message source to JSTL.
    const lenders: (string | undefined)[] = framework === 'jstl' ? ['jstl', 'spring'] : [framework];
    const hasId = (id: string | undefined): boolean =>
      id === bundleId || bundleId === '*' || isComputed(bundleId ?? '');
    const baseNames = [
      ...bundles.filter(each => lenders.includes(each.framework) && hasId(each.id)),
      ...(framework === 'jstl' ? this.links.bundles.filter(({ isShared }) => isShared) : []),
    ].map(({ baseName }) => baseName);
    const choice = this.among(baseNames);
    const files = framework === 'struts2' ? defaultsFirst([...choice.files, ...this.besideClasses()]) : choice.files;
    const isDoubted = doubts.some(
      ({ about, within }) => about === 'message' && (within === undefined || lenders.includes(within)),
    );
    // That JSTL has no bundle at all is only certain where a web.xml is all that there is to set one.
    const isBare =
      framework === 'jstl' &&
      this.sources.xml('web-app').length > 0 &&
      routes.every(route => route.framework === 'servlet') &&
      this.sources.xml('beans').length === 0;
    const isSure = !isDoubted && framework !== undefined && (files.length > 0 || (isBare && baseNames.length === 0));
    if (isSure) return { files, holds: choice.holds };
    return { files: unique([...files, ...this.likely]), holds: 'guess' };
  }

  private among(baseNames: readonly string[]): BundleChoice {
    const found = baseNames.map(name => this.named(name));
    const files = defaultsFirst(unique(found.flat()));
    const isClass = (name: string): boolean => this.sources.java.classNamed(name) !== undefined;
    if (
      baseNames.some(name => isComputed(name) || isClass(name) || name.startsWith('file:')) ||
      (files.length === 0 && baseNames.length > 0)
    )
      return { files: unique([...files, ...this.likely]), holds: 'guess' };
    return { files, holds: found.every(each => each.length > 0) ? 'all' : 'some' };
  }

  private named(written: string): BundleFile[] {
    const name = written
      .trim()
      .replace(/^classpath\*?:/, '')
      .replace(/^\/?(?:WEB-INF\/(?:classes\/)?)?/, '')
      .replace(/\*\*\//g, '**')
      .replaceAll('/', '.');
    const pattern = name.includes('*') ? regExpOf(name) : undefined;
    // The end of a name such as `shop_web` only looks like a locale.
    return this.all.filter(
      ({ baseName, locale }) => pattern?.test(baseName) ?? (baseName === name || `${baseName}_${locale}` === name),
    );
  }

  /** Struts 2 looks in the bundles of the action's class, its supertypes and their packages. */
  private besideClasses(): BundleFile[] {
    return this.all.filter(({ baseName, isInLibrary }) =>
      isInLibrary
        ? /\bstruts-messages$|\bxwork-messages$/.test(baseName)
        : /(?:^|\.)package$/.test(baseName) || this.sources.java.classNamed(baseName),
    );
  }
}

function bundleAt({ name: resource, file }: Resource, isInLibrary: boolean): BundleFile {
  const name = resource.slice(0, -ENDING.length).replaceAll('/', '.');
  return { file, baseName: name.replace(LOCALE, ''), locale: LOCALE.exec(name)?.[0].slice(1) ?? '', isInLibrary };
}

function defaultsFirst(bundles: readonly BundleFile[]): BundleFile[] {
  const rankOf = ({ locale }: BundleFile): number => (locale === '' ? 0 : locale.startsWith('en') ? 1 : 2);
  return bundles.toSorted((a, b) => rankOf(a) - rankOf(b));
}
