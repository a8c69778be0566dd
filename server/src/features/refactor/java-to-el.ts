import { wholeTokenAt, type JavaToken } from '../../text/java-tokens.js';
import { refuse } from './model.js';

export interface ElCode {
  readonly text: string;
  /** `value` is anything that may be null. */
  readonly type: 'value' | 'string' | 'number' | 'boolean' | 'null';
}

const RESERVED = /^(?:and|or|not|eq|ne|lt|gt|le|ge|true|false|null|instanceof|empty|div|mod|class)$/;
/** Calls on the implicit objects of Java that take a name, and the maps of EL that stand for them. */
const MAPS: Readonly<Record<string, string>> = {
  'request.getParameter': 'param',
  'request.getParameterValues': 'paramValues',
  'request.getHeader': 'header',
  'application.getInitParameter': 'initParam',
  'pageContext.getAttribute': 'pageScope',
  'request.getAttribute': 'requestScope',
  'session.getAttribute': 'sessionScope',
  'application.getAttribute': 'applicationScope',
};
const IMPLICIT = new Map([
  ['request', 'pageContext.request'],
  ['response', 'pageContext.response'],
  ['session', 'pageContext.session'],
  ['application', 'pageContext.servletContext'],
  ['pageContext', 'pageContext'],
]);
/** Loosest first. Arithmetic is left out: EL divides and overflows in other ways, and its `+` joins no text. */
const OPERATORS = [['||'], ['&&'], ['==', '!='], ['<', '>', '<=', '>=']];

export function isElName(name: string): boolean {
  return /^[a-z_]\w*$/i.test(name) && !RESERVED.test(name);
}

export function tokensIn(code: string): JavaToken[] {
  const tokens: JavaToken[] = [];
  for (let token = wholeTokenAt(code, 0); token; token = wholeTokenAt(code, token.end)) tokens.push(token);
  return tokens;
}

/** The EL for a Java variable that is, or can be, an attribute too. */
export type Variables = (name: string) => ElCode | undefined;

/** Throws a UserError for what EL cannot say. */
export function toEl(tokens: readonly JavaToken[], variables: Variables): ElCode {
  return new Translator(tokens, variables).whole();
}

class Translator {
  private index = 0;

  constructor(
    private readonly tokens: readonly JavaToken[],
    private readonly variables: Variables,
  ) {}

  whole(): ElCode {
    const code = this.choice();
    return this.index < this.tokens.length ? this.fail() : code;
  }

  private choice(): ElCode {
    const condition = this.operation(0);
    if (!this.take('?')) return condition;
    const whenTrue = this.choice();
    this.expect(':');
    const whenFalse = this.choice();
    const type = whenTrue.type === whenFalse.type ? whenTrue.type : 'value';
    if (type === 'value' && [whenTrue, whenFalse].some(each => each.type === 'number'))
      refuse('Java may convert one of these numbers, and EL would not.');
    return { text: `${condition.text} ? ${whenTrue.text} : ${whenFalse.text}`, type };
  }

  private operation(level: number): ElCode {
    const operators = OPERATORS[level];
    if (!operators) return this.unary();
    let left = this.operation(level + 1);
    for (let operator; (operator = operators.find(each => this.take(each)));) {
      const right = this.operation(level + 1);
      const comparesObjects = [left, right].every(({ type }) => type === 'value' || type === 'string');
      if (operators.includes('==') && comparesObjects)
        refuse(`Java's ${operator} may compare identities here, and EL's compares values.`);
      left = { text: `${left.text} ${operator} ${right.text}`, type: 'boolean' };
    }
    return left;
  }

  private unary(): ElCode {
    if (this.take('!')) return { text: `!${this.unary().text}`, type: 'boolean' };
    if (this.takeCast()) return this.unary();
    let code = this.primary();
    while (this.take('.')) code = this.call(code);
    return code;
  }

  /** EL needs none. A cast to a primitive type converts, and so is not taken. */
  private takeCast(): boolean {
    const rest = this.tokens.slice(this.index).map(({ text }) => text);
    const end = rest.indexOf(')');
    const isCast =
      rest[0] === '(' &&
      /^(?:[a-z]\w*\.)*[A-Z][\w.]*(?:<[\w.,?<>[\]]*>)?(?:\[\])*$/.test(rest.slice(1, end).join('')) &&
      /^[\w(]/.test(rest[end + 1] ?? '');
    if (isCast) this.index += end + 1;
    return isCast;
  }

  private primary(): ElCode {
    if (this.take('(')) {
      const { text, type } = this.choice();
      this.expect(')');
      return { text: text.includes(' ') ? `(${text})` : text, type };
    }
    const { kind, text } = this.tokens[this.index] ?? this.fail();
    if (
      kind === 'string' ? /[\\'{}]|.".|[<%]/s.test(text) : kind !== 'word' || /^(?:new|this)$|^0\w|^\d.*\D/.test(text)
    )
      this.fail();
    this.index++;
    if (kind === 'string') return { text: `'${text.slice(1, -1)}'`, type: 'string' };
    if (/^\d+$/.test(text)) return { text, type: 'number' };
    if (/^(?:true|false|null)$/.test(text)) return { text, type: text === 'null' ? text : 'boolean' };
    const implicit = this.mapEntry(text) ?? IMPLICIT.get(text);
    if (implicit !== undefined) return { text: implicit, type: 'value' };
    return this.variables(text) ?? refuse(`'${text}' is no attribute, so EL cannot see it.`);
  }

  private mapEntry(object: string): string | undefined {
    const [dot, method, opener, key, closer] = this.tokens.slice(this.index, this.index + 5);
    const map = MAPS[`${object}${dot?.text}${method?.text}`];
    if (!map || opener?.text !== '(' || closer?.text !== ')' || !/^"[\w.:-]+"$/.test(key?.text ?? '')) return undefined;
    this.index += 5;
    const name = key?.text.slice(1, -1) ?? '';
    return isElName(name) ? `${map}.${name}` : `${map}['${name}']`;
  }

  private call(receiver: ElCode): ElCode {
    const name = this.tokens[this.index]?.text ?? '';
    if (!isElName(name)) this.fail();
    this.index++;
    if (!this.take('(')) refuse(`EL cannot read the field '${name}'.`);
    if (this.take(')')) {
      const property = /^get(\p{Lu})(?!\p{Lu})(.*)/u.exec(name)?.slice(1) ?? [];
      const short = (property[0]?.toLowerCase() ?? '') + (property[1] ?? '');
      const type = /^(?:size|length)$/.test(name) ? 'number' : name === 'isEmpty' ? 'boolean' : 'value';
      return { text: `${receiver.text}.${isElName(short) ? short : `${name}()`}`, type };
    }
    const argument = this.choice();
    this.expect(')');
    // EL's numbers are longs, and it picks among overloads at run time.
    const isComparison = /^equals(?:IgnoreCase)?$/.test(name) && argument.type !== 'number';
    if (argument.type !== 'string' && !isComparison) refuse(`EL might call another '${name}' than Java does.`);
    const sides = [receiver, argument];
    const comparesTexts =
      name === 'equals' &&
      sides.some(({ text }) => /^(?:param|header|initParam)(?:\.\w+|\[[^\]]*\])$/.test(text)) &&
      sides.some(({ type }) => type === 'string');
    return comparesTexts
      ? { text: `(${receiver.text} == ${argument.text})`, type: 'boolean' }
      : { text: `${receiver.text}.${name}(${argument.text})`, type: isComparison ? 'boolean' : 'value' };
  }

  private take(text: string): boolean {
    const isNext = this.tokens[this.index]?.text === text;
    if (isNext) this.index++;
    return isNext;
  }

  private expect(text: string): void {
    if (!this.take(text)) this.fail();
  }

  private fail(): never {
    return refuse(`EL has nothing that does what ${this.tokens[this.index]?.text ?? 'this code'} does here.`);
  }
}
