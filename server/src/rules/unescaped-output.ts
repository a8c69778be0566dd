import { settingOf } from '../languages/jsp/app/directives-of.js';
import type { Script } from '../languages/jsp/syntax/tree.js';
import { actionName, allScripts, childrenOf, type JspUnit, type UnitNode } from '../languages/jsp/unit/unit.js';
import type { Excerpt } from '../text/excerpt.js';
import type { Rule } from './rule.js';
import { escapeOutput } from './support/escaping-fixes.js';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const REQUEST_DATA = String.raw`request\s*\.\s*(?:get(?:Parameter|Header)\s*\(\s*(?:${STRING}|[\w.]+)\s*\)|getQueryString\s*\(\s*\))`;
const EL_REQUEST_DATA =
  /^\s*(?:(?:param|header|paramValues|headerValues|cookie)\s*(?:\.\s*\w+|\[[^\]]*\])+|pageContext\.request\.queryString)\s*$/;

const JOINED = String.raw`\s*(?:${STRING}\s*\+\s*)?(${REQUEST_DATA}|\w+)\s*(?:\+\s*${STRING}\s*)?`;
const WHOLE_EXPRESSION = new RegExp(`^${JOINED}$`, 'd');
const PRINTED = new RegExp(String.raw`\bout\s*\.\s*(?:print|println|write)\s*\(${JOINED}\)`, 'gd');
const SET_FROM_REQUEST = new RegExp(String.raw`\bString\s+(\w+)\s*=\s*${REQUEST_DATA}\s*;`, 'g');

/** A variable that is set to something else, matched against something, or passed to a method that may check it. */
const MAY_BE_SAFE = [
  new RegExp(String.raw`\b(\w+)\s*=(?!=)(?!\s*(?:${REQUEST_DATA}|${STRING})\s*;)`, 'g'),
  /\b(\w+)\s*\.\s*(?:matches|equals\w*)\s*\((?!\s*""\s*\))/g,
  /\(\s*(\w+)\s*[,)]/g,
];

const MESSAGE = 'Request data is written without escaping, which allows cross-site scripting.';

const TRANSPARENT_ACTIONS = ['root', 'text', 'element'];
/** Tags that pass their body on as it is. Any other may well escape or capture it. */
const TRANSPARENT_TAGS = ['if', 'choose', 'when', 'otherwise', 'forEach', 'forTokens', 'catch'];

const PARAMETER = /^(?:param\s*[.[]|request\s*\.\s*getParameter\s*\()\s*["']?([^"'\s]+)/;

/** It stays with the cases that are certain, since any call may be an escape. */
export const unescapedOutput: Rule = {
  code: 'unescaped-output',
  severity: 'warning',
  summary:
    'A request parameter, header, cookie or query string is written as it came: in EL, directly in Java, or through a variable that nothing else touches. A parameter that another page gives with `jsp:param` or `c:param` does not count.',
  async check({ jsp, app }) {
    const written = jsp ? requestDataWrittenBy(jsp.unit) : [];
    const names = written.map(({ data }) => PARAMETER.exec(data.text)?.[1]);
    const links = names.some(Boolean) ? await app.pageLinks() : undefined;
    // That is how layouts get their title and content: it is not the user's data, and escaping it would break the page.
    const isGiven = (name = ''): boolean => links?.givesParameter(name, jsp?.unit.entry.file ?? '') ?? false;
    return written
      .filter((_, index) => !isGiven(names[index]))
      .map(({ data, remedy }) => ({ at: data.at, message: `${MESSAGE} ${remedy}` }));
  },
  fix: escapeOutput,
};

function requestDataWrittenBy(unit: JspUnit): { data: Excerpt; remedy: string }[] {
  if (!/html|xml/i.test(settingOf(unit.directives, 'contentType')?.text ?? 'html')) return [];
  const tainted = taintedVariables(allScripts(unit.nodes));
  return writtenNodes(unit.nodes).flatMap(node => {
    if (node.kind === 'el' && node.closed && EL_REQUEST_DATA.test(node.code.text))
      return { data: node.code.trim(), remedy: 'Write it with <c:out> or fn:escapeXml.' };
    if (node.kind !== 'expression' && node.kind !== 'scriptlet') return [];
    return writtenOperands(node)
      .filter(({ text }) => text.endsWith(')') || tainted.has(text))
      .map(data => ({ data, remedy: 'Escape it, for instance with <c:out>.' }));
  });
}

/** The variables and request data that a script writes as they are, alone or between literals. */
function writtenOperands({ kind, code }: Script): Excerpt[] {
  if (kind === 'scriptlet' && !code.text.includes('out')) return [];
  const uncommented = code.text.replace(/^[ \t]*\/\/.*|\/\*[^]*?\*\//gm, comment => ' '.repeat(comment.length));
  const matches = kind === 'expression' ? [WHOLE_EXPRESSION.exec(uncommented)] : [...uncommented.matchAll(PRINTED)];
  return matches.flatMap(match => (match?.indices?.[1] ? [code.slice(...match.indices[1])] : []));
}

function writtenNodes(nodes: readonly UnitNode[], found: UnitNode[] = []): UnitNode[] {
  for (const node of nodes) {
    found.push(node);
    if (node.kind === 'markup')
      found.push(...node.element.attributes.flatMap(({ parts }) => parts.filter(part => part.kind === 'el')));
    if (node.kind !== 'tag') writtenNodes(childrenOf(node), found);
    else if ((actionName(node) ? TRANSPARENT_ACTIONS : TRANSPARENT_TAGS).includes(node.element.localName))
      writtenNodes(node.body, found);
  }
  return found;
}

/** The strings that are set from the request, and that nothing else may have made safe. */
function taintedVariables(scripts: readonly Script[]): Set<string> {
  const code = scripts.map(script => script.code.text).join('\n');
  const names = new Set(Array.from(code.matchAll(SET_FROM_REQUEST), match => match[1] ?? ''));
  if (names.size === 0) return names;
  const withoutOutput = code.replace(/\bout\s*\.\s*\w+\s*\(/g, '');
  for (const pattern of MAY_BE_SAFE) for (const [, name = ''] of withoutOutput.matchAll(pattern)) names.delete(name);
  return names;
}
