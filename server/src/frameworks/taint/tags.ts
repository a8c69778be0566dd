// What tags and EL functions do with request data. One that is not listed may well escape or capture it.
import { actionName, literalOf, tagAttribute, type Tag } from '../../languages/jsp/unit/unit.js';
import { jstlNameOf, jstlPrefixOf } from '../jstl/roles.js';
import type { Escape, SinkKind } from './calls.js';

/** They write their body as it is. */
const TRANSPARENT =
  /^(?:jsp:(?:root|text|element|body)|[cx]:(?:if|choose|when|otherwise|forEach|forTokens|catch)|fmt:(?:bundle|timeZone))$/;
const TRANSPARENT_LIBRARIES =
  /struts\.apache\.org\/tags-logic|\/struts-logic|springframework\.org\/(?:security\/tags|tags\/form)|shiro\.apache\.org/;

const SINKS = new Map<string, readonly [attribute: string, SinkKind]>([
  ['jsp:include', ['page', 'include']],
  ['jsp:forward', ['page', 'include']],
  ['c:import', ['url', 'include']],
  ['c:redirect', ['url', 'redirect']],
  ['sql:query', ['sql', 'sql']],
  ['sql:update', ['sql', 'sql']],
]);

export function usualNameOf(tag: Tag): string | undefined {
  return actionName(tag) === undefined ? jstlNameOf(tag) : `jsp:${actionName(tag)}`;
}

export function writesItsBody(tag: Tag): boolean {
  const isOfFramework =
    TRANSPARENT_LIBRARIES.test(tag.library?.uri ?? '') || /^html:(?:form|html)$/.test(tag.element.name.text);
  return isOfFramework || TRANSPARENT.test(usualNameOf(tag) ?? '');
}

/** The attribute in which request data does harm. The body of an SQL tag does too. */
export function sinkOfTag(tag: Tag): { attribute: string; kind: SinkKind } | undefined {
  const [attribute, kind] = SINKS.get(usualNameOf(tag) ?? '') ?? [];
  return attribute && kind ? { attribute, kind } : undefined;
}

/** The attribute that a tag writes, and how it escapes that. */
export function outputOfTag(tag: Tag): { attribute: string; escape?: Escape } | undefined {
  if (jstlNameOf(tag) !== 'c:out') return undefined;
  const setting = literalOf(tag, 'escapeXml')?.text;
  if (setting === undefined && tagAttribute(tag, 'escapeXml')) return undefined;
  return { attribute: 'value', escape: (setting ?? 'true').toLowerCase() === 'true' ? 'html' : undefined };
}

/** The attribute whose value, or whose elements, a tag's `var` gets. */
export function attributeBehindVariable(tag: Tag): string | undefined {
  const name = jstlNameOf(tag);
  return name === 'c:set' ? 'value' : name === 'c:forEach' || name === 'c:forTokens' ? 'items' : undefined;
}

/** Whether an EL function gives back the characters of its first argument. */
export function carriesFirstArgument(uri: string | undefined, name: string): boolean {
  return jstlPrefixOf(uri) === 'fn' && /^(?:trim|to(?:Lower|Upper)Case|substring\w*|split|join)$/.test(name);
}
