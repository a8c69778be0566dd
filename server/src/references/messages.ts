import { LRUCache } from 'lru-cache';
import { bundlesOf, type BundleFile } from '../application/bundles.js';
import { writtenValueOf, type MessageReference } from '../frameworks/reference.js';
import { allTags, type JspUnit } from '../languages/jsp/unit/unit.js';
import type { Page } from '../page/page.js';
import { readProperties } from '../project/builds/properties.js';
import { unique } from '../project/folders.js';
import { Inputs } from '../project/inputs.js';
import { decodeUndeclared } from '../text/encoding.js';
import type { Files, Stamp } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import type { FileSpan } from '../text/span.js';
import type { Candidate, Origin, Resolver } from './resolver.js';

const WRITTEN_KEY = /^[ \t]*([^\s=:]+)/gm;

const contents = new LRUCache<FilePath, { stamp: Stamp; texts: Map<string, string> }>({ max: 500 });

/** Keys in the application's bundles. A key has a target in each translation, that of the default locale first. */
export const messageResolver: Resolver<MessageReference> = {
  finds: 'message',

  resolve(reference, origin) {
    const { text, prefix = '' } = reference;
    if (/[$#]\{|<%/.test(text.text)) return 'unknown';
    const key = prefix + text.text;
    return bundlesFor(reference, origin).flatMap(({ file, locale }) => {
      const message = textsIn(file, origin.host.files).get(key);
      if (message === undefined) return [];
      const declaredAt = placeOfKey(key, file, origin.host.files);
      return {
        at: text.at,
        symbol: { kind: 'message', key: `${file}\0${key}`, name: text.text, declaredAt },
        description: locale ? `${locale}: ${message}` : message,
      };
    });
  },

  candidates(reference, origin) {
    const { text, prefix = '' } = reference;
    // A value is replaced whole, which must not cost the user an expression.
    if (/[$#]\{|<%|[\r\n]/.test(text.text)) return [];
    const found = new Map<string, Candidate>();
    for (const { file } of bundlesFor(reference, origin)) {
      for (const [key, description] of textsIn(file, origin.host.files)) {
        const label = key.slice(prefix.length);
        if (key.startsWith(prefix) && !found.has(label))
          found.set(label, { label, kind: 'value', replaces: text.at, description });
      }
    }
    return [...found.values()];
  },
};

export function bundleNames({ host }: Page): string[] {
  return unique(bundlesOf(host).likely.map(bundle => bundle.baseName));
}

function bundlesFor({ bundle }: MessageReference, { host, unit }: Origin): readonly BundleFile[] {
  const names = (bundle === undefined ? baseNamesSetIn(unit) : [bundle]).map(name => name.replaceAll('/', '.'));
  const { all, likely } = bundlesOf(host);
  const named = all.filter(each => names.includes(each.baseName));
  return named.length > 0 ? named : likely;
}

function baseNamesSetIn(unit: JspUnit | undefined): string[] {
  const setters = allTags(unit?.nodes ?? []).filter(tag => tag.element.localName === 'setBundle');
  return setters.flatMap(tag => writtenValueOf(tag, 'basename')?.text ?? []);
}

/** The last one counts. A key that is written with escapes leads to the top of its file. */
function placeOfKey(key: string, file: FilePath, files: Files): FileSpan {
  const found = [...(files.text(file, decodeUndeclared) ?? '').matchAll(WRITTEN_KEY)].findLast(
    match => match[1] === key,
  );
  const end = found ? found.index + found[0].length : 0;
  return { file, start: found ? end - key.length : 0, end };
}

function textsIn(file: FilePath, files: Files): Map<string, string> {
  const stamp = files.stamp(file);
  const known = contents.get(file);
  const texts = known?.stamp === stamp ? known.texts : readProperties(file, new Inputs(files));
  contents.set(file, { stamp, texts });
  return texts;
}
