// What was found in each of a module's files is kept between runs, so that only changed files are read again.
import { descriptorFilesOf } from '../languages/jsp/app/descriptors.js';
import type { IncludeScan } from '../languages/jsp/app/documents.js';
import { jspAmong } from '../languages/jsp/translator.js';
import type { LanguageHost } from '../languages/language.js';
import { digest } from '../text/digest.js';
import { isOfBuffer, type Stamp } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { cacheKeyFor, nameFor, readCached, writeCached } from './cached-results.js';
import type { OpenModule } from './units.js';

interface Stamped {
  readonly stamp: Stamp;
}

/** Empty where nothing is stored that still holds. */
export function readScans<Scan extends Stamped>(kind: string, host: LanguageHost): [FilePath, Scan][] {
  const key = keyOf(host);
  return (key && readCached<[FilePath, Scan][]>(nameFor(kind, host.module), key)) || [];
}

export async function writeScans(
  kind: string,
  host: LanguageHost,
  scans: ReadonlyMap<FilePath, Stamped>,
): Promise<void> {
  const key = keyOf(host);
  const ofSavedFiles = [...scans].filter(([, { stamp }]) => !isOfBuffer(stamp));
  if (key && ofSavedFiles.length > 0) await writeCached(nameFor(kind, host.module), key, ofSavedFiles);
}

export function recallIncludes(host: OpenModule): void {
  jspAmong(host.sessions)?.documents.recallWith(() => readScans<IncludeScan>('includes', host));
}

export async function storeIncludes(host: OpenModule): Promise<void> {
  const documents = jspAmong(host.sessions)?.documents;
  if (documents) await writeScans('includes', host, documents.scans);
}

/** The descriptors decide how each file is read, and give pages their preludes. */
function keyOf(host: LanguageHost): string | undefined {
  const stamps = descriptorFilesOf(host).map(file => host.files.stamp(file));
  return stamps.some(isOfBuffer) ? undefined : digest(cacheKeyFor(host), ...stamps);
}
