import { storeIncludes, writeScans } from '../workspace/stored-scans.js';
import type { OpenModule } from '../workspace/units.js';
import { pageScansOf } from './site-scans.js';

/** Keeps what was found in a module's pages for the next run. */
export async function storeScans(host: OpenModule): Promise<void> {
  await Promise.all([storeIncludes(host), writeScans('pages', host, pageScansOf(host).scans)]);
}
