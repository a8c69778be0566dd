import { actionName, literalOf, tagAttribute, type Tag } from '../languages/jsp/unit/unit.js';
import type { Excerpt } from '../text/excerpt.js';

/** A tag that reads or writes a bean's property by its name. */
export interface BeanAccess {
  readonly property: Excerpt | undefined;
  readonly role: 'read' | 'write';
  /** The bean's name. A `c:set` has none, and gives the bean itself as its `target`. */
  readonly name?: Excerpt;
}

export function beanAccessOf(tag: Tag): BeanAccess | undefined {
  const action = actionName(tag);
  if (action === 'getProperty' || action === 'setProperty') {
    const role = action === 'getProperty' ? 'read' : 'write';
    return { property: literalOf(tag, 'property'), role, name: literalOf(tag, 'name') };
  }
  const setsProperty = tag.element.localName === 'set' && tagAttribute(tag, 'target');
  return setsProperty ? { property: literalOf(tag, 'property'), role: 'write' } : undefined;
}
