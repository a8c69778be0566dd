import type { FileReference } from '../frameworks/reference.js';
import { resolveWebPath } from '../project/web-root.js';
import type { Excerpt } from '../text/excerpt.js';
import { useOf, type Candidate, type Place, type Resolver, type Target } from './resolver.js';
import { fileSymbol, type Occurrence } from './symbols.js';

/** Paths in the web root. The translator reports those that are missing. */
export const fileResolver: Resolver<FileReference> = {
  finds: ['file'],
  resolve: ({ text }, origin) => pathTargets(text, origin),
  candidates: ({ text }, origin, offset) => fileCandidates(text, origin, offset),
};

export function pathTargets(text: Excerpt, { host, from }: Place): Target[] {
  const path = text.slice(0, text.text.search(/[?#;]|$/));
  const { webRoot } = host.module;
  const isAbsolute = path.text.startsWith('/');
  const base = isAbsolute ? '/' : from && webRoot.webPathOf(from);
  if (path.text === '' || !isPlainPath(path.text) || !base) return [];
  const file = webRoot.find(resolveWebPath(base, path.text));
  return file ? [{ at: path.at, symbol: fileSymbol(file), relativeTo: isAbsolute ? undefined : from }] : [];
}

/** What lies in the folder that the path has got to at the cursor. */
export function fileCandidates(text: Excerpt, { host: { files, module }, from }: Place, offset: number): Candidate[] {
  const cursor = text.indexOf(offset);
  const typed = text.text.slice(0, cursor);
  if (!isPlainPath(typed) || /[?#]/.test(typed)) return [];
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const rest = /^[^/?#<$"'\s]*/.exec(text.text.slice(cursor))?.[0] ?? '';
  const replaces = text.spanOf(folder.length, cursor + rest.length);
  const base = (from && module.webRoot.webPathOf(from)) ?? '/';
  const entries = module.webRoot.candidates(resolveWebPath(base, `${folder}.`)).flatMap(layer => files.list(layer));
  return [...new Map(entries.map(entry => [entry.name, entry])).values()]
    .filter(({ name }) => !name.startsWith('.'))
    .map(({ name, isFolder }) => ({
      label: isFolder ? `${name}/` : name,
      kind: isFolder ? 'folder' : 'file',
      replaces,
    }));
}

/** The file that a path names, without any query; nothing where there is none. */
export function pathOccurrences(text: Excerpt, place: Place): Occurrence[] {
  return pathTargets(text, place).map(useOf);
}

/** Whether a value is a path in the application: no URL, and nothing that is only known at run time. */
export function isPlainPath(written: string): boolean {
  return !/^[a-z][\w+.-]*:|^\/\/|[<>{}\r\n]/i.test(written);
}
