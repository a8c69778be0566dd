import type { Directive, Element } from '../languages/jsp/syntax/tree.js';
import { isStandardAction } from '../languages/jsp/syntax/xml-forms.js';
import { directiveDeclarations, type DirectiveDeclaration } from '../languages/jsp/taglib/directives.js';
import type { AttributeDeclaration, TagDeclaration, TagLibrary } from '../languages/jsp/taglib/model.js';
import { standardActions } from '../languages/jsp/taglib/standard-actions.js';
import type { TaglibBinding } from '../languages/jsp/unit/unit.js';
import { codeBlock, escapeMarkdown, paragraphs, prose, type Markdown } from './markdown.js';
import type { Page } from './page.js';

function bindingOf({ unit }: Page, { prefix, namespaces }: Element): TaglibBinding | undefined {
  return unit.taglibs.find(
    binding => binding.prefix.text === prefix && (!namespaces || namespaces.get(prefix) === binding.namespace),
  );
}

/** False for the plain XML of a JSP document. */
export function isAction(page: Page, element: Element): boolean {
  return !element.namespaces || isStandardAction(element) || bindingOf(page, element) !== undefined;
}

export function libraryOf(page: Page, element: Element): TagLibrary | undefined {
  return isStandardAction(element) ? standardActions(page.unit.pagesVersion) : bindingOf(page, element)?.library;
}

export function tagDeclarationOf(page: Page, element: Element): TagDeclaration | undefined {
  return libraryOf(page, element)?.tag(element.localName);
}

/** The directives that may stand in this file. */
export function directivesOf({ unit, tree }: Page): DirectiveDeclaration[] {
  const foreign = { page: 'tag-file', 'tag-file': 'page', fragment: undefined }[unit.kind];
  return directiveDeclarations(unit.pagesVersion).filter(
    ({ name, allowedIn }) => allowedIn !== foreign && !(name === 'taglib' && tree.syntax === 'xml'),
  );
}

export function declarationOf(
  page: Page,
  owner: Directive | Element,
): TagDeclaration | DirectiveDeclaration | undefined {
  if (owner.kind === 'element') return tagDeclarationOf(page, owner);
  return directiveDeclarations(page.unit.pagesVersion).find(({ name }) => name === owner.name.text);
}

export function attributeDeclarationOf(
  page: Page,
  owner: Directive | Element,
  name: string,
): AttributeDeclaration | undefined {
  return declarationOf(page, owner)?.attributes.find(attribute => attribute.name === name);
}

/** The names of the attributes that a tag has been given, in its start tag or by jsp:attribute. */
export function givenAttributes(owner: Directive | Element): string[] {
  const children = owner.kind === 'element' ? owner.children : [];
  const named = children.flatMap(child =>
    child.kind === 'element' && isStandardAction(child) && child.localName === 'attribute' ? child.attributes : [],
  );
  return [
    ...owner.attributes.map(attribute => attribute.name.text),
    ...named.flatMap(({ name, value }) => (name.text === 'name' && value ? [value.text] : [])),
  ];
}

/** The same for a directive or action whatever its prefix: `@page`, `jsp:include`, or a custom tag's local name. */
export function roleOf(owner: Directive | Element): string {
  if (owner.kind === 'directive') return `@${owner.name.text}`;
  return isStandardAction(owner) ? `jsp:${owner.localName}` : owner.localName;
}

export function describeTag(name: string, tag: TagDeclaration): Markdown {
  const attributes = tag.attributes.map(each => (each.required ? ` ${each.name}="…"` : ` [${each.name}]`));
  // Tags that stand for HTML elements have some forty attributes.
  const shown = attributes.length > 12 ? [...attributes.filter(each => each.includes('=')), ' …'] : attributes;
  return paragraphs(
    codeBlock(`<${name}${shown.join('')}${tag.bodyContent === 'empty' ? '/' : ''}>`, 'jsp'),
    prose(tag.description),
    tag.handlerClass !== undefined && `Handled by ${escapeMarkdown(tag.handlerClass)}.`,
  );
}

export function summarizeAttribute({ type, required, requestTime, fragment }: AttributeDeclaration): string {
  const traits = [fragment ? 'fragment' : type, required ? 'required' : 'optional', requestTime && 'takes expressions'];
  return traits.filter(Boolean).join(', ');
}

export function describeLibrary({ uri, description, shortName }: TagLibrary): Markdown {
  return paragraphs(codeBlock(uri || shortName, 'text'), prose(description));
}
