import { WorkspaceSymbolRequest, type ServerCapabilities } from 'vscode-languageserver';
import { storeScans } from '../../application/stored-scans.js';
import { SymbolSearch } from '../../features/navigation/symbol-search.js';
import { findSymbols } from '../../features/navigation/workspace-symbols.js';
import { pruneCache } from '../../text/prune-cache.js';
import type { OpenModule } from '../../workspace/units.js';
import type { Server } from '../server.js';
import { symbolKindOf } from '../symbol-kinds.js';

/** The page that the user has just opened gets the machine first, and a burst of saved files costs one update. */
const QUIET_MS = 1000;
/** Jars take longer, and matter only to a search. */
const LONG_QUIET_MS = 10_000;

/** Keeps the index up to date in the background, and finds symbols in it by name. */
export function indexing(server: Server): ServerCapabilities {
  const { workspace, convert } = server;
  const symbolSearch = SymbolSearch.of(workspace);
  const stored = new WeakSet<OpenModule>();
  whenQuiet(server, QUIET_MS, async signal => {
    // Once is enough: few files change while a module is open, and the next start reads only those.
    for (const host of await workspace.modules()) if (!stored.has(host) && stored.add(host)) await storeScans(host);
    await symbolSearch.update(signal);
  });
  whenQuiet(server, LONG_QUIET_MS, signal => symbolSearch.updateLibraries(signal));
  server.once('shutdown', () => pruneCache());
  server.onRequest(WorkspaceSymbolRequest.type, async ({ query }, signal) =>
    (await findSymbols(workspace, query, signal)).map(({ name, kind, container, at }) => ({
      name,
      kind: symbolKindOf(kind),
      containerName: container,
      location: convert.toLocation(at),
    })),
  );
  return { workspaceSymbolProvider: true };
}

/** A keystroke stops the work, which later goes on from where it was. */
function whenQuiet(server: Server, quietMs: number, work: (signal: AbortSignal) => Promise<unknown>): void {
  const { workspace } = server;
  let running = new AbortController();
  const timer = setTimeout(() => server.inBackground(work(running.signal)), quietMs).unref();
  const postpone = (): void => {
    running.abort();
    running = new AbortController();
    timer.refresh();
  };
  workspace.on('modules', postpone).on('changed', postpone).on('edited', postpone);
  server.once('shutdown', () => {
    clearTimeout(timer);
    running.abort();
  });
}
