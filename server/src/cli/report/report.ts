import type { RuleText } from '../../rules/rule.js';
import { Lines } from '../../text/lines.js';
import type { FilePath } from '../../text/paths.js';
import { platform } from '../../text/platform.js';
import type { Problem, Severity } from '../../text/problem.js';
import type { FileSpan } from '../../text/span.js';

/** Lines and columns start at 1; columns count UTF-16 units, and the end is exclusive. */
export interface Place {
  /** Relative to the working directory, with forward slashes. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The text of the first line. */
  readonly sourceLine: string;
}

export interface Finding extends Pick<Problem, 'flowLength' | 'isUnnecessary'> {
  /** Whether `--fix` would remove it. */
  readonly isFixable?: boolean;
  readonly place: Place;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly related: readonly { readonly place: Place; readonly message: string }[];
}

/** What `jspls check` prints, in whichever format. */
export interface Report {
  readonly files: number;
  /** By file and position. */
  readonly findings: readonly Finding[];
  /** Why the check is not whole: one line each, with the cause and the remedy. */
  readonly gaps: readonly string[];
  /** What each diagnostic code means. */
  readonly rules: ReadonlyMap<string, RuleText>;
  /** How many fixes `--fix` made. */
  readonly fixed?: number;
  /** How many findings a baseline kept out of the report. */
  readonly inBaseline?: number;
  /** What is odd about the project, but does not keep it from being checked. */
  readonly notices: readonly string[];
}

export function toFindings(problems: readonly Problem[], linesOf: (file: FilePath) => Lines | undefined): Finding[] {
  const placeOf = (at: FileSpan): Place => toPlace(at, linesOf(at.file) ?? new Lines(''));
  return problems
    .map(({ at, severity, code, message, related = [], flowLength, isUnnecessary, fix }) => ({
      flowLength,
      isUnnecessary,
      isFixable: fix?.isSafe,
      place: placeOf(at),
      severity,
      code,
      message,
      related: related.map(each => ({ place: placeOf(each.at), message: each.message })),
    }))
    .sort((a, b) => byPosition(a.place, b.place));
}

function toPlace(at: FileSpan, lines: Lines): Place {
  const [start, end] = [lines.positionAt(at.start), lines.positionAt(at.end)];
  const firstLine = lines.spanOf(start.line);
  return {
    file: platform.relative(process.cwd(), at.file),
    line: start.line + 1,
    column: start.column + 1,
    endLine: end.line + 1,
    endColumn: end.column + 1,
    sourceLine: lines.text.slice(firstLine.start, firstLine.end),
  };
}

function byPosition(a: Place, b: Place): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
