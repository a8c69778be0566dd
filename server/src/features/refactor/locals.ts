// EL cannot see a scriptlet's variable. One that never changes can be put into page scope where it is declared.
import { IMPLICIT_NAMES } from '../../el/implicit-objects.js';
import type { Script } from '../../languages/jsp/syntax/tree.js';
import { allScripts, allTags, literalOf } from '../../languages/jsp/unit/unit.js';
import { indentationAt, lineEndOf } from '../../page/layout.js';
import type { Page } from '../../page/page.js';
import { codeTokens, isReservedInJava, type JavaToken } from '../../text/java-tokens.js';
import { encloses } from '../../text/span.js';
import { insertion, type Edit } from '../../workspace/edits.js';
import { isElName, tokensIn, type ElCode } from './java-to-el.js';
import { refuse } from './model.js';

export interface SharedLocal {
  readonly code: ElCode;
  /** Undefined where the page sets the attribute already. */
  readonly edit: Edit | undefined;
}

interface Token extends JavaToken {
  readonly script: Script;
}

const PRIMITIVES: Readonly<Record<string, ElCode['type']>> = {
  boolean: 'boolean',
  ...Object.fromEntries(['byte', 'short', 'int', 'long', 'float', 'double', 'char'].map(name => [name, 'number'])),
};
const CHANGES = /^(?:\+\+|--|(?:[-+*/%&|^]|<<|>>>?)?=)$/;
/** Calls whose first argument is not the name of an attribute in page scope. */
const OTHER_NAMES = /^(?:request|session|application) \. \w+ \($/;

/** Undefined where no scriptlet declares the name for `use`. Throws a UserError where it cannot be an attribute. */
export function shareLocal(page: Page, name: string, use: Script): SharedLocal | undefined {
  const tokens = allScripts(page.unit.nodes).flatMap(script =>
    tokensIn(script.code.text).flatMap((token): Token[] => (token.kind === 'comment' ? [] : [{ ...token, script }])),
  );
  const local = tokens.filter(({ script }) => script.kind !== 'declaration');
  const index = declarationOf(page, local, name, use);
  if (index === undefined) return undefined;
  const rest = local.slice(index + 1, index + 1 + lengthUntil(local.slice(index + 1), '}'));
  const isChanged = (token: Token, at: number): boolean =>
    token.text === name &&
    rest[at - 1]?.text !== '.' &&
    (CHANGES.test(rest[at + 1]?.text ?? '') || /^(?:\+\+|--)$/.test(rest[at - 1]?.text ?? ''));
  if (rest[0]?.text !== '=' || rest.some(isChanged))
    refuse(`'${name}' is assigned after its declaration, and an attribute would keep its first value.`);
  const length = lengthUntil(rest, ';');
  const end = rest[length];
  if (end?.text !== ';' || end.script !== local[index]?.script || end.script.at.file !== page.file)
    refuse(`'${name}' is not declared by a statement of its own in this file.`);

  const type = typeBefore(local, index);
  const isOfPage = tokens.some(
    ({ text }, at) => /^(?:class|enum)$/.test(text) && type.includes(tokens[at + 1]?.text ?? ''),
  );
  if (isOfPage || type.join('') === 'char[]') refuse(`EL would not read the type of '${name}' as Java does.`);

  const statement = `${page.unit.kind === 'tag-file' ? 'jspContext' : 'pageContext'}.setAttribute("${name}", ${name});`;
  const wanted = [...codeTokens(statement)].map(({ text }) => text);
  const following = rest.slice(length + 1, length + 1 + wanted.length);
  const isShared = wanted.every((text, at) => following[at]?.text === text);
  requireFreeName(page, isShared ? tokens.filter(token => !following.includes(token)) : tokens, name, isShared);
  const primitive = type.length === 1 ? PRIMITIVES[type[0] ?? ''] : undefined;
  return {
    // A null takes the attribute away, and a bare name would then be looked for in the other scopes.
    code: primitive ? { text: name, type: primitive } : { text: `pageScope.${name}`, type: 'value' },
    edit: isShared ? undefined : insertionAfter(page, end, statement),
  };
}

/** Walks back from the use, and passes over the blocks and the bodies of tags that have ended. */
function declarationOf(page: Page, tokens: readonly Token[], name: string, use: Script): number | undefined {
  const tags = allTags(page.unit.nodes);
  const holds = (outer: Script['at'], { at }: Script): boolean => outer.file === at.file && encloses(outer, at);
  const isInScope = (script: Script): boolean => tags.every(({ at }) => !holds(at, script) || holds(at, use));
  const start = tokens.findIndex(({ script: { at } }) => at.file === use.at.file && at.start === use.at.start);
  let [braces, parentheses] = [0, 0];
  for (const [index, { text, script }] of [...tokens.slice(0, Math.max(0, start)).entries()].reverse()) {
    if (text === '}') braces++;
    else if (text === '{') braces = Math.max(0, braces - 1);
    else if (text === ')') parentheses++;
    else if (text === '(') parentheses = Math.max(0, parentheses - 1);
    const isDeclared = text === name && /^[=;,]$/.test(tokens[index + 1]?.text ?? '') && endsType(tokens[index - 1]);
    if (isDeclared && braces === 0 && parentheses === 0 && isInScope(script)) return index;
  }
  return undefined;
}

function endsType(token: Token | undefined): boolean {
  if (token?.kind !== 'word') return /^(?:>+|\])$/.test(token?.text ?? '');
  return !isReservedInJava(token.text) || Object.hasOwn(PRIMITIVES, token.text);
}

function typeBefore(tokens: readonly Token[], index: number): string[] {
  const before = tokens.slice(0, index);
  const start = before.findLastIndex(({ text, script }) => /^[;{}:]$/.test(text) || script !== tokens[index]?.script);
  return before.slice(start + 1).flatMap(({ text }) => (text === 'final' ? [] : text));
}

/** The number of tokens before the first `closer` outside braces, or before the end of the block. */
function lengthUntil(tokens: readonly Token[], closer: ';' | '}'): number {
  let depth = 0;
  for (const [index, { text }] of tokens.entries()) {
    if (depth === 0 && (text === closer || text === '}')) return index;
    depth += Number(text === '{') - Number(text === '}');
  }
  return tokens.length;
}

/** The new attribute would hide one of that name in any scope, from EL, tags and `findAttribute`. */
function requireFreeName({ unit }: Page, tokens: readonly Token[], name: string, isShared: boolean): void {
  const callAt = (index: number): string =>
    tokens
      .slice(Math.max(0, index - 4), index)
      .map(({ text }) => text)
      .join(' ');
  const inEl = new RegExp(`(?:^|[^.\\w]|pageScope\\.)${name}(?!\\w)`);
  const isTaken =
    !isElName(name) ||
    IMPLICIT_NAMES.includes(name) ||
    tokens.some(({ text }, index) => text === `"${name}"` && !OTHER_NAMES.test(callAt(index))) ||
    (!isShared && [...unit.expressions.keys()].some(({ code }) => inEl.test(code.text))) ||
    allTags(unit.nodes).some(tag =>
      tag.attributes.some(each => literalOf(tag, each.name.text)?.text.split(/[.[]/)[0] === name),
    );
  if (isTaken) refuse(`EL may already have a use for the name '${name}'. Rename the variable first.`);
}

function insertionAfter({ text, lines, file }: Page, { script, start, end }: Token, statement: string): Edit {
  const offset = script.code.spanOf(start, end).end;
  const endsLine = /[\r\n]/.test(text.charAt(offset));
  const gap = endsLine ? lineEndOf(text) + indentationAt(lines, offset) : ' ';
  return insertion(file, offset, gap + statement);
}
