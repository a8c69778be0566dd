import type { Span } from '../../text/span.js';
import type { JavaSource } from '../source.js';

/** An index into `ValueFlows.values`. The value at 0 is one of which nothing is known. */
export type ValueId = number;

/**
 * - `text`: a constant string, which `name` holds.
 * - `use`: a variable is read, or an element of an array. `assignment`: one is set. `name` is the variable's.
 * - `field`: a field is read that the method has not set. `parameter`: of the method that starts at `method`.
 * - `join`: concatenation. `computed`: any other operator. `either`: two paths meet.
 * - `checked`: a condition has compared, matched or validated its part.
 * - `call`: the parts are the receiver and then the arguments. A constructor's name is `new`.
 */
export interface FlowValue extends Partial<Span> {
  readonly kind:
    | 'unknown'
    | 'text'
    | 'use'
    | 'assignment'
    | 'field'
    | 'parameter'
    | 'join'
    | 'computed'
    | 'either'
    | 'checked'
    | 'call';
  readonly name?: string;
  /** They come before it. */
  readonly parts: readonly ValueId[];
  /** Erased, for a call or a parameter. */
  readonly type?: string;
  /** The class that a call is made on. */
  readonly owner?: string;
  /** Where a method of the same source starts: a call's callee, or a parameter's own. */
  readonly method?: number;
  /** Simple names. */
  readonly annotations?: readonly string[];
}

export interface FlowMethod {
  readonly start: number;
  readonly name: string;
  readonly annotations: readonly string[];
  readonly parameters: readonly ValueId[];
  readonly returns: readonly ValueId[];
}

/** Text that is compared with `==` or `!=`. */
export interface IdentityComparison {
  readonly left: Span;
  readonly right: Span;
  readonly leftValue: ValueId;
  readonly rightValue: ValueId;
  readonly isNegated: boolean;
}

/** A call in a branch of an `if`, after which the method goes on to make other calls. */
export interface Continuation {
  readonly call: Span;
  readonly statement: Span;
  readonly calls: readonly Span[];
  /** Whether a `return` after the statement leaves no code unreachable. */
  readonly canReturn: boolean;
  readonly isInBlock: boolean;
}

export interface ValueFlows {
  readonly values: readonly FlowValue[];
  /** For each owner of a call: itself and all its supertypes. */
  readonly supertypes: Readonly<Record<string, readonly string[]>>;
  readonly methods: readonly FlowMethod[];
  /** The assignments to fields of the method's own object. */
  readonly fieldWrites: readonly ValueId[];
  readonly comparisons: readonly IdentityComparison[];
  readonly continuations: readonly Continuation[];
}

/** Patterns, in the syntax that Java and JavaScript share, for whole names of methods. */
export interface CallPatterns {
  /** The calls whose continuations are wanted, and those that do not count among what follows. */
  readonly leaving: string;
  readonly harmless: string;
}

export interface FlowQuestions {
  /** How values flow within each method. Lambdas are not entered, and a loop's body is read once. */
  valueFlows(sources: readonly JavaSource[], patterns: CallPatterns, signal?: AbortSignal): Promise<ValueFlows[]>;
}
