// Renames what only strings name: a segment of URLs, a message key, or a name that configuration declares.
import { applicationOf } from '../../application/application.js';
import type { ApplicationModel } from '../../application/model.js';
import { segmentsOf, withoutExtension } from '../../frameworks/url-patterns.js';
import type { CodeSymbol, Cursor } from '../../references/symbols.js';
import { routesWith, segmentsDeclaredBy, segmentSymbolsOf } from '../../references/url-segments.js';
import { archiveEntryOf } from '../../text/paths.js';
import { spanKey, touches } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import type { Edit } from '../../workspace/edits.js';
import { findFamily } from '../navigation/family.js';
import { distinctPlaces } from '../navigation/lists.js';
import type { Found, SymbolSearch } from '../navigation/symbol-search.js';
import { targetsAmong } from '../navigation/targets.js';
import { distinctEdits } from './edits.js';
import { segmentMention, stringMention } from './mention-patterns.js';
import { findMentions } from './mentions.js';
import { describePlace, type Plan } from './renaming.js';

/** The name at a cursor. */
export interface ApplicationName {
  readonly place: Found;
  /** All that it stands for there. */
  readonly found: readonly Found[];
  /** For a segment, the whole of the URL as it is written. */
  readonly url?: Found;
}

/** Undefined where the cursor is on something else. */
export async function applicationNameAmong(
  all: readonly Found[],
  symbolSearch: SymbolSearch,
  cursor: Cursor,
  signal?: AbortSignal,
): Promise<ApplicationName | undefined> {
  const named = all.filter(({ symbol }) => symbol.kind === 'message' || symbol.kind === 'declared');
  if (named[0]) return { place: named[0], found: named };
  const url = all.find(({ symbol }) => symbol.kind === 'route');
  // A prefix on a class is part of routes, and names none.
  if (!url && all.length > 0) return undefined;
  const segments = await symbolSearch.occurrences(
    [cursor.file],
    { cursor, signal, kinds: new Set(['url-segment']), javaNames: new Set() },
    ({ symbol, at }) => symbol.kind === 'url-segment' && at.file === cursor.file,
  );
  const inUrl = segments.filter(({ at }) => url && touches(url.at, at.start));
  const place =
    segments.find(({ at }) => touches(at, cursor.offset)) ??
    inUrl.find(({ at }) => at.start > cursor.offset) ??
    inUrl.at(-1);
  if (!place && url) throw new UserError('A wildcard serves this URL, so it has no name of its own to change.');
  return place && { place, found: [place], url };
}

export async function renameInApplication(
  symbolSearch: SymbolSearch,
  subject: ApplicationName,
  typed: string,
  signal?: AbortSignal,
): Promise<Plan> {
  const { place, found } = subject;
  const { symbol, host } = place;
  if (host.module.provisional)
    throw new UserError('The build is still being read, so uses could be missed. Try again when it is done.');
  const model = await applicationOf(symbolSearch.workspace, host).model();
  const isSegment = symbol.kind === 'url-segment';
  const name = isSegment ? segmentIn(typed, subject, symbolSearch) : (place.prefix ?? '') + typed;
  if (name === symbol.name) return { edits: [], uncertain: [] };
  if (!(isSegment ? /^[\p{L}\p{N}_.~-]+$/u : /^[\p{L}\p{N}_./-]+$/u).test(name))
    throw new UserError(`'${name}' is not a valid name here. Use letters, digits, dots, dashes and underscores.`);
  const family = await findFamily(symbolSearch, await targetsAmong(found), { purpose: 'rename', signal });
  const occurrences = family.occurrences.filter(
    each => each.symbol.kind === symbol.kind && (!isSegment || each.host === host),
  );
  if (isSegment) refuseSegment(symbol, name, model);
  else for (const member of family.members) refuseTaken(member.symbol, name, model);
  const edits = distinctEdits(occurrences.map(each => editOf(each, name, symbolSearch)));
  const previous = segmentsOf(symbol.key).at(-2);
  const mention = isSegment
    ? segmentMention(symbol.name, previous)
    : { ...stringMention(symbol.name), isInResourcesToo: true };
  const mentions = await findMentions(
    symbolSearch,
    [mention],
    occurrences.map(({ at }) => at),
    signal,
  );
  return { edits, uncertain: distinctPlaces(mentions) };
}

/** A user may type the segment, with or without its extension, or the whole URL with that segment changed. */
function segmentIn(typed: string, { place, url }: ApplicationName, symbolSearch: SymbolSearch): string {
  const text = symbolSearch.textOf(place.at.file);
  const [before, after] = [
    text.slice(url?.at.start ?? place.at.start, place.at.start),
    text.slice(place.at.end, url?.at.end ?? place.at.end),
  ];
  if (before !== '' && typed.startsWith(before) && typed.endsWith(after))
    return typed.slice(before.length, typed.length - after.length);
  if (typed.slice(1).includes('/'))
    throw new UserError(`A URL is renamed one segment at a time. Give the new name for '${place.symbol.name}'.`);
  const name = typed.replace(/^\//, '');
  return after.startsWith('.') && name.endsWith(after) ? withoutExtension(name) : name;
}

function refuseSegment(segment: CodeSymbol, name: string, model: ApplicationModel): void {
  const taken = segment.key.slice(0, -segment.name.length) + name;
  if (model.facts.routes.some(route => segmentSymbolsOf(route).some(each => each?.key === taken)))
    throw new UserError(`A handler already has a URL that starts with ${taken}.`);
  for (const route of routesWith(segment, model)) {
    if (!segmentsDeclaredBy(route).some(({ symbol }) => symbol.key === segment.key))
      throw new UserError(
        `The mapping of ${route.label} does not write '${segment.name}' out, so it cannot be changed.`,
      );
    if (route.leadsTo.some(each => 'isImplied' in each && each.isImplied))
      throw new UserError(`${route.label} shows the view that is named like its URL. Have it name its view first.`);
  }
}

function refuseTaken({ kind, declaredAt }: CodeSymbol, name: string, model: ApplicationModel): void {
  const old = model.facts.declarations.find(each => declaredAt && spanKey(each.name.at) === spanKey(declaredAt));
  const isTaken =
    kind === 'message'
      ? declaredAt && model.bundles.entriesOf(declaredAt).has(name)
      : old && model.declarationsOf(old.space, name).some(({ owner }) => owner === old.owner);
  if (isTaken) throw new UserError(`'${name}' is already in use.`);
  if (!declaredAt || archiveEntryOf(declaredAt.file))
    throw new UserError('This name is declared in a library, which a rename cannot change.');
  if (old && declaredAt.file.endsWith('.java'))
    throw new UserError('This name comes from Java. Rename it where it is declared.');
}

function editOf({ at, symbol, fixed, prefix = '' }: Found, name: string, symbolSearch: SymbolSearch): Edit {
  const isWrittenOut = prefix + symbolSearch.textOf(at.file).slice(at.start, at.end) === symbol.name;
  const reason =
    fixed ??
    (!name.startsWith(prefix)
      ? `The page puts '${prefix}' before it.`
      : isWrittenOut
        ? undefined
        : 'It is not written out there.');
  if (reason !== undefined)
    throw new UserError(
      `The use of '${symbol.name}' at ${describePlace(symbolSearch, at)} cannot be changed. ${reason}`,
    );
  return { at, text: name.slice(prefix.length) };
}
