import type { FilePath } from './paths.js';
import { lastIndexAtOrBefore, type FileSpan, type Span } from './span.js';

/** A stretch of the excerpt's text that the file spells differently, such as `<` for `&lt;`. It may be empty. */
interface Escape {
  readonly start: number;
  readonly end: number;
  readonly sourceStart: number;
  readonly sourceEnd: number;
}

/** A stretch of a file, and the text that it stands for. */
export interface Replacement extends Span {
  readonly text: string;
}

const NO_ESCAPES: readonly Escape[] = [];

/** Text taken from a file, with its escapes undone, that still knows where each character came from. */
export class Excerpt {
  private constructor(
    readonly text: string,
    readonly at: FileSpan,
    private readonly escapes: readonly Escape[],
  ) {}

  static of(file: FilePath, text: string, start: number): Excerpt {
    return new Excerpt(text, { file, start, end: start + text.length }, NO_ESCAPES);
  }

  /** A span of a file's whole text, with the replacements in it, given in order, made. */
  static replacing(fileText: string, at: FileSpan, replacements: readonly Replacement[]): Excerpt {
    const escapes: Escape[] = [];
    let text = '';
    let taken = at.start;
    for (const { start: sourceStart, end: sourceEnd, text: replacement } of replacements) {
      text += fileText.slice(taken, sourceStart);
      escapes.push({ start: text.length, end: text.length + replacement.length, sourceStart, sourceEnd });
      text += replacement;
      taken = sourceEnd;
    }
    return new Excerpt(text + fileText.slice(taken, at.end), at, escapes);
  }

  /** What `replacing` makes this excerpt from. */
  get replacements(): Replacement[] {
    const replacements: Replacement[] = [];
    let index = 0;
    let offset = this.at.start;
    for (const { start, end, sourceStart, sourceEnd } of this.escapes) {
      // Slicing can leave two escapes of one stretch.
      replacements.push({ start: Math.max(offset, sourceStart), end: sourceEnd, text: this.text.slice(start, end) });
      index = end;
      offset = sourceEnd;
    }
    const reached = offset + this.text.length - index;
    return reached < this.at.end ? [...replacements, { start: reached, end: this.at.end, text: '' }] : replacements;
  }

  /** Undoes one layer of escapes: each match of a global pattern becomes what `replace` makes of it. */
  unescape(pattern: RegExp, replace: (match: string, index: number) => string): Excerpt {
    // Most text has none, and `matchAll` copies its pattern.
    if (this.text.search(pattern) < 0) return this;
    const parts: Excerpt[] = [];
    let taken = 0;
    for (const match of this.text.matchAll(pattern)) {
      const text = replace(match[0], match.index);
      if (text === match[0]) continue;
      const at = this.spanOf(match.index, match.index + match[0].length);
      const escape = { start: 0, end: text.length, sourceStart: at.start, sourceEnd: at.end };
      parts.push(this.slice(taken, match.index), new Excerpt(text, at, [escape]));
      taken = match.index + match[0].length;
    }
    return parts.length === 0 ? this : Excerpt.join([...parts, this.slice(taken)], this.at);
  }

  /** Joins pieces of one file, given in order, that lie within `at`. What stands between them is skipped. */
  static join(parts: readonly Excerpt[], at: FileSpan): Excerpt {
    const escapes: Escape[] = [];
    let text = '';
    let reached = at.start;
    for (const part of parts) {
      const base = text.length;
      if (part.at.start > reached)
        escapes.push({ start: base, end: base, sourceStart: reached, sourceEnd: part.at.start });
      for (const escape of part.escapes)
        escapes.push({ ...escape, start: base + escape.start, end: base + escape.end });
      text += part.text;
      reached = Math.max(reached, part.at.end);
    }
    return new Excerpt(text, at, escapes);
  }

  /** Where `text.slice(start, end)` stands in the file. */
  spanOf(start: number, end: number): FileSpan {
    const sourceStart = this.sourceStartOf(start);
    return { file: this.at.file, start: sourceStart, end: end > start ? this.sourceEndOf(end) : sourceStart };
  }

  /** The index in `text` of an offset in the file. An offset within an escape gives the escape's start. */
  indexOf(sourceOffset: number): number {
    const escape = this.escapes[lastIndexAtOrBefore(this.escapes, sourceOffset, each => each.sourceStart)];
    if (escape && sourceOffset < escape.sourceEnd) return escape.start;
    const index = escape ? escape.end + sourceOffset - escape.sourceEnd : sourceOffset - this.at.start;
    return Math.max(0, Math.min(index, this.text.length));
  }

  slice(start: number, end: number = this.text.length): Excerpt {
    if (this.escapes.length === 0) return new Excerpt(this.text.slice(start, end), this.spanOf(start, end), NO_ESCAPES);
    const at = this.spanOf(start, end);
    const escapes: Escape[] = [];
    const first = Math.max(
      0,
      lastIndexAtOrBefore(this.escapes, start, each => each.start),
    );
    for (let index = first; index < this.escapes.length; index++) {
      const escape = this.escapes[index];
      if (!escape || escape.start >= end) break;
      if (escape.end <= start) continue;
      escapes.push({ ...escape, start: Math.max(0, escape.start - start), end: Math.min(end, escape.end) - start });
    }
    return new Excerpt(this.text.slice(start, end), at, escapes);
  }

  trim(): Excerpt {
    const start = this.text.length - this.text.trimStart().length;
    return this.slice(start, Math.max(start, this.text.trimEnd().length));
  }

  private escapeAtOrBefore(index: number): Escape | undefined {
    if (this.escapes.length === 0) return undefined;
    return this.escapes[lastIndexAtOrBefore(this.escapes, index, each => each.start)];
  }

  private sourceStartOf(index: number): number {
    const escape = this.escapeAtOrBefore(index);
    if (!escape) return this.at.start + index;
    return index < escape.end ? escape.sourceStart : escape.sourceEnd + index - escape.end;
  }

  private sourceEndOf(index: number): number {
    const escape = this.escapeAtOrBefore(index - 1);
    if (!escape) return this.at.start + index;
    return escape.sourceEnd + Math.max(0, index - escape.end);
  }
}
