import { addTaglib } from '../../../page/directive-edits.js';
import { unboundLibraries, type PrefixedLibrary } from '../../../page/libraries.js';
import { prose } from '../../../page/markdown.js';
import type { Page } from '../../../page/page.js';
import type { Span } from '../../../text/span.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { elCompletions, functionsOf, type ElCompletion } from '../el/completions.js';
import {
  callSnippet,
  NO_COMPLETIONS,
  sortTextOf,
  type Completion,
  type CompletionKind,
  type Completions,
} from './model.js';

const KINDS: Readonly<Record<ElCompletion['kind'], CompletionKind>> = {
  variable: 'variable',
  class: 'class',
  property: 'property',
  constant: 'field',
  method: 'method',
  function: 'function',
  keyword: 'keyword',
};

export async function expressionCompletions(
  workspace: Workspace,
  page: Page,
  offset: number,
  signal?: AbortSignal,
): Promise<Completions> {
  const found = await elCompletions(workspace, page.file, offset, signal);
  if (!found) return NO_COMPLETIONS;
  const { replace } = found;
  const unbound = unboundLibraryBefore(page, replace.start);
  const edits = unbound && [addTaglib(page, unbound.prefix, unbound.location)];
  const functions = unbound ? functionsOf(unbound, '') : [];
  // The colon may also be that of a choice, so the other names stay.
  const items = [...functions, ...found.items].map((item, rank): Completion => ({
    ...toCompletion(item, page, replace),
    sortText: sortTextOf(rank, ''),
    ...(rank < functions.length && { edits }),
  }));
  return { items };
}

/** The library that a prefix with no directive could stand for. */
function unboundLibraryBefore(page: Page, offset: number): PrefixedLibrary | undefined {
  const prefix = /(\w+):$/.exec(page.text.slice(Math.max(0, offset - 40), offset))?.[1];
  if (prefix === undefined || page.unit.taglibs.some(binding => binding.prefix.text === prefix)) return undefined;
  return unboundLibraries(page).find(each => each.prefix === prefix);
}

function toCompletion(item: ElCompletion, { text }: Page, replaces: Span): Completion {
  const { label, kind, detail, documentation, parameterCount, deprecated, key } = item;
  const hasParentheses = text[replaces.end] === '(';
  return {
    label,
    kind: KINDS[kind],
    replaces,
    ...(parameterCount !== undefined &&
      !hasParentheses && { insert: callSnippet(label, parameterCount), isSnippet: true }),
    detail,
    documentation: documentation && prose(documentation),
    key: documentation ? undefined : key,
    isDeprecated: deprecated,
  };
}
