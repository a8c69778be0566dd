import { placeAt } from '../../../page/place.js';
import { namespaceOf } from '../../../project/container/model.js';
import { overlaps, type Fix, type FixRequest } from '../../../rules/fix.js';
import type { Edit } from '../../../workspace/edits.js';
import { movedNamesIn } from '../../migration/packages.js';

/** Changes javax to jakarta, or the reverse in an application that has not moved yet. */
export function changeNamespace({ page, problems }: FixRequest): Fix[] {
  if (problems.length === 0) return [];
  const right = namespaceOf(page.unit.pagesVersion);
  const wrong = right === 'jakarta' ? 'javax' : 'jakarta';
  const names = movedNamesIn(page.text, wrong).filter(({ start }) =>
    ['java', 'el', 'value'].includes(placeAt(page, start + 1).kind),
  );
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
