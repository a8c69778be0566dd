import type { Tag } from '../../languages/jsp/unit/unit.js';
import type { TagVariable, VariableType } from '../../languages/plugins/api/tags.js';
import { namespaceOf, type PagesVersion } from '../../project/container/model.js';
import type { Library } from '../framework.js';
import { writtenValueOf, type Reference } from '../reference.js';
import { handlerOf, scopeIn, STRING, varOf, type TagTable } from '../tag-table.js';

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
    ...Object.entries({ core, sql, xml }).map(([name, tags]) => handlerOf(urisOf(name), tags)),
    { ...handlerOf(urisOf('fmt'), formatting), referencesIn: messageKeyIn },
  ];
}

/** The innermost `fmt:bundle` around a message chooses its bundle, and may put a prefix before its key. */
function messageKeyIn(tag: Tag, parents: readonly Tag[]): Reference[] {
  const text = tag.element.localName === 'message' ? writtenValueOf(tag, 'key') : undefined;
  const around = parents.findLast(parent => parent.element.localName === 'bundle');
  const [bundle, prefix] = ['basename', 'prefix'].map(name => around && writtenValueOf(around, name)?.text);
  return text ? [{ kind: 'message', text, bundle, prefix }] : [];
}
