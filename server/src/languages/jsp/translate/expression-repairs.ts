import { javaTokens, type JavaToken } from '../../../text/java-tokens.js';
import type { FileSpan } from '../../../text/span.js';
import type { Script } from '../syntax/tree.js';
import { appending, unclosedMessage, type Repair } from './repair.js';

export interface ExpressionFault {
  readonly at: FileSpan;
  readonly message: string;
  readonly repair: Repair;
}

/** What would break out of the parentheses that Jasper puts around an expression, on the same line. */
export function expressionFault(script: Script): ExpressionFault | undefined {
  const all = javaTokens(script.code.text);
  const tokens = all.filter(token => token.kind !== 'comment');
  const unclosed = all.find(token => !token.closed);
  if (unclosed)
    return cutAt(script, unclosed, unclosedMessage(script, unclosed), unclosed.kind === 'comment' ? '' : '""');

  const last = tokens.at(-1);
  if (!last) return { at: script.at, message: 'This expression is empty.', repair: appending(script, '\n""') };
  const finalComment = all.find(token => token.text.startsWith('//') && token.end === script.code.text.length);
  // `<%= x); // %>` is odd, but sound.
  if (finalComment && last.text === ';' && count(tokens, ')') === count(tokens, '(') + 1) return undefined;
  if (last.text === ';') return cutAt(script, last, 'An expression takes no semicolon.');
  if (finalComment)
    return cutAt(script, finalComment, 'Tomcat puts more code on this line, which a // comment would hide. Use /* */.');

  const brace =
    count(tokens, '{') === count(tokens, '}') ? undefined : tokens.find(({ text }) => text === '{' || text === '}');
  return brace && cutAt(script, brace, 'An expression cannot open or close a block. Use a scriptlet, <% %>.');
}

function cutAt({ code }: Script, token: JavaToken, message: string, insert = ''): ExpressionFault {
  const repair = { index: token.start, skip: code.text.length - token.start, insert };
  return { at: code.spanOf(token.start, token.end), message, repair };
}

function count(tokens: readonly JavaToken[], text: string): number {
  return tokens.filter(token => token.text === text).length;
}
