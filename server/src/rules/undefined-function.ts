import fs from 'node:fs';
import type { AnyNode, Identifier } from 'acorn';
import { ancestor, full } from 'acorn-walk';
import type { Application } from '../application/application.js';
import { allNodes, literalOf, type JspUnit, type UnitNode } from '../languages/jsp/unit/unit.js';
import { parseScript } from '../page/scripts/parse.js';
import { COMPUTED } from '../page/scripts/rendering.js';
import { fileAtUrl, scriptsOf, type InlineScript, type PageScripts } from '../page/scripts/scripts.js';
import { decodeUndeclared } from '../text/encoding.js';
import { shippedFile } from '../text/installation.js';
import type { Finding, Rule } from './rule.js';
import { writesKnownHtml } from './support/known-html.js';

/** The usual names of tags that write no script. Any other tag may, as may a page that is included at run time. */
const PLAIN_TAGS =
  /^(?:if|choose|when|otherwise|for(?:Each|Tokens)|catch|set\w*|remove|out|url|param|message|bundle|format\w+|parse\w+|requestEncoding|useBean|getProperty|form|input|hidden|password|text|textarea|label|errors|select|options?|checkbox(?:es)?|radio(?:buttons?)?|button|submit|iterate|present|notPresent|equal|notEqual|empty|notEmpty|write|define)$/;
/** A script that names a script file may load it. */
const LOADS_SCRIPTS = /\.js["'?]|\bgetScript\b.*\.js|\bimport\s*\(/;
/** SiteMesh puts each page into a layout, whose scripts it then has. */
const DECORATOR_FILES = ['/WEB-INF/decorators.xml', '/WEB-INF/sitemesh.xml', '/WEB-INF/sitemesh3.xml'];

let browserNames: ReadonlySet<string> | undefined;

export const undefinedFunction: Rule = {
  code: 'undefined-function',
  severity: 'warning',
  summary: 'A handler such as `onclick` calls a function that no script of the page defines.',
  explanation:
    'The event ends in a ReferenceError. Only a page with a `body` and a script of its own is judged, and only if all its scripts can be read: it loads none from elsewhere, has no tag that could write one, and is no part of another page.',
  example: {
    wrong: '<body><script>function add() {}</script><button onclick="addRow()">Add</button></body>',
    right: '<body><script>function addRow() {}</script><button onclick="addRow()">Add</button></body>',
  },
  async check({ jsp, app }) {
    if (jsp?.unit.kind !== 'page' || !writesKnownHtml(jsp.unit)) return [];
    const { unit } = jsp;
    const scripts = scriptsOf(unit);
    const calls = scripts.inline.filter(({ kind }) => kind === 'handler').flatMap(callsIn);
    if (calls.length === 0 || !showsAllScripts(unit, scripts)) return [];
    const loaded = scripts.scriptUrls.map(url => textAt(url, unit, app));
    const texts = [...scripts.inline.filter(({ kind }) => kind !== 'handler').map(({ code }) => code), ...loaded];
    if (texts.some(text => text === undefined || LOADS_SCRIPTS.test(text))) return [];
    // Java may print a script. Any mention counts as a definition, since there are so many ways to make one.
    const java = allNodes(unit.nodes).flatMap(node => ('code' in node ? node.code.text : []));
    const handlers = scripts.inline.filter(({ kind }) => kind === 'handler').map(({ code }) => code);
    const isDefined = (name: string): boolean => {
      const word = `(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`;
      const [mention, assignment] = [new RegExp(word), new RegExp(`${word}\\s*=(?!=)`)];
      return [...texts, ...java].some(text => mention.test(text ?? '')) || handlers.some(code => assignment.test(code));
    };
    const missing = calls.filter(({ name }) => !isDefined(name));
    if (missing.length === 0 || java.some(code => /<script|\binclude\s*\(/i.test(code))) return [];
    if (await isPartOfAnother(unit, app)) return [];
    return missing.flatMap(({ name, ...span }): Finding | [] => {
      const at = scripts.rendering.toSource(span);
      return at ? { at, message: `No script of this page defines the function '${name}'.` } : [];
    });
  },
};

function callsIn(handler: InlineScript): Pick<Identifier, 'name' | 'start' | 'end'>[] {
  const { program } = parseScript(handler);
  if (!program) return [];
  browserNames ??= new Set(fs.readFileSync(shippedFile('scripts', 'browser-names.txt'), 'utf8').split('\n'));
  const own = new Set<string>();
  full(program, node => {
    if (node.type === 'FunctionDeclaration' && node.id) own.add(node.id.name);
    if (node.type === 'UnaryExpression' && node.argument.type === 'Identifier') own.add(node.argument.name);
    if (node.type === 'MemberExpression' && node.property.type === 'Identifier') own.add(node.property.name);
  });
  const callees: Identifier[] = [];
  const mayDefineOrCatch = ({ type }: AnyNode): boolean => /Function|Try|With/.test(type);
  ancestor(program, {
    CallExpression({ callee }, _, ancestors) {
      if (callee.type === 'Identifier' && !ancestors.some(mayDefineOrCatch)) callees.push(callee);
    },
  });
  return callees
    .filter(({ name }) => !name.includes(COMPUTED) && !own.has(name) && !browserNames?.has(name))
    .map(({ name, start, end }) => ({ name, start: handler.start + start, end: handler.start + end }));
}

function showsAllScripts(unit: JspUnit, { tags, inline, hasUnreadScript }: PageScripts): boolean {
  const mayWriteScript = (node: UnitNode): boolean =>
    node.kind === 'tag' && (!PLAIN_TAGS.test(node.element.localName) || literalOf(node, 'escapeXml')?.text === 'false');
  const computesCode = new RegExp(`(?:^|[;{}]|function\\s)\\s*[\\w$]*${COMPUTED}`);
  return (
    tags.some(({ name }) => name === 'body') &&
    // A page with handlers and no script at all is mostly one that another page fetches, and shows inside itself.
    tags.some(({ name }) => name === 'script') &&
    !hasUnreadScript &&
    !allNodes(unit.nodes).some(mayWriteScript) &&
    !inline.some(({ kind, code }) => kind !== 'handler' && computesCode.test(code))
  );
}

function textAt(url: string, unit: JspUnit, { host }: Application): string | undefined {
  const file = fileAtUrl(url, unit, host.module.webRoot);
  return file?.endsWith('.js') ? host.files.text(file, decodeUndeclared) : undefined;
}

async function isPartOfAnother({ entry }: JspUnit, app: Application): Promise<boolean> {
  if (DECORATOR_FILES.some(file => app.host.module.webRoot.find(file))) return true;
  return (await app.pageLinks()).entrancesOf(entry.file).size > 1;
}
