import { LRUCache } from 'lru-cache';
import { isArchive } from '../project/classpath.js';
import { unique } from '../project/folders.js';
import { Inputs } from '../project/inputs.js';
import { sourceAndResourceFolders } from '../project/module.js';
import { archiveEntryOf, inArchive, pathWithin, type FilePath } from '../text/paths.js';
import type { OpenModule } from '../workspace/units.js';
import { configurationFilesOf } from './site-scans.js';

const ENDING = '.properties';
const LOCALE = /_[a-z]{2,3}(?:_[A-Z][a-z]{3})?(?:_[A-Z]{2})?$/;
const USUAL_NAME = /messag|i18n|l10n|resources|label|text|bundle|lang|locale|translat/i;
/** What follows the words by which JSTL, Spring and Struts are told their bundles. */
const BUNDLE_SETTING = /(?<=localizationContext|basename|message-resources|i18n\.resources)(?=([^]{0,400}))/gi;

export interface BundleFile {
  readonly file: FilePath;
  /** As a page names it: `com.shop.messages`. */
  readonly baseName: string;
  /** Such as `de_AT`; empty for the default. */
  readonly locale: string;
}

/** Each list has the default locale first. */
export interface Bundles {
  readonly all: readonly BundleFile[];
  /** For a page that names none, where a framework's configuration does. */
  readonly likely: readonly BundleFile[];
}

const known = new LRUCache<OpenModule, Bundles>({ max: 4, ttl: 5000 });

export function bundlesOf(host: OpenModule): Bundles {
  const kept = known.get(host);
  if (kept) return kept;
  const bundles = findBundles(host);
  known.set(host, bundles);
  return bundles;
}

function findBundles(host: OpenModule): Bundles {
  const places = new Map<string, FilePath>();
  // As on a class path, the first of a name wins. So do the sources over their copies, which may be older.
  for (const [name, file] of [...propertiesInFolders(host), ...propertiesInJars(host)]) {
    if (!places.has(name)) places.set(name, file);
  }
  const all = defaultsFirst([...places].map(([name, file]) => bundleAt(name, file)));
  const isInJar = ({ file }: BundleFile): boolean =>
    host.module.java.classpath.includes(archiveEntryOf(file)?.archive ?? '');
  const own = likelyAmong(all.filter(bundle => !isInJar(bundle)));
  // Most libraries have messages of their own, which no page wants.
  const configured = configuredNames(host);
  const ofLibraries = all.filter(bundle => isInJar(bundle) && configured.has(bundle.baseName));
  return { all, likely: defaultsFirst([...own, ...ofLibraries]) };
}

function bundleAt(resource: string, file: FilePath): BundleFile {
  const name = resource.slice(0, -ENDING.length).replaceAll('/', '.');
  return { file, baseName: name.replace(LOCALE, ''), locale: LOCALE.exec(name)?.[0].slice(1) ?? '' };
}

function* propertiesInFolders({ files, module }: OpenModule): Generator<[string, FilePath]> {
  const sources = sourceAndResourceFolders(module);
  const roots = unique([...sources, ...module.java.classpath, ...module.webRoot.candidates('/WEB-INF')]);
  for (const root of roots.filter(each => files.isFolder(each))) {
    for (const file of files.walk(root, folder => !roots.includes(folder))) {
      if (file.endsWith(ENDING)) yield [pathWithin(root, file) ?? '', file];
    }
  }
}

function* propertiesInJars({ files, module }: OpenModule): Generator<[string, FilePath]> {
  for (const jar of module.java.classpath.filter(isArchive)) {
    for (const entry of files.soundArchive(jar)?.entries ?? []) {
      if (entry.endsWith(ENDING)) yield [entry, inArchive(jar, entry)];
    }
  }
}

function configuredNames(host: OpenModule): Set<string> {
  const inputs = new Inputs(host.files);
  const settings = [...configurationFilesOf(host)].flatMap(file => [
    ...(inputs.text(file) ?? '').matchAll(BUNDLE_SETTING),
  ]);
  const words = settings.flatMap(([, following = '']) => following.match(/\w[\w./-]*/g) ?? []);
  return new Set(words.map(word => word.replaceAll('/', '.')));
}

/** Bundles are told from other properties by their name or their translations. */
function likelyAmong(all: readonly BundleFile[]): readonly BundleFile[] {
  const translated = new Set(all.filter(bundle => bundle.locale !== '').map(bundle => bundle.baseName));
  const likely = all.filter(({ baseName }) => translated.has(baseName) || USUAL_NAME.test(baseName));
  return likely.length > 0 ? likely : all;
}

function defaultsFirst(bundles: readonly BundleFile[]): BundleFile[] {
  const rankOf = ({ locale }: BundleFile): number => (locale === '' ? 0 : locale.startsWith('en') ? 1 : 2);
  return bundles.toSorted((a, b) => rankOf(a) - rankOf(b));
}
