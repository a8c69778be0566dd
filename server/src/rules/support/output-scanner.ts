/** Where in an HTML document the next character lands. */
export type Landing =
  | { readonly kind: 'text' | 'comment' | 'tag' | 'style' }
  /** A script element that is no JavaScript, such as a client-side template. */
  | { readonly kind: 'data' }
  /** `quote` is that of the string that it is in. */
  | { readonly kind: 'script'; readonly quote: string; readonly isComment: boolean }
  /** `before` is the value so far. Names are in lower case. */
  | {
      readonly kind: 'attribute';
      readonly element: string;
      readonly name: string;
      readonly quote: string;
      readonly before: string;
    };

/** Stands in the output for what the server computes. */
export const COMPUTED = '\uFFFC';

const TAG_START = /<(\/?[a-zA-Z][^\s/>]*)/y;
const ATTRIBUTE_START = /([^\s"'=<>/]+)\s*=\s*(["']?)/y;
const JAVASCRIPT = /^$|script|module|babel|json/i;
/** A regular expression may hold quotes. It is told from a division by what comes before it. */
const REGULAR_EXPRESSION = /(?<=[(,=:!&|?]\s*)\/(?:\\.|\[(?:\\.|[^\]\n])*\]|[^/\\\n])+\//y;

/**
 * Follows a page's output through HTML's syntax. An HTML parser needs a whole document, whereas this is handed the
 * pieces between the server's tags and expressions, and is asked in between.
 */
export class OutputScanner {
  private state: Landing['kind'] = 'text';
  private element = '';
  private attribute = '';
  private value = '';
  private quote = '';
  private scriptType = '';
  private commentEnd = '';

  get landing(): Landing {
    const { state: kind, element, attribute: name, quote, value: before } = this;
    if (kind === 'attribute') return { kind, element, name, quote, before };
    return kind === 'script' ? { kind, quote, isComment: this.commentEnd !== '' } : { kind };
  }

  copy(): OutputScanner {
    return Object.assign(new OutputScanner(), this);
  }

  write(text: string): this {
    this.writeUpTo(text, 0, text.length);
    return this;
  }

  /** Gives the offset that it has reached, which is past `end` where that lies within a token. */
  writeUpTo(text: string, start: number, end: number): number {
    let index = start;
    while (index < end) index += this.step(text, index);
    return index;
  }

  private step(text: string, index: number): number {
    switch (this.state) {
      case 'text':
        return text[index] === '<' ? this.inText(text, index) : 1;
      case 'comment':
        if (text.startsWith('-->', index)) this.state = 'text';
        return 1;
      case 'tag':
        return this.inTag(text, index);
      case 'attribute':
        return this.inValue(text.charAt(index));
      default:
        if (
          text[index] === '<' &&
          text.slice(index + 1, index + 2 + this.element.length).toLowerCase() === `/${this.element}`
        ) {
          this.state = 'text';
          return 0;
        }
        return this.state === 'script' ? this.inScript(text, index) : 1;
    }
  }

  private inText(text: string, index: number): number {
    if (text.startsWith('<!--', index)) this.state = 'comment';
    const [whole, name] = matchAt(TAG_START, text, index) ?? [];
    if (!whole || !name) return 1;
    this.state = 'tag';
    this.element = name.toLowerCase();
    this.scriptType = '';
    return whole.length;
  }

  private inTag(text: string, index: number): number {
    if (text[index] === '>') {
      const script = JAVASCRIPT.test(this.scriptType) && !/template/i.test(this.scriptType) ? 'script' : 'data';
      this.state = this.element === 'script' ? script : this.element === 'style' ? 'style' : 'text';
      this.quote = this.commentEnd = '';
      return 1;
    }
    const [whole, name = '', quote = ''] = matchAt(ATTRIBUTE_START, text, index) ?? [];
    if (!whole) return 1;
    this.state = 'attribute';
    [this.attribute, this.quote, this.value] = [name.toLowerCase(), quote, ''];
    return whole.length;
  }

  private inValue(character: string): number {
    if (this.quote ? character !== this.quote : !/[\s>]/.test(character)) {
      this.value += character;
      return 1;
    }
    if (this.attribute === 'type') this.scriptType = this.value;
    this.state = 'tag';
    return this.quote.length;
  }

  private inScript(text: string, index: number): number {
    const character = text.charAt(index);
    if (this.commentEnd) {
      if (!text.startsWith(this.commentEnd, index)) return 1;
      const { length } = this.commentEnd;
      this.commentEnd = '';
      return length;
    }
    if (this.quote) {
      if (character === this.quote || (character === '\n' && this.quote !== '`')) this.quote = '';
      return character === '\\' ? 2 : 1;
    }
    if ('"\'`'.includes(character)) this.quote = character;
    if (character !== '/') return 1;
    this.commentEnd = text[index + 1] === '/' ? '\n' : text[index + 1] === '*' ? '*/' : '';
    return this.commentEnd ? 2 : (matchAt(REGULAR_EXPRESSION, text, index)?.[0].length ?? 1);
  }
}

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}
