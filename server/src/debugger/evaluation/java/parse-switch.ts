import type { Tokens } from './tokens.js';
import type { Expression, Statement, Switch, SwitchCase } from './tree.js';

type Labels = Pick<SwitchCase, 'constants' | 'pattern' | 'isDefault'>;

/** Reads a switch, which is the same as a statement and as an expression. */
export class SwitchParser {
  constructor(
    private readonly tokens: Tokens,
    private readonly expressions: Record<'parenthesized' | 'beforeArrow', () => Expression>,
    private readonly statement: () => Statement,
  ) {}

  /** From after the keyword. */
  read(): Switch {
    const { tokens } = this;
    const selector = this.expressions.parenthesized();
    tokens.expect('{');
    const cases: SwitchCase[] = [];
    while (!tokens.accept('}')) {
      const labels = this.labels();
      const isRule = tokens.accept('->');
      cases.push({ ...labels, isRule, body: isRule ? this.statement() : this.group() });
    }
    return { kind: 'switch', selector, cases };
  }

  private labels(): Labels {
    const { tokens } = this;
    if (tokens.accept('default')) return { constants: [], isDefault: true };
    if (!tokens.accept('case')) throw tokens.unexpected("'case', 'default' or '}'");
    const pattern = tokens.attempt(() => this.pattern());
    if (pattern) return { constants: [], pattern, isDefault: false };
    const constants: Expression[] = [];
    do {
      if (tokens.accept('default')) return { constants, isDefault: true };
      constants.push(this.expressions.beforeArrow());
    } while (tokens.accept(','));
    return { constants, isDefault: false };
  }

  private pattern(): SwitchCase['pattern'] {
    const { tokens } = this;
    const type = tokens.type();
    if (!type || !tokens.isName()) return undefined;
    return { type, name: tokens.name(), guard: tokens.accept('when') ? this.expressions.beforeArrow() : undefined };
  }

  private group(): Statement {
    const { tokens } = this;
    if (!tokens.accept(':')) throw tokens.unexpected("':' or '->'");
    const statements: Statement[] = [];
    while (!tokens.is('case', 'default', '}', '')) statements.push(this.statement());
    return { kind: 'block', statements };
  }
}
