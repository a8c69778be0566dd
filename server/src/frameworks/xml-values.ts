import type { Excerpt } from '../text/excerpt.js';
import type { XmlElement } from '../text/xml.js';

/** The elements of these names at any depth. */
export function elementsIn(roots: readonly XmlElement[], ...names: string[]): XmlElement[] {
  return roots.flatMap(root => root.descendants().filter(element => names.includes(element.name)));
}

/** The texts of the children of this name. */
export function textsOf(element: XmlElement, name: string): Excerpt[] {
  return element.all(name).flatMap(child => child.writtenText ?? []);
}

/** The values of those of these attributes that an element has. */
export function valuesOf(element: XmlElement, ...attributes: string[]): Excerpt[] {
  return attributes.flatMap(name => element.writtenValue(name) ?? []);
}

/** The items of a list that commas or white space separate. */
export function itemsOf(list: string | undefined): string[] {
  return list?.match(/[^\s,]+/g) ?? [];
}
