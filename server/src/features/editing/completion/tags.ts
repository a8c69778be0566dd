import { usualRestOf } from '../../../frameworks/jstl/snippets.js';
import { JSP_NAMESPACE } from '../../../languages/jsp/syntax/options.js';
import { descendants, type Element } from '../../../languages/jsp/syntax/tree.js';
import type { AttributeDeclaration, TagDeclaration } from '../../../languages/jsp/taglib/model.js';
import { describeTag, directivesOf, isAction } from '../../../page/declarations.js';
import { addTaglib } from '../../../page/directive-edits.js';
import { boundLibraries, unboundLibraries, type PrefixedLibrary } from '../../../page/libraries.js';
import { prose } from '../../../page/markdown.js';
import type { Page } from '../../../page/page.js';
import type { Span } from '../../../text/span.js';
import { escapeSnippet, sortTextOf, wordAround, type Completion } from './model.js';

const NAME_CHARACTER = /[\p{L}\p{N}_:.-]/u;
const SCRIPT_ELEMENTS = ['scriptlet', 'expression', 'declaration'];

export interface TagName extends Span {
  readonly isEnd: boolean;
}

/** The name that is being typed after `<` or `</`, of an action or not. */
export function tagNameAt({ text }: Page, offset: number): TagName | undefined {
  const word = wordAround(text, offset, NAME_CHARACTER);
  const isEnd = text.endsWith('</', word.start);
  return isEnd || text.endsWith('<', word.start) ? { ...word, isEnd } : undefined;
}

/** The tags of the libraries in use; and once a prefix is typed, those of a library that it could stand for. */
export function startTagCompletions(page: Page, name: TagName, offset: number): Completion[] {
  const typed = page.text.slice(name.start, offset);
  const typedPrefix = typed.split(':')[0] ?? '';
  const fits = ({ prefix }: PrefixedLibrary): boolean =>
    typed.includes(':') ? prefix === typedPrefix : prefix.startsWith(typedPrefix);
  const bound = boundLibraries(page, offset).filter(each => !typed.includes(':') || fits(each));
  const mayNeedDirective = typed !== '' && !(typed.includes(':') && bound.length > 0);
  const unbound = mayNeedDirective ? likeliestByPrefix(unboundLibraries(page).filter(fits)) : [];
  return [
    ...bound.flatMap(each => tagsOf(page, each, name)),
    ...bound.filter(each => each.location === JSP_NAMESPACE).flatMap(({ prefix }) => xmlForms(page, prefix, name)),
    ...unbound.flatMap(each => {
      const extra = { edits: [addTaglib(page, each.prefix, each.location)], detail: `adds ${each.location}` };
      return tagsOf(page, each, name).map(item => ({ ...item, ...extra, sortText: `~${item.label}` }));
    }),
  ];
}

function likeliestByPrefix(libraries: readonly PrefixedLibrary[]): PrefixedLibrary[] {
  return libraries.filter((each, index) => libraries.findIndex(other => other.prefix === each.prefix) === index);
}

function tagsOf(page: Page, { prefix, library }: PrefixedLibrary, name: TagName): Completion[] {
  return library.tagNames().flatMap(localName => {
    const tag = library.tag(localName);
    if (!tag || !isOfUse(page, library.uri, localName)) return [];
    const label = prefix ? `${prefix}:${localName}` : localName;
    const isBeingChanged = /^(?:\s+[\w:-]+\s*=|\s*\/?>)/.test(page.text.slice(name.end, name.end + 200));
    const usual = isBeingChanged ? undefined : usualRestOf(library.uri, localName, label);
    const insert = escapeSnippet(label) + (usual ?? restOfTag(page, name, tag));
    return [{ label, kind: 'tag', replaces: name, insert, isSnippet: true, documentation: describeTag(label, tag) }];
  });
}

function isOfUse({ unit, tree }: Page, uri: string, localName: string): boolean {
  if (uri !== JSP_NAMESPACE) return true;
  if (localName === 'invoke' || localName === 'doBody') return unit.kind !== 'page';
  return tree.syntax === 'xml' || (localName !== 'root' && localName !== 'output');
}

/** Nothing, where only the name of a tag that is written already is being changed. */
function restOfTag({ text }: Page, name: Span, tag: Pick<TagDeclaration, 'attributes' | 'bodyContent'>): string {
  const after = text.slice(name.end, name.end + 200);
  if (/^\s+[\w:-]+\s*=/.test(after)) return '';
  const closer = tag.bodyContent === 'empty' && !/^\s*\/?>/.test(after) ? '/>' : '';
  return requiredAttributes(tag.attributes) + closer;
}

export function requiredAttributes(attributes: readonly AttributeDeclaration[]): string {
  const required = attributes.filter(attribute => attribute.required);
  return required.map(({ name }, index) => ` ${escapeSnippet(name)}="$${index + 1}"`).join('');
}

/** Scripts and directives are elements in a JSP document. */
function xmlForms(page: Page, prefix: string, name: TagName): Completion[] {
  if (page.tree.syntax !== 'xml') return [];
  const directives = directivesOf(page).map(({ name: directive, attributes, description }): Completion => {
    const label = `${prefix}:directive.${directive}`;
    const insert = label + restOfTag(page, name, { attributes, bodyContent: 'empty' });
    return { label, kind: 'tag', replaces: name, insert, isSnippet: true, documentation: prose(description) };
  });
  return [
    ...directives,
    ...SCRIPT_ELEMENTS.map((script): Completion => ({ label: `${prefix}:${script}`, kind: 'tag', replaces: name })),
  ];
}

/** The end tags of the actions that are open at a cursor, the innermost first. */
export function endTagCompletions(page: Page, name: TagName): Completion[] {
  const closer = /^\s*>/.test(page.text.slice(name.end, name.end + 100)) ? '' : '>';
  // From the slash, as the HTML items are, so that the editor ranks them all alike.
  const replaces = { start: name.start - 1, end: name.end };
  return openActionsAt(page, name.start - '</'.length).map(({ name: { text } }, rank) => ({
    label: `/${text}`,
    kind: 'tag',
    replaces,
    insert: `/${text}${closer}`,
    sortText: sortTextOf(rank, ''),
  }));
}

/**
 * The actions that an end tag at an offset could close, the innermost first. While an inner one lacks its end tag it
 * takes that of an outer one with the same name, so the tree alone does not tell.
 */
export function openActionsAt(page: Page, offset: number): Element[] {
  const elements = [...descendants(page.tree.children)].filter(node => node.kind === 'element');
  const open = elements.filter(
    element =>
      element.startTagClosed &&
      !element.selfClosing &&
      element.startTag.end <= offset &&
      isAction(page, element) &&
      (element.endTag ? element.endTag.at.start >= offset : element.at.end >= offset),
  );
  return open
    .reverse()
    .filter((element, index) => open.findIndex(other => other.name.text === element.name.text) === index);
}
