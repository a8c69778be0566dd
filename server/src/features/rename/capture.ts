import path from 'node:path';
import type { JavaSymbol } from '../../java/questions/symbols.js';
import { unique } from '../../project/folders.js';
import { UserError } from '../../text/user-error.js';
import { isJavaFile } from '../navigation/file-kinds.js';
import { isType } from '../navigation/java-symbols.js';
import type { Member } from '../navigation/member.js';
import type { Found } from '../navigation/symbol-search.js';
import { describePlace, type Renaming } from './renaming.js';

/** Where the symbol and another of the new name both go without a qualifier, one would hide the other. */
export async function refuseCapture(
  renaming: Renaming,
  member: Member,
  symbol: JavaSymbol,
  name: string,
): Promise<void> {
  const { symbolSearch, family, signal } = renaming;
  const isBare = ({ at, java }: Found): boolean =>
    java !== undefined &&
    java.role !== 'javadoc' &&
    (java.role === 'import' || !followsQualifier(symbolSearch.textOf(at.file), at.start));
  const ours = family.occurrences.filter(found => found.symbol.key === symbol.key && isBare(found));
  const folder = path.dirname(member.metIn);
  const packageMates =
    isType(symbol) && symbol.owner?.startsWith('package:') ? symbolSearch.workspace.files.list(folder) : [];
  const mates = packageMates.map(entry => path.join(folder, entry.name)).filter(isJavaFile);
  const files = unique([...ours.map(({ at }) => at.file), ...mates]);
  const wanted = new Set([name]);
  const named = await symbolSearch.occurrences(
    files,
    { names: wanted, javaNames: wanted, kinds: new Set(['java']), signal },
    each => each.symbol.name === name,
  );
  const rival = named.filter(isBare).find(other => hides(other, symbol, ours));
  if (!rival) return;
  throw new UserError(
    `'${name}' already means something else at ${describePlace(symbolSearch, rival.at)}, and one would hide the other.`,
  );
}

function followsQualifier(text: string, offset: number): boolean {
  return /(?:\.|::)\s*$/.test(text.slice(Math.max(0, offset - 200), offset));
}

function hides(other: Found, symbol: JavaSymbol, ours: readonly Found[]): boolean {
  const rival = other.symbol.java;
  if (!rival || namespaceOf(rival) !== namespaceOf(symbol)) return false;
  const nearby = ours.filter(({ at }) => at.file === other.at.file || !isJavaFile(at.file));
  if (isType(symbol)) return nearby.length > 0 || rival.owner === 'package:java.lang';
  if (rival.kind === 'local' || rival.kind === 'parameter') {
    const isInScope = ({ at, java }: Found): boolean =>
      java?.enclosing?.key === other.java?.enclosing?.key && (at.file !== other.at.file || at.start > other.at.start);
    return other.role === 'declaration' && nearby.some(isInScope);
  }
  // Within one class the rules for members decide, and two classes side by side do not see each other's.
  const [own, theirs] = [symbol.owner ?? '', rival.owner ?? ''];
  const isSideBySide =
    own.split('$')[0] === theirs.split('$')[0] && !own.startsWith(`${theirs}$`) && !theirs.startsWith(`${own}$`);
  return nearby.length > 0 && !isSideBySide;
}

function namespaceOf(symbol: JavaSymbol): 'type' | 'method' | 'variable' | 'other' {
  if (isType(symbol) || symbol.kind === 'type-parameter') return 'type';
  if (symbol.kind === 'package' || symbol.kind === 'constructor') return 'other';
  return symbol.kind === 'method' ? 'method' : 'variable';
}
