import path from 'node:path';
import type { LanguageHost } from '../languages/language.js';
import { sourceAndResourceFolders } from '../project/module.js';
import { decodeUndeclared } from '../text/encoding.js';
import type { FilePath } from '../text/paths.js';
import { readScans } from '../workspace/stored-scans.js';
import { Scans } from './scans.js';

/** What the text of a page shows without translating it. */
export interface PageScan {
  /** The paths that it includes or forwards to at run time. */
  readonly targets: readonly string[];
  /** The request parameters that it gives to those. */
  readonly parameters: readonly string[];
  /** The attributes that it may set for other pages. */
  readonly sets: readonly string[];
  /** The attributes that it gives to a layout. */
  readonly puts: readonly string[];
  /** The message bundles that it names. One that is shared outlasts the page. */
  readonly bundles: readonly { readonly baseName: string; readonly isShared: boolean }[];
}

const TARGET =
  /(?::(?:include|forward|import|insert\w*)\s[^<>]*?\b(?:page|url|template)\s*=|\b(?:include|forward|getRequestDispatcher)\s*\()\s*["']([^"'<$?]+\.jspx?|\/[^"'<$?]+(?=["'?]))/g;
const PUT = /:put\w*\s[^<>]*?\bname\s*=\s*["']([^"'\s]+)/g;
const BUNDLE = /:(?:setB|b)undle\s[^<>]*?\bbasename\s*=\s*["']([^"']+)[^<>]*/g;
const PARAMETER = /:param\s[^<>]*?\bname\s*=\s*["']([^"'\s]+)/g;
const SHARED_SCOPE = /[sS]cope\s*=\s*["'](?:request|session|application)["']/g;
const NAMING_ATTRIBUTE = /\b(?:var|id|name|toName)\s*=\s*["']([^"'\s]+)["']/g;
const SET_IN_JAVA =
  /(?:\b(?:request|session|application)|\))\s*\.\s*setAttribute\s*\(\s*"([^"]+)"|setAttribute\s*\(\s*"([^"]+)"[^;\n]*_SCOPE/g;
/** How far from its `scope` a tag's other attributes are looked for. */
const TAG_REACH = 400;

const CONFIGURATION = /\.(?:xml|properties|ya?ml)$/;
/** Deeper in, resource folders hold SQL maps and translations by the thousand. */
const WEB_CONFIGURATION = /servlet|mvc|view|web|context|spring|application|tiles|layout|dispatcher/i;

const pageScans = new WeakMap<LanguageHost, Scans<PageScan>>();

export function pageScansOf(host: LanguageHost): Scans<PageScan> {
  const known = pageScans.get(host);
  if (known) return known;
  const { files } = host;
  const scans = new Scans(files, file => scanPage(files.text(file, decodeUndeclared) ?? ''));
  scans.adopt(readScans('pages', host));
  pageScans.set(host, scans);
  return scans;
}

function scanPage(text: string): PageScan {
  const tags = [...text.matchAll(SHARED_SCOPE)].map(({ index }) =>
    text.slice(Math.max(0, index - TAG_REACH), index + TAG_REACH),
  );
  const names = [...tags.flatMap(tag => [...tag.matchAll(NAMING_ATTRIBUTE)]), ...text.matchAll(SET_IN_JAVA)];
  return {
    targets: [...text.matchAll(TARGET)].map(([, target = '']) => target),
    parameters: [...new Set(Array.from(text.matchAll(PARAMETER), ([, name = '']) => name))],
    puts: [...new Set(Array.from(text.matchAll(PUT), ([, name = '']) => name))],
    bundles: Array.from(text.matchAll(BUNDLE), ([tag, baseName = '']) => ({
      baseName,
      isShared: tag.search(SHARED_SCOPE) >= 0,
    })),
    sets: [...new Set(names.map(([, first, second]) => first ?? second ?? ''))],
  };
}

export function isConfiguration(file: FilePath): boolean {
  return CONFIGURATION.test(file);
}

/** The files that may say how views are resolved. */
export function* configurationFilesOf({ files, module }: LanguageHost): Generator<FilePath> {
  for (const folder of module.webRoot.folders) {
    for (const file of files.walk(path.join(folder, 'WEB-INF'))) if (isConfiguration(file)) yield file;
  }
  const resources = sourceAndResourceFolders(module);
  for (const folder of new Set(resources)) {
    for (const file of files.walk(folder)) {
      const mayConcernViews = path.dirname(file) === folder || WEB_CONFIGURATION.test(path.basename(file));
      if (isConfiguration(file) && mayConcernViews) yield file;
    }
  }
}
