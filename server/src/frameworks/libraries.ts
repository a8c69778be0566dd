import type { TagHandler, TagUse, TagVariable, ValueSource } from '../languages/plugins/api/tags.js';
import { handlerOf, scopeIn, STRING, varOf, type TagTable } from './tag-table.js';

const spring: TagTable = {
  message: varOf(STRING),
  theme: varOf(STRING),
  url: varOf(STRING),
  transform: varOf(STRING),
  eval: varOf(undefined),
  bind: () => [inRequest('status', 'org.springframework.web.servlet.support.BindStatus')],
  hasBindErrors: () => [inRequest('errors', 'org.springframework.validation.Errors')],
  nestedPath: () => [inRequest('nestedPath', STRING)],
};

const springForm: TagTable = {
  errors: () => [{ name: 'messages', type: `java.util.List<${STRING}>`, visible: 'body' }],
};

const springSecurity: TagTable = {
  authorize: varOf('boolean'),
  accesscontrollist: varOf('boolean'),
  authentication: varOf(undefined),
};

const strutsLogic: TagTable = {
  iterate: tag => [
    {
      name: { attribute: 'id' },
      type: tag.attributes.type ?? { elementOf: beanOf(tag, 'collection') },
      visible: 'body',
    },
    { name: { attribute: 'indexId' }, type: 'int', visible: 'body' },
  ],
};

const strutsBean: TagTable = {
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

const strutsHtml: TagTable = {
  messages: () => [{ name: { attribute: 'id' }, type: STRING, visible: 'body' }],
};

const tiles: TagTable = {
  importAttribute: ({ attributes }) => [
    { name: { attribute: attributes.toName === undefined ? 'name' : 'toName' }, scope: scopeIn(attributes.scope) },
  ],
  useAttribute: ({ attributes }) => [
    {
      name: { attribute: attributes.id === undefined ? 'name' : 'id' },
      type: attributes.classname,
      scope: scopeIn(attributes.scope),
    },
  ],
};

const displayTag: TagTable = {
  table: ({ attributes }) => {
    const attribute = attributes.uid === undefined ? 'id' : 'uid';
    const { name = '', list } = attributes;
    // `name` is either the list itself or a path to it.
    const named = /[$<]/.test(name) ? { attribute: 'name' } : { expression: name };
    return [
      {
        name: { attribute },
        type: { elementOf: list === undefined ? named : { attribute: 'list' }, mapGives: 'values' },
        visible: 'body',
      },
      { name: `${attributes[attribute] ?? ''}_rowNum`, type: 'int', visible: 'body' },
    ];
  },
};

export const FRAMEWORK_HANDLERS: readonly TagHandler[] = [
  handlerOf(['http://www.springframework.org/tags'], spring),
  handlerOf(['http://www.springframework.org/tags/form'], springForm),
  handlerOf(['http://www.springframework.org/security/tags'], springSecurity),
  handlerOf(strutsUris('logic'), strutsLogic),
  handlerOf(strutsUris('bean'), strutsBean),
  handlerOf(strutsUris('html'), strutsHtml),
  handlerOf(
    ['http://tiles.apache.org/tags-tiles', 'http://tiles.apache.org/tags-tiles-extras', ...strutsUris('tiles')],
    tiles,
  ),
  handlerOf(['http://displaytag.sf.net', 'http://displaytag.sf.net/el'], displayTag),
];

function inRequest(name: string, type: string): TagVariable {
  return { name, type, visible: 'body', scope: 'request' };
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

function strutsUris(library: string): string[] {
  const hosts = ['struts.apache.org', 'jakarta.apache.org/struts'];
  return hosts.flatMap(host => [`http://${host}/tags-${library}`, `http://${host}/tags-${library}-el`]);
}
