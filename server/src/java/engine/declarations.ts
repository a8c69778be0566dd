import { codeTokens } from '../../text/java-tokens.js';

const TYPE_KEYWORDS = new Set(['class', 'interface', 'enum', 'record']);

/**
 * A Java file without the bodies of its methods and constructors, which no other file can see. What is in doubt is
 * kept, and so is all of a file whose braces do not pair up.
 */
export function withoutBodies(java: string): string {
  let kept = '';
  let keptFrom = 0;
  let [braces, parentheses] = [0, 0];
  /** Of the braces outside the body that is being passed. */
  let outerDepth: number | undefined;
  let heading: 'plain' | 'method' | 'class' = 'plain';
  for (const { text: mark, start: index, closed } of codeTokens(java)) {
    // To javac, a backslash carries an open literal on into the next line.
    if (!closed && mark.endsWith('\\')) return java;
    if (mark === '{' || mark === '}') braces += mark === '{' ? 1 : -1;
    if (braces === outerDepth) [keptFrom, outerDepth] = [index, undefined];
    if (outerDepth !== undefined) continue;
    if (mark === '(' || mark === ')') parentheses += mark === '(' ? 1 : -1;
    if (parentheses !== 0) continue;
    if (mark === '{' && heading === 'method') {
      kept += java.slice(keptFrom, index + 1);
      outerDepth = braces - 1;
    }
    // After a half-typed class's name, the engine takes the next brace for its body, however far away.
    if (mark === '{' || (heading === 'method' && (mark === '}' || mark === ';'))) heading = 'plain';
    else if (TYPE_KEYWORDS.has(mark) && java[index - 1] !== '.') heading = 'class';
    else if (mark === ')' && heading === 'plain') heading = 'method';
  }
  return braces === 0 && parentheses === 0 ? kept + java.slice(keptFrom) : java;
}
