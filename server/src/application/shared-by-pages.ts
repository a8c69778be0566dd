import { jspAmong, jspOf } from '../languages/jsp/translator.js';
import { digest } from '../text/digest.js';
import { cacheKeyFor } from '../workspace/cached-results.js';
import { documentsOf, unitsHolding, type OpenModule } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';
import { applicationOf } from './application.js';
import { ownFilesOf } from './resources.js';
import { configurationFilesOf, pageScansOf } from './site-scans.js';

/**
 * A digest of all that a page's problems and symbols may depend on, besides the files that its translation read.
 * Undefined where that takes in what we cannot see: a plug-in's code, or the sources behind a page.
 */
export function sharedInputsOf(
  workspace: Workspace,
  host: OpenModule,
  ownFiles = ownFilesOf(host),
): string | undefined {
  const { compiler, module, sessions, files } = host;
  const jsp = jspAmong(sessions);
  const hasOtherLanguages = sessions.some(other => !jspOf(other) && other.documents().length > 0);
  if (!compiler || !jsp || hasOtherLanguages || module.settings.plugins?.length) return undefined;
  return digest(
    cacheKeyFor(host),
    compiler.fingerprint(),
    ...jsp.catalog.tldFiles().flatMap(tld => [tld, files.stamp(tld)]),
    sharedByPages(host),
    applicationOf(workspace, host).modelKey(),
    ownFiles.join('\0'),
  );
}

/**
 * A digest of all that the typing of one page may take from files other than its own and Java: which pages there are,
 * how they reach each other, and the whole of those that set attributes for others.
 */
function sharedByPages(host: OpenModule): string {
  const { files } = host;
  const scans = pageScansOf(host);
  const ofPages = documentsOf(host).map(file => {
    const entries = unitsHolding(host, file).map(unit => unit.entry);
    const scan = scans.of(file);
    // A fragment or tag file may be part of a page that sets something, and what it sets is typed in its first includer.
    const isPart = !entries.includes(file) || !/\.jspx?$/.test(file);
    const read = scan?.sets.length || scan?.parameters.length ? [file, ...entries.slice(0, 1)] : isPart ? [file] : [];
    return [file, entries, scan, read.map(each => files.stamp(each))];
  });
  const ofConfiguration = Array.from(configurationFilesOf(host), file => [file, files.stamp(file)]);
  return digest(JSON.stringify([ofPages, ofConfiguration]));
}
