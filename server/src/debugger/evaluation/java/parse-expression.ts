import { booleanValue, intValue, NULL, type Value } from '../../../jdwp/values.js';
import { UserError } from '../../../text/user-error.js';
import { textOfBlock, unescape, valueOfNumber } from './literals.js';
import { SwitchParser } from './parse-switch.js';
import { PRIMITIVE_TYPES, type Tokens } from './tokens.js';
import type { Expression, Statement, Switch, TypeName } from './tree.js';

/** From the loosest to the tightest. */
const BINARY_LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >= instanceof', '<< >> >>>', '+ -', '* / %'];
const PRECEDENCE = new Map(BINARY_LEVELS.flatMap((level, rank) => level.split(' ').map(name => [name, rank] as const)));
const ASSIGNMENT = /^([-+*/%&|^]|<<|>>>?|)=$/;
const CONSTANTS = new Map<string, Value>([
  ['true', booleanValue(true)],
  ['false', booleanValue(false)],
  ['null', NULL],
]);
const ONE: Expression = { kind: 'literal', value: intValue(1) };

export class ExpressionParser {
  constructor(
    private readonly tokens: Tokens,
    /** Reads the block of a lambda, and the cases of a switch. */
    private readonly statement: () => Statement,
  ) {}

  expression(): Expression {
    return this.tokens.nested(() => this.lambda() ?? this.assignment());
  }

  /** What can follow the `=` of a declaration. */
  initializer(): Expression {
    if (!this.tokens.accept('{')) return this.expression();
    return {
      kind: 'arrayLiteral',
      elements: this.tokens.list('}', () => this.tokens.nested(() => this.initializer())),
    };
  }

  parenthesized(): Expression {
    this.tokens.expect('(');
    const inner = this.expression();
    this.tokens.expect(')');
    return inner;
  }

  /** The label or guard of a case, where a name before `->` is no lambda's parameter. */
  beforeArrow(): Expression {
    return this.binary(0);
  }

  /** From after the keyword. */
  switch(): Switch {
    return new SwitchParser(this.tokens, this, this.statement).read();
  }

  type(): TypeName {
    const type = this.tokens.attempt(() => this.tokens.type());
    if (!type) throw this.tokens.unexpected('a type');
    return type;
  }

  private assignment(): Expression {
    const { tokens } = this;
    const left = this.binary(0);
    if (tokens.accept('?')) {
      const yes = this.expression();
      tokens.expect(':');
      return { kind: 'conditional', test: left, yes, no: this.expression() };
    }
    const operator = ASSIGNMENT.exec(tokens.peek().text)?.[1];
    if (operator === undefined) return left;
    tokens.next();
    return { kind: 'assign', operator, target: left, value: this.expression() };
  }

  private lambda(): Expression | undefined {
    const { tokens } = this;
    const parameters = tokens.attempt(() => {
      const names = tokens.isName() ? [tokens.name()] : this.parameters();
      return names && tokens.accept('->') ? names : undefined;
    });
    if (!parameters) return undefined;
    const body: Statement = tokens.is('{') ? this.statement() : { kind: 'return', value: this.expression() };
    return { kind: 'lambda', parameters, body };
  }

  private parameters(): string[] | undefined {
    const { tokens } = this;
    if (!tokens.accept('(')) return undefined;
    const names: string[] = [];
    while (!tokens.accept(')')) {
      if (names.length > 0 && !tokens.accept(',')) return undefined;
      tokens.accept('final');
      const first = tokens.type();
      if (!first) return undefined;
      names.push(tokens.isName() ? tokens.name() : first.name);
    }
    return names;
  }

  private binary(lowest: number): Expression {
    const { tokens } = this;
    let left = this.unary();
    for (let rank; (rank = PRECEDENCE.get(tokens.peek().text) ?? -1) >= lowest;) {
      const operator = tokens.next().text;
      if (operator === 'instanceof') tokens.accept('final');
      left =
        operator === 'instanceof'
          ? {
              kind: 'instanceof',
              operand: left,
              type: this.type(),
              binding: tokens.isName() ? tokens.name() : undefined,
            }
          : { kind: 'binary', operator, left, right: this.binary(rank + 1) };
    }
    return left;
  }

  private unary(isNegated = false): Expression {
    const { tokens } = this;
    const operand = (negated?: boolean): Expression => tokens.nested(() => this.unary(negated));
    if (tokens.is('++', '--')) {
      return { kind: 'assign', operator: tokens.next().text.slice(1), target: operand(), value: ONE };
    }
    if (tokens.is('+', '-', '!', '~')) {
      const operator = tokens.next().text;
      return { kind: 'unary', operator, operand: operand(operator === '-') };
    }
    const type = tokens.attempt(() => this.castType());
    return type ? { kind: 'cast', type, operand: this.lambda() ?? operand() } : this.suffixed(this.primary(isNegated));
  }

  private castType(): TypeName | undefined {
    const { tokens } = this;
    const type = tokens.accept('(') ? tokens.type() : undefined;
    // Of an intersection, the first type is the one that is left after erasure.
    while (type && tokens.accept('&')) if (!tokens.type()) return undefined;
    if (!type || !tokens.accept(')')) return undefined;
    // `(a) - b` subtracts, but `(int) - b` casts.
    const { kind, text } = tokens.peek();
    const startsOperand = kind === 'symbol' ? '(!~'.includes(text) : kind !== 'end' && text !== 'instanceof';
    return startsOperand || PRIMITIVE_TYPES.has(type.name) ? type : undefined;
  }

  private suffixed(start: Expression): Expression {
    const { tokens } = this;
    for (let target = start; ;) {
      if (tokens.accept('.')) target = this.member(target);
      else if (tokens.accept('::')) {
        target = { kind: 'methodReference', target, name: tokens.is('new') ? tokens.next().text : tokens.name() };
      } else if (tokens.accept('[')) {
        target = { kind: 'index', array: target, index: this.expression() };
        tokens.expect(']');
      } else if (tokens.is('++', '--')) {
        target = { kind: 'assign', operator: tokens.next().text.slice(1), target, value: ONE, givesOldValue: true };
      } else return target;
    }
  }

  private member(target: Expression): Expression {
    const { tokens } = this;
    if (tokens.accept('new')) return { kind: 'new', outer: target, type: this.type(), args: this.arguments() };
    if (tokens.is('<') && !tokens.skipTypeArguments()) throw tokens.unexpected('a type');
    const name = tokens.is('class', 'this') ? tokens.next().text : tokens.name();
    return tokens.is('(') ? { kind: 'call', target, name, args: this.arguments() } : { kind: 'member', target, name };
  }

  private primary(isNegated: boolean): Expression {
    const { tokens } = this;
    const literal = tokens.attempt(() => this.literal(isNegated));
    if (literal) return literal;
    if (tokens.accept('this')) return { kind: 'this' };
    if (tokens.accept('super')) return { kind: 'super' };
    if (tokens.accept('new')) return this.creation();
    if (tokens.accept('switch')) return this.switch();
    if (tokens.is('(')) return this.parenthesized();
    const type = tokens.attempt(() => this.typeBeforeMember());
    if (type) return { kind: 'type', type };
    if (!tokens.isName()) throw tokens.unexpected('an expression');
    const name = tokens.name();
    return tokens.is('(') ? { kind: 'call', name, args: this.arguments() } : { kind: 'name', name };
  }

  private typeBeforeMember(): TypeName | undefined {
    const type = this.tokens.type();
    const isNoName = type && (type.dimensions > 0 || PRIMITIVE_TYPES.has(type.name));
    return isNoName && this.tokens.is('.', '::') ? type : undefined;
  }

  private literal(isNegated: boolean): Expression | undefined {
    const { kind, text } = this.tokens.next();
    if (kind === 'number') return { kind: 'literal', value: valueOfNumber(text, isNegated) };
    if (kind === 'string') return { kind: 'string', text: unescape(text.slice(1, -1)) };
    if (kind === 'block') return { kind: 'string', text: textOfBlock(text) };
    if (kind === 'character') {
      const character = unescape(text.slice(1, -1));
      if (character.length !== 1)
        throw new UserError(`${text} is not one character. Java puts strings in double quotes.`);
      return { kind: 'literal', value: { tag: 'C', value: character.charCodeAt(0) } };
    }
    const value = CONSTANTS.get(text);
    return value && { kind: 'literal', value };
  }

  private creation(): Expression {
    const { tokens } = this;
    const type = this.type();
    if (type.dimensions > 0) {
      if (!tokens.is('{')) throw tokens.unexpected("'{'");
      return { kind: 'cast', type, operand: this.initializer() };
    }
    if (!tokens.is('[')) {
      const args = this.arguments();
      if (tokens.is('{')) throw new UserError('An anonymous class cannot be evaluated. Use a lambda.');
      return { kind: 'new', type, args };
    }
    const lengths: Expression[] = [];
    while (tokens.peek(1).text !== ']' && tokens.accept('[')) {
      lengths.push(this.expression());
      tokens.expect(']');
    }
    return { kind: 'newArray', type: { name: type.name, dimensions: lengths.length + tokens.dimensions() }, lengths };
  }

  private arguments(): Expression[] {
    this.tokens.expect('(');
    return this.tokens.list(')', () => this.expression());
  }
}
