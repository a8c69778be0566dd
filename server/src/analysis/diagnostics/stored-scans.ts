import type { IncludeScan } from '../../languages/jsp/app/documents.js';
import { jspOf } from '../../languages/jsp/translator.js';
import { digest } from '../../text/digest.js';
import type { FilePath } from '../../text/paths.js';
import type { StampedScan } from '../el/flows/scans.js';
import { pageScansOf, type PageScan } from '../el/flows/site-scans.js';
import type { OpenModule } from '../units.js';
import { nameFor, readSealed, sealFor, writeSealed } from './sealed-file.js';

type Stored = [includes: [FilePath, IncludeScan][], pages: [FilePath, StampedScan<PageScan>][]];

/**
 * Hands a module what earlier runs found in its files, so that only changed ones are read to learn who includes whom.
 * Gives the function that keeps what is known by then for later runs.
 */
export function restoreScans(host: OpenModule): () => Promise<void> {
  const { files, module, sessions } = host;
  const documents = sessions.map(jspOf).find(Boolean)?.documents;
  // The stamp of a buffer means nothing to another process.
  if (!documents || files.openFiles.length > 0) return () => Promise.resolve();
  const webXmlStamps = module.webRoot.candidates('/WEB-INF/web.xml').map(file => files.stamp(file));
  const [name, seal] = [nameFor('scans', module), digest(sealFor(host), ...webXmlStamps)];
  const pages = pageScansOf(host);
  const [earlierIncludes, earlierPages] = readSealed<Stored>(name, seal) ?? [[], []];
  documents.adopt(earlierIncludes);
  pages.adopt(earlierPages);
  return () => writeSealed(name, seal, [[...documents.scans], [...pages.scans]] satisfies Stored);
}
