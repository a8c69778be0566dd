import { PerformanceObserver } from 'node:perf_hooks';
import v8 from 'node:v8';
import { PAGE_FILE } from '../project/survey.js';
import type { FilePath } from '../text/paths.js';
import type { Workspace } from '../workspace/workspace.js';

/** Inlining takes more time than it saves in a run of seconds, and memory that the optimizer never gives back. */
const NO_INLINING = '--no-turbo-inlining';
const SMALL = '--heap-growing-percent=20 --semi-space-growth-factor=1';
/** Most of what Node 20 optimizes in such a run is not called often enough afterwards. Later ones lack the flag. */
const [LATE, USUAL] = process.versions.v8.startsWith('11.3.')
  ? ['--interrupt-budget=600000', '--interrupt-budget=67584']
  : ['', ''];
const DEFAULT = `--turbo-inlining --heap-growing-percent=0 --semi-space-growth-factor=2 ${USUAL}`;
const ROOMIER = '--heap-growing-percent=100 --semi-space-growth-factor=2';
/** Past either of these, collecting so often would slow down typing. */
const LARGE_HEAP = 64 * 1024 * 1024;
const LARGE_PAGE = 48 * 1024;

/** For a process that stays all day beside an editor. Left alone, V8 grows its heap to several times what is in use. */
export function keepHeapSmall(workspace: Workspace): void {
  setFlags(`${NO_INLINING} ${SMALL}`);
  const makeRoom = (): void => {
    v8.setFlagsFromString(ROOMIER);
    collections.disconnect();
    workspace.off('edited', onEdited);
  };
  const collections = new PerformanceObserver(() => {
    if (v8.getHeapStatistics().used_heap_size >= LARGE_HEAP) makeRoom();
  });
  const onEdited = (file: FilePath): void => {
    if (PAGE_FILE.test(file) && (workspace.files.buffer(file)?.length ?? 0) >= LARGE_PAGE) makeRoom();
  };
  collections.observe({ entryTypes: ['gc'] });
  workspace.on('edited', onEdited);
}

/** For a command that ends soon, and shares the processors with the compiler. */
export function optimizeLightly(): void {
  setFlags(`${NO_INLINING} ${LATE}`);
}

function setFlags(flags: string): void {
  v8.setFlagsFromString(flags);
  // The launcher may write a code cache at exit, and V8 takes one only under the flags that it was made with.
  process.prependOnceListener('exit', () => v8.setFlagsFromString(DEFAULT));
}
