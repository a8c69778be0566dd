import { EOF, type IToken, type TokenType } from 'chevrotain';
import type { Excerpt } from '../../../text/excerpt.js';
import { faultAt, readAsFunction, type Fault } from './faults.js';
import * as T from './tokens.js';
import { TolerantParser } from './tolerant-parser.js';
import { nodesOf, type Arguments, type ElExpression, type Literal } from './tree.js';

/** Each level takes some fifty frames of the stack. */
export const MAX_NESTING = 100;

export class TooDeep extends Error {}

const LITERAL_TYPES = new Map<TokenType, Literal['type']>([
  [T.IntegerLiteral, 'integer'],
  [T.DecimalLiteral, 'decimal'],
  [T.BooleanLiteral, 'boolean'],
  [T.NullLiteral, 'null'],
]);

/**
 * EL as Tomcat reads it. Its parser looks a fixed number of tokens ahead, and so refuses a few expressions that the
 * specification allows; those are refused here too.
 */
export class ElGrammar extends TolerantParser {
  private isReserved: (name: string) => boolean = () => false;
  private nesting = 0;
  /** Whether a colon would belong to a choice or a map, and so is no sign of a half-typed function. */
  private awaitsColon = false;

  constructor() {
    super();
    this.performSelfAnalysis();
  }

  /** Throws TooDeep. */
  read(
    code: Excerpt,
    tokens: IToken[],
    isReserved: (name: string) => boolean,
  ): { expression: ElExpression; fault: Fault | undefined } {
    this.begin(code, tokens);
    this.isReserved = isReserved;
    this.nesting = 0;
    this.awaitsColon = false;
    return { expression: this.whole(), fault: this.fault };
  }

  private readonly whole = this.RULE('whole', (): ElExpression => {
    const first = this.SUBRULE(this.sequence);
    return this.ACTION(() => {
      const items = [first];
      while (!this.sees(EOF)) {
        this.lacks('an operator');
        if (!this.sees(T.Identifier)) this.SKIP_TOKEN();
        items.push(this.SUBRULE(this.sequence));
      }
      return items.length > 1 ? { kind: 'sequence', at: this.code.at, items } : first;
    });
  });

  private readonly sequence = this.RULE('sequence', (): ElExpression => {
    const start = this.LA(1);
    const first = this.SUBRULE(this.assignment);
    const items = [first];
    this.MANY(() => {
      this.CONSUME(T.Semicolon);
      items.push(this.SUBRULE2(this.assignment));
    });
    return items.length > 1 ? { kind: 'sequence', at: this.spanFrom(start), items } : first;
  });

  private readonly assignment = this.RULE('assignment', (): ElExpression => {
    const start = this.LA(1);
    if (this.seesLambda()) return this.SUBRULE(this.lambda);
    let target = this.SUBRULE(this.choice);
    this.MANY(() => {
      this.CONSUME(T.Assign);
      const value = this.nested(() => this.SUBRULE(this.assignment));
      target = { kind: 'assignment', at: this.spanFrom(start), target, value };
    });
    return target;
  });

  private readonly lambda = this.RULE('lambda', (): ElExpression => {
    const start = this.LA(1);
    const parameters: Excerpt[] = [];
    this.OPTION(() => this.CONSUME(T.OpenParen));
    this.MANY_SEP({ SEP: T.Comma, DEF: () => parameters.push(this.nameOf(this.CONSUME(T.Identifier))) });
    this.OPTION2(() => this.CONSUME(T.CloseParen));
    this.CONSUME(T.Arrow);
    const isCurried = this.seesLambda();
    if (!isCurried && this.sees(T.OpenParen) && this.sees(T.Identifier, 2) && this.sees(T.CloseParen, 3)) {
      const message = 'Tomcat reads this as the parameters of another lambda. Leave out the parentheses.';
      this.refuse(faultAt(this.LA(1), message, this.LA(3)));
    }
    const body = this.nested(() => this.SUBRULE(isCurried ? this.lambda : this.choice));
    return { kind: 'lambda', at: this.spanFrom(start), parameters, body };
  });

  private readonly choice = this.RULE('choice', (): ElExpression => {
    const start = this.LA(1);
    const condition = this.SUBRULE(this.operation);
    const choice = this.OPTION((): ElExpression => {
      this.CONSUME(T.QuestionMark);
      const whenTrue = this.nested(() => this.SUBRULE(this.choice), true);
      if (!this.sees(T.Colon)) this.ACTION(() => this.blameFunctionIn(whenTrue));
      this.expect(1, T.Colon, "':' and the value for a false condition");
      const whenFalse = this.nested(() => this.SUBRULE2(this.choice));
      return { kind: 'choice', at: this.spanFrom(start), condition, whenTrue, whenFalse };
    });
    return choice ?? condition;
  });

  private readonly operation = this.RULE('operation', (): ElExpression => {
    const start = this.LA(1);
    const first = this.SUBRULE(this.unary);
    const operands = [first];
    const operators: string[] = [];
    this.MANY(() => {
      operators.push(this.CONSUME(T.BinaryOperator).image);
      operands.push(this.SUBRULE2(this.unary));
    });
    return operators.length > 0 ? { kind: 'operation', at: this.spanFrom(start), operators, operands } : first;
  });

  private readonly unary = this.RULE('unary', (): ElExpression => {
    const unary = this.OPTION((): ElExpression => {
      const operator = this.CONSUME(T.UnaryOperator);
      const operand = this.nested(() => this.SUBRULE(this.unary));
      return { kind: 'unary', at: this.spanFrom(operator), operator: operator.image, operand };
    });
    return unary ?? this.SUBRULE(this.value);
  });

  private readonly value = this.RULE('value', (): ElExpression => {
    const start = this.LA(1);
    let value = this.SUBRULE(this.primary);
    this.MANY(() => {
      const receiver = value;
      value = this.OR<ElExpression>([
        { ALT: () => this.property(start, receiver) },
        { ALT: () => this.index(start, receiver) },
      ]);
      const values = this.OPTION(() => this.SUBRULE(this.arguments));
      if (values) value = { kind: 'call', at: this.spanFrom(start), callee: value, arguments: values };
    });
    return value;
  });

  private readonly primary = this.RULE('primary', (): ElExpression => this.OR(this.primaries));

  private readonly primaries = [
    { ALT: () => this.literal() },
    { ALT: () => this.SUBRULE(this.nameOrFunction) },
    { ALT: () => this.SUBRULE(this.parenthesized) },
    { ALT: () => this.SUBRULE(this.list) },
    { ALT: () => this.SUBRULE(this.setOrMap) },
    { ALT: () => this.missing() },
  ];

  private readonly nameOrFunction = this.RULE('nameOrFunction', (): ElExpression => {
    const first = this.CONSUME(T.Identifier);
    const isPrefix =
      this.sees(T.Colon) && (!this.awaitsColon || (this.sees(T.Identifier, 2) && this.sees(T.OpenParen, 3)));
    const second = this.OPTION({
      GATE: () => isPrefix,
      DEF: () => {
        this.CONSUME(T.Colon);
        return this.expect(1, T.Identifier, "a function's name") ? this.excerptOf(this.LA(0)) : this.nothing();
      },
    });
    const values = this.OPTION2(() => this.SUBRULE(this.arguments));
    if (!second && !values) return { kind: 'name', at: this.spanFrom(first), name: this.nameOf(first) };
    if (!values) this.lacks("'(' and the function's arguments");
    const [prefix, name] = second ? [this.excerptOf(first), second] : [undefined, this.excerptOf(first)];
    const call: ElExpression = { kind: 'function', at: this.spanFrom(first), prefix, name, arguments: values };
    return this.SUBRULE(this.calls, { ARGS: [first, call] });
  });

  private readonly parenthesized = this.RULE('parenthesized', (): ElExpression => {
    const start = this.CONSUME(T.OpenParen);
    // After five tokens that fit, Tomcat takes the parentheses to hold nothing but a lambda.
    const isLambda = this.seesLambda() && !(this.sees(T.Arrow, 2) && this.sees(T.Semicolon, 4));
    const inner = this.nested(() => this.SUBRULE(isLambda ? this.lambda : this.sequence), false);
    this.expect(1, T.CloseParen, "')'");
    const value: ElExpression = { kind: 'sequence', at: this.spanFrom(start), items: [inner] };
    return isLambda ? this.SUBRULE(this.calls, { ARGS: [start, value] }) : value;
  });

  private readonly list = this.RULE('list', (): ElExpression => {
    const start = this.CONSUME(T.OpenBracket);
    const { values } = this.valuesUpTo(T.CloseBracket, "',' or ']'");
    return { kind: 'list', at: this.spanFrom(start), items: values };
  });

  private readonly setOrMap = this.RULE('setOrMap', (): ElExpression => {
    const start = this.CONSUME(T.OpenBrace);
    const ahead = [1, 2, 3, 4].map(distance => this.LA(distance));
    const items: ElExpression[] = [];
    if (!this.sees(T.CloseBrace)) items.push(this.nested(() => this.SUBRULE(this.sequence), true));
    const isMap = this.sees(T.Colon);
    if (isMap && !isShortKey(ahead, this.LA(1))) {
      this.refuse(
        faultAt(this.LA(1), 'Tomcat takes this map for a set, as its first key is long. Put a short key first.'),
      );
    }
    if (isMap) items.push(this.SUBRULE(this.mapValue));
    this.MANY(() => {
      this.CONSUME(T.Comma);
      items.push(this.nested(() => this.SUBRULE2(this.sequence), isMap));
      if (isMap) items.push(this.SUBRULE2(this.mapValue));
    });
    this.expect(1, T.CloseBrace, "',' or '}'");
    return { kind: isMap ? 'map' : 'set', at: this.spanFrom(start), items };
  });

  private readonly mapValue = this.RULE('mapValue', (): ElExpression => {
    this.expect(1, T.Colon, "':'");
    return this.nested(() => this.SUBRULE(this.sequence), false);
  });

  private readonly arguments = this.RULE('arguments', (): Arguments => {
    const start = this.CONSUME(T.OpenParen);
    return { ...this.valuesUpTo(T.CloseParen, "',' or ')'"), at: this.spanFrom(start) };
  });

  /** What a function or a lambda gives may be a lambda, and be called at once. */
  private readonly calls = this.RULE('calls', (start: IToken, first: ElExpression): ElExpression => {
    let callee = first;
    this.MANY(() => {
      const values = this.SUBRULE(this.arguments);
      this.ACTION(() => (callee = { kind: 'call', at: this.spanFrom(start), callee, arguments: values }));
    });
    return callee;
  });

  private valuesUpTo(closer: TokenType, expected: string): Omit<Arguments, 'at'> {
    const values: ElExpression[] = [];
    const commas: number[] = [];
    if (!this.sees(closer)) values.push(this.nested(() => this.SUBRULE(this.sequence), false));
    this.MANY(() => {
      commas.push(this.excerptOf(this.CONSUME(T.Comma)).at.start);
      values.push(this.nested(() => this.SUBRULE2(this.sequence), false));
    });
    return { values, commas, closed: this.expect(1, closer, expected) };
  }

  private property(start: IToken, receiver: ElExpression): ElExpression {
    this.CONSUME(T.Dot);
    const token = this.OPTION2(() => this.CONSUME(T.Word));
    if (!token) this.lacks("a property's name");
    else if (this.isReserved(token.image)) {
      this.refuse(
        faultAt(token, `'${token.image}' is a reserved word. Write ['${token.image}'] in place of .${token.image}.`),
      );
    }
    return {
      kind: 'property',
      at: this.spanFrom(start),
      receiver,
      name: token ? this.excerptOf(token) : this.nothing(),
    };
  }

  private index(start: IToken, receiver: ElExpression): ElExpression {
    this.CONSUME(T.OpenBracket);
    const key = this.nested(() => this.SUBRULE(this.sequence), false);
    this.expect(1, T.CloseBracket, "']'");
    return { kind: 'index', at: this.spanFrom(start), receiver, key };
  }

  private literal(): ElExpression {
    const token = this.CONSUME(T.LiteralValue);
    const written = this.excerptOf(token);
    const type = LITERAL_TYPES.get(token.tokenType);
    if (type) return { kind: 'literal', at: written.at, type, value: written };
    const content = written.slice(1, written.text.length - (T.isClosedString(token) ? 1 : 0));
    const value = content.unescape(/\\[\\'"]/g, escape => escape.slice(1));
    return { kind: 'literal', at: written.at, type: 'string', value };
  }

  private missing(): ElExpression {
    this.lacks('a value');
    return { kind: 'missing', at: this.nothing().at };
  }

  private nameOf(token: IToken): Excerpt {
    if (this.isReserved(token.image)) {
      this.refuse(faultAt(token, `'${token.image}' is a reserved word of Java, and cannot be a name in EL.`));
    }
    return this.excerptOf(token);
  }

  private nested(read: () => ElExpression, awaitsColon = this.awaitsColon): ElExpression {
    if (++this.nesting > MAX_NESTING) throw new TooDeep();
    const outer = this.awaitsColon;
    this.awaitsColon = awaitsColon;
    const expression = read();
    this.awaitsColon = outer;
    this.nesting--;
    return expression;
  }

  private seesLambda(): boolean {
    if (!this.sees(T.OpenParen)) return this.sees(T.Identifier) && this.sees(T.Arrow, 2);
    let ahead = 2;
    while (this.sees(T.Identifier, ahead) && this.sees(T.Comma, ahead + 1) && this.sees(T.Identifier, ahead + 2))
      ahead += 2;
    if (this.sees(T.Identifier, ahead)) ahead++;
    return this.sees(T.CloseParen, ahead) && this.sees(T.Arrow, ahead + 1);
  }

  /** In `a ? b : c(d)` the colon is gone because it was read as part of a function's name. */
  private blameFunctionIn(whenTrue: ElExpression): void {
    if (this.fault) return;
    const call = [...nodesOf(whenTrue)].find(node => node.kind === 'function' && node.prefix);
    if (call?.kind !== 'function' || !call.prefix) return;
    const [start, end] = [this.code.indexOf(call.prefix.at.start), this.code.indexOf(call.name.at.end)];
    this.refuse({
      start,
      end,
      message: `This choice lacks its ':'. ${readAsFunction(call.prefix.text, call.name.text)}`,
    });
  }
}

/** Tomcat sees a map only where the four tokens after the brace cannot begin a set, as `a + b :` can with a function. */
function isShortKey(ahead: readonly IToken[], colon: IToken): boolean {
  const length = ahead.indexOf(colon);
  if (length < 0) return false;
  const mayBePrefix = ahead[length - 1]?.tokenType === T.Identifier && ahead[length - 2]?.tokenType !== T.Dot;
  return !mayBePrefix || length === 1 || (length === 2 && ahead[3]?.tokenType !== T.Identifier);
}
