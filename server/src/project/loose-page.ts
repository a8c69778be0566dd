import path from 'node:path';
import { decodeUndeclared } from '../text/encoding.js';
import type { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { holds } from './folders.js';
import { foldersOfSameCheckout } from './locate.js';

const INCLUDED_PATH = /(?:<%@\s*|<jsp:(?:directive\.)?)include\s+(?:file|page)\s*=\s*["']([^"'<$?]+)["'?]/g;

/**
 * The web root for a page that no build or WEB-INF accounts for: the outermost folder between it and `limit` that
 * has pages of its own, unless more of what the page includes is found from another.
 */
export function looseWebRootOf(files: Files, page: FilePath, limit: FilePath): FilePath {
  const above = foldersOfSameCheckout(files, path.dirname(page));
  const within = above.filter(folder => holds(limit, folder));
  const hasPages = (folder: FilePath): boolean => files.list(folder).some(({ name }) => /\.jsp[xf]?$/i.test(name));
  const usual = within.findLast(hasPages) ?? path.dirname(page);

  const includes = includedPathsIn(files.text(page, decodeUndeclared) ?? '');
  const foundFrom = (root: FilePath): number =>
    includes
      .map(written => path.join(written.startsWith('/') ? root : path.dirname(page), written))
      .filter(file => holds(root, file) && files.isFile(file)).length;
  const candidates = within.length > 0 ? within : above;
  return candidates.reduce((best, folder) => (foundFrom(folder) > foundFrom(best) ? folder : best), usual);
}

/** A quick reading, for before the web root is known and pages can be parsed. */
export function includedPathsIn(text: string): string[] {
  return Array.from(text.matchAll(INCLUDED_PATH), ([, written]) => written ?? '');
}
