import type { Attribute, Comment, Directive, El, Element, JspNode, Script } from '../languages/jsp/syntax/tree.js';
import type { Excerpt } from '../text/excerpt.js';
import { lastIndexAtOrBefore, touches } from '../text/span.js';
import { isAction } from './declarations.js';
import type { Page } from './page.js';

export type Owner = Directive | Element;

export interface ValuePlace {
  readonly kind: 'value';
  readonly owner: Owner;
  readonly attribute: Attribute;
  readonly value: Excerpt;
}

export interface AttributeNamePlace {
  readonly kind: 'attribute-name';
  readonly owner: Owner;
  /** Undefined where a new one could begin. */
  readonly attribute: Attribute | undefined;
}

/** What a cursor is in. Elements are actions; plain XML in a JSP document is template text, as HTML is elsewhere. */
export type Place =
  | { readonly kind: 'java'; readonly script: Script }
  | { readonly kind: 'el'; readonly el: El }
  | { readonly kind: 'comment'; readonly comment: Comment }
  | { readonly kind: 'name'; readonly owner: Owner; readonly name: Excerpt }
  | AttributeNamePlace
  | ValuePlace
  | { readonly kind: 'punctuation' }
  | { readonly kind: 'template' };

const TEMPLATE: Place = { kind: 'template' };
const PUNCTUATION: Place = { kind: 'punctuation' };

/** The nodes around a cursor, outermost first. One that is half typed also holds what is being typed at its end. */
export function nodesAround(page: Page, offset: number): JspNode[] {
  const around: JspNode[] = [];
  for (let siblings = page.tree.children; ;) {
    const index = lastIndexAtOrBefore(siblings, offset - 1, node => node.at.start);
    const node = [siblings[index - 1], siblings[index]].find(each => each && holds(page, each, offset));
    if (node) around.push(node);
    if (node?.kind !== 'element') return around;
    siblings = node.children;
  }
}

/** The elements whose body holds a cursor, outermost first. */
export function elementsAround(page: Page, offset: number): Element[] {
  const elements = nodesAround(page, offset).filter(node => node.kind === 'element');
  return elements.filter(element => !element.selfClosing && element.startTagClosed && element.startTag.end <= offset);
}

export function placeAt(page: Page, offset: number): Place {
  const node = nodesAround(page, offset).at(-1);
  if (!node || node.kind === 'text') return TEMPLATE;
  if (node.kind === 'comment') return { kind: 'comment', comment: node };
  if (node.kind === 'directive') return placeInStartTag(page, node, offset);
  return node.kind === 'element' ? placeInElement(page, node, offset) : placeInCode(node, offset);
}

function holds(page: Page, node: JspNode, offset: number): boolean {
  if (offset < node.at.end) return true;
  if (node.kind === 'text' || node.kind === 'comment') return false;
  const isInTag = node.kind === 'element' ? !node.startTagClosed : node.kind === 'directive' && !node.closed;
  if (isInTag) return offset - node.at.end < 200 && /^\s*[\w:-]*$/.test(page.text.slice(node.at.end, offset));
  return offset === node.at.end && (node.kind === 'element' ? !node.selfClosing && !node.endTag : !node.closed);
}

function placeInCode(node: Script | El, offset: number): Place {
  if (!touches(node.code.at, offset)) return PUNCTUATION;
  return node.kind === 'el' ? { kind: 'el', el: node } : { kind: 'java', script: node };
}

function placeInElement(page: Page, element: Element, offset: number): Place {
  const { startTag, startTagClosed, endTag } = element;
  if (offset < startTag.end || !startTagClosed) {
    const place = placeInStartTag(page, element, offset);
    const isNamespace = place.kind === 'value' && place.attribute.name.text.startsWith('xmlns');
    return isAction(page, element) || isNamespace || place.kind === 'el' || place.kind === 'java' ? place : TEMPLATE;
  }
  if (!endTag || offset <= endTag.at.start || !isAction(page, element)) return TEMPLATE;
  return touches(endTag.name.at, offset) ? { kind: 'name', owner: element, name: endTag.name } : PUNCTUATION;
}

function placeInStartTag(page: Page, owner: Owner, offset: number): Place {
  if (touches(owner.name.at, offset)) return { kind: 'name', owner, name: owner.name };
  if (offset < owner.name.at.start) {
    return page.text.slice(owner.at.start, offset).trimEnd().endsWith('@')
      ? { kind: 'name', owner, name: owner.name }
      : PUNCTUATION;
  }
  const attribute = owner.attributes.find(
    ({ at, value }) => touches(at, offset) || (value && touches(value.at, offset)),
  );
  if (!attribute) {
    const isApart = /\s[\w:-]*$/.test(page.text.slice(owner.name.at.end, offset));
    return isApart ? { kind: 'attribute-name', owner, attribute } : PUNCTUATION;
  }
  if (touches(attribute.name.at, offset)) return { kind: 'attribute-name', owner, attribute };
  const { value, parts } = attribute;
  if (!value || !touches(value.at, offset)) return PUNCTUATION;
  const code = parts.find(part => part.kind !== 'text' && part.at.start < offset && holds(page, part, offset));
  return code && code.kind !== 'text' ? placeInCode(code, offset) : { kind: 'value', owner, attribute, value };
}
