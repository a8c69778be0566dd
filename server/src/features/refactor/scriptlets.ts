import { IMPLICIT_NAMES } from '../../el/implicit-objects.js';
import { descendants, type JspNode, type Script } from '../../languages/jsp/syntax/tree.js';
import { actionName, allScripts, allTags, literalOf } from '../../languages/jsp/unit/unit.js';
import type { Page } from '../../page/page.js';
import { nodesAround } from '../../page/place.js';
import type { JavaToken } from '../../text/java-tokens.js';
import { encloses, type Span } from '../../text/span.js';
import type { Edit } from '../../workspace/edits.js';
import { isElName, toEl, tokensIn, type Variables } from './java-to-el.js';
import { shareLocal } from './locals.js';
import { refuse, type Refactoring } from './model.js';
import { requireSoundPage } from './selection.js';
import { coreTagsAt } from './taglibs.js';

/** The scriptlets that open, continue and close one statement. */
interface Block {
  readonly scripts: readonly Script[];
  readonly body: readonly JspNode[];
}

const NULL_IS_QUIET = 'null no longer throws';
const NULL_IS_EMPTY = 'null then prints nothing';
const LOOP_HEAD = /^for \( (?:final )?[^:;=]+ \w+ : .* \) \{$/;

export const expressionToEl: Refactoring = {
  title: 'Rewrite as EL',
  kind: 'rewrite',
  plan({ page, at }) {
    const script = scriptAt(page, at, 'expression');
    if (!script) return undefined;
    const attributes = new Attributes(page);
    const edit = rewritten(page, script, attributes.at(script));
    const isNeverNull = /^\$\{pageContext\.request\.contextPath\}$/.test(edit.text);
    return { edits: [...attributes.edits, edit], caveat: isNeverNull ? undefined : NULL_IS_EMPTY };
  },
};

export const ifToJstl: Refactoring = {
  title: 'Rewrite as JSTL conditions',
  kind: 'rewrite',
  plan({ page, at }) {
    const block = blockAt(page, at, 'if');
    if (!block) return undefined;
    const attributes = new Attributes(page);
    const { prefix: c, edits } = coreTagsAt(page, at.start);
    const heads = block.scripts.slice(0, -1).map((script, index) => {
      const tokens = tokensIn(script.code.text);
      if (index > 0 && spell(tokens) === '} else {') return undefined;
      if (!(index > 0 ? /^\} else if \( .* \) \{$/ : /^if \( .* \) \{$/).test(spell(tokens))) refuseMixed();
      return ` test="${elOf(tokens.slice(index > 0 ? 4 : 2, -2), attributes.at(block.scripts[0] ?? script))}"`;
    });
    const names = heads.map(test => `${c}:${heads.length === 1 ? 'if' : test ? 'when' : 'otherwise'}`);
    const [opener, closer] = heads.length === 1 ? ['', ''] : [`<${c}:choose>`, `</${c}:choose>`];
    const tags = block.scripts.map(({ at: span }, index) => ({
      at: span,
      text:
        (index > 0 ? `</${names[index - 1]}>` : opener) +
        (index < names.length ? `<${names[index]}${heads[index] ?? ''}>` : closer),
    }));
    return { edits: [...edits, ...attributes.edits, ...tags], caveat: NULL_IS_QUIET };
  },
};

export const loopToJstl: Refactoring = {
  title: 'Rewrite as a JSTL loop',
  kind: 'rewrite',
  plan({ page, at }) {
    const block = blockAt(page, at, 'for');
    const [head, end, ...more] = block?.scripts ?? [];
    if (!block || !head || !end) return undefined;
    const tokens = tokensIn(head.code.text);
    if (!LOOP_HEAD.test(spell(tokens)) || more.length > 0)
      refuse('Only a loop of the form for (Item item : items) can be rewritten.');
    const colon = tokens.findIndex(({ text }) => text === ':');
    const name = tokens[colon - 1]?.text ?? '';
    const attributes = new Attributes(page);
    const items = elOf(tokens.slice(colon + 1, -2), attributes.at(head));
    const mentions = (code: string): boolean => code.split(/\W+/).includes(name);
    const isAttribute =
      [...page.unit.expressions.keys()].some(({ code }) => mentions(code.text)) ||
      [...page.unit.files.values()].some(({ source }) => new RegExp(`["']${name}["']`).test(source.text));
    if (!isElName(name) || IMPLICIT_NAMES.includes(name) || isAttribute)
      refuse(`EL may already have a use for the name '${name}'. Rename the variable first.`);
    const users = scriptsAmong(block.body).filter(({ code }) => tokensIn(code.text).some(({ text }) => text === name));
    const printed = new Set(descendants(block.body));
    if (users.some(script => script.kind !== 'expression' || !printed.has(script)))
      refuse(`Java inside the loop uses '${name}'.`);
    const { prefix: c, edits } = coreTagsAt(page, at.start);
    const body = users.map(script =>
      rewritten(page, script, each => (each === name ? { text: name, type: 'value' } : attributes.at(script)(each))),
    );
    return {
      edits: [
        ...edits,
        ...attributes.edits,
        { at: head.at, text: `<${c}:forEach var="${name}" items="${items}">` },
        ...body,
        { at: end.at, text: `</${c}:forEach>` },
      ],
      caveat: `${NULL_IS_EMPTY}; needs a collection or an array`,
    };
  },
};

function scriptAt(page: Page, at: Span, kind: Script['kind']): Script | undefined {
  const node = nodesAround(page, at.start + 1).at(-1);
  return node && 'code' in node && node.kind !== 'el' && node.kind === kind && encloses(node.at, at) ? node : undefined;
}

function rewritten(page: Page, script: Script, variables: Variables): Edit {
  if (/[\\$#]/.test(page.text.charAt(script.at.start - 1)))
    refuse('The character before this expression would change the meaning of EL.');
  return { at: script.at, text: elOf(tokensIn(script.code.text), variables) };
}

function elOf(tokens: readonly JavaToken[], variables: Variables): string {
  return `\${${toEl(tokens, variables).text.replace(/^\(([^()]*)\)$/, '$1')}}`;
}

/** The attributes that stand for Java's variables in one rewrite, and the edits that set those which are new. */
class Attributes {
  private readonly beans: ReadonlyMap<string, string>;
  private readonly added = new Map<string, Edit>();

  constructor(private readonly page: Page) {
    this.beans = beanVariables(page);
  }

  get edits(): Edit[] {
    return [...this.added.values()];
  }

  at(use: Script): Variables {
    return name => {
      const bean = this.beans.get(name);
      if (bean !== undefined) return { text: bean, type: 'value' };
      const { code, edit } = shareLocal(this.page, name, use) ?? {};
      if (edit) this.added.set(`${name} ${edit.at.start}`, edit);
      return code;
    };
  }
}

/** The beans whose Java variable and attribute are sure to be the same object. */
function beanVariables(page: Page): Map<string, string> {
  requireSoundPage(page);
  const { nodes, settings, files } = page.unit;
  if (settings.elIgnored) refuse('This page ignores EL.');
  const java = allScripts(nodes)
    .map(({ code }) => spell(tokensIn(code.text)))
    .join(' ; ');
  const text = [...files.values()].map(({ source }) => source.text).join('\n');
  const variables = new Map<string, string>();
  for (const tag of allTags(nodes).filter(each => actionName(each) === 'useBean')) {
    const [name = '', scope = 'page'] = [literalOf(tag, 'id')?.text, literalOf(tag, 'scope')?.text];
    if (!isElName(name) || IMPLICIT_NAMES.includes(name)) continue;
    const isReplaced =
      new RegExp(`(?:^| )${name} [=:] |(?:set|remove)Attribute \\( "${name}"`).test(java) ||
      new RegExp(`\\bvar\\s*=\\s*["']${name}["']`).test(text);
    if (!isReplaced) variables.set(name, scope === 'page' ? name : `${scope}Scope.${name}`);
  }
  return variables;
}

function blockAt(page: Page, at: Span, keyword: string): Block | undefined {
  const head = scriptAt(page, at, 'scriptlet');
  const headTokens = head ? tokensIn(head.code.text) : [];
  if (!head || headTokens[0]?.text !== keyword || headTokens.at(-1)?.text !== '{') return undefined;
  const parent = nodesAround(page, head.at.start + 1).at(-2);
  const siblings = parent?.kind === 'element' ? parent.children : page.tree.children;
  const position = siblings.indexOf(head);
  const earlier = siblings.slice(0, position).findLast(node => node.kind === 'scriptlet');
  const before =
    earlier?.kind === 'scriptlet' ? tokensIn(earlier.code.text).findLast(({ kind }) => kind !== 'comment') : undefined;
  if (before && !';{}'.includes(before.text)) refuse('This statement is a part of the one before it.');
  const scripts = [head];
  const body: JspNode[] = [];
  let depth = 1;
  for (const node of siblings.slice(position + 1)) {
    const tokens = node.kind === 'scriptlet' ? tokensIn(node.code.text) : [];
    let leaves = false;
    for (const { text } of tokens) leaves = (depth += Number(text === '{') - Number(text === '}')) === 0 || leaves;
    if (node.kind === 'scriptlet' && leaves) scripts.push(node);
    else body.push(node);
    if (!leaves || depth > 0) continue;
    if (spell(tokens) !== '}') refuseMixed();
    const next = siblings.slice(siblings.indexOf(node) + 1).find(each => each.kind === 'scriptlet');
    if (next?.kind === 'scriptlet' && tokensIn(next.code.text)[0]?.text === 'else') refuseMixed();
    requirePlainBody(body);
    return { scripts, body };
  }
  return refuse('The block does not end within the same tag and file.');
}

function requirePlainBody(body: readonly JspNode[]): void {
  const jumps = scriptsAmong(body).some(({ code }) =>
    tokensIn(code.text).some(({ text }) => /^(?:break|continue)$/.test(text)),
  );
  if (jumps) refuse('A break or continue would mean something else inside a tag.');
  if ([...descendants(body)].some(node => node.kind === 'directive')) refuse('The block holds a directive.');
  if (body.some(node => node.kind === 'element' && /^(?:when|otherwise|param)$/.test(node.localName)))
    refuse('A tag in the block needs its present parent.');
}

function scriptsAmong(nodes: readonly JspNode[]): Script[] {
  return [...descendants(nodes)]
    .flatMap((node): readonly JspNode[] =>
      node.kind === 'element' ? node.attributes.flatMap(({ parts }) => parts) : [node],
    )
    .filter((node): node is Script => node.kind === 'scriptlet' || node.kind === 'expression');
}

function spell(tokens: readonly JavaToken[]): string {
  return tokens.map(({ text }) => text).join(' ');
}

function refuseMixed(): never {
  return refuse('A scriptlet of this statement holds other code too.');
}
