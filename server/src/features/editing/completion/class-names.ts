import type { Page } from '../../../page/page.js';
import { toCompletion } from './java.js';
import { NO_COMPLETIONS, wordAround, type Completions } from './model.js';

/** Packages and classes, where a qualified name is wanted outside Java: an import, a bean's class, a type. */
export async function classNameCompletions(page: Page, offset: number, signal?: AbortSignal): Promise<Completions> {
  const { start } = wordAround(page.text, offset, /[\p{L}\p{N}_$.]/u);
  const typed = page.text.slice(start, offset);
  const found = await page.host.compiler?.completeClassName(typed, signal);
  if (!found) return NO_COMPLETIONS;
  const replaces = { start: start + typed.lastIndexOf('.') + 1, end: offset };
  const items = found.items.map(item => ({
    ...toCompletion(item, replaces),
    insert: typed.includes('.') ? item.name : (item.qualifiedName ?? item.name),
  }));
  return { items, isIncomplete: true };
}
