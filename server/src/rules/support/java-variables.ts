import { allScripts, type JspUnit } from '../../languages/jsp/unit/unit.js';
import type { Excerpt } from '../../text/excerpt.js';
import { isJavaName, javaTokens, type JavaToken } from '../../text/java-tokens.js';

export interface JavaVariable {
  readonly name: Excerpt;
  /** A loop's variable and a resource must be declared even where they are not used. */
  readonly isInParentheses: boolean;
}

const NO_TYPES = /^(?:return|throw|case|else|do|break|continue|assert|yield|new|instanceof|default)$/;
const known = new WeakMap<JspUnit, readonly JavaVariable[]>();

/** The variables that a unit's scriptlets declare after a type. It goes by tokens, so it costs no compilation. */
export function javaVariablesOf(unit: JspUnit): readonly JavaVariable[] {
  const found =
    known.get(unit) ??
    allScripts(unit.nodes).flatMap(({ kind, code }) => (kind === 'scriptlet' ? declaredIn(code) : []));
  known.set(unit, found);
  return found;
}

function declaredIn(code: Excerpt): JavaVariable[] {
  const tokens = javaTokens(code.text).filter(({ kind }) => kind !== 'comment');
  let depth = 0;
  return tokens.flatMap((token, index) => {
    depth += token.text === '(' ? 1 : token.text === ')' ? -1 : 0;
    if (token.kind !== 'word' || !isJavaName(token.text) || !endsType(tokens, index - 1)) return [];
    const [next, after] = [tokens[index + 1]?.text, tokens[index + 2]?.text];
    const isDeclared = next === '=' ? after !== '=' : (next === ';' || next === ':') && tokens[index - 1]?.text !== '>';
    return isDeclared ? { name: code.slice(token.start, token.end), isInParentheses: depth > 0 } : [];
  });
}

function endsType(tokens: readonly JavaToken[], index: number): boolean {
  const { kind, text = '' } = tokens[index] ?? {};
  if (kind === 'word') return !NO_TYPES.test(text) && tokens[index - 1]?.text !== 'instanceof';
  return text === '>' || (text === ']' && tokens[index - 1]?.text === '[');
}
