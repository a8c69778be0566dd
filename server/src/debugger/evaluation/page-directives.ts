import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { asObject, NULL } from '../../jdwp/values.js';
import type { FilePath } from '../../text/paths.js';
import { outerNameOf } from '../classes/packages.js';
import type { Frame } from '../threads/frames.js';
import { elementsOfCollection } from './attributes.js';
import { call } from './calls.js';
import type { FrameScope } from './frame-scope.js';

const COMMENT = /<%--[^]*?--%>/g;
const DIRECTIVE = /<(?:%@\s*|jsp:directive\.)(\w+)((?:\s+[\w-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)/g;
const ATTRIBUTE = /([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/** What the directives of a page, and of the files that it includes, bring into scope. */
export interface PageDirectives {
  /** As written: `java.util.*`, `static java.lang.Math.max`. */
  readonly imports: readonly string[];
  /** The URI for each prefix. */
  readonly taglibs: ReadonlyMap<string, string>;
}

function attributesIn(text: string): Map<string, string> {
  return new Map([...text.matchAll(ATTRIBUTE)].map(([, name = '', double, single]) => [name, double ?? single ?? '']));
}

function directivesIn(texts: readonly string[]): PageDirectives {
  const imports: string[] = [];
  const taglibs = new Map<string, string>();
  for (const text of texts.map(each => each.replace(COMMENT, ''))) {
    for (const [, name, written = ''] of text.matchAll(DIRECTIVE)) {
      const attributes = attributesIn(written);
      if (name === 'taglib') taglibs.set(attributes.get('prefix') ?? '', attributes.get('uri') ?? '');
      for (const [, key, double, single] of written.matchAll(ATTRIBUTE)) {
        if (key === 'import') imports.push(...(double ?? single ?? '').split(',').map(each => each.trim()));
      }
    }
    for (const [, prefix = '', uri = ''] of text.matchAll(/xmlns:([\w-]+)\s*=\s*["'](?:urn:jsptld:)?([^"']*)/g)) {
      taglibs.set(prefix, uri);
    }
  }
  return { imports, taglibs };
}

/** From the user's files, and from what Jasper has recorded in the class, which needs none. */
export async function directivesOf(scope: FrameScope, frame: Frame): Promise<PageDirectives> {
  const { sources, classes } = scope.debuggee;
  const page = (await classes.familyOf(frame.type)).find(type => type.name === outerNameOf(type.name)) ?? frame.type;
  const files = new Set<FilePath>(frame.map.sources.flatMap(source => source.file ?? []));
  // An included file that writes no text is not in the SMAP.
  for (const path of await recordedStrings(scope, page, '_jspx_dependants')) {
    const file = /\.(?:tld|tagx?|jar)$/.test(path)
      ? undefined
      : sources.findInProject({ path: path.slice(1), kind: 'web' });
    if (file) files.add(file);
  }
  const { imports, taglibs } = directivesIn([...files].map(file => sources.textOf(file).text));
  const packages = await recordedStrings(scope, page, '_jspx_imports_packages');
  const recorded = [
    ...(await recordedStrings(scope, page, '_jspx_imports_classes')),
    ...packages.map(name => `${name}.*`),
  ];
  return { imports: [...new Set([...recorded, ...imports])], taglibs };
}

/** The elements of a set or an array, or the keys of a map, in a static field. */
async function recordedStrings({ runtime }: FrameScope, page: LoadedClass, fieldName: string): Promise<string[]> {
  const { heap } = runtime;
  const field = (await page.fields()).find(each => each.name === fieldName);
  const holder = field && asObject(await heap.get(NULL, field));
  if (holder?.tag === '[') {
    // Liberty's, with a date after each path.
    const entries = await Promise.all((await heap.allElements(holder)).map(element => runtime.text(element)));
    return entries.map(entry => entry.replace(/\^.*/, ''));
  }
  if (!holder || !runtime.suspension.options.canInvoke) return [];
  const set = field.signature === 'Ljava/util/Map;' ? await call(runtime, holder, 'keySet') : holder;
  return Promise.all((await elementsOfCollection(runtime, set)).map(element => runtime.text(element)));
}
