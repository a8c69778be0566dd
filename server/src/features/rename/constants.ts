import { isImplied } from '../../references/symbols.js';
import { codeTokens, contentOf } from '../../text/java-tokens.js';
import type { Found, SymbolSearch } from '../navigation/symbol-search.js';
import { targetsAmong } from '../navigation/targets.js';

/** Where Java names a page by a constant, the place to edit is the constant's string. Other places stay as they are. */
export async function throughConstant(symbolSearch: SymbolSearch, use: Found, signal?: AbortSignal): Promise<Found> {
  if (!isImplied(use)) return use;
  const [constant] = await targetsAmong(await symbolSearch.at({ file: use.at.file, offset: use.at.end }, signal));
  const name = constant?.location?.origin === 'source' ? constant.location.declaration : undefined;
  if (!name) return use;
  const [equals, value, semicolon] = codeTokens(symbolSearch.textOf(name.file), name.end);
  const isPlain = value?.kind === 'string' && value.text === `"${contentOf(value)}"` && !value.text.includes('\\');
  if (equals?.text !== '=' || !isPlain || semicolon?.text !== ';') return use;
  return { ...use, fixed: undefined, at: { file: name.file, start: value.start + 1, end: value.end - 1 } };
}
