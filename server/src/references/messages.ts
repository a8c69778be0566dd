import { LRUCache } from 'lru-cache';
import { bundlesOf } from '../application/bundles.js';
import { descendants, valueOf, type Attribute } from '../languages/jsp/syntax/tree.js';
import { roleOf } from '../page/declarations.js';
import { pageOf, type Page } from '../page/page.js';
import { elementsAround, placeAt, type Owner } from '../page/place.js';
import { readProperties } from '../project/builds/properties.js';
import { unique } from '../project/folders.js';
import { Inputs } from '../project/inputs.js';
import type { Files, Stamp } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import type { FileSpan } from '../text/span.js';
import type { Workspace } from '../workspace/workspace.js';

/** The attributes that hold a message key, after their tag's local name: those of JSTL, Spring, Struts and Displaytag. */
const KEY_ATTRIBUTE =
  /^(?:message code|text name|(?:message|textfield|textarea|password|select|checkbox|radio|label|submit) key|\w+ (?:title|alt)Key)$/;
const WRITTEN_KEY = /^[ \t]*([^\s=:]+)/gm;

const contents = new LRUCache<FilePath, { stamp: Stamp; texts: Map<string, string> }>({ max: 500 });

export interface MessageText {
  readonly locale: string;
  readonly text: string;
  readonly file: FilePath;
  /** With the prefix that a `fmt:bundle` gives it. */
  readonly wholeKey: string;
}

export function namesMessage(owner: Owner, { name }: Attribute): boolean {
  return KEY_ATTRIBUTE.test(`${roleOf(owner)} ${name.text}`);
}

export function bundleNames({ host }: Page): string[] {
  return unique(bundlesOf(host).likely.map(bundle => bundle.baseName));
}

/** The keys that a tag at an offset can use, each with its texts, that of the default locale first. */
export function messagesAt(page: Page, offset: number): Map<string, MessageText[]> {
  const bundleTag = elementsAround(page, offset).findLast(element => element.localName === 'bundle');
  const keyPrefix = (bundleTag && valueOf(bundleTag, 'prefix')?.text) ?? '';
  const enclosing = bundleTag && valueOf(bundleTag, 'basename')?.text;
  const names = (enclosing === undefined ? baseNamesSetIn(page) : [enclosing]).map(name => name.replaceAll('/', '.'));
  const { all, likely } = bundlesOf(page.host);
  const named = all.filter(bundle => names.includes(bundle.baseName));
  const messages = new Map<string, MessageText[]>();
  for (const { file, locale } of named.length > 0 ? named : likely) {
    for (const [wholeKey, text] of textsIn(file, page.host.files)) {
      if (!wholeKey.startsWith(keyPrefix)) continue;
      const key = wholeKey.slice(keyPrefix.length);
      messages.set(key, [...(messages.get(key) ?? []), { locale, text, file, wholeKey }]);
    }
  }
  return messages;
}

/** Where the bundles give the key at a cursor its texts. */
export async function messageDefinitionsAt(workspace: Workspace, file: FilePath, offset: number): Promise<FileSpan[]> {
  const page = await pageOf(workspace, file);
  const place = page && placeAt(page, offset);
  if (!page || place?.kind !== 'value' || !namesMessage(place.owner, place.attribute)) return [];
  const texts = messagesAt(page, offset).get(place.value.text) ?? [];
  return texts.map(({ file: bundle, wholeKey }) => {
    const keys = [...(workspace.linesOf(bundle)?.text ?? '').matchAll(WRITTEN_KEY)];
    // The last one counts. A key that is written with escapes leads to the top of its file.
    const found = keys.findLast(([, key]) => key === wholeKey);
    const end = found ? found.index + found[0].length : 0;
    return { file: bundle, start: found ? end - wholeKey.length : 0, end };
  });
}

function baseNamesSetIn({ unit }: Page): string[] {
  return [...unit.files.values()]
    .flatMap(({ tree }) => [...descendants(tree.children)])
    .flatMap(
      node => (node.kind === 'element' && node.localName === 'setBundle' && valueOf(node, 'basename')?.text) || [],
    );
}

function textsIn(file: FilePath, files: Files): Map<string, string> {
  const stamp = files.stamp(file);
  const known = contents.get(file);
  const texts = known?.stamp === stamp ? known.texts : readProperties(file, new Inputs(files));
  contents.set(file, { stamp, texts });
  return texts;
}
