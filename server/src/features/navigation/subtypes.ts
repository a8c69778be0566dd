import type { FileSpan } from '../../text/span.js';
import { declarationsOf } from './declaration-places.js';
import { isJavaFile } from './file-kinds.js';
import { isType } from './java-symbols.js';
import { membersWithKeys, type Member } from './member.js';
import type { SymbolSearch } from './symbol-search.js';

const SUPERTYPES = /\b(?:extends|implements)\s[^{};"]*\{/;

/** Where the named classes that extend or implement a type are declared, in Java and in pages. */
export async function subtypesOf(symbolSearch: SymbolSearch, type: Member, signal?: AbortSignal): Promise<FileSpan[]> {
  const inJava: Member[] = [];
  for (const host of type.symbol.kind === 'java' ? await symbolSearch.workspace.modules() : []) {
    const keys = (await host.compiler?.subtypes(type.symbol.key, signal))?.map(subtype => subtype.key) ?? [];
    inJava.push(...(await membersWithKeys(host, keys)));
  }
  return [...(await declarationsOf(inJava)), ...(await heirsInPages(symbolSearch, [type, ...inJava], signal))];
}

async function heirsInPages(
  symbolSearch: SymbolSearch,
  types: readonly Member[],
  signal?: AbortSignal,
): Promise<FileSpan[]> {
  const naming = (await symbolSearch.update(signal)).filesWith(types.map(({ symbol }) => symbol.name));
  const pages = naming.filter(file => !isJavaFile(file) && SUPERTYPES.test(symbolSearch.textOf(file)));
  const classes = await symbolSearch.occurrences(
    pages,
    { signal },
    ({ role, symbol }) => role === 'declaration' && isType(symbol.java),
  );
  const keys = new Set(types.map(({ symbol }) => symbol.java?.key));
  const heirs: FileSpan[] = [];
  // A set's loop also visits what is added meanwhile.
  for (const key of keys) {
    for (const { at, symbol } of classes) {
      if (!symbol.java?.supertypes.includes(key ?? '')) continue;
      keys.add(symbol.java.key);
      heirs.push(at);
    }
  }
  return heirs;
}
