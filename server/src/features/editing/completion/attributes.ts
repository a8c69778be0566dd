import type { Directive } from '../../../languages/jsp/syntax/tree.js';
import { declarationOf, directivesOf, givenAttributes, summarizeAttribute } from '../../../page/declarations.js';
import { prose } from '../../../page/markdown.js';
import type { Page } from '../../../page/page.js';
import type { AttributeNamePlace } from '../../../page/place.js';
import { escapeSnippet, sortTextOf, wordAround, type Completion } from './model.js';
import { requiredAttributes } from './tags.js';

export function directiveNameCompletions(page: Page, directive: Directive, offset: number): Completion[] {
  const replaces = wordAround(page.text, offset, /\w/);
  // Where the name is missing, the parser takes that of the first attribute for it.
  const hasAttributes =
    directive.attributes.length > 0 || /^\s+[\w-]+\s*=/.test(page.text.slice(replaces.end, directive.at.end + 1));
  return directivesOf(page).map(({ name, description, attributes }) => {
    const required = name === 'taglib' ? ' prefix="$1" uri="$2"' : requiredAttributes(attributes);
    const rest = hasAttributes ? '' : `${required || ' $1'}${directive.closed ? '' : ' %>'}`;
    return {
      label: name,
      kind: 'keyword',
      replaces,
      insert: name + rest,
      isSnippet: true,
      documentation: prose(description),
    };
  });
}

/** The attributes that a tag or directive has not been given yet, required ones first. */
export function attributeNameCompletions(
  page: Page,
  { owner, attribute }: AttributeNamePlace,
  offset: number,
): Completion[] {
  const replaces = wordAround(page.text, offset, /[\p{L}\p{N}_:-]/u);
  const given = givenAttributes(owner).filter(name => name !== attribute?.name.text);
  const hasValue = /^\s*=/.test(page.text.slice(replaces.end, replaces.end + 100));
  return (declarationOf(page, owner)?.attributes ?? [])
    .filter(({ name }) => !given.includes(name))
    .map(declaration => ({
      label: declaration.name,
      kind: 'property',
      replaces,
      insert: escapeSnippet(declaration.name) + (hasValue ? '' : '="$1"'),
      isSnippet: true,
      detail: summarizeAttribute(declaration),
      documentation: prose(declaration.description),
      sortText: sortTextOf(declaration.required ? 0 : 1, declaration.name),
    }));
}
