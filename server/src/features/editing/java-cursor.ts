import type { JavaCompiler, JavaUnit } from '../../java/compiler.js';
import type { Feature, SpanMap } from '../../mapping/span-map.js';
import type { FilePath } from '../../text/paths.js';
import type { TranslatedUnit } from '../../workspace/units.js';
import { GeneratedNames } from './generated-names.js';

/** A unit's Java, with the compiler that can be asked about it. */
export interface CompilableJava {
  readonly compiler: JavaCompiler;
  readonly source: JavaUnit;
  readonly map: SpanMap;
  readonly generated: GeneratedNames;
}

export function javaOf({ host: { compiler }, translation: { java } }: TranslatedUnit): CompilableJava | undefined {
  if (!compiler || !java) return undefined;
  const { className, text, map } = java;
  return { compiler, source: { className, text }, map, generated: new GeneratedNames(className) };
}

/** Where a cursor is in the Java. Undefined where it is not in code that serves the feature. */
export function javaAt(
  unit: TranslatedUnit,
  file: FilePath,
  offset: number,
  feature: Feature,
): (CompilableJava & { readonly offset: number }) | undefined {
  const java = javaOf(unit);
  const generated = java?.map.toGenerated(file, offset, feature)[0];
  return java && generated !== undefined ? { ...java, offset: generated } : undefined;
}
