import type { Page } from '../../../page/page.js';
import { isPlainPath, webPathFrom } from '../../../references/web-paths.js';
import type { Span } from '../../../text/span.js';
import { sortTextOf, type Completion } from './model.js';

/** What lies in the folder that a path has got to at the cursor. */
export function pathCompletions(page: Page, path: Span, offset: number): Completion[] {
  const typed = page.text.slice(path.start, offset);
  if (!isPlainPath(typed) || /[?#]/.test(typed)) return [];
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const rest = /^[^/?#<$"'\s]*/.exec(page.text.slice(offset, path.end))?.[0] ?? '';
  const replaces = { start: path.start + folder.length, end: offset + rest.length };
  const { files, module } = page.host;
  const entries = module.webRoot.candidates(webPathFrom(page, `${folder}.`)).flatMap(layer => files.list(layer));
  return [...new Map(entries.map(entry => [entry.name, entry])).values()]
    .filter(({ name }) => !name.startsWith('.'))
    .map(({ name, isFolder }) => ({
      label: isFolder ? `${name}/` : name,
      kind: isFolder ? 'folder' : 'file',
      replaces,
      insert: isFolder && page.text[replaces.end] !== '/' ? `${name}/` : name,
      sortText: sortTextOf(isFolder ? 1 : 0, name),
    }));
}
