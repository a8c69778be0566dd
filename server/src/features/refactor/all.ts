import { isDeepStrictEqual } from 'node:util';
import { pageIn } from '../../page/page.js';
import { UserError } from '../../text/user-error.js';
import type { ChangeSet } from '../../workspace/edits.js';
import { extractInclude, inlineInclude } from './includes.js';
import { refuse, type Refactoring, type RefactorRequest } from './model.js';
import { expressionToEl, ifToJstl, loopToJstl } from './scriptlets.js';
import { extractTagFile } from './tag-files.js';

export const REFACTORINGS: readonly Refactoring[] = [
  extractInclude,
  extractTagFile,
  inlineInclude,
  expressionToEl,
  ifToJstl,
  loopToJstl,
];

/** Editors ask at every move of the cursor, and each includer has to be read. */
const MAX_INCLUDERS = 25;

export type Offer = { readonly title: string } & ({ readonly change: ChangeSet } | { readonly refusal: string });

/** Undefined where the refactoring has nothing to do with what is selected. */
export async function offerOf(refactoring: Refactoring, request: RefactorRequest): Promise<Offer | undefined> {
  const { title } = refactoring;
  try {
    const change = await refactoring.plan(request);
    if (change && refactoring !== extractInclude) await requireSameInIncluders(refactoring, request, change);
    return change && { title: change.caveat ? `${title} (${change.caveat})` : title, change };
  } catch (error) {
    if (error instanceof UserError) return { title, refusal: error.message };
    throw error;
  }
}

/** What a fragment's names and prefixes mean is up to each page that includes it. */
async function requireSameInIncluders(
  refactoring: Refactoring,
  request: RefactorRequest,
  change: ChangeSet,
): Promise<void> {
  const { host, jsp, file, lines, unit } = request.page;
  const others = jsp.entriesOf(file).filter(entry => entry !== unit.entry.file);
  if (others.length >= MAX_INCLUDERS)
    refuse(`More than ${MAX_INCLUDERS} pages include this file, and each may read it differently.`);
  for (const entry of others) {
    const page = pageIn({ unit: jsp.unitOf(entry), host, jsp }, file, lines);
    if (page && !isDeepStrictEqual(await refactoring.plan({ ...request, page }), change))
      refuse('This means different things in the pages that include this file.');
  }
}
