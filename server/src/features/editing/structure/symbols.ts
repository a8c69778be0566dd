import type { DocumentSymbol, Node } from 'vscode-html-languageservice';
import {
  descendants,
  valueOf,
  type Directive,
  type Element,
  type JspNode,
  type Script,
} from '../../../languages/jsp/syntax/tree.js';
import { isAction, roleOf } from '../../../page/declarations.js';
import { Markup } from '../../../page/markup/markup.js';
import { css } from '../../../page/markup/services.js';
import type { Page } from '../../../page/page.js';
import { javaDeclarationsIn, type JavaDeclaration } from '../../../search/java-declarations.js';
import { encloses, type Span } from '../../../text/span.js';
import { scriptDeclarationsIn } from '../scripts/outline.js';
import { bracketPairsIn, tokensOf } from './scripts.js';

export interface PageSymbol {
  readonly name: string;
  readonly detail?: string;
  readonly kind:
    JavaDeclaration['kind'] | 'directive' | 'include' | 'tag' | 'element' | 'variable' | 'attribute' | 'rule';
  readonly at: Span;
  readonly nameAt: Span;
  readonly children: PageSymbol[];
}

/** The outline is recursive, in us and in the editor; HTML without end tags nests as deep as it is long. */
const MAX_DEPTH = 50;
const MAX_DETAIL_LENGTH = 80;
/** Makes the members of a declaration those of a class, so that they can be read as Java. */
const CLASS_OPENER = 'class _ {';

/** The outline of a page: directives, actions, HTML elements, CSS rules, and what declarations declare. */
export function symbolsOf(page: Page): PageSymbol[] {
  const markup = Markup.of(page);
  const rules = markup.tokens.styleSheets.length > 0 ? markup.stylesOf(markup.tokens.styleSheets) : undefined;
  return nested([
    ...[...descendants(page.tree.children)].flatMap(node => symbolsOfNode(page, node)),
    ...markup.elements.flatMap(node => ofHtmlElement(page, node)),
    ...scriptDeclarationsIn(page).map(declaration => ({ ...declaration, children: [] })),
    ...(rules
      ? css()
          .findDocumentSymbols2(rules.document, rules.sheet)
          .flatMap(rule => ofRule(page, markup, rule))
      : []),
  ]);
}

function symbolsOfNode(page: Page, node: JspNode): PageSymbol[] {
  if (node.kind === 'declaration') return membersOf(node);
  if (node.kind === 'directive') return node.name.text === '' ? [] : [ofOwner(node)];
  return node.kind === 'element' && isAction(page, node) ? [ofOwner(node)] : [];
}

/** Those that declare something, or stand for a file, go by that name. */
const NAMED_BY = new Map<string, readonly [kind: PageSymbol['kind'], ...attributes: string[]]>([
  ['@include', ['include', 'file']],
  ['jsp:include', ['include', 'page']],
  ['@attribute', ['attribute', 'name']],
  ['@variable', ['variable', 'name-given', 'alias']],
  ['jsp:useBean', ['variable', 'id']],
]);

function ofOwner(owner: Directive | Element): PageSymbol {
  const { at, name, attributes } = owner;
  const [kind, ...naming] = NAMED_BY.get(roleOf(owner)) ?? [];
  const given = naming.flatMap(attribute => valueOf(owner, attribute) ?? []).find(value => value.text.trim() !== '');
  const label = owner.kind === 'directive' ? `@${name.text}` : name.text;
  if (kind && given) {
    const detail = (valueOf(owner, 'type') ?? valueOf(owner, 'class'))?.text ?? label;
    return { name: oneLine(given.text), detail, kind, at, nameAt: given.at, children: [] };
  }
  const detail = oneLine(attributes.map(each => `${each.name.text}="${each.value?.text ?? ''}"`).join(' '));
  return {
    name: label,
    detail,
    kind: owner.kind === 'directive' ? 'directive' : 'tag',
    at,
    nameAt: name.at,
    children: [],
  };
}

function oneLine(text: string): string {
  return text.slice(0, MAX_DETAIL_LENGTH).replace(/\s+/g, ' ').trim();
}

function membersOf(script: Script): PageSymbol[] {
  const tokens = tokensOf(script).filter(token => token.kind !== 'comment');
  const closers = new Map(bracketPairsIn([script]).map(({ opener, closer }) => [opener.start, closer.end]));
  const members = javaDeclarationsIn(`${CLASS_OPENER}${script.code.text}\n}`).filter(
    member => member.enclosing.length > 0,
  );
  return members.map(({ name, kind, start, end }) => {
    const nameAt = script.code.spanOf(start - CLASS_OPENER.length, end - CLASS_OPENER.length);
    const next = tokens.find(({ text, start }) => start >= nameAt.end && (text === '{' || text === ';'));
    const first = tokens[tokens.findLastIndex(({ text, end }) => end <= nameAt.start && '{};'.includes(text)) + 1];
    const whole = {
      start: first?.start ?? nameAt.start,
      end: (next && closers.get(next.start)) ?? next?.end ?? nameAt.end,
    };
    const detail = /^\s*(\([^)]*\))/.exec(script.code.text.slice(end - CLASS_OPENER.length))?.[1]?.replace(/\s+/g, ' ');
    // Several fields may share one declaration.
    return { name, detail, kind, at: kind === 'field' ? nameAt : whole, nameAt, children: [] };
  });
}

function ofHtmlElement({ text }: Page, { tag, start, end, attributes }: Node): PageSymbol[] {
  if (!tag) return [];
  const wordsOf = (name: string): string[] =>
    (attributes?.[name]?.match(/[^\s"']+/g) ?? []).filter(word => !word.includes('___'));
  const nameAt = { start: start + 1, end: start + 1 + tag.length };
  const name = [
    text.slice(nameAt.start, nameAt.end),
    ...wordsOf('id').map(id => `#${id}`),
    ...wordsOf('class').map(each => `.${each}`),
  ];
  return [
    { name: name.join(''), kind: 'element', at: { start, end: Math.max(end, nameAt.end) }, nameAt, children: [] },
  ];
}

function ofRule(page: Page, markup: Markup, { range, selectionRange, children = [] }: DocumentSymbol): PageSymbol[] {
  const [at, nameAt] = [markup.spanOf(range), markup.spanOf(selectionRange)];
  const name = oneLine(page.text.slice(nameAt.start, nameAt.end));
  const own: PageSymbol[] = name && encloses(at, nameAt) ? [{ name, kind: 'rule', at, nameAt, children: [] }] : [];
  return [...own, ...children.flatMap(child => ofRule(page, markup, child))];
}

function nested(symbols: PageSymbol[]): PageSymbol[] {
  const roots: PageSymbol[] = [];
  const enclosing: PageSymbol[] = [];
  for (const symbol of symbols.sort((a, b) => a.at.start - b.at.start || b.at.end - a.at.end)) {
    enclosing.length = enclosing.findLastIndex(outer => encloses(outer.at, symbol.at)) + 1;
    (enclosing.at(-1)?.children ?? roots).push(symbol);
    if (enclosing.length < MAX_DEPTH) enclosing.push(symbol);
  }
  return roots;
}
