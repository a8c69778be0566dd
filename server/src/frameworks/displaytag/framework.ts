import type { Framework } from '../framework.js';
import { handlerOf, type TagTable } from '../tag-table.js';

const tags: TagTable = {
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

export const displayTag: Framework = {
  libraries: () => [handlerOf(['http://displaytag.sf.net', 'http://displaytag.sf.net/el'], tags)],
};
