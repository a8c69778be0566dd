const LOOP = /\b(?:for|while)\s*\(|\bdo\s*\{|<(\w+:(?:forEach|forTokens|iterat\w+))\b[^>]*>/g;
/** EL, strings and characters, whose braces are not Java's. */
const NO_CODE = /[$#]\{[^}]*\}|"(?:\\.|[^"\\])*"|'\\?.'/g;

/** Whether a line starts one loop, has some of its body, and leaves the end to a later line. */
export function startsBodyOfOpenLoop(line: string): boolean {
  const text = line.replace(NO_CODE, '_');
  const [loop, ...others] = text.matchAll(LOOP);
  if (!loop || others.length > 0) return false;
  const [opener, tag] = loop;
  if (tag !== undefined) {
    const body = text.slice(loop.index + opener.length);
    return body.trim() !== '' && !body.includes(`</${tag}`);
  }
  const [, body = ''] = /\{(.*)/.exec(text.slice(loop.index)) ?? [];
  let depth = 1;
  for (const [brace] of body.matchAll(/[{}]/g)) if ((depth += brace === '{' ? 1 : -1) === 0) return false;
  return body.replace(/%>|\/\/.*/g, '').trim() !== '';
}
