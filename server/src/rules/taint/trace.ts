import type { Value } from '../../el/timeline.js';
import type { Escape, SinkKind } from '../../frameworks/taint/calls.js';
import type { AttributeScope } from '../../languages/plugins/api/tags.js';
import type { FileSpan } from '../../text/span.js';
import { COMPUTED, type OutputScanner } from '../support/output-scanner.js';

export interface Step {
  readonly at: FileSpan;
  readonly message: string;
}

/** Where a value enters a unit. Only `request` is request data for sure; what the others hold is found out later. */
export type Origin =
  /** `parameter` is the name of one, which an including page may have given. */
  | { readonly kind: 'request'; readonly parameter?: string }
  | { readonly kind: 'attribute'; readonly name: string; readonly scopes: readonly AttributeScope[] }
  /** An attribute of the tag file, or by its index a parameter of the method. */
  | { readonly kind: 'argument'; readonly name: string }
  /** A property of a bean. For one in EL, its type is still to be looked up. */
  | { readonly kind: 'stored'; readonly value?: Value };

/** One way that data may take to an expression. */
export interface Trace {
  readonly origin: Origin;
  readonly escapes: readonly Escape[];
  readonly steps: readonly Step[];
  /** The text that has been put before it. */
  readonly before: string;
}

/** What is known of a value: its text, with a placeholder for each part that is not constant, and the data in it. */
export interface Content {
  readonly text: string;
  readonly traces: readonly Trace[];
}

export interface Sink {
  readonly kind: SinkKind;
  readonly at: FileSpan;
  readonly traces: readonly Trace[];
  /** The page's output up to here. */
  readonly output?: () => OutputScanner;
}

export const UNKNOWN_CONTENT: Content = { text: COMPUTED, traces: [] };

/** These bound the work on a page that builds one string in hundreds of branches. */
const MAX_TRACES = 8;
const MAX_STEPS = 12;
const MAX_TEXT = 2000;

export function entering(origin: Origin, step?: Step): Content {
  return { text: COMPUTED, traces: [{ origin, escapes: [], steps: step ? [step] : [], before: '' }] };
}

export function joined(parts: readonly Content[]): Content {
  let text = '';
  const traces: Trace[] = [];
  for (const part of parts) {
    traces.push(...part.traces.map(trace => ({ ...trace, before: text + trace.before })));
    text = (text + part.text).slice(0, MAX_TEXT);
  }
  return { text, traces: fewOf(traces) };
}

export function either(choices: readonly Content[]): Content {
  const [first = UNKNOWN_CONTENT] = choices;
  const text = choices.every(choice => choice.text === first.text) ? first.text : COMPUTED;
  return { text, traces: fewOf(choices.flatMap(choice => choice.traces)) };
}

export function escaped({ traces }: Content, escape: Escape | undefined): Content {
  return {
    text: COMPUTED,
    traces: traces.map(trace => (escape ? { ...trace, escapes: [...trace.escapes, escape] } : trace)),
  };
}

export function passing({ text, traces }: Content, step: Step | undefined): Content {
  const extend = (trace: Trace): Trace =>
    step && trace.steps.length < MAX_STEPS ? { ...trace, steps: [...trace.steps, step] } : trace;
  return { text, traces: traces.map(extend) };
}

/** The whole way, where `later` starts with what `earlier` ends in. */
export function continued(earlier: Trace, later: Trace): Trace {
  return {
    origin: earlier.origin,
    escapes: [...earlier.escapes, ...later.escapes],
    steps: [...earlier.steps, ...later.steps],
    before: later.before + earlier.before,
  };
}

/** A replacement of a character that matters is an escaper of sorts, and so is one by a pattern. */
export function mayEscapeByReplacing(pattern: string): boolean {
  return pattern.includes(COMPUTED) || /[<>"'[]|\\[WDp]/.test(pattern);
}

/** The likeliest to be reported are kept. */
function fewOf(traces: readonly Trace[]): Trace[] {
  const rank = ({ origin, escapes }: Trace): number =>
    (origin.kind === 'request' ? 0 : origin.kind === 'stored' ? 4 : 2) + Math.min(1, escapes.length);
  const distinct = [...new Set(traces)];
  return distinct.length <= MAX_TRACES ? distinct : distinct.sort((a, b) => rank(a) - rank(b)).slice(0, MAX_TRACES);
}
