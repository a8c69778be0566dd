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
    // The rule `missing-target` has those of the standard actions that name a page.
    const isSure =
      tag.element.prefix === 'jsp' && /^(?:include|forward) page$/.test(role) && !/\.jsp[xf]?\b/.test(text?.text ?? '');
    return kind && text ? { kind, text, isOptional: !isSure, ...(kind === 'url' && { isDispatch: true }) } : [];
  });
}
