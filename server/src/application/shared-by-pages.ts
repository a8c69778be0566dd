import { digest } from '../text/digest.js';
import { documentsOf, unitsHolding, type OpenModule } from '../workspace/units.js';
import { configurationFilesOf, pageScansOf } from './site-scans.js';

/**
 * A digest of all that the typing of one page may take from files other than its own and Java: which pages there are,
 * how they reach each other, and the whole of those that set attributes for others.
 */
export function sharedByPages(host: OpenModule): string {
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
