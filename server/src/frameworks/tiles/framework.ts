import { parseXml } from '../../text/xml.js';
import type { Framework } from '../framework.js';
import { strutsUris } from '../struts1/framework.js';
import { handlerOf, scopeIn, type TagTable } from '../tag-table.js';
import { tilesDefinitionsIn } from './definitions.js';
import { describeTiles, referencesInTilesTag, TILES_ROOTS } from './references.js';

const tags: TagTable = {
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

const URIS = [
  'http://tiles.apache.org/tags-tiles',
  'http://tiles.apache.org/tags-tiles-extras',
  ...strutsUris('tiles'),
];

/** Apache Tiles, and the Tiles that came with Struts 1. */
export const tiles: Framework = {
  libraries: () => [{ ...handlerOf(URIS, tags), referencesIn: referencesInTilesTag }],
  application: { trigger: /\.tiles\./, xmlRoots: TILES_ROOTS, describe: describeTiles },
  readConfiguration(text, file) {
    const root = /<(?:tiles|component)-definitions/.test(text) ? parseXml(file, text).root : undefined;
    return { layouts: root ? tilesDefinitionsIn(root) : [] };
  },
};
