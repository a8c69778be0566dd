import { codeTokens, type JavaToken } from '../text/java-tokens.js';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '{': '}', '[': ']', '<': '>' };

export function isName(token: JavaToken | undefined): token is JavaToken {
  return token?.kind === 'word';
}

/** A cursor over Java text without its comments. It takes any text, however broken. */
export class TokenCursor {
  private readonly tokens: readonly JavaToken[];
  private index = 0;

  constructor(text: string) {
    this.tokens = [...codeTokens(text)];
  }

  peek(ahead = 0): JavaToken | undefined {
    return this.tokens[this.index + ahead];
  }

  next(): JavaToken | undefined {
    return this.tokens[this.index++];
  }

  /** Whether the next token is one of these, or there is none. */
  stopsAt(...texts: string[]): boolean {
    const token = this.peek();
    return token === undefined || texts.includes(token.text);
  }

  accept(text: string): boolean {
    if (this.peek()?.text !== text) return false;
    this.index++;
    return true;
  }

  /** Passes over one token, or over a whole group where the token opens one. */
  skip(): void {
    const opener = this.next()?.text ?? '';
    if (!Object.hasOwn(CLOSERS, opener)) return;
    for (let depth = 1; depth > 0 && this.peek();) {
      const text = this.next()?.text;
      if (text === opener) depth++;
      else if (text === CLOSERS[opener]) depth--;
    }
  }

  skipAnnotations(): void {
    while (this.peek()?.text === '@' && this.peek(1)?.text !== 'interface') {
      do this.index += 2;
      while (this.peek()?.text === '.' && isName(this.peek(1)));
      if (this.peek()?.text === '(') this.skip();
    }
  }
}
