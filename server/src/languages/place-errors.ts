import type { JavaDiagnostic } from '../java/compiler.js';
import type { Copy, SpanMap } from '../mapping/span-map.js';
import type { FilePath } from '../text/paths.js';
import { errorAt, type Problem } from '../text/problem.js';
import { lastIndexAtOrBefore, type FileSpan, type Span } from '../text/span.js';
import {
  describeMissingSymbol,
  isOutOfStep,
  isSyntaxError,
  missingSymbolOf,
  rangeOf,
  tokenBefore,
  unresolvedNameOf,
} from './javac-errors.js';
import type { GeneratedJava } from './language.js';
import type { CompilerError } from './plugins/api/java.js';

type Place = Pick<CompilerError, 'at' | 'foundIn'>;

/** Puts javac's errors in the sources, but for those in a copy that does not report. */
export function placeErrors(
  diagnostics: readonly JavaDiagnostic[],
  { className, text, map }: GeneratedJava,
  entry: FilePath,
): CompilerError[] {
  const sorted = diagnostics.toSorted((a, b) => a.point - b.point);
  const firstSyntaxError = sorted.find(isSyntaxError);
  return sorted.flatMap(diagnostic => {
    const range = rangeOf(diagnostic, text);
    const place = placeOf(range, isSyntaxError(diagnostic), map, entry);
    if (!place) return [];
    const region = map.regionAt(range.start);
    const symbol = missingSymbolOf(diagnostic, className);
    return {
      ...place,
      code: 'java',
      message: symbol ? describeMissingSymbol(symbol) : diagnostic.message,
      unresolved: unresolvedNameOf(diagnostic, className),
      javac: { code: diagnostic.code, message: diagnostic.message },
      region: region && { at: region.source, label: region.label },
      isFollowUp: diagnostic !== firstSyntaxError && isOutOfStep(diagnostic),
    };
  });
}

/** For a language that has no words of its own for them. */
export function plainProblems(errors: readonly CompilerError[]): Problem[] {
  return errors
    .filter(error => !error.isFollowUp)
    .map(({ at, code, message, unresolved }) => ({ ...errorAt(at, code, message), unresolved }));
}

/** An error with no place at all goes to the start of the entry. */
function placeOf(range: Span, isSyntax: boolean, map: SpanMap, entry: FilePath): Place | undefined {
  const copy = map.copies[lastIndexAtOrBefore(map.copies, range.start, each => each.generated.start)];
  if (copy && range.start < copy.generated.end) {
    const origin = map.toSource({ start: range.start, end: Math.min(range.end, copy.generated.end) }, 'diagnostics');
    return origin.kind === 'source' ? { at: origin.at, foundIn: 'copy' } : undefined;
  }
  const region = map.regionAt(range.start);
  // javac misses something where the user's code stops.
  if (copy && isSyntax && (!region || map.regionAt(copy.generated.start) === region))
    return { at: lastTokenOf(copy), foundIn: 'after-copy' };
  const origin = map.toSource(range, 'diagnostics');
  const held = origin.kind === 'straddles' ? origin.parts[0] : undefined;
  return { at: held ?? region?.source ?? { file: entry, start: 0, end: 0 }, foundIn: 'scaffolding' };
}

function lastTokenOf({ source }: Copy): FileSpan {
  const end = source.text.trimEnd().length;
  return source.spanOf(end - tokenBefore(source.text, end).length, end);
}
