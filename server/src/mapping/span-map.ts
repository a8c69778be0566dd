import type { Excerpt } from '../text/excerpt.js';
import type { FilePath } from '../text/paths.js';
import { encloses, lastIndexAtOrBefore, touches, type FileSpan, type Span } from '../text/span.js';

export type Feature = 'diagnostics' | 'completion' | 'hover' | 'navigation' | 'rename';

export const ALL_FEATURES: readonly Feature[] = ['diagnostics', 'completion', 'hover', 'navigation', 'rename'];

/** Generated text that is the user's own, character for character. */
export interface Copy {
  readonly generated: Span;
  readonly source: Excerpt;
  readonly features: readonly Feature[];
}

/** Generated text, scaffolding included, that a construct of the source gave rise to. Regions nest. */
export interface Region {
  readonly generated: Span;
  readonly source: FileSpan;
  /** The language's word for the construct, by which it rewords the compiler's messages. */
  readonly label: string | undefined;
}

export type Origin =
  | { readonly kind: 'source'; readonly at: FileSpan }
  /** The range holds some of the user's text and some that is not theirs. */
  | { readonly kind: 'straddles'; readonly parts: readonly FileSpan[] }
  | { readonly kind: 'scaffolding' };

/** Exact positions between generated text and its sources, in both directions. */
export class SpanMap {
  constructor(
    /** In generated order; they do not overlap. */
    readonly copies: readonly Copy[],
    /** By generated start, an enclosing region before those inside it. */
    readonly regions: readonly Region[],
  ) {}

  toSource(generated: Span, feature: Feature): Origin {
    const first = lastIndexAtOrBefore(this.copies, generated.start, copy => copy.generated.start);
    const holder = this.copies[first];
    if (holder?.features.includes(feature) && encloses(holder.generated, generated)) {
      return { kind: 'source', at: sourceOf(holder, generated) };
    }
    const parts: FileSpan[] = [];
    for (let index = Math.max(0, first); index < this.copies.length; index++) {
      const copy = this.copies[index];
      if (!copy || copy.generated.start >= generated.end) break;
      if (copy.generated.end > generated.start && copy.features.includes(feature))
        parts.push(sourceOf(copy, generated));
    }
    return parts.length > 0 ? { kind: 'straddles', parts } : { kind: 'scaffolding' };
  }

  /** The generated offsets of a cursor: none outside code, several where a file is included more than once. */
  toGenerated(file: FilePath, offset: number, feature: Feature): number[] {
    return this.copies
      .filter(
        ({ source, features }) => source.at.file === file && touches(source.at, offset) && features.includes(feature),
      )
      .map(({ generated, source }) => generated.start + source.indexOf(offset));
  }

  /** The innermost construct that the character at a generated offset belongs to. */
  regionAt(offset: number): Region | undefined {
    for (let index = lastIndexAtOrBefore(this.regions, offset, each => each.generated.start); index >= 0; index--) {
      const region = this.regions[index];
      if (region && offset < region.generated.end) return region;
    }
    return undefined;
  }
}

function sourceOf({ generated, source }: Copy, range: Span): FileSpan {
  const start = Math.max(range.start, generated.start) - generated.start;
  return source.spanOf(start, Math.min(range.end, generated.end) - generated.start);
}
