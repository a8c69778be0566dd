function compare(a: string, b: string): number {
  const numbered = (version: string): string => version.replace(/(?:\.0)+$/, '');
  return numbered(a).localeCompare(numbered(b), 'en', { numeric: true });
}

export function isRange(version: string): boolean {
  return /^[[(]|^(?:LATEST|RELEASE)$/.test(version);
}

/** Whether a version lies in a range such as `[1.2,2)`, `(,1.0],[1.2,)` or `[1.5]`. */
export function isInRange(version: string, range: string): boolean {
  const intervals = [...range.replaceAll(' ', '').matchAll(/([[(])([^,\])]*)(?:,([^\])]*))?([\])])/g)];
  return (
    intervals.length === 0 ||
    intervals.some(([, opening, low = '', high = low, closing]) => {
      const isAbove = low === '' || compare(version, low) >= (opening === '[' ? 0 : 1);
      return isAbove && (high === '' || compare(high, version) >= (closing === ']' ? 0 : 1));
    })
  );
}

export function newestInRange(versions: readonly string[], range: string): string | undefined {
  return versions
    .filter(version => isInRange(version, range) && !(range === 'RELEASE' && version.endsWith('-SNAPSHOT')))
    .sort(compare)
    .at(-1);
}
