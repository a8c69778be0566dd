import type { Span } from '../../../text/span.js';

/** A span in one of the texts of a question. */
export interface ScriptSpan extends Span {
  readonly name: string;
}

/** What the worker answers to each kind of question. */
export interface Answers {
  completion: { label: string; kind: string; sortText: string }[];
  hover: (Span & { code: string; documentation: string }) | undefined;
  signatures:
    | { signatures: { label: string; parameters: Span[] }[]; activeSignature: number; activeParameter: number }
    | undefined;
  definition: ScriptSpan[];
  references: ScriptSpan[];
  /** A shorthand property keeps its old name before or after the new one. */
  rename: { refusal: string } | { places: (ScriptSpan & { prefix?: string; suffix?: string })[] };
}

export interface Question<Kind extends keyof Answers = keyof Answers> {
  readonly id: number;
  readonly kind: Kind;
  /** All the scripts of one page, by name. They share a global scope. */
  readonly texts: ReadonlyMap<string, string>;
  readonly name: string;
  readonly offset: number;
}
