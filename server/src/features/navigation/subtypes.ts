import type { FileSpan } from '../../text/span.js';
import { declarationsOf } from './declaration-places.js';
import { isJavaFile } from './file-kinds.js';
import { isType } from './java-symbols.js';
import { membersWithKeys, type Member } from './member.js';
import type { Catalog } from './symbol-search.js';

const SUPERTYPES = /\b(?:extends|implements)\s[^{};"]*\{/;

/** Where the named classes that extend or implement a type are declared, in Java and in pages. */
export async function subtypesOf(catalog: Catalog, type: Member, signal?: AbortSignal): Promise<FileSpan[]> {
  const inJava: Member[] = [];
  for (const host of type.symbol.kind === 'java' ? await catalog.workspace.modules() : []) {
    const keys = (await host.compiler?.subtypes(type.symbol.key, signal))?.map(subtype => subtype.key) ?? [];
    inJava.push(...(await membersWithKeys(host, keys)));
  }
  return [...(await declarationsOf(inJava)), ...(await heirsInPages(catalog, [type, ...inJava], signal))];
}

async function heirsInPages(catalog: Catalog, types: readonly Member[], signal?: AbortSignal): Promise<FileSpan[]> {
  const naming = (await catalog.update(signal)).filesWith(types.map(({ symbol }) => symbol.name));
  const pages = naming.filter(file => !isJavaFile(file) && SUPERTYPES.test(catalog.textOf(file)));
  const classes = await catalog.occurrences(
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
