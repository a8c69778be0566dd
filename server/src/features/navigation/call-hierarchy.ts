import path from 'node:path';
import { applicationOf } from '../../application/application.js';
import type { JavaSymbol } from '../../java/questions/symbols.js';
import { unique } from '../../project/folders.js';
import { applicationsWith } from '../../references/in-sources.js';
import { symbolId, type Cursor } from '../../references/symbols.js';
import type { FilePath } from '../../text/paths.js';
import { spanKey, type FileSpan } from '../../text/span.js';
import type { Workspace } from '../../workspace/workspace.js';
import { declarationOf } from './declaration-places.js';
import { findFamily } from './family.js';
import { isDescriptor, isJavaFile } from './file-kinds.js';
import { isMethod } from './java-symbols.js';
import { usesInLibraries } from './library-uses.js';
import { distinctPlaces, groupBy } from './lists.js';
import { memberOf, membersNamed, membersWithKeys, type Member } from './member.js';
import { SymbolSearch, type Found } from './symbol-search.js';
import { fileTargets, targetsAmong } from './targets.js';

/** A method, a field's initialiser, or a page with all its code outside declarations. */
export interface Callable {
  readonly kind: JavaSymbol['kind'] | 'file';
  readonly name: string;
  readonly detail: string;
  /** Its name; for a page, the empty span at its start. */
  readonly at: FileSpan;
}

export interface Call {
  readonly other: Callable;
  /** In the caller's file. */
  readonly places: readonly FileSpan[];
}

export async function callablesAt(workspace: Workspace, cursor: Cursor, signal?: AbortSignal): Promise<Callable[]> {
  const targets = await targetsAmong(await SymbolSearch.of(workspace).at(cursor, signal));
  const callables = await Promise.all(targets.filter(({ symbol }) => canBeCalled(symbol.java)).map(callableOf));
  if (callables.length > 0) return callables.flatMap(callable => callable ?? []);
  // Anywhere else in a page stands for the page, unless it names another.
  const named = targets.filter(({ symbol }) => symbol.kind === 'file').map(({ symbol }) => symbol.key);
  const isInPage = !isJavaFile(cursor.file) && (await workspace.unitsOf(cursor.file)).length > 0;
  return (named.length > 0 ? named : isInPage ? [cursor.file] : []).map(pageAt);
}

/** The callers of a page are the handlers that show it, and the pages that include it or forward to it. */
export async function incomingCalls(workspace: Workspace, at: FileSpan, signal?: AbortSignal): Promise<Call[]> {
  const symbolSearch = SymbolSearch.of(workspace);
  const targets = await targetsDeclaredAt(symbolSearch, at, signal);
  const family = await findFamily(symbolSearch, targets, { purpose: 'search', signal });
  const sites = isPage(at) ? await handlersShowing(workspace, at.file) : [];
  const isOfHandler = ({ at: place }: Found): boolean => sites.some(site => site.other?.at.file === place.file);
  const calls = family.occurrences.filter(call => isCall(call) && !isOfHandler(call));
  for (const group of groupBy(calls, ({ at, java }) => `${at.file} ${java?.enclosing?.key}`).values()) {
    const other = group[0] && (await callerOf(symbolSearch, group[0], signal));
    sites.push(...group.map(call => ({ other, at: call.at })));
  }
  for (const use of await usesInLibraries(symbolSearch, family.members, signal)) {
    sites.push({ other: await callableOf(use.caller), at: use.at });
  }
  return gather(sites);
}

export async function outgoingCalls(workspace: Workspace, at: FileSpan, signal?: AbortSignal): Promise<Call[]> {
  const all = await SymbolSearch.of(workspace).occurrences([at.file], { signal }, each => each.at.file === at.file);
  const declared = all.filter(({ role }) => role === 'declaration');
  const own = new Set(declared.filter(each => spanKey(each.at) === spanKey(at)).map(each => each.symbol.java?.key));
  const written = new Set(declared.flatMap(each => each.symbol.java?.key ?? []));
  const isInside = ({ java }: Found): boolean =>
    isPage(at) ? !written.has(java?.enclosing?.key ?? '') : own.has(java?.enclosing?.key ?? '');
  const sites = isPage(at) ? [] : await pagesShownBy(workspace, at);
  for (const group of groupBy(all.filter(isCall).filter(isInside), ({ symbol }) => symbolId(symbol)).values()) {
    const callee = group[0] && (await calleeOf(group[0]));
    const other = callee && (await callableOf(callee));
    sites.push(...group.map(call => ({ other, at: call.at })));
  }
  return gather(sites);
}

interface Site {
  readonly other: Callable | undefined;
  readonly at: FileSpan;
}

async function handlersShowing(workspace: Workspace, page: FilePath): Promise<Site[]> {
  const hosts = unique((await workspace.unitsOf(page)).map(unit => unit.host));
  const models = await Promise.all(hosts.map(host => applicationOf(workspace, host).model()));
  return models
    .flatMap(model => model.pages.showing(page))
    .map(({ route: { label, url, at }, reference: { text } }) => ({
      other: { kind: 'method', name: label, detail: url, at },
      at: text.at.file === at.file ? text.at : at,
    }));
}

async function pagesShownBy(workspace: Workspace, handler: FileSpan): Promise<Site[]> {
  const models = await Promise.all(
    (await applicationsWith(workspace, handler.file)).map(host => applicationOf(workspace, host).model()),
  );
  return models.flatMap(({ facts, pages }) =>
    facts.routes
      .filter(({ at }) => spanKey(at) === spanKey(handler))
      .flatMap(route => route.leadsTo)
      .flatMap(reference =>
        pages.pagesOf(reference).own.map(page => ({
          other: pageAt(page),
          at: reference.text.at.file === handler.file ? reference.text.at : handler,
        })),
      ),
  );
}

function gather(sites: readonly Site[]): Call[] {
  return [...groupBy(sites, ({ other }) => other && spanKey(other.at)).values()].flatMap(group => {
    const other = group[0]?.other;
    return other ? { other, places: distinctPlaces(group.map(site => site.at)) } : [];
  });
}

async function targetsDeclaredAt(symbolSearch: SymbolSearch, at: FileSpan, signal?: AbortSignal): Promise<Member[]> {
  if (!isPage(at)) return targetsAmong(await symbolSearch.at({ file: at.file, offset: at.start }, signal));
  return fileTargets(symbolSearch.workspace, at.file);
}

async function callerOf(symbolSearch: SymbolSearch, call: Found, signal?: AbortSignal): Promise<Callable> {
  const enclosing = call.java?.enclosing;
  const member = enclosing && (await memberAround(symbolSearch, call, enclosing, signal));
  return (member && (await callableOf(member))) ?? pageAt(call.at.file);
}

/** Undefined for scaffolding. Only what the compiler cannot locate is worth compiling the file again for. */
async function memberAround(
  symbolSearch: SymbolSearch,
  { at, host }: Found,
  { key, name }: JavaSymbol,
  signal?: AbortSignal,
): Promise<Member | undefined> {
  if (!symbolSearch.textOf(at.file).includes(name)) return undefined;
  const [located] = await membersWithKeys(host, [key]);
  if (located?.metIn === at.file) return located;
  const names = new Set([name]);
  const [declaration] = await symbolSearch.occurrences(
    [at.file],
    { names, javaNames: names, kinds: new Set(['java']), signal },
    ({ role, symbol }) => role === 'declaration' && symbol.java?.key === key,
  );
  return declaration && memberOf({ ...declaration, host });
}

async function calleeOf(call: Found): Promise<Member | undefined> {
  const { implementedBy } = call.symbol;
  const [callee] = implementedBy ? await membersNamed(call.host, implementedBy) : [await memberOf(call)];
  return callee?.symbol.kind === 'file' || canBeCalled(callee?.symbol.java) ? callee : undefined;
}

async function callableOf(member: Member): Promise<Callable | undefined> {
  const { java } = member.symbol;
  const at = await declarationOf(member);
  if (!at || !java) return at && pageAt(at.file);
  const owner = isJavaFile(at.file) ? member.location?.className : undefined;
  return { kind: java.kind, name: java.name, detail: `${java.signature} in ${owner ?? path.basename(at.file)}`, at };
}

function pageAt(file: string): Callable {
  const [name, detail] = [path.basename(file), path.basename(path.dirname(file))];
  return { kind: 'file', name, detail, at: { file, start: 0, end: 0 } };
}

function isPage(at: FileSpan): boolean {
  return at.end === 0;
}

function canBeCalled(symbol: JavaSymbol | undefined): boolean {
  return isMethod(symbol) || symbol?.kind === 'constructor';
}

function isCall({ at, java, symbol, role, isEcho, fileAs }: Found): boolean {
  if (java) return java.role === 'call';
  if (isEcho || fileAs === 'uri' || isDescriptor(at.file)) return false;
  return role !== 'declaration' && (symbol.kind === 'java' || symbol.kind === 'el-function' || symbol.kind === 'file');
}
