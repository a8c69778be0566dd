import { declarationOf, givenAttributes } from '../../../page/declarations.js';
import { nodesAround } from '../../../page/place.js';
import type { Fix, FixRequest } from '../../../rules/fix.js';
import { insertion } from '../../../workspace/edits.js';

/** Gives a tag or directive the required attributes that it lacks, all at once. */
export function addRequiredAttributes({ page, problems }: FixRequest): Fix[] {
  return problems.flatMap(problem => {
    const owner = problem.code === 'missing-attribute' ? nodesAround(page, problem.at.start + 1).at(-1) : undefined;
    if (owner?.kind !== 'element' && owner?.kind !== 'directive') return [];
    const given = givenAttributes(owner);
    const missing = (declarationOf(page, owner)?.attributes ?? [])
      .filter(({ name, required }) => required && !given.includes(name))
      .map(({ name }) => name);
    if (missing.length === 0) return [];
    const title = `Add the required attribute${missing.length > 1 ? 's' : ''} ${missing.join(', ')}`;
    const { end } = (owner.attributes.at(-1) ?? owner.name).at;
    return [
      {
        title,
        edits: [insertion(page.file, end, missing.map(name => ` ${name}=""`).join(''))],
        problem,
        isPreferred: true,
      },
    ];
  });
}
