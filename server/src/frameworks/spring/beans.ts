// Spring's XML, in which a property can be written in three ways.
import type { Excerpt } from '../../text/excerpt.js';
import type { XmlElement } from '../../text/xml.js';
import type { Sources } from '../facts.js';
import { elementsIn } from '../xml-values.js';

export interface Bean {
  readonly element: XmlElement;
  readonly className: string;
}

export function beansIn(sources: Sources): Bean[] {
  return elementsIn(sources.xml('beans'), 'bean').map(element => ({
    element,
    className: element.attributes.class ?? '',
  }));
}

/** The values of the properties whose names match: each item of a list, and each value of a map. */
export function propertyValuesOf({ element }: Bean, name: RegExp): Excerpt[] {
  const short = element.writtenAttributes.filter(
    each => each.name.text.startsWith('p:') && name.test(each.name.text.slice(2)),
  );
  const long = element.all('property').filter(property => name.test(property.attributes.name ?? ''));
  return [
    ...short.map(attribute => attribute.value),
    ...long
      .flatMap(property => [property, ...property.descendants()])
      .flatMap(each => each.writtenValue('value') ?? each.writtenText ?? []),
  ];
}
