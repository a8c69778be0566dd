// Tag libraries copy each other's names, so these hold for a tag of any library, an application's own too.
import type { Tag } from '../languages/jsp/unit/unit.js';
import { writtenValueOf, type Reference } from './reference.js';

/** Each is tried on the tag's local name, a space and the attribute's name. */
const KINDS: readonly (readonly [RegExp, 'url' | 'message'])[] = [
  [/^(?:\S+ (?:page|url|template|action)|(?:url|include) value)$/, 'url'],
  [/^(?:message code|text name|\w+ (?:title|alt)Key)$/, 'message'],
  [/^(?:message|textfield|textarea|password|select|checkbox|radio|label|submit) key$/, 'message'],
];

export function conventionalReferencesIn(tag: Tag): Reference[] {
  return tag.attributes.flatMap(({ name, declaration }) => {
    const role = `${tag.element.localName} ${name.text}`;
    const kind = KINDS.find(([pattern]) => pattern.test(role))?.[1];
    const text = kind && writtenValueOf(tag, declaration?.name ?? name.text);
    return kind && text ? { kind, text, isOptional: true, ...(kind === 'url' && { isDispatch: true }) } : [];
  });
}
