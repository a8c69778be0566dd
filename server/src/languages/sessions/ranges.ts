import path from 'node:path';
import { Excerpt } from '../../text/excerpt.js';
import type { FilePath } from '../../text/paths.js';
import type { Problem } from '../../text/problem.js';
import type { FileSpan, Span } from '../../text/span.js';
import type { CopiedRange } from '../plugins/api/output.js';
import type { FileRange, PlacedProblem, SourceRange } from '../plugins/api/sources.js';

// A wrong range would let a rename damage the file, so each of these throws, which counts as the language's failure.

type Texts = ReadonlyMap<FilePath, string>;

const SEVERITIES = ['error', 'warning', 'info', 'hint'];

export function spanOf(range: SourceRange | FileRange, sources: Texts): FileSpan {
  const { start, end } = range;
  const file = 'source' in range ? range.source.path : range.file;
  const text = sources.get(file);
  const isKnown = 'source' in range ? text === range.source.text : path.isAbsolute(file);
  if (isKnown && liesWithin(range, 0, text?.length ?? Infinity)) return { file, start, end };
  throw new Error(`the range ${start}-${end} is not in ${file}`);
}

export function excerptOf(range: CopiedRange, sources: Texts): Excerpt {
  const at = spanOf(range, sources);
  const { escapes, source } = range;
  if (!escapes?.length) return Excerpt.of(at.file, source.text.slice(at.start, at.end), at.start);
  const stray = escapes.find(
    (escape, index) =>
      typeof escape.text !== 'string' || !liesWithin(escape, escapes[index - 1]?.end ?? at.start, at.end),
  );
  if (stray) throw new Error(`the escape ${stray.start}-${stray.end} lacks its text, or is out of its range or order`);
  return Excerpt.replacing(source.text, at, escapes);
}

export function problemOf(given: PlacedProblem, sources: Texts): Problem {
  const { at, code, message, severity = 'error', related, unresolved, suggestion } = given;
  const words = [code, message, unresolved ?? '', suggestion ?? '', ...(related ?? []).map(each => each.message)];
  if (words.some(each => typeof each !== 'string') || !SEVERITIES.includes(severity))
    throw new Error('a problem needs a code, a message, and no severity but error, warning, info or hint');
  return {
    at: spanOf(at, sources),
    severity,
    code,
    message,
    ...(related && { related: related.map(each => ({ at: spanOf(each.at, sources), message: each.message })) }),
    ...(unresolved !== undefined && { unresolved }),
    ...(suggestion !== undefined && { suggestion }),
  };
}

function liesWithin({ start, end }: Span, first: number, last: number): boolean {
  return Number.isInteger(start) && Number.isInteger(end) && first <= start && start <= end && end <= last;
}
