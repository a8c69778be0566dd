import type { AttributeScope, TagHandler, TagUse, TagVariable, VariableType } from '../languages/plugins/api/tags.js';

/** The variables of a library's tags, by the tag's name. */
export type TagTable = Readonly<Record<string, (tag: TagUse) => TagVariable[]>>;

export const STRING = 'java.lang.String';

/** In the order in which EL looks for a name. */
export const SCOPES: readonly AttributeScope[] = ['page', 'request', 'session', 'application'];

export function handlerOf(uris: readonly string[], tags: TagTable): TagHandler {
  return { uris, variablesOf: tag => (Object.hasOwn(tags, tag.name) ? tags[tag.name]?.(tag) : undefined) };
}

export function scopeIn(written: string | undefined): AttributeScope {
  return SCOPES.find(scope => scope === written?.toLowerCase()) ?? 'page';
}

/** JSTL's convention, which most libraries follow: `var` names the result, and `scope` says where it goes. */
export function varOf(type: VariableType | undefined): (tag: TagUse) => TagVariable[] {
  return tag => [{ name: { attribute: 'var' }, type, scope: scopeIn(tag.attributes.scope) }];
}
