import type { Cursor, Occurrence } from '../../references/symbols.js';
import { spanKey, type FileSpan } from '../../text/span.js';
import type { Workspace } from '../../workspace/workspace.js';
import { declarationsOf } from './declaration-places.js';
import { findFamily } from './family.js';
import { usesInLibraries } from './library-uses.js';
import { distinctPlaces, groupBy } from './lists.js';
import { isInLibrary, type Member } from './member.js';
import { SymbolSearch, type Found } from './symbol-search.js';
import { fileTargets, targetsAmong } from './targets.js';

/** Each list is in the order of files and offsets. */
export interface References {
  readonly declarations: readonly FileSpan[];
  readonly uses: readonly FileSpan[];
  /** Uses of the same name in EL or a tag, on a receiver whose type is not known. */
  readonly uncertain: readonly FileSpan[];
}

export interface Highlight {
  readonly at: FileSpan;
  readonly role: Occurrence['role'];
}

/** Undefined where no symbol stands at the cursor. The very start of a page stands for the file. */
export async function referencesAt(
  workspace: Workspace,
  cursor: Cursor,
  signal?: AbortSignal,
): Promise<References | undefined> {
  const symbolSearch = SymbolSearch.of(workspace);
  const search = async (): Promise<References | undefined> => {
    const targets = await targetsAmong(await symbolSearch.indexingDuring(symbolSearch.at(cursor, signal)));
    if (targets.length === 0 && cursor.offset === 0) targets.push(...(await fileTargets(workspace, cursor.file)));
    return targets.length > 0 ? referencesTo(workspace, targets, signal) : undefined;
  };
  return workspace.activities.inForeground(search());
}

export async function referencesTo(
  workspace: Workspace,
  targets: readonly Member[],
  signal?: AbortSignal,
): Promise<References> {
  const symbolSearch = SymbolSearch.of(workspace);
  const family = await findFamily(symbolSearch, targets, { purpose: 'search', signal });
  const inLibraries = await usesInLibraries(symbolSearch, family.members, signal);
  const outside = targets.filter(target => isInLibrary(target) || target.symbol.declaredAt);
  const declarations = distinctPlaces([
    ...family.occurrences.filter(isDeclaration).map(placeOf),
    ...(await declarationsOf(outside)),
  ]);
  const declared = new Set(declarations.map(spanKey));
  const uses = [...family.occurrences.filter(({ isEcho }) => !isEcho).map(placeOf), ...inLibraries.map(use => use.at)];
  return {
    declarations,
    uses: distinctPlaces(uses.filter(at => !declared.has(spanKey(at)))),
    uncertain: distinctPlaces(family.uncertain.map(placeOf)),
  };
}

/** The references within the cursor's own file. They need no index. */
export async function highlightsAt(workspace: Workspace, cursor: Cursor, signal?: AbortSignal): Promise<Highlight[]> {
  const symbolSearch = SymbolSearch.of(workspace);
  const targets = await targetsAmong(await symbolSearch.at(cursor, signal));
  if (targets.length === 0) return [];
  const { occurrences } = await findFamily(symbolSearch, targets, { purpose: 'search', within: cursor.file, signal });
  const here = occurrences.filter(({ at }) => at.file === cursor.file && at.end > at.start);
  const byPlace = groupBy(here, ({ at }) => spanKey(at));
  return distinctPlaces(here.map(placeOf)).map(at => ({
    at,
    role: byPlace.get(spanKey(at))?.find(({ role }) => role !== 'read')?.role ?? 'read',
  }));
}

function isDeclaration({ role }: Found): boolean {
  return role === 'declaration';
}

function placeOf({ at }: Found): FileSpan {
  return at;
}
