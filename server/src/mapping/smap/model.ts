/** The stratum that every class has without declaring it: each generated line is its own source. */
export const JAVA_STRATUM = 'Java';

export interface SmapFile {
  readonly id: number;
  readonly name: string;
  /** With forward slashes, from a root that the SMAP does not name. */
  readonly path?: string;
}

/** `sourceLine#fileId,count:generatedLine,increment`. As everywhere in an SMAP, lines count from 1. */
export interface LineEntry {
  readonly fileId: number;
  readonly sourceLine: number;
  /** How many source lines follow each other. */
  readonly count: number;
  readonly generatedLine: number;
  /** How many generated lines each of them became. With 0, they all share `generatedLine`. */
  readonly increment: number;
}

/** The generated file as one source language sees it. */
export interface Stratum {
  readonly name: string;
  readonly files: readonly SmapFile[];
  readonly lines: readonly LineEntry[];
  /** Those that follow it, which go with it through resolution. Left out where there are none. */
  readonly otherSections?: readonly OtherSection[];
}

/** The SMAPs of files that are sources in `stratum` and were themselves generated. */
export interface EmbeddedSection {
  readonly stratum: string;
  readonly smaps: readonly Smap[];
}

/** A vendor section (`*V`), or one that a later version of the format may define. It is kept as it was read. */
export interface OtherSection {
  readonly heading: string;
  readonly lines: readonly string[];
}

/** A JSR-045 source map. */
export interface Smap {
  /** A name, with no folder. */
  readonly generatedFile: string;
  /** Empty where the SMAP leaves it open, which a resolved one never does. */
  readonly defaultStratum: string;
  readonly strata: readonly Stratum[];
  /** Empty once the SMAP is resolved. */
  readonly embedded: readonly EmbeddedSection[];
  /** Those before the first stratum. */
  readonly otherSections: readonly OtherSection[];
}

/** The stratum of that name; with no name, the default one. Undefined where there is no such stratum. */
export function stratumOf(smap: Smap, name: string = smap.defaultStratum): Stratum | undefined {
  return smap.strata.find(stratum => stratum.name === name) ?? (name === JAVA_STRATUM ? javaStratum(smap) : undefined);
}

/** The stratum that a person would want to see: the default one unless that is plain Java, else the first. */
export function sourceStratumOf(smap: Smap): Stratum | undefined {
  const strata = smap.strata.filter(stratum => stratum.name !== JAVA_STRATUM);
  return strata.find(stratum => stratum.name === smap.defaultStratum) ?? strata[0];
}

/** As much of a source's path as the SMAP tells, with forward slashes. */
export function sourcePathOf({ name, path }: SmapFile): string {
  if (!path) return name;
  const slashed = path.replaceAll('\\', '/');
  const folder = slashed.slice(0, slashed.lastIndexOf('/') + 1);
  // In place of the path, Kotlin writes the class that the file became: `shop/CartKt` for `Cart.kt`.
  return slashed.includes('.', folder.length) ? slashed : folder + name;
}

function javaStratum({ generatedFile }: Smap): Stratum {
  return {
    name: JAVA_STRATUM,
    files: [{ id: 0, name: generatedFile }],
    lines: [{ fileId: 0, sourceLine: 1, count: Number.MAX_SAFE_INTEGER, generatedLine: 1, increment: 1 }],
  };
}
