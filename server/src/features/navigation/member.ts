import path from 'node:path';
import type { BindingKey, JavaLocation } from '../../java/questions/symbols.js';
import type { CodeSymbol } from '../../references/symbols.js';
import { pathWithin, type FilePath } from '../../text/paths.js';
import type { OpenModule } from '../../workspace/units.js';
import { javaSymbol } from './java-symbols.js';
import type { Found } from './symbol-search.js';

/** A symbol that is being searched for, with the module that gives its key a meaning. */
export interface Member {
  readonly symbol: CodeSymbol;
  readonly host: OpenModule;
  /** The file in which it was met. */
  readonly metIn: FilePath;
  /** For a Java type or member that any file can name. */
  readonly location?: JavaLocation;
}

/** A page may name a Java symbol by its key alone, so the compiler is asked for the rest. */
export async function memberOf({ symbol, host, at }: Pick<Found, 'symbol' | 'host' | 'at'>): Promise<Member> {
  const [located] = symbol.kind === 'java' ? await membersWithKeys(host, [symbol.key]) : [];
  return located ?? { symbol, host, metIn: at.file };
}

/** Leaves out the keys that name nothing. */
export async function membersWithKeys(host: OpenModule, keys: readonly BindingKey[]): Promise<Member[]> {
  const locations = keys.length > 0 ? await host.compiler?.locate(keys) : [];
  return (locations ?? []).flatMap(location =>
    location ? { symbol: javaSymbol(location.symbol), host, metIn: location.container, location } : [],
  );
}

/** Takes what the compiler's `lookUp` does. */
export async function membersNamed(host: OpenModule, name: string): Promise<Member[]> {
  const symbols = (await host.compiler?.lookUp(name)) ?? [];
  return membersWithKeys(
    host,
    symbols.map(symbol => symbol.key),
  );
}

export function isInLibrary({ location }: Member): boolean {
  return location !== undefined && location.origin !== 'source';
}

/** Two applications in one workspace may each have a class, or an attribute, of the same name. */
export async function isSameIn(host: OpenModule, member: Member): Promise<boolean> {
  if (host === member.host) return true;
  if (member.symbol.kind === 'scoped-attribute') return buildsOn(host, member.host) || buildsOn(member.host, host);
  if (member.location?.origin !== 'source' || sharesSource(host, member.host, member.location.container)) return true;
  const [there] = await membersWithKeys(host, [member.symbol.key]);
  return there?.location?.origin !== 'source' || there.location.container === member.location.container;
}

/** Asking the compiler would start one for each module. */
function sharesSource(host: OpenModule, owner: OpenModule, file: FilePath): boolean {
  const [inside] = owner.module.java.sourceRoots.flatMap(root => pathWithin(root.folder, file) ?? []);
  if (inside === undefined) return false;
  const copies = host.module.java.sourceRoots.map(root => path.join(root.folder, inside));
  return copies.find(copy => host.files.isFile(copy)) === file;
}

function buildsOn(upper: OpenModule, lower: OpenModule): boolean {
  const seen = new Set(upper.module.java.sourceRoots.map(root => root.folder));
  const { sourceRoots } = lower.module.java;
  return sourceRoots.length > 0 && sourceRoots.every(root => seen.has(root.folder));
}
