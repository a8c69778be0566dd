import { TAG_FOLDER_URN } from '../../../languages/jsp/taglib/catalog.js';
import { addTaglib } from '../../../page/directive-edits.js';
import { unboundLibraries } from '../../../page/libraries.js';
import { placeAt } from '../../../page/place.js';
import { matchesAt, overlaps, type Fix, type FixRequest } from '../../../rules/fix.js';

const MAX_CANDIDATES = 5;
const TAG_OR_FUNCTION = /<\/?([\w-]+):([\w.-]+)|(\w+):(\w+)(?=\s*\()/g;

/** Binds the prefix of a tag or function. A tag without one is template text, so there may be no problem to start from. */
export function bindPrefix({ page, at, problems }: FixRequest): Fix[] {
  const [use] = matchesAt(page, at, TAG_OR_FUNCTION);
  if (!use) return [];
  const isTag = use.groups[0] !== undefined;
  const [prefix = '', name = ''] = use.groups.slice(isTag ? 0 : 2);
  const isBound = prefix === 'jsp' || page.unit.taglibs.some(binding => binding.prefix.text === prefix);
  if (isBound || placeAt(page, use.end).kind !== (isTag ? 'template' : 'el')) return [];
  const problem = problems.find(each => overlaps(each.at, use));
  const fitting = unboundLibraries(page).filter(({ library }) =>
    isTag ? library.tag(name) : library.functions.has(name),
  );
  const usual = fitting.filter(each => each.prefix === prefix);
  return (usual.length > 0 ? usual : fitting).slice(0, MAX_CANDIDATES).map(({ location }, index) => ({
    title: `Add taglib ${prefix} for ${location.replace(TAG_FOLDER_URN, '')}`,
    edits: [addTaglib(page, prefix, location)],
    problem,
    isPreferred: index === 0,
  }));
}
