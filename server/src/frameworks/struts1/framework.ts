import type { TagUse, TagVariable, ValueSource } from '../../languages/plugins/api/tags.js';
import type { Framework } from '../framework.js';
import { handlerOf, scopeIn, STRING, type TagTable } from '../tag-table.js';
import { describeStruts1 } from './application.js';
import { referencesInBeanTag, referencesInHtmlTag } from './tag-references.js';

const logic: TagTable = {
  iterate: tag => [
    {
      name: { attribute: 'id' },
      type: tag.attributes.type ?? { elementOf: beanOf(tag, 'collection') },
      visible: 'body',
    },
    { name: { attribute: 'indexId' }, type: 'int', visible: 'body' },
  ],
};

const bean: TagTable = {
  define: tag => {
    const { type, name, value, toScope } = tag.attributes;
    const implied = name === undefined && value === undefined ? STRING : { sameAs: beanOf(tag, 'value') };
    return [{ name: { attribute: 'id' }, type: type ?? implied, scope: scopeIn(toScope) }];
  },
  size: () => [{ name: { attribute: 'id' }, type: 'int' }],
  include: () => [{ name: { attribute: 'id' }, type: STRING }],
  header: oneOrMany,
  parameter: oneOrMany,
};

const html: TagTable = {
  messages: () => [{ name: { attribute: 'id' }, type: STRING, visible: 'body' }],
};

export const struts1: Framework = {
  libraries: () => [
    { ...handlerOf(strutsUris('logic'), logic), referencesIn: referencesInBeanTag },
    { ...handlerOf(strutsUris('bean'), bean), referencesIn: referencesInBeanTag },
    { ...handlerOf(strutsUris('html'), html), referencesIn: referencesInHtmlTag },
  ],
  application: {
    trigger: /\b(?:findForward|ActionMessage|ActionError)\b/,
    xmlRoots: ['struts-config', 'form-validation'],
    describe: describeStruts1,
  },
};

export function strutsUris(library: string): string[] {
  const hosts = ['struts.apache.org', 'jakarta.apache.org/struts'];
  return hosts.flatMap(host => [`http://${host}/tags-${library}`, `http://${host}/tags-${library}-el`]);
}

function oneOrMany({ attributes }: TagUse): TagVariable[] {
  return [{ name: { attribute: 'id' }, type: attributes.multiple === undefined ? STRING : `${STRING}[]` }];
}

/** Struts names a value by a bean and a property path, unless an attribute holds the value itself. */
function beanOf({ attributes }: TagUse, direct: string): ValueSource {
  const { name, property, scope } = attributes;
  if (name === undefined) return { attribute: direct };
  return { expression: [scope && `${scope}Scope`, name, property].filter(part => part).join('.') };
}
