import { symbolNamed, type Occurrence } from '../../../references/symbols.js';
import type { Excerpt } from '../../../text/excerpt.js';
import type { XmlElement } from '../../../text/xml.js';
import type { JavaNames } from './java-names.js';

/** A text or an attribute's value, under the name of its element or attribute. */
export interface XmlValue {
  readonly label: string;
  /** The element that has the attribute, or that holds the element with the text. */
  readonly owner: XmlElement | undefined;
  readonly text: Excerpt;
  /** For an attribute, the element around its owner. */
  readonly outer?: XmlElement;
  /** An attribute's name. */
  readonly name?: Excerpt;
}

/** Spring's short form of a property, as in `p:url` and `p:store-ref`. */
const SHORT_PROPERTY = /^p:([\p{ID_Continue}$]+)(?:-ref)?$/u;
const LIFECYCLE_METHOD = /^(?:init|destroy)-method$/;
const ANY_METHOD = /^(?:\w+-)?method(?:-name)?$/;
const PROPERTY_ELEMENTS = ['property', 'id', 'many-to-one', 'one-to-one', 'set', 'bag', 'list', 'map'];

/**
 * The property or method that a framework's XML names. It is known for a Spring bean with a class; for the mappings of
 * Hibernate, MyBatis, Struts and the like, only its name is.
 */
export async function membersIn(value: XmlValue, javaNames: JavaNames): Promise<Occurrence[]> {
  const { label, owner, outer, text, name } = value;
  const short = SHORT_PROPERTY.exec(label)?.[1];
  if (name && short) return property(name.slice('p:'.length, 'p:'.length + short.length), owner, javaNames);
  if (label === 'name' && PROPERTY_ELEMENTS.includes(owner?.name ?? '')) return property(text, outer, javaNames);
  if (label === 'property' || label === 'property-name') return property(text, undefined, javaNames);
  if (!ANY_METHOD.test(label) || !javaNames.wants(text)) return [];
  const className = LIFECYCLE_METHOD.test(label) ? classOf(owner) : undefined;
  const named = className ? await javaNames.method(`${className}#${text.text}`, text) : [];
  const methods = named.filter(({ symbol }) => symbol.key.endsWith('()'));
  return methods.length > 0 ? methods : [unknownMember(text)];
}

async function property(name: Excerpt, bean: XmlElement | undefined, javaNames: JavaNames): Promise<Occurrence[]> {
  if (!javaNames.wants(name)) return [];
  const className = classOf(bean);
  const setters = className ? await javaNames.accessors(className, name, 'write') : [];
  return setters.length > 0 ? setters : [{ ...unknownMember(name), role: 'write', asProperty: true }];
}

/** A bean that a factory method makes is not of the class that it names. */
function classOf(bean: XmlElement | undefined): string | undefined {
  return bean?.name === 'bean' && !bean.attributes['factory-method'] ? bean.attributes.class : undefined;
}

function unknownMember({ text, at }: Excerpt): Occurrence {
  return { at, symbol: symbolNamed('unknown-member', text), role: 'read' };
}
