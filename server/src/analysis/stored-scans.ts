import type { IncludeScan } from '../languages/jsp/app/documents.js';
import { jspAmong } from '../languages/jsp/translator.js';
import { digest } from '../text/digest.js';
import { isOfBuffer, type Stamp } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import type { StampedScan } from './el/flows/scans.js';
import { pageScansOf, type PageScan } from './el/flows/site-scans.js';
import { nameFor, readSealed, sealFor, writeSealed } from './sealed-file.js';
import type { OpenModule } from './units.js';

type Stored = [includes: [FilePath, IncludeScan][], pages: [FilePath, StampedScan<PageScan>][]];

/** Has a module start from what earlier runs found in its files, so that only changed ones are read. */
export function recallScans(host: OpenModule): void {
  jspAmong(host.sessions)?.documents.recallWith(() => {
    const seal = sealOf(host);
    const [includes, pages] = (seal && readSealed<Stored>(nameFor('scans', host.module), seal)) || [[], []];
    pageScansOf(host).adopt(pages);
    return includes;
  });
}

export async function storeScans(host: OpenModule): Promise<void> {
  const [documents, seal] = [jspAmong(host.sessions)?.documents, sealOf(host)];
  if (!documents || !seal) return;
  const stored: Stored = [ofSavedFiles(documents.scans), ofSavedFiles(pageScansOf(host).scans)];
  if (stored[0].length > 0) await writeSealed(nameFor('scans', host.module), seal, stored);
}

/** web.xml decides how each file is read, and gives pages their preludes. */
function sealOf(host: OpenModule): string | undefined {
  const stamps = host.module.webRoot.candidates('/WEB-INF/web.xml').map(file => host.files.stamp(file));
  return stamps.some(isOfBuffer) ? undefined : digest(sealFor(host), ...stamps);
}

function ofSavedFiles<Scan extends { readonly stamp: Stamp }>(scans: ReadonlyMap<FilePath, Scan>): [FilePath, Scan][] {
  return [...scans].filter(([, { stamp }]) => !isOfBuffer(stamp));
}
