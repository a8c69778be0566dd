import { distance } from 'fastest-levenshtein';

/** The known name that `name` is most likely a misspelling of. */
export function closestName(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.floor((name.length + 2) / 3)) + 1;
  for (const candidate of known) {
    const apart = slipsBetween(name.toLowerCase(), candidate.toLowerCase());
    if (candidate !== name && apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best;
}

/** Two neighbours that have changed places are one slip, where the edit distance counts two. */
function slipsBetween(a: string, b: string): number {
  const apart = distance(a, b);
  if (apart !== 2 || a.length !== b.length) return apart;
  const at = a.split('').findIndex((letter, index) => letter !== b[index]);
  return a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2) === b ? 1 : apart;
}

/** A sentence to append to a message, with its leading space, or nothing. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const closest = closestName(name, known);
  return closest === undefined ? '' : ` Did you mean '${closest}'?`;
}

/** One letter is wrong or two have changed places; `line1` for `line2` and `uid` for `id` are other names. */
export function isSlip(written: string, meant: string): boolean {
  const [a = '', b = ''] = [written, meant].map(name => name.toLowerCase());
  if (a === b) return true;
  if (Math.max(a.length, b.length) < 4 || a.replace(/\d/g, '') === b.replace(/\d/g, '') || a[0] !== b[0]) return false;
  const apart = distance(a, b);
  return apart === 1 || (apart === 2 && [...a].sort().join() === [...b].sort().join());
}
