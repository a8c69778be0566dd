import { isReservedInJava, wholeTokenAt } from '../../../text/java-tokens.js';
import { UserError } from '../../../text/user-error.js';
import type { TypeName } from './tree.js';

export interface Token {
  readonly kind: 'word' | 'number' | 'string' | 'block' | 'character' | 'symbol' | 'end';
  readonly text: string;
  readonly start: number;
}

export const PRIMITIVE_TYPES = new Set('boolean byte char short int long float double void'.split(' '));

export const MAX_NESTING = 200;

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let token = wholeTokenAt(text, 0); token; token = wholeTokenAt(text, token.end)) {
    const { start, closed } = token;
    if (!closed)
      throw new UserError(
        `The ${token.kind === 'comment' ? 'comment' : 'quote'} is never closed at column ${start + 1}.`,
      );
    // Pasted text may hold spaces that Java itself would refuse.
    if (token.kind === 'comment' || token.text.trim() === '') continue;
    if (token.kind === 'symbol' && !/^[-+*/%&|^!=<>~?:;,.(){}[\]]/.test(token.text))
      throw new UserError(`'${token.text}' has no meaning at column ${start + 1}.`);
    const kind = /^\.?\d/.test(token.text) ? 'number' : token.text.startsWith('"""') ? 'block' : token.kind;
    tokens.push({ kind, text: token.text, start });
  }
  return tokens;
}

/** The tokens of a piece of Java, with a place in them that a parser can move and put back. */
export class Tokens {
  private readonly tokens: readonly Token[];
  private readonly end: Token;
  private position = 0;
  private depth = 0;

  constructor(text: string) {
    this.tokens = tokenize(text);
    this.end = { kind: 'end', text: '', start: text.length };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  next(): Token {
    return this.tokens[this.position++] ?? this.end;
  }

  is(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  accept(text: string): boolean {
    return this.is(text) && ++this.position > 0;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`'${text}'`);
  }

  isName(ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === 'word' && !isReservedInJava(text);
  }

  name(): string {
    if (!this.isName()) throw this.unexpected('a name');
    return this.next().text;
  }

  /** Items separated by commas, up to and with `close`. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(close)) {
      items.push(item());
      if (!this.is(close) && !this.accept(',')) throw this.unexpected(`',' or '${close}'`);
    }
    return items;
  }

  unexpected(wanted: string): UserError {
    const { kind, text, start } = this.peek();
    return new UserError(
      `Expected ${wanted} ${kind === 'end' ? 'at the end' : `at column ${start + 1}, not '${text}'`}.`,
    );
  }

  /** Goes back to where it was if `read` gives undefined. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const start = this.position;
    const result = read();
    if (result === undefined) this.position = start;
    return result;
  }

  nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING) throw new UserError(`The expression is nested more than ${MAX_NESTING} deep.`);
    const result = read();
    this.depth--;
    return result;
  }

  /** Undefined where no type stands here; call it within `attempt`. */
  type(): TypeName | undefined {
    if (!this.isName() && !PRIMITIVE_TYPES.has(this.peek().text)) return undefined;
    let name = this.next().text;
    while (this.is('.') && this.isName(1)) name += this.next().text + this.next().text;
    if (this.is('<') && !this.skipTypeArguments()) return undefined;
    return { name, dimensions: this.dimensions() };
  }

  dimensions(): number {
    let count = 0;
    for (; this.is('[') && this.peek(1).text === ']'; count++) this.position += 2;
    return count;
  }

  /** Values carry their own classes, so type arguments are of no use. False where these are none after all. */
  skipTypeArguments(): boolean {
    let open = 0;
    do {
      const { kind, text } = this.next();
      if (text === '<') open++;
      else if (/^>+$/.test(text)) open -= text.length;
      else if (kind !== 'word' && !['.', ',', '?', '[', ']', '&'].includes(text)) return false;
    } while (open > 0);
    return open === 0;
  }
}
