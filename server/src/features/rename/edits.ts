import { accessorOf } from '../../java/bean-names.js';
import { spanKey, type FileSpan } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import { insertion, type Edit } from '../../workspace/edits.js';
import { isJavaFile } from '../navigation/file-kinds.js';
import { PACKAGE_KEY } from '../navigation/java-symbols.js';
import { groupBy } from '../navigation/lists.js';
import type { Found } from '../navigation/symbol-search.js';
import { describePlace, type Renaming } from './renaming.js';

/** The edits of every place of a family, but for those to be left, which are given by their span keys. */
export function editsOf(renaming: Renaming, left: ReadonlySet<string>): Edit[] {
  const { occurrences, neighbours } = renaming.family;
  const shared = new Set(neighbours.map(({ at }) => spanKey(at)));
  return [...groupBy(occurrences, ({ at }) => spanKey(at))].flatMap(([key, [first, ...others]]) => {
    if (!first || left.has(key) || first.java?.isImplicit) return [];
    refuseStalePlace(renaming, first);
    if (first.symbol.key.startsWith(PACKAGE_KEY)) return packageEdit(renaming, first);
    const text = renaming.names.at(first);
    if (first.java?.role === 'import' && shared.has(key)) return furtherImport(renaming, first.at, text);
    const addition = [first, ...others].find(({ onRename }) => onRename)?.onRename;
    return [{ at: first.at, text }, ...(addition ? [addition] : [])];
  });
}

/** Each edit once, where several units have asked for it. */
export function distinctEdits(edits: readonly Edit[]): Edit[] {
  return [...new Map(edits.map(edit => [`${spanKey(edit.at)}\0${edit.text}`, edit])).values()];
}

/** Any other text than the old name means that the file has changed meanwhile. */
function refuseStalePlace({ symbolSearch }: Renaming, { at, symbol, asProperty }: Found): void {
  const text = symbolSearch.textOf(at.file).slice(at.start, at.end);
  const expected = asProperty ? accessorOf(symbol.name)?.property : symbol.name;
  const hasEscapes = /[\\&]/.test(text);
  if (hasEscapes || text.toLowerCase() === expected?.toLowerCase()) return;
  throw new UserError(`${describePlace(symbolSearch, at)} changed while the rename was worked out. Try again.`);
}

function packageEdit({ symbolSearch, names }: Renaming, { at, symbol }: Found): Edit {
  if (!names.typed.includes('.')) return { at, text: names.typed };
  const oldName = symbol.key.slice(PACKAGE_KEY.length);
  const start = at.end - oldName.length;
  if (symbolSearch.textOf(at.file).startsWith(oldName, start)) return { at: { ...at, start }, text: names.typed };
  throw new UserError(
    `The package's name is broken up at ${describePlace(symbolSearch, at)}. Write it in one piece first.`,
  );
}

/** A static import names every overload, and those that keep their name still need it. */
function furtherImport({ symbolSearch }: Renaming, at: FileSpan, newName: string): Edit {
  const text = symbolSearch.textOf(at.file);
  const before = text.slice(Math.max(0, at.start - 1000), at.start);
  const owner = /\bstatic\s+([\p{ID_Continue}$.\s]+)$/u.exec(before)?.[1] ?? '';
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const isStatement = isJavaFile(at.file) || /\bimport\s+static\s[^;"']*$/.test(before);
  return insertion(at.file, at.end, `${isStatement ? `;${lineEnd}import` : ','} static ${owner}${newName}`);
}
