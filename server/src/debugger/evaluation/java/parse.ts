import { LRUCache } from 'lru-cache';
import { remember } from '../../../jdwp/lazy.js';
import { UserError } from '../../../text/user-error.js';
import { ExpressionParser } from './parse-expression.js';
import { Tokens } from './tokens.js';
import type { Catch, Declaration, Expression, Resource, Statement, Try, TypeName } from './tree.js';

const UNSUPPORTED = ['synchronized', 'class', 'assert'];

/** A condition is evaluated at every hit. */
const parsed = new LRUCache<string, Statement>({ max: 200 });

/** Reads an expression, or statements. A last one that is an expression gives the result, as `return` would. */
export function parseJava(text: string): Statement {
  return remember(parsed, text, (): Statement => {
    const statements = new StatementParser(new Tokens(text)).statementsUpTo('');
    const last = statements.at(-1);
    if (!last) throw new UserError('There is nothing to evaluate.');
    return { kind: 'block', statements: [...statements.slice(0, -1), givingResult(last)] };
  });
}

function givingResult(last: Statement): Statement {
  if (last.kind === 'expression') return { kind: 'return', value: last.expression };
  if (last.kind !== 'switch') return last;
  return { ...last, cases: last.cases.map(each => ({ ...each, body: givingResult(each.body) })) };
}

class StatementParser {
  private readonly expressions: ExpressionParser;

  constructor(private readonly tokens: Tokens) {
    this.expressions = new ExpressionParser(tokens, () => this.statement());
  }

  statementsUpTo(close: string): Statement[] {
    const statements: Statement[] = [];
    while (!this.tokens.accept(close)) {
      if (this.tokens.is('')) throw this.tokens.unexpected(`'${close}'`);
      if (!this.tokens.accept(';')) statements.push(this.statement());
    }
    return statements;
  }

  private statement(): Statement {
    const { tokens } = this;
    if (tokens.is(...UNSUPPORTED)) throw new UserError(`'${tokens.peek().text}' cannot be evaluated.`);
    return tokens.nested(() => this.compound() ?? this.terminated(this.jump() ?? this.declarationOrExpression()));
  }

  private compound(): Statement | undefined {
    const { tokens } = this;
    if (tokens.accept(';')) return { kind: 'block', statements: [] };
    if (tokens.is('{')) return this.block();
    if (tokens.accept('for')) return this.forLoop();
    if (tokens.accept('switch')) return this.expressions.switch();
    if (tokens.accept('try')) return this.tryStatement();
    if (tokens.accept('if')) {
      return {
        kind: 'if',
        test: this.expressions.parenthesized(),
        yes: this.statement(),
        no: tokens.accept('else') ? this.statement() : undefined,
      };
    }
    if (tokens.accept('while')) {
      return {
        kind: 'loop',
        test: this.expressions.parenthesized(),
        body: this.statement(),
        updates: [],
        testsFirst: true,
      };
    }
    if (!tokens.accept('do')) return undefined;
    const body = this.statement();
    tokens.expect('while');
    return this.terminated({
      kind: 'loop',
      test: this.expressions.parenthesized(),
      body,
      updates: [],
      testsFirst: false,
    });
  }

  private jump(): Statement | undefined {
    const { tokens, expressions } = this;
    if (tokens.accept('return'))
      return { kind: 'return', value: tokens.is(';', '') ? undefined : expressions.expression() };
    if (tokens.accept('throw')) return { kind: 'throw', value: expressions.expression() };
    if (this.isAtYield() && tokens.accept('yield')) return { kind: 'yield', value: expressions.expression() };
    if (tokens.accept('break')) return { kind: 'break' };
    return tokens.accept('continue') ? { kind: 'continue' } : undefined;
  }

  /** The last semicolon may be left out. */
  private terminated(statement: Statement): Statement {
    if (!this.tokens.accept(';') && !this.tokens.is('')) throw this.tokens.unexpected("an operator or ';'");
    return statement;
  }

  /** A variable may have that name too. */
  private isAtYield(): boolean {
    const { kind, text } = this.tokens.peek(1);
    return this.tokens.is('yield') && (kind === 'symbol' ? ['(', '!', '~', '-', '+'].includes(text) : kind !== 'end');
  }

  private block(): Statement {
    this.tokens.expect('{');
    return { kind: 'block', statements: this.statementsUpTo('}') };
  }

  private tryStatement(): Try {
    const { tokens } = this;
    const resources = tokens.accept('(') ? this.resources() : [];
    const body = this.block();
    if (resources.length === 0 && !tokens.is('catch', 'finally')) throw tokens.unexpected("'catch' or 'finally'");
    const catches: Catch[] = [];
    while (tokens.accept('catch')) catches.push(this.catchClause());
    return { kind: 'try', resources, body, catches, finally: tokens.accept('finally') ? this.block() : undefined };
  }

  private resources(): Resource[] {
    const { tokens } = this;
    const resources: Resource[] = [];
    while (!tokens.accept(')')) {
      const type = tokens.attempt(() => this.declaredType());
      const variable: Expression = type ? { kind: 'name', name: tokens.peek().text } : this.expressions.expression();
      resources.push({ variable, declaration: type && this.declaration(type) });
      if (!tokens.is(')')) tokens.expect(';');
    }
    return resources;
  }

  private catchClause(): Catch {
    const { tokens } = this;
    tokens.expect('(');
    tokens.accept('final');
    const types: TypeName[] = [];
    do types.push(this.expressions.type());
    while (tokens.accept('|'));
    const name = tokens.name();
    tokens.expect(')');
    return { types, name, body: this.block() };
  }

  private forLoop(): Statement {
    const { tokens, expressions } = this;
    tokens.expect('(');
    const each = tokens.attempt(() => {
      const type = this.declaredType();
      const name = type && tokens.name();
      return type && name !== undefined && tokens.accept(':') ? { type, name } : undefined;
    });
    if (each) {
      const iterable = expressions.expression();
      tokens.expect(')');
      return { kind: 'forEach', ...each, iterable, body: this.statement() };
    }
    const start = tokens.list(';', () => this.declarationOrExpression());
    const test = tokens.is(';') ? undefined : expressions.expression();
    tokens.expect(';');
    const updates = tokens.list(')', () => expressions.expression());
    return {
      kind: 'block',
      statements: [...start, { kind: 'loop', test, updates, body: this.statement(), testsFirst: true }],
    };
  }

  private declarationOrExpression(): Statement {
    const type = this.tokens.attempt(() => this.declaredType());
    return type ? this.declaration(type) : { kind: 'expression', expression: this.expressions.expression() };
  }

  private declaredType(): TypeName | undefined {
    this.tokens.accept('final');
    const type = this.tokens.type();
    return type && this.tokens.isName() ? type : undefined;
  }

  private declaration(base: TypeName): Declaration {
    const { tokens } = this;
    const variables = [];
    do {
      const name = tokens.name();
      const type = { name: base.name, dimensions: base.dimensions + tokens.dimensions() };
      variables.push({ name, type, value: tokens.accept('=') ? this.expressions.initializer() : undefined });
    } while (tokens.accept(','));
    return { kind: 'declaration', variables };
  }
}
