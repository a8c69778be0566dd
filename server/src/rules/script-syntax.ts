import { parseScript, type ParsedScript } from '../page/scripts/parse.js';
import { COMPUTED, type Rendering } from '../page/scripts/rendering.js';
import { scriptsOf, type InlineScript } from '../page/scripts/scripts.js';
import type { Finding, Rule } from './rule.js';
import { writesKnownHtml } from './support/known-html.js';

type Failure = Exclude<ParsedScript, { program: object }>;

/** Browsers let the first through until it runs, and the second is a limit of the parser. */
const NOT_FOR_BROWSERS = /^Assigning to rvalue|^Not enough stack/;
/** Where branches each open or close a block, the parser meets one of these out of turn. */
const DEPENDS_ON_NESTING = /^(?:$|[)\]},;:]|(?:else|case|default|catch|finally|return|break|continue)\b)/;

export const scriptSyntax: Rule = {
  code: 'script-syntax',
  severity: 'warning',
  summary: 'The JavaScript in a `script` element does not parse.',
  explanation:
    'The browser drops the whole script, with every function in it. A fault that an expression, a branch or a loop could explain is not reported.',
  example: { wrong: '<script>var size = { width, 10 };</script>', right: '<script>var size = { width: 10 };</script>' },
  check({ jsp }) {
    if (!jsp || !writesKnownHtml(jsp.unit)) return [];
    const { inline, rendering } = scriptsOf(jsp.unit);
    return inline.filter(({ kind }) => kind !== 'handler').flatMap(script => faultIn(script, rendering) ?? []);
  },
};

function faultIn(script: InlineScript, rendering: Rendering): Finding | undefined {
  const parsed = parseScript(script);
  if (parsed.program || !isCertain(parsed, script, rendering)) return undefined;
  const isAtEnd = parsed.offset >= script.code.trimEnd().length;
  const start = script.start + (isAtEnd ? script.code.trimEnd().length - 1 : parsed.offset);
  const length = /^[\w$]+/.exec(rendering.text.slice(start, start + 100))?.[0].length ?? 1;
  const at = rendering.toSource({ start, end: start + length });
  const cause = isAtEnd ? 'The script ends before a bracket or a statement does' : parsed.message;
  return at && { at, message: `JavaScript: ${cause}. The browser drops this whole script.` };
}

function isCertain({ message, offset, tokens }: Failure, script: InlineScript, rendering: Rendering): boolean {
  const { code } = script;
  // An action whose prefix is not bound has a warning of its own.
  if (NOT_FOR_BROWSERS.test(message) || message.includes(COMPUTED) || /<\/?[\w-]+:\w+[\s/>]/.test(code)) return false;
  const rest = code.slice(offset);
  const lineEnd = offset + rest.search(/$/m);
  const near = [
    ...tokens.slice(-2).map(({ start, end }) => code.slice(start, end)),
    /^[^\s"'();,]*/.exec(rest)?.[0] ?? '',
  ];
  if (near.some(text => text.includes(COMPUTED) && !/^["']/.test(text))) return false;
  if (/regular expression|escape/i.test(message) && code.slice(offset, lineEnd).includes(COMPUTED)) return false;
  // What is written in place of a statement may open a block, or close one.
  const writesCode = tokens.some(
    ({ start }, index) => code[start] === COMPUTED && startsStatement(code, tokens[index - 1]?.end),
  );
  const branches = rendering
    .branchesIn({ start: script.start, end: script.start + lineEnd })
    .map(at => at - script.start);
  if (branches.length === 0 && !writesCode) return true;
  if (DEPENDS_ON_NESTING.test(rest) || !/^Unexpected token|^Unterminated string/.test(message)) return false;
  const clearance = tokens.at(-3)?.start ?? 0;
  return branches.every(at => at <= clearance && startsStatement(code, tokens.findLast(({ end }) => end <= at)?.end));
}

function startsStatement(code: string, previousEnd: number | undefined): boolean {
  return previousEnd === undefined || ';{}'.includes(code.charAt(previousEnd - 1));
}
