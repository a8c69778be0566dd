import path from 'node:path';
import { unique } from '../../project/folders.js';
import { resolveWebPath, type WebPath } from '../../project/web-root.js';
import { fileSymbol } from '../../references/symbols.js';
import { archiveEntryOf, pathWithin, type FilePath } from '../../text/paths.js';
import { spanKey, type FileSpan } from '../../text/span.js';
import type { Edit } from '../../workspace/edits.js';
import type { Workspace } from '../../workspace/workspace.js';
import { candidatesFor } from '../navigation/candidates.js';
import { isJavaFile } from '../navigation/file-kinds.js';
import { distinctPlaces, groupBy } from '../navigation/lists.js';
import { SymbolSearch, type Found } from '../navigation/symbol-search.js';
import { throughConstant } from './constants.js';
import { distinctEdits } from './edits.js';
import { fileMention, viewMention, type Mention } from './mention-patterns.js';
import { findMentions } from './mentions.js';
import type { Move, Plan } from './renaming.js';
import { tagEdits } from './tag-moves.js';

const VIEW = /^\/WEB-INF\/.*\.jspx?$/;

/** Where a file will be; itself where it stays. */
export type Destination = (file: FilePath) => FilePath;

/** The edits that keep references true when files or folders of a web root are moved. They use the old names. */
export async function planMoves(workspace: Workspace, moves: readonly Move[], signal?: AbortSignal): Promise<Plan> {
  const symbolSearch = SymbolSearch.of(workspace);
  await symbolSearch.catchUp();
  const destination = destinationUnder(moves);
  const moved = await movedWebFiles(workspace, moves);
  const references = moved.length > 0 ? await referencesAround(symbolSearch, moved, destination, signal) : [];
  const edits: Edit[] = [];
  const uncertain: FileSpan[] = [];
  for (const views of groupBy(references, ({ at }) => spanKey(at)).values()) {
    const [first] = views;
    if (!first || first.fileAs === 'uri' || !views.some(view => isAffected(view, destination))) continue;
    const changes =
      first.fileAs === 'tag'
        ? await tagEdits(symbolSearch, first, destination)
        : pathEdits(symbolSearch, views, destination);
    if (changes?.length === 0) continue;
    if (changes && !first.fixed && !archiveEntryOf(first.at.file)) edits.push(...changes);
    else uncertain.push(first.at);
  }
  const known = references.map(({ at }) => at);
  const mentions = await findMentions(
    symbolSearch,
    moved.flatMap(file => mentionsOfFile(workspace, file)),
    known,
    signal,
  );
  return { edits: distinctEdits(edits), uncertain: distinctPlaces([...uncertain, ...mentions]) };
}

function mentionsOfFile({ files, projects }: Workspace, file: FilePath): Mention[] {
  if (!files.isFile(file)) return [];
  const webPath = projects.knownModuleOf(file)?.webRoot.webPathOf(file) ?? '';
  return [fileMention(path.basename(file)), ...(VIEW.test(webPath) ? [viewMention(webPath)] : [])];
}

function destinationUnder(moves: readonly Move[]): Destination {
  return file => {
    for (const { from, to } of moves) {
      const inside = pathWithin(from, file);
      if (inside !== undefined) return path.join(to, inside);
    }
    return file;
  };
}

/** Folders are among them, since a tagdir names one. A web root that moves as a whole changes no path within it. */
async function movedWebFiles(workspace: Workspace, moves: readonly Move[]): Promise<FilePath[]> {
  const webRoots = (await workspace.modules()).map(({ module }) => module.webRoot);
  const sources = moves
    .map(({ from }) => from)
    .filter(from => webRoots.some(root => (root.webPathOf(from) ?? '/') !== '/'));
  return sources.flatMap(from => [from, ...workspace.files.walk(from)]).filter(file => !isJavaFile(file));
}

/** Paths to the moved files and within them, each as every page that includes its file sees it. */
async function referencesAround(
  symbolSearch: SymbolSearch,
  moved: readonly FilePath[],
  destination: Destination,
  signal?: AbortSignal,
): Promise<Found[]> {
  const pathsIn = (files: readonly FilePath[]): Promise<Found[]> =>
    symbolSearch.occurrences(
      files,
      { javaNames: new Set(), kinds: new Set(['file']), signal },
      ({ symbol }) => symbol.kind === 'file',
    );
  const view = await symbolSearch.update(signal);
  const candidates = candidatesFor(symbolSearch, view, moved.map(fileSymbol), moved).whole;
  const found = await pathsIn(candidates);
  const holders = found.filter(each => isAffected(each, destination)).map(({ at }) => at.file);
  const all = [...found, ...(await pathsIn(unique(holders).filter(file => !candidates.includes(file))))];
  return Promise.all(
    all.map(async use => (isAffected(use, destination) ? throughConstant(symbolSearch, use, signal) : use)),
  );
}

function isAffected({ symbol, relativeTo }: Found, destination: Destination): boolean {
  return [symbol.key, relativeTo ?? symbol.key].some(file => destination(file) !== file);
}

/** Undefined where no one text would be right for every page that includes the place. */
function pathEdits(symbolSearch: SymbolSearch, views: readonly Found[], destination: Destination): Edit[] | undefined {
  const at = views[0]?.at;
  const written = at ? symbolSearch.textOf(at.file).slice(at.start, at.end) : '';
  const [text, ...others] = unique(views.map(view => newPathOf(view, written, destination)));
  if (!at || text === undefined || others.length > 0) return undefined;
  return text === written ? [] : [{ at, text }];
}

function newPathOf({ symbol, host, relativeTo }: Found, written: string, destination: Destination): string | undefined {
  const { webRoot } = host.module;
  const [before, after] = [webRoot.webPathOf(symbol.key), webRoot.webPathOf(destination(symbol.key))];
  if (before === undefined || after === undefined) return undefined;
  if (relativeTo === undefined)
    return resolveWebPath('/', written) === before && written.startsWith('/')
      ? after
      : newViewName(written, before, after);
  const base = webRoot.webPathOf(destination(relativeTo));
  if (base === undefined) return undefined;
  return resolveWebPath(base, written) === after ? written : path.posix.relative(path.posix.dirname(base), after);
}

/** A view's name is its path less a prefix and a suffix, which the new path must have too. */
function newViewName(written: string, before: WebPath, after: WebPath): string | undefined {
  const start = before.lastIndexOf(written);
  const [prefix, suffix] = [before.slice(0, start), before.slice(start + written.length)];
  const fits = start >= 0 && after.startsWith(prefix) && after.endsWith(suffix);
  return fits ? after.slice(prefix.length, after.length - suffix.length) : undefined;
}
