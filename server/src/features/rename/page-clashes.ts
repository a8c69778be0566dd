import { unique } from '../../project/folders.js';
import { symbolId, TAG_LIBRARY_KINDS, type CodeSymbol } from '../../references/symbols.js';
import { UserError } from '../../text/user-error.js';
import { classKeyOf } from '../navigation/java-symbols.js';
import { isSameIn, type Member } from '../navigation/member.js';
import type { Found } from '../navigation/symbol-search.js';
import { describePlace, type Renaming } from './renaming.js';

const EL_ROOTS: readonly CodeSymbol['kind'][] = ['variable', 'scoped-attribute'];

/** Refuses a new name that a page or a tag library already uses. */
export async function refusePageClashes(renaming: Renaming): Promise<void> {
  const { symbolSearch, family, names, signal } = renaming;
  for (const member of family.members.filter(({ symbol }) => !symbol.kind.startsWith('java'))) {
    const name = names.of(member.symbol);
    const query = { names: new Set([name]), javaNames: new Set<string>(), signal };
    const named = await symbolSearch.occurrences(
      await filesAround(renaming, member),
      query,
      each => each.symbol.name === name,
    );
    for (const rival of named.filter(each => isRival(member.symbol, each))) {
      if (await isSameIn(rival.host, member)) {
        throw new UserError(`The name '${name}' is already in use, at ${describePlace(symbolSearch, rival.at)}.`);
      }
    }
    if (member.symbol.kind === 'prefix') await refuseTextThatWouldBecomeTags(renaming, member);
  }
}

async function filesAround({ symbolSearch, family, names, signal }: Renaming, { symbol }: Member): Promise<string[]> {
  if (TAG_LIBRARY_KINDS.includes(symbol.kind)) {
    const declaration = family.occurrences.find(each => each.role === 'declaration' && each.symbol.key === symbol.key);
    return declaration ? [declaration.at.file] : [];
  }
  if (symbol.kind === 'scoped-attribute') return (await symbolSearch.update(signal)).filesWith([names.of(symbol)]);
  return unique(family.occurrences.filter(each => symbolId(each.symbol) === symbolId(symbol)).map(({ at }) => at.file));
}

function isRival(renamed: CodeSymbol, { symbol, role }: Found): boolean {
  if (renamed.kind === 'variable') return EL_ROOTS.includes(symbol.kind);
  if (symbol.kind !== renamed.kind) return false;
  if (!TAG_LIBRARY_KINDS.includes(renamed.kind)) return true;
  const isOfSameTag = classKeyOf(symbol.implementedBy ?? '') === classKeyOf(renamed.implementedBy ?? '');
  return role === 'declaration' && (renamed.kind !== 'tag-attribute' || isOfSameTag);
}

/** `<svg:rect>` is template text only for as long as no tag library has that prefix. */
async function refuseTextThatWouldBecomeTags(renaming: Renaming, member: Member): Promise<void> {
  const { symbolSearch, names, signal } = renaming;
  const prefix = names.of(member.symbol);
  for (const { translation } of await symbolSearch.workspace.translationsOf(member.metIn, signal)) {
    for (const file of translation.sources.keys()) {
      const text = symbolSearch.textOf(file);
      const start = Math.max(text.indexOf(`<${prefix}:`), text.indexOf(`xmlns:${prefix}=`));
      if (start < 0) continue;
      throw new UserError(
        `The markup at ${describePlace(symbolSearch, { file, start, end: start })} already has the prefix '${prefix}'.`,
      );
    }
  }
}
