import type { JavaToken } from '../../../text/java-tokens.js';

interface Open<T> {
  readonly at: T;
  /** The arguments of a constructor, or the body of the anonymous class that follows them. */
  readonly isOfNew: boolean;
}

const IN_TYPE = /^[.,<>?&@]$/;

/** Follows the parentheses and braces of Java, to tell where the body of an anonymous class is open. */
export class OpenBrackets<T extends { readonly token: JavaToken }> {
  private readonly open: Open<T>[] = [];
  /** What has come since the last `new`. */
  private afterNew: 'type' | 'arguments' | undefined;

  pass(at: T): void {
    const { kind, text } = at.token;
    const { afterNew, open } = this;
    this.afterNew = undefined;
    if (text === '(' || text === '{') open.push({ at, isOfNew: afterNew === (text === '(' ? 'type' : 'arguments') });
    else if (text === ')' && this.isInParentheses) this.afterNew = open.pop()?.isOfNew ? 'arguments' : undefined;
    else if (text === '}') open.length = Math.max(0, open.findLastIndex(isBrace));
    else if (text === 'new' || (afterNew === 'type' && (kind === 'word' || IN_TYPE.test(text)))) this.afterNew = 'type';
  }

  /** The brace of the innermost anonymous class, and the braces that are open within it. */
  get classBraces(): T[] {
    const body = this.open.findLastIndex(isClassBody);
    return body < 0 ? [] : this.open.slice(body).flatMap(each => (isBrace(each) ? each.at : []));
  }

  /** Closes that class and the parentheses around it, and gives the text that does so. */
  closeClass(): string {
    const block = this.open.slice(0, this.open.findLastIndex(isClassBody)).findLastIndex(isBrace);
    const closers = this.open.splice(block + 1).map(each => (isBrace(each) ? '}' : ')'));
    return closers.reverse().join('');
  }

  private get isInParentheses(): boolean {
    return this.open.at(-1)?.at.token.text === '(';
  }
}

function isBrace({ at }: Open<{ readonly token: JavaToken }>): boolean {
  return at.token.text === '{';
}

function isClassBody(open: Open<{ readonly token: JavaToken }>): boolean {
  return open.isOfNew && isBrace(open);
}
