import type { BindingKey } from '../../java/questions/symbols.js';
import type { Cursor } from '../../references/symbols.js';
import type { FileSpan } from '../../text/span.js';
import type { Workspace } from '../../workspace/workspace.js';
import { declarationsOf } from './declaration-places.js';
import { findFamily } from './family.js';
import { isLocalKey, isMethod, isType } from './java-symbols.js';
import { distinctPlaces } from './lists.js';
import { membersNamed, membersWithKeys, type Member } from './member.js';
import { subtypesOf } from './subtypes.js';
import { SymbolSearch, type Found } from './symbol-search.js';
import { targetsAmong } from './targets.js';

/** What to go to from one symbol at the cursor, given the occurrences there. */
type Destination = (target: Member, context: Context) => Promise<readonly FileSpan[]>;

interface Context {
  readonly symbolSearch: SymbolSearch;
  readonly found: readonly Found[];
  readonly signal: AbortSignal | undefined;
}

export type GoTo = (workspace: Workspace, cursor: Cursor, signal?: AbortSignal) => Promise<FileSpan[]>;

export const definitionsAt = goingTo(definitionsOf);
export const typeDefinitionsAt = goingTo(typeDefinitionsOf);
export const implementationsAt = goingTo(implementationsOf);

function goingTo(destination: Destination): GoTo {
  return async (workspace, cursor, signal) => {
    const symbolSearch = SymbolSearch.of(workspace);
    const found = await symbolSearch.at(cursor, signal);
    const targets = await targetsAmong(found);
    const places = await Promise.all(targets.map(target => destination(target, { symbolSearch, found, signal })));
    return distinctPlaces(places.flat());
  };
}

async function definitionsOf(target: Member, { symbolSearch, found, signal }: Context): Promise<readonly FileSpan[]> {
  if (target.symbol.kind === 'file' && symbolSearch.workspace.files.isFolder(target.symbol.key)) return [];
  const pages = target.symbol.kind === 'declared' ? found.flatMap(({ setAt }) => setAt ?? []) : [];
  if (pages.length > 0) return pages;
  if (target.symbol.kind !== 'scoped-attribute') return declarationsOf([target]);
  const traced = found.flatMap(({ at, role, setAt }) => (role === 'read' ? (setAt ?? []) : [at]));
  if (traced.length > 0) return traced;
  const { occurrences } = await findFamily(symbolSearch, [target], { purpose: 'search', signal });
  return occurrences.filter(({ role }) => role !== 'read').map(({ at }) => at);
}

async function typeDefinitionsOf(target: Member, context: Context): Promise<readonly FileSpan[]> {
  const { java, kind, implementedBy } = target.symbol;
  if (isType(java)) return declarationsOf([target]);
  const declared = java?.kind === 'constructor' ? java.owner : java?.type;
  const keys = [declared, kind === 'tag' ? implementedBy : undefined, ...context.found.map(({ type }) => type)];
  const places = await Promise.all(keys.flatMap(key => (key === undefined ? [] : typeNamed(key, target, context))));
  return places.flat();
}

/** The compiler cannot locate a class that a page or a method declares, so its name is looked for where it is used. */
async function typeNamed(key: BindingKey, user: Member, { symbolSearch, signal }: Context): Promise<FileSpan[]> {
  const located = await membersWithKeys(user.host, [key]);
  if (located.length > 0) return declarationsOf(located);
  if (user.symbol.kind !== 'java-local' && !isLocalKey(key)) return [];
  const declarations = await symbolSearch.occurrences(
    [user.metIn],
    { signal },
    ({ symbol, role }) => role === 'declaration' && symbol.java?.key === key,
  );
  return declarations.map(({ at }) => at);
}

async function implementationsOf(target: Member, context: Context): Promise<readonly FileSpan[]> {
  const { symbol, host } = target;
  if (symbol.implementedBy) return declarationsOf(await membersNamed(host, symbol.implementedBy));
  const below = isType(symbol.java)
    ? await subtypesOf(context.symbolSearch, target, context.signal)
    : await overridersOf(target, context);
  const isAbstract = symbol.java?.modifiers.includes('abstract') ?? false;
  return below.length > 0 || isAbstract ? below : declarationsOf([target]);
}

async function overridersOf(target: Member, { symbolSearch, signal }: Context): Promise<FileSpan[]> {
  const { java } = target.symbol;
  if (!java || !isMethod(java)) return [];
  const { members } = await findFamily(symbolSearch, [target], { purpose: 'search', signal });
  return declarationsOf(
    members.filter(
      ({ symbol }) => symbol.java?.overrides.includes(java.key) && !symbol.java.modifiers.includes('abstract'),
    ),
  );
}
