import type { TagVariable, VariableType } from '../../languages/plugins/api/tags.js';
import { namespaceOf, type PagesVersion } from '../../project/container/model.js';
import type { Library } from '../framework.js';
import { handlerOf, scopeIn, STRING, varOf, type TagTable } from '../tag-table.js';
import { referencesInCoreTag, referencesInFormatTag } from './references.js';

function urisOf(library: string): string[] {
  const sun = ['jsp/jstl/*', 'jstl/*', 'jstl/*_rt'].map(uri => `http://java.sun.com/${uri.replace('*', library)}`);
  return [`jakarta.tags.${library}`, `http://xmlns.jcp.org/jsp/jstl/${library}`, ...sun];
}

export function jstlLibraries(version: PagesVersion): Library[] {
  const jstl = `${namespaceOf(version)}.servlet.jsp.jstl`;
  const loop = (type: VariableType | undefined): TagVariable[] => [
    { name: { attribute: 'var' }, type, visible: 'body' },
    { name: { attribute: 'varStatus' }, type: `${jstl}.core.LoopTagStatus`, visible: 'body' },
  ];
  const core: TagTable = {
    set: tag => varOf(tag.attributes.value === undefined ? STRING : { sameAs: { attribute: 'value' } })(tag),
    forEach: tag => loop(tag.attributes.items === undefined ? 'int' : { elementOf: { attribute: 'items' } }),
    forTokens: () => loop(STRING),
    catch: varOf('java.lang.Throwable'),
    if: varOf('boolean'),
    url: varOf(STRING),
    import: tag => [
      ...varOf(STRING)(tag),
      { name: { attribute: 'varReader' }, type: 'java.io.Reader', visible: 'body' },
    ],
    remove: () => [],
  };
  const formatting: TagTable = {
    message: varOf(STRING),
    formatNumber: varOf(STRING),
    formatDate: varOf(STRING),
    parseNumber: varOf('java.lang.Number'),
    parseDate: varOf('java.util.Date'),
    setBundle: varOf(`${jstl}.fmt.LocalizationContext`),
    setTimeZone: varOf('java.util.TimeZone'),
  };
  const sql: TagTable = {
    query: varOf(`${jstl}.sql.Result`),
    update: varOf('int'),
    setDataSource: varOf('javax.sql.DataSource'),
  };
  const xml: TagTable = {
    forEach: () => loop(undefined),
    if: varOf('boolean'),
    parse: tag => [
      ...varOf(undefined)(tag),
      { name: { attribute: 'varDom' }, type: 'org.w3c.dom.Document', scope: scopeIn(tag.attributes.scopeDom) },
    ],
    transform: varOf('org.w3c.dom.Document'),
  };
  return [
    { ...handlerOf(urisOf('core'), core), referencesIn: referencesInCoreTag },
    ...Object.entries({ sql, xml }).map(([name, tags]) => handlerOf(urisOf(name), tags)),
    { ...handlerOf(urisOf('fmt'), formatting), referencesIn: referencesInFormatTag },
  ];
}
