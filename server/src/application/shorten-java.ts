import { codeTokens } from '../text/java-tokens.js';

/**
 * A class without the statements that follow an offset in their blocks. They cannot change a type before it, and in
 * a page they are usually most of the work. Offsets up to the end of that statement stay as they are.
 */
export function withoutStatementsAfter(java: string, offset: number): string {
  /** For each open bracket: whether it is a brace within a method that was open at the offset. */
  const open: boolean[] = [];
  let kept = '';
  let keptFrom: number | undefined = 0;
  for (const { text: mark, start: index } of codeTokens(java)) {
    if (mark === '{' || mark === '(') {
      open.push(mark === '{' && open.length > 0 && index < offset);
    } else if (mark === '}' || mark === ')') {
      if (open.pop()) keptFrom ??= index;
    } else if (mark === ';' && index > offset && open.at(-1) && keptFrom !== undefined) {
      kept += java.slice(keptFrom, index + 1);
      keptFrom = undefined;
    }
  }
  return keptFrom === undefined ? java : kept + java.slice(keptFrom);
}
