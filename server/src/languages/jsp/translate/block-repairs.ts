import { javaTokens, type JavaToken } from '../../../text/java-tokens.js';
import { errorAt, type Problem } from '../../../text/problem.js';
import type { Script } from '../syntax/tree.js';
import type { JspUnit } from '../unit/unit.js';
import { unpairedBraces } from './braces.js';
import { OpenBrackets } from './open-brackets.js';
import { appending, replacing, unclosedMessage, type Repair } from './repair.js';

interface Located {
  readonly step: number;
  readonly script: Script;
  readonly token: JavaToken;
}

/** After any of these a statement may begin. For `)`, javac can tell better whether one may. */
const BEFORE_STATEMENT = new Set([';', '{', '}', ':', ')', '->', 'else', 'do']);
/** javac would take our next statement, and then the user's, for the rest of one of these. */
const UNFINISHED_HEAD = /(?<![\w$.])(?:for|if|while|switch|synchronized|try(?:[ \t]*\()?)$/;
/** On a line longer than this, indentation says nothing. */
const MAX_INDENT_SEARCH = 400;

/**
 * The faults in the code of one block, which may be spread over many scripts, that javac would notice only far from
 * their cause: an odd brace, a statement that runs into our next one, a comment or literal that is not closed.
 */
export class BlockRepairs {
  readonly problems: Problem[] = [];
  /** By the position of the script among the steps. */
  readonly repairs = new Map<number, Repair[]>();
  /** The steps that lie in a Java comment which one scriptlet opens and a later one closes. */
  readonly commentedOut = new Set<number>();
  /** What must follow the last step. */
  tail = '';
  /** After a lexical fault, what looks like a stray brace or a missing semicolon mostly follows from it. */
  private isGarbled: boolean;
  private braces: Located[] = [];
  private missingBraces: number | undefined;
  private openComment: Located | undefined;
  private last: Located | undefined;
  private readonly brackets = new OpenBrackets<Located>();
  /** The parentheses that are open since the last brace. */
  private parentheses: Located[] = [];

  /** An undefined step is a statement of ours between the scripts. */
  constructor(
    private readonly steps: readonly (Script | undefined)[],
    private readonly unit: JspUnit,
  ) {
    this.isGarbled = steps.some(script => script?.closed === false);
    for (const [step, script] of steps.entries()) {
      if (this.openComment && !script?.code.text.includes('*/')) this.commentedOut.add(step);
      else if (script) this.read(script, step);
      else this.endStatement();
    }
    if (this.openComment) this.closeComment(this.openComment);
    else this.endStatement();
    this.balanceBraces();
  }

  /** Whether the Java that javac gets is not quite what the user wrote. */
  get changesCode(): boolean {
    return this.isGarbled || this.repairs.size > 0 || this.tail !== '';
  }

  private read(script: Script, step: number): void {
    const start = this.openComment ? script.code.text.indexOf('*/') + '*/'.length : 0;
    this.openComment = undefined;
    for (const token of javaTokens(script.code.text, start)) {
      const located = { step, script, token };
      if (token.kind === 'comment') {
        if (!token.closed) this.openComment = located;
        continue;
      }
      if (!token.closed) {
        this.report(located, 'java', unclosedMessage(script, token));
        this.repair(step, replacing(token, '"";'));
        this.isGarbled = true;
      }
      if (token.text === '(') this.parentheses.push(located);
      if (token.text === ')') this.parentheses.pop();
      if (token.text === '{' || token.text === '}') {
        this.braces.push(located);
        this.parentheses = [];
      }
      this.brackets.pass(located);
      this.last = located;
    }
  }

  private endStatement(): void {
    const { last } = this;
    const [open] = this.parentheses;
    this.last = undefined;
    this.parentheses = [];
    if (last && this.closeAnonymousClass(last)) return;
    if (
      last?.token.text === ';' &&
      open &&
      /\b(?:for|try)\s*$/.test(open.script.code.text.slice(0, open.token.start))
    ) {
      this.report(open, 'java', 'This ( is not closed.');
      this.repair(last.step, appending(last.script, '\n);'));
    }
    if (!last || BEFORE_STATEMENT.has(last.token.text)) return;
    const head = UNFINISHED_HEAD.exec(
      last.script.code.text.slice(Math.max(0, last.token.end - 40), last.token.end),
    )?.[0];
    if (head !== undefined) {
      this.report(last, 'java', 'This statement is not finished.');
      this.repair(last.step, replacing({ ...last.token, text: head, start: last.token.end - head.length }, ';'));
      return;
    }
    const endsInOperator = last.token.kind === 'symbol' && !/[\]+-]/.test(last.token.text);
    this.report(last, 'java', endsInOperator ? 'This statement is not finished.' : "';' expected");
    // The script may end in a line comment.
    this.repair(last.step, appending(last.script, '\n;'));
  }

  /** Otherwise the scriptlets that follow would become members of a class that the user has only begun. */
  private closeAnonymousClass(last: Located): boolean {
    const braces = this.brackets.classBraces;
    const [body] = braces;
    if (body?.step !== last.step) return false;
    this.missingBraces ??= this.steps
      .flatMap(script => (script ? javaTokens(script.code.text) : []))
      .reduce((sum, { text }) => sum + Number(text === '{') - Number(text === '}'), 0);
    if (this.missingBraces < braces.length) return false;
    this.missingBraces -= braces.length;
    this.braces = this.braces.filter(brace => !braces.includes(brace));
    this.report(body, 'unbalanced-brace', 'This class is not closed: a } is missing.');
    const end = '{};'.includes(last.token.text) ? '' : ';';
    this.repair(last.step, appending(last.script, `\n${end}${this.brackets.closeClass()};`));
    return true;
  }

  private closeComment({ step, script, token }: Located): void {
    this.report(
      { step, script, token: { ...token, end: token.start + '/*'.length } },
      'java',
      unclosedMessage(script, token),
    );
    this.isGarbled = true;
    this.tail = '*/;';
  }

  private balanceBraces(): void {
    const braces = this.braces.map(brace => ({
      ...brace,
      opens: brace.token.text === '{',
      indent: this.indentOf(brace),
    }));
    for (const brace of unpairedBraces(braces)) {
      if (brace.opens) {
        this.report(brace, 'unbalanced-brace', 'This block is not closed: a } is missing.');
        this.tail += '}\n';
      } else {
        this.report(brace, 'unbalanced-brace', 'This } has no block to close.');
        this.repair(brace.step, replacing(brace.token, ' '));
      }
    }
  }

  private indentOf({ script, token }: Located): number {
    const { file, start } = script.code.spanOf(token.start, token.end);
    const before = this.unit.files.get(file)?.source.text.slice(Math.max(0, start - MAX_INDENT_SEARCH), start) ?? '';
    const line = before
      .slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1)
      .replaceAll('\t', '    ');
    return line.length - line.trimStart().length;
  }

  private report({ script, token }: Located, code: string, message: string): void {
    if (!this.isGarbled) this.problems.push(errorAt(script.code.spanOf(token.start, token.end), code, message));
  }

  private repair(step: number, repair: Repair): void {
    const repairs = this.repairs.get(step);
    if (repairs) repairs.push(repair);
    else this.repairs.set(step, [repair]);
  }
}
