import type { BundleFile, Bundles } from '../application/bundles.js';
import { isComputed } from '../frameworks/computed.js';
import type { MessageReference } from '../frameworks/reference.js';
import { unique } from '../project/folders.js';
import { suggesting } from '../text/problem.js';
import type { Property } from '../text/properties.js';
import { wholeValues, type Resolver } from './resolver.js';
import type { CodeSymbol } from './symbols.js';

const MAX_NAMED_BUNDLES = 3;

/** Keys in the application's bundles. A key has a target in each translation, that of the default locale first. */
export const messageResolver: Resolver<MessageReference> = {
  finds: ['message'],

  resolve(reference, { model: { bundles } }) {
    const { text, prefix = '' } = reference;
    const { files } = bundles.choiceFor(reference);
    return (files.length > 0 ? files : bundles.likely).flatMap(bundle => {
      const entry = bundles.entriesOf(bundle).get(prefix + text.text);
      if (!entry) return [];
      return {
        at: text.at,
        symbol: messageSymbol(bundle, entry),
        prefix,
        description: bundle.locale ? `${bundle.locale}: ${entry.value}` : entry.value,
      };
    });
  },

  faultIn(reference, { model: { bundles }, unit }) {
    const { text, prefix = '' } = reference;
    const key = prefix + text.text;
    const { files, holds } = bundles.choiceFor(reference);
    if (key === '' || isComputed(key) || holds === 'guess' || files.some(bundle => bundles.entriesOf(bundle).has(key)))
      return undefined;
    if (files.length === 0) {
      const message = `No bundle is set for this message, so the page shows ???${key}???. Add <fmt:setBundle>, or name one in web.xml.`;
      return unit?.kind === 'page' ? { code: 'unknown-message', at: text.at, message } : undefined;
    }
    const keys = keysOf(files, bundles);
    // A bundle that was not found is taken to be a library's, whose keys start differently from the application's.
    const family = key.replace(/\..*/, '.');
    if (holds === 'some' && !keys.some(each => each.startsWith(family))) return undefined;
    const names = unique(files.filter(bundle => !bundle.isInLibrary).map(bundle => bundle.baseName));
    const where = names.length > MAX_NAMED_BUNDLES ? `any of the ${names.length} bundles` : names.join(' or ');
    const known = keys.filter(each => each.startsWith(prefix)).map(each => each.slice(prefix.length));
    return {
      code: 'unknown-message',
      at: text.at,
      ...suggesting(`The key '${key}' is not in ${where}.`, text.text, known),
    };
  },

  candidates(reference, { model: { bundles } }) {
    const { text, prefix = '' } = reference;
    const { files } = bundles.choiceFor(reference);
    const entries = (files.length > 0 ? files : bundles.likely).flatMap(bundle => [
      ...bundles.entriesOf(bundle).values(),
    ]);
    return wholeValues(
      text,
      entries.filter(({ key }) => key.startsWith(prefix)).map(({ key, value }) => [key.slice(prefix.length), value]),
    );
  },
};

export function messageSymbol({ file }: BundleFile, { key, start, end }: Property): CodeSymbol {
  return { kind: 'message', key: `${file}\0${key}`, name: key, declaredAt: { file, start, end } };
}

function keysOf(files: readonly BundleFile[], bundles: Bundles): string[] {
  return unique(files.flatMap(bundle => [...bundles.entriesOf(bundle).keys()]));
}
