import { Lines } from '../../text/lines.js';
import type { Problem } from '../../text/problem.js';

export const IGNORE_NEXT_LINE = 'jspls-ignore';
export const IGNORE_FILE = 'jspls-ignore-file';

/** Any language's comment will do: the word only has to follow punctuation that opens one. Then come the codes. */
const COMMENT = /(?:--|\/\/|\*|#|;|\{!)[ \t]*jspls-ignore(-file)?(?!\w|-\w)((?:[ \t,]+[a-z]\w*(?:-\w+)*)*)/g;

interface Suppression {
  /** Empty for every code. */
  readonly codes: readonly string[];
  /** Undefined for the whole file. */
  readonly line: number | undefined;
}

/** The `jspls-ignore` comments of one file. */
export class Suppressions {
  private readonly lines: Lines;
  private readonly suppressions: Suppression[];

  private constructor(text: string) {
    this.lines = new Lines(text);
    const comments = [...text.matchAll(COMMENT)].map(match => ({
      line: this.lines.positionAt(match.index).line,
      isForFile: match[1] !== undefined,
      codes: match[2]?.match(/[\w-]+/g) ?? [],
    }));
    const commentLines = new Set(comments.map(comment => comment.line));
    this.suppressions = comments.flatMap(({ line, isForFile, codes }): Suppression[] => {
      if (isForFile) return [{ codes, line: undefined }];
      // Comments may be stacked, one for each code.
      const covered = [{ codes, line: line + 1 }];
      for (let next = line + 1; commentLines.has(next); next++) covered.push({ codes, line: next + 1 });
      return covered;
    });
  }

  /** Undefined where the text has none, as most have. */
  static in(text: string): Suppressions | undefined {
    return text.includes(IGNORE_NEXT_LINE) ? new Suppressions(text) : undefined;
  }

  cover(problem: Problem): boolean {
    const { line: problemLine } = this.lines.positionAt(problem.at.start);
    return this.suppressions.some(
      ({ codes, line }) =>
        (line ?? problemLine) === problemLine && (codes.length === 0 || codes.includes(problem.code)),
    );
  }
}
