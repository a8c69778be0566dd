import { codeTokens, type JavaToken } from '../../text/java-tokens.js';

const LOOP_TAG = /<(\w+:(?:forEach|forTokens|iterat\w+))\b(?:"[^"]*"|'[^']*'|[^>"'])*>/g;
const JAVA_OPENER = /<%(?![@-])[=!]?|<jsp:scriptlet>/;
const JAVA_CLOSER = /%>|<\/jsp:scriptlet>/;

/** Whether a line of a page or of Java starts one loop, has some of its body, and leaves the end to a later line. */
export function startsBodyOfOpenLoop(line: string): boolean {
  const tags = [...line.matchAll(LOOP_TAG)];
  const code = javaIn(line);
  const loops = code.filter((token, index) => startsLoop(token, code[index + 1]));
  if (tags.length + loops.length !== 1) return false;
  const [tag] = tags;
  if (tag) {
    const body = line.slice(tag.index + tag[0].length);
    return body.trim() !== '' && !body.includes(`</${tag[1]}`);
  }
  let [depth, parentheses] = [0, 0];
  let brace: JavaToken | undefined;
  for (const token of code.filter(each => each.start > (loops[0]?.start ?? 0))) {
    if (token.text === '(') parentheses++;
    else if (token.text === ')') parentheses--;
    else if (token.text === '{' && parentheses === 0 && depth++ === 0) brace = token;
    else if (token.text === '}' && parentheses === 0 && --depth <= 0) return false;
  }
  if (!brace) return false;
  const [, ...afterJava] = line.slice(brace.end).split(JAVA_CLOSER);
  return code.at(-1) !== brace || afterJava.join('').trim() !== '';
}

function startsLoop({ text }: JavaToken, next: JavaToken | undefined): boolean {
  return text === 'do' ? next?.text === '{' : (text === 'for' || text === 'while') && next?.text === '(';
}

/** A line starts in Java unless it opens a scriptlet before it closes one. Template text may hold a lone quote. */
function javaIn(line: string): JavaToken[] {
  const find = (marker: RegExp, from: number): { start: number; end: number } => {
    const found = marker.exec(line.slice(from));
    const start = found ? from + found.index : line.length;
    return { start, end: start + (found?.[0].length ?? 0) };
  };
  const tokens: JavaToken[] = [];
  const opener = find(JAVA_OPENER, 0);
  for (let start = opener.start < find(JAVA_CLOSER, 0).start ? opener.end : 0; start < line.length;) {
    const closer = find(JAVA_CLOSER, start);
    tokens.push(...codeTokens(line.slice(0, closer.start), start));
    start = find(JAVA_OPENER, closer.end).end;
  }
  return tokens;
}
