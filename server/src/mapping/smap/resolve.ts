import { lastGeneratedLineOf, LineMap } from './line-map.js';
import { JAVA_STRATUM, sourcePathOf, type LineEntry, type Smap, type SmapFile, type Stratum } from './model.js';

/** A stratum of an embedded SMAP, with the file of the outer stratum that its sources became. */
interface Link {
  readonly inner: Stratum;
  readonly outer: Stratum;
  readonly through: SmapFile;
}

/**
 * Turns embedded SMAPs into strata that map straight to the generated file. The first source of a chain comes first,
 * and the strata that the SMAP already had come last. Where no default is stated, it is the first.
 */
export function resolveSmap(smap: Smap): Smap {
  const links = new Map<string, Link[]>();
  let defaultStratum = smap.defaultStratum;
  for (const section of smap.embedded) {
    const outer = smap.strata.find(stratum => stratum.name === section.stratum);
    if (!outer) continue;
    for (const embedded of section.smaps.map(resolveSmap)) {
      defaultStratum ||= embedded.defaultStratum;
      for (const through of outer.files.filter(file => isGeneratedBy(file, embedded))) {
        for (const inner of embedded.strata) {
          links.set(inner.name, [...(links.get(inner.name) ?? []), { inner, outer, through }]);
        }
      }
    }
  }
  // A language that generates itself would have two strata of one name; the outer one stands.
  for (const { name } of smap.strata) links.delete(name);
  const composed = [...links].map(([name, parts]) => composeStratum(name, parts));
  const strata = [...composed, ...smap.strata];
  return { ...smap, defaultStratum: defaultStratum || (strata[0]?.name ?? JAVA_STRATUM), strata, embedded: [] };
}

function isGeneratedBy(file: SmapFile, { generatedFile }: Smap): boolean {
  return file.name === generatedFile || sourcePathOf(file) === generatedFile;
}

function composeStratum(name: string, links: readonly Link[]): Stratum {
  const files = new Map<string, SmapFile>();
  const lines = links.flatMap(({ inner, outer, through }) => {
    const ids = new Map(inner.files.map(file => [file.id, renumber(file, files)]));
    const outerEntries = withoutOverlaps(outer).filter(entry => entry.fileId === through.id);
    return withoutOverlaps(inner).flatMap(entry =>
      outerEntries.flatMap(next => compose({ ...entry, fileId: ids.get(entry.fileId) ?? 0 }, next)),
    );
  });
  const otherSections = [...new Set(links.flatMap(({ inner }) => inner.otherSections ?? []))];
  return { name, files: [...files.values()], lines, ...(otherSections.length > 0 && { otherSections }) };
}

/** The entries, each cut down to the generated lines that it owns: a claim that lost must not return in a new stratum. */
function withoutOverlaps(stratum: Stratum): LineEntry[] {
  const map = new LineMap(stratum);
  const edges = stratum.lines.flatMap(entry => [entry.generatedLine, lastGeneratedLineOf(entry) + 1]);
  const changes = [...new Set(edges)]
    .sort((a, b) => a - b)
    .map(line => ({ line, owner: map.ownerOf(line) }))
    .filter(({ owner }, index, all) => owner !== all[index - 1]?.owner);
  const spread = changes.flatMap(({ line, owner }, index) => {
    const count = (changes[index + 1]?.line ?? line) - line;
    return owner?.increment
      ? compose(owner, { ...owner, sourceLine: line, count, generatedLine: line, increment: 1 })
      : [];
  });
  return [...spread, ...stratum.lines.filter(entry => entry.increment === 0 && entry.count > 0)];
}

/** Each embedded SMAP numbers its files on its own; the stratum that they merge into needs one id for each file. */
function renumber(file: SmapFile, merged: Map<string, SmapFile>): number {
  const key = `${file.name}\n${file.path}`;
  const known = merged.get(key) ?? { ...file, id: merged.size + 1 };
  merged.set(key, known);
  return known.id;
}

/** `inner` maps the source to a middle file, and `outer` maps that on. A source line may be cut at either end. */
function compose(inner: LineEntry, outer: LineEntry): LineEntry[] {
  const end = Math.min(lastGeneratedLineOf(inner) + 1, outer.sourceLine + outer.count);
  const entries: LineEntry[] = [];
  let middle = Math.max(inner.generatedLine, outer.sourceLine);
  while (middle < end) {
    const generatedLine = outer.generatedLine + (middle - outer.sourceLine) * outer.increment;
    if (inner.increment === 0) {
      const shared = { ...inner, generatedLine };
      return outer.increment > 1 ? [{ ...shared, count: 1, increment: outer.increment }, shared] : [shared];
    }
    const passed = middle - inner.generatedLine;
    const width = Math.min(inner.increment - (passed % inner.increment), end - middle);
    const count = width === inner.increment ? Math.floor((end - middle) / width) : 1;
    const sourceLine = inner.sourceLine + Math.floor(passed / inner.increment);
    entries.push({ fileId: inner.fileId, sourceLine, count, generatedLine, increment: width * outer.increment });
    middle += width * count;
  }
  return entries;
}
