import { resolveWebPath, type WebRoot } from '../../../project/web-root.js';
import { fileSymbol, type Occurrence } from '../../../references/symbols.js';
import type { Excerpt } from '../../../text/excerpt.js';
import type { FilePath } from '../../../text/paths.js';

/** The file that a path names, without any query; nothing where there is none. A relative path needs `from`. */
export function pathOccurrences(webRoot: WebRoot, written: Excerpt | undefined, from?: FilePath): Occurrence[] {
  const path = written?.slice(0, written.text.search(/[?#;]|$/));
  if (!path?.text) return [];
  const isAbsolute = path.text.startsWith('/');
  const base = isAbsolute ? '/' : from && webRoot.webPathOf(from);
  const file = base && webRoot.find(resolveWebPath(base, path.text));
  return file
    ? [{ at: path.at, symbol: fileSymbol(file), role: 'read', relativeTo: isAbsolute ? undefined : from }]
    : [];
}
