import { jspTranslationOf } from '../../languages/jsp/translate/translation.js';
import { Pacer } from '../../search/pacer.js';
import type { FilePath } from '../../text/paths.js';
import { encloses, type FileSpan } from '../../text/span.js';
import { groupBy } from '../navigation/lists.js';
import type { SymbolSearch } from '../navigation/symbol-search.js';
import { mentionOf, type Mention } from './mention-patterns.js';
import type { Renaming } from './renaming.js';
import { resourcesOf } from './resources.js';

/** Where a renamed symbol may be meant at run time by a string: reflection, configuration, or `property="*"`. */
export async function mentionsOf({ symbolSearch, family, signal }: Renaming): Promise<FileSpan[]> {
  const known = family.occurrences.map(({ at }) => at);
  return findMentions(
    symbolSearch,
    family.members.flatMap(mentionOf),
    known,
    signal,
    family.seen.map(({ at }) => at),
  );
}

/** Leaves out those that overlap a known place. EL that holds one of the `parsed` places is known not to be ignored. */
export async function findMentions(
  symbolSearch: SymbolSearch,
  mentions: readonly Mention[],
  known: readonly FileSpan[],
  signal?: AbortSignal,
  parsed: readonly FileSpan[] = [],
): Promise<FileSpan[]> {
  if (mentions.length === 0) return [];
  const view = await symbolSearch.update(signal);
  const [isKnown, isParsed] = [overlapTest(known), overlapTest(parsed)];
  const placesIn = (file: FilePath, { pattern, isIgnoredEl }: Mention): FileSpan[] =>
    [...symbolSearch.textOf(file).matchAll(pattern)]
      .map(match => ({ file, start: match.index, end: match.index + match[0].length }))
      .filter(at => !isKnown(at) && !(isIgnoredEl && isParsed(at)));
  const found: FileSpan[][] = [];
  for (const mention of mentions) {
    for (const file of view.filesWith([mention.words]).filter(each => mention.where?.(each) ?? true)) {
      const places = placesIn(file, mention);
      if (places.length > 0 && (!mention.isIgnoredEl || (await ignoresEl(symbolSearch, file, signal))))
        found.push(places);
    }
  }
  const inResources = mentions.filter(mention => mention.isInResourcesToo);
  const pacer = new Pacer(signal);
  for (const file of inResources.length > 0 ? await resourcesOf(symbolSearch.workspace, signal) : []) {
    const text = symbolSearch.textOf(file);
    found.push(inResources.filter(({ words }) => text.includes(words)).flatMap(mention => placesIn(file, mention)));
    await pacer.pause();
  }
  return found.flat();
}

function overlapTest(places: readonly FileSpan[]): (at: FileSpan) => boolean {
  const byFile = groupBy(places, ({ file }) => file);
  return at => byFile.get(at.file)?.some(other => encloses(at, other) || encloses(other, at)) ?? false;
}

async function ignoresEl({ workspace }: SymbolSearch, file: FilePath, signal?: AbortSignal): Promise<boolean> {
  const unit = await workspace.translationOf(file, signal);
  return (unit && jspTranslationOf(unit.translation)?.unit.settings.elIgnored) ?? false;
}
