import { isImplied } from '../../references/symbols.js';
import type { Found, SymbolSearch } from '../navigation/symbol-search.js';
import { targetsAmong } from '../navigation/targets.js';

const INITIALISER = /^\s*=\s*"([^"\\]*)"\s*;/d;

/** Where Java names a page by a constant, the place to edit is the constant's string. Other places stay as they are. */
export async function throughConstant(symbolSearch: SymbolSearch, use: Found, signal?: AbortSignal): Promise<Found> {
  if (!isImplied(use)) return use;
  const [constant] = await targetsAmong(await symbolSearch.at({ file: use.at.file, offset: use.at.end }, signal));
  const name = constant?.location?.origin === 'source' ? constant.location.declaration : undefined;
  const [start, end] = (name && INITIALISER.exec(symbolSearch.textOf(name.file).slice(name.end))?.indices?.[1]) ?? [];
  if (!name || start === undefined || end === undefined) return use;
  return { ...use, fixed: undefined, at: { file: name.file, start: name.end + start, end: name.end + end } };
}
