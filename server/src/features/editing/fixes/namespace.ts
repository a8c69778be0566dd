import { placeAt } from '../../../page/place.js';
import { namespaceOf } from '../../../project/container/model.js';
import { overlaps, type Fix, type FixRequest } from '../../../rules/fix.js';
import type { Edit } from '../../../workspace/edits.js';

/** The packages that moved from Java EE to Jakarta EE. Others, such as javax.sql and javax.xml.parsers, are the JDK's. */
const MOVED =
  'servlet|el|faces|persistence|validation|inject|enterprise|ejb|jms|json|mail|activation|websocket|ws\\.rs|xml\\.(?:bind|ws|soap)|annotation\\.(?:PostConstruct|PreDestroy|Resources?|security)';

/** Changes javax to jakarta, or the reverse in an application that has not moved yet. */
export function changeNamespace({ page, problems }: FixRequest): Fix[] {
  if (problems.length === 0) return [];
  const right = namespaceOf(page.unit.pagesVersion);
  const wrong = right === 'jakarta' ? 'javax' : 'jakarta';
  const names = [...page.text.matchAll(new RegExp(`(?<![\\w.])${wrong}\\.(?:${MOVED})\\b[\\w.*]*`, 'g'))]
    .map(({ index, 0: name }) => ({ start: index, end: index + name.length }))
    .filter(({ start }) => ['java', 'el', 'value'].includes(placeAt(page, start + 1).kind));
  const editOf = ({ start }: { start: number }): Edit => ({
    at: { file: page.file, start, end: start + wrong.length },
    text: right,
  });
  return problems.flatMap(problem => {
    const name = names.find(each => overlaps(each, problem.at));
    if (!name) return [];
    const one = { title: `Change ${wrong} to ${right}`, edits: [editOf(name)], problem, isPreferred: true };
    return names.length > 1
      ? [one, { title: `${one.title} in the whole file`, edits: names.map(editOf), problem }]
      : [one];
  });
}
