import type { JavaToken } from '../text/java-tokens.js';
import type { Span } from '../text/span.js';

/** An operand of `+`, or a whole expression. */
export interface JavaTerm extends Span {
  /**
   * A `string` has its text and span without the quotes. A `name` may have dots, as `Paths.HOME` and `Cart.class` do.
   * A `call` or `new` has the simple name of its method or class; in a chain, the last one.
   */
  readonly kind: 'string' | 'name' | 'call' | 'new' | 'other';
  readonly text: string;
}

/** What an expression may be: the branches of `?:` or the elements of an array, each as the terms that it joins. */
export type JavaValue = readonly (readonly JavaTerm[])[];

/** The span is that of the name. */
export interface JavaCall extends Span {
  /** For `new`, the simple name of the class. */
  readonly name: string;
  /** The variable, class or method before the dot; `new` for a constructor, and empty where there is none. */
  readonly receiver: string;
  readonly arguments: readonly JavaValue[];
}

export interface JavaBody {
  /** Without those of lambdas and anonymous classes. */
  readonly returns: readonly JavaValue[];
  /** In the order of the text. */
  readonly calls: readonly JavaCall[];
  /** The types before `.class`. */
  readonly classLiterals: readonly string[];
  /** What is given to each variable with `=`. A `+=` gives it a value that is not known. */
  readonly assignments: ReadonlyMap<string, JavaValue>;
}

type Range = readonly [from: number, to: number];

const MAX_DEPTH = 20;
const CLOSERS = new Map([
  ['(', ')'],
  ['{', '}'],
  ['[', ']'],
]);
const NOT_CALLED = new Set('if for while switch catch synchronized return try throw assert else'.split(' '));
const NO_BODY: JavaBody = { returns: [], calls: [], classLiterals: [], assignments: new Map() };

/** Java's tokens with their brackets paired, and the expressions among them. Places are indexes of tokens. */
export class JavaSyntax {
  private readonly tokens: readonly JavaToken[];
  /** For each bracket, the index of its partner. One that is never closed reaches the end. */
  private readonly partners = new Map<number, number>();

  constructor(tokens: readonly JavaToken[]) {
    this.tokens = tokens.filter(token => token.kind !== 'comment');
    const open: number[] = [];
    for (const [index, { text }] of this.tokens.entries()) {
      if (CLOSERS.has(text)) {
        this.partners.set(index, this.tokens.length);
        open.push(index);
      } else if (text === CLOSERS.get(this.text(open.at(-1) ?? -1))) {
        const opener = open.pop() ?? 0;
        this.partners.set(opener, index).set(index, opener);
      }
    }
  }

  get length(): number {
    return this.tokens.length;
  }

  text(index: number): string {
    return this.tokens[index]?.text ?? '';
  }

  joined(from: number, to: number): string {
    return this.tokens
      .slice(from, Math.max(from, to))
      .map(token => token.text)
      .join('');
  }

  spanOf(from: number, to: number): Span {
    const start = this.tokens[from]?.start ?? 0;
    return { start, end: Math.max(start, this.tokens[to - 1]?.end ?? 0) };
  }

  /** The next token, past the whole group where this one opens a group. */
  after(index: number): number {
    return Math.max(index, this.partners.get(index) ?? index) + 1;
  }

  /** The first of these tokens that is in no group, or `to`. */
  find(from: number, to: number, ...texts: string[]): number {
    let index = from;
    while (index < to && !texts.includes(this.text(index))) index = this.after(index);
    return Math.min(index, to);
  }

  /** What the commas separate within a pair of brackets. */
  itemsIn(open: number): Range[] {
    return this.split(open + 1, this.after(open) - 1, ',');
  }

  valueOf(from: number, to: number, depth = 0): JavaValue {
    if (depth > MAX_DEPTH) return [[this.term('other', from, to)]];
    const lastGroup = this.partners.get(to - 1) ?? -1;
    if (lastGroup === from && this.text(from) === '(') return this.valueOf(from + 1, to - 1, depth + 1);
    if (this.text(to - 1) === '}' && (lastGroup === from || this.text(lastGroup - 1) === ']'))
      return this.itemsIn(lastGroup).flatMap(item => this.valueOf(...item, depth + 1));
    if (this.text(from) === 'switch' && lastGroup === this.after(from + 1))
      return this.resultsOfSwitch(lastGroup).flatMap(result => this.valueOf(...result, depth + 1));
    const question = this.find(from, to, '?');
    const colon = this.find(question, to, ':');
    if (colon < to) return [...this.valueOf(question + 1, colon, depth + 1), ...this.valueOf(colon + 1, to, depth + 1)];
    return [this.split(from, to, '+').map(operand => this.termOf(...operand))];
  }

  /** Empty unless a brace stands there. */
  bodyAt(brace: number): JavaBody {
    if (this.text(brace) !== '{') return NO_BODY;
    const [returns, calls]: [JavaValue[], JavaCall[]] = [[], []];
    const classLiterals: string[] = [];
    const assignments = new Map<string, JavaValue>();
    const end = this.after(brace) - 1;
    const valueFrom = (first: number, ...ends: string[]): JavaValue =>
      this.valueOf(first, this.find(first, end, ';', ...ends));
    for (let index = brace + 1, nestedUntil = 0; index < end; index++) {
      const [text, next] = [this.text(index), this.text(index + 1)];
      if (text === '->' && next === '{') nestedUntil = Math.max(nestedUntil, this.after(index + 1));
      if (this.tokens[index]?.kind !== 'word') continue;
      if (next === '.' && this.text(index + 2) === 'class') classLiterals.push(text);
      if (text === 'return') {
        if (index >= nestedUntil && next !== ';') returns.push(valueFrom(index + 1));
      } else if ((next === '=' || next === '+') && (this.text(index + 2) === '=') === (next === '+')) {
        const value = next === '+' ? [[this.term('other', index, index + 1)]] : valueFrom(index + 2, ',', ')');
        assignments.set(text, [...(assignments.get(text) ?? []), ...value]);
      } else if (next === '(' && !NOT_CALLED.has(text)) {
        const call = this.callAt(index);
        calls.push(call);
        const following = this.after(index + 1);
        if (call.receiver === 'new' && this.text(following) === '{')
          nestedUntil = Math.max(nestedUntil, this.after(following));
      }
    }
    return { returns, calls, classLiterals, assignments };
  }

  /** What follows an arrow, unless that is a block or a `throw`, and what follows a `yield`. */
  private resultsOfSwitch(brace: number): Range[] {
    const results: Range[] = [];
    const end = this.after(brace) - 1;
    for (let index = brace + 1; index < end; index++) {
      const isArrow = this.text(index) === '->' && !['{', 'throw'].includes(this.text(index + 1));
      if (this.text(index) === 'switch' || (this.text(index) === '(' && this.text(index - 1) !== 'yield')) {
        index = this.after(this.text(index) === '(' ? index : this.after(index + 1)) - 1;
      } else if (isArrow || this.text(index) === 'yield') {
        const last = this.find(index + 1, end, ';');
        results.push([index + 1, last]);
        index = last;
      }
    }
    return results;
  }

  private callAt(name: number): JavaCall {
    const values = this.itemsIn(name + 1).map(item => this.valueOf(...item));
    return {
      ...this.spanOf(name, name + 1),
      name: this.text(name),
      receiver: this.receiverOf(name),
      arguments: values,
    };
  }

  private receiverOf(name: number): string {
    let first = name;
    while (this.text(first - 1) === '.' && this.tokens[first - 2]?.kind === 'word') first -= 2;
    if (this.text(first - 1) === 'new') return 'new';
    if (this.text(name - 1) !== '.') return '';
    return this.text(this.text(name - 2) === ')' ? (this.partners.get(name - 2) ?? 0) - 1 : name - 2);
  }

  private termOf(from: number, to: number): JavaTerm {
    const first = this.tokens[from];
    if (
      to === from + 1 &&
      first?.kind === 'string' &&
      first.closed &&
      // The pattern in a mapping's `{id:\\d+}` is never read, so its escapes may stay as they are.
      !first.text.replace(/\{\w+:.*\}/, '').includes('\\') &&
      !first.text.startsWith('"""')
    )
      return { kind: 'string', text: first.text.slice(1, -1), start: first.start + 1, end: first.end - 1 };
    const name = (this.partners.get(to - 1) ?? 0) - 1;
    if (this.text(to - 1) === ')' && name >= from && this.tokens[name]?.kind === 'word')
      return this.term(this.receiverOf(name) === 'new' ? 'new' : 'call', from, to, this.text(name));
    const isName =
      (to - from) % 2 === 1 &&
      this.tokens.slice(from, to).every(({ kind, text }, index) => (index % 2 === 0 ? kind === 'word' : text === '.'));
    return isName ? this.term('name', from, to, this.joined(from, to)) : this.term('other', from, to);
  }

  private term(kind: JavaTerm['kind'], from: number, to: number, text = ''): JavaTerm {
    return { kind, text, ...this.spanOf(from, to) };
  }

  private split(from: number, to: number, separator: string): Range[] {
    const ranges: Range[] = [];
    for (let start = from; start < to;) {
      const end = this.find(start, to, separator);
      ranges.push([start, end]);
      start = end + 1;
    }
    return ranges;
  }
}
