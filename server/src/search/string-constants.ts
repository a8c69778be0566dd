import { contentOf, type JavaToken } from '../text/java-tokens.js';

export interface StringConstant {
  readonly name: string;
  /** The literals in its value, which may be joined from them and from other constants. */
  readonly strings: readonly string[];
}

/** The String variables whose names start with a capital, as far as their values are written out. */
export function stringConstantsIn(tokens: readonly JavaToken[]): StringConstant[] {
  const constants: StringConstant[] = [];
  for (const [index, { text: name }] of tokens.entries()) {
    if (tokens[index - 1]?.text !== 'String' || tokens[index + 1]?.text !== '=' || !/^[A-Z]/.test(name)) continue;
    const strings: string[] = [];
    for (let at = index, token; (token = tokens[at]) && token.text !== ';'; at++) {
      if (token.kind === 'string') strings.push(contentOf(token));
    }
    if (strings.length > 0) constants.push({ name, strings });
  }
  return constants;
}
