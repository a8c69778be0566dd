import type { Excerpt } from '../text/excerpt.js';
import type { FileSpan } from '../text/span.js';
import { ALL_FEATURES, SpanMap, type Copy, type Feature, type Region } from './span-map.js';

export interface MappedText {
  readonly text: string;
  readonly map: SpanMap;
}

/** Builds generated text, recording where each part came from as it is written. */
export class MappedWriter {
  private text = '';
  private readonly copies: Copy[] = [];
  private readonly regions: Region[] = [];

  get offset(): number {
    return this.text.length;
  }

  /** Scaffolding: text that the user did not write. */
  write(scaffolding: string): this {
    this.text += scaffolding;
    return this;
  }

  copy(source: Excerpt, features: readonly Feature[] = ALL_FEATURES): this {
    const start = this.offset;
    this.text += source.text;
    this.copies.push({ generated: { start, end: this.offset }, source, features });
    return this;
  }

  /** All that is written until the function that it gives is called belongs to the construct at `source`. */
  beginRegion(source: FileSpan, label?: string): () => void {
    const generated = { start: this.offset, end: this.offset };
    this.regions.push({ generated, source, label });
    return () => void (generated.end = this.offset);
  }

  finish(): MappedText {
    return { text: this.text, map: new SpanMap(this.copies, this.regions) };
  }
}
