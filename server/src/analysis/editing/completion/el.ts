import { elCompletions, type ElCompletion } from '../../el/editing/completions.js';
import type { Workspace } from '../../workspace.js';
import { prose } from '../markdown.js';
import type { Page } from '../page.js';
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
  { file, text }: Page,
  offset: number,
  signal?: AbortSignal,
): Promise<Completions> {
  const found = await elCompletions(workspace, file, offset, signal);
  if (!found) return NO_COMPLETIONS;
  const hasParentheses = text[found.replace.end] === '(';
  const items = found.items.map(
    ({ label, kind, detail, documentation, parameterCount, deprecated, key }, rank): Completion => ({
      label,
      kind: KINDS[kind],
      replaces: found.replace,
      ...(parameterCount !== undefined &&
        !hasParentheses && { insert: callSnippet(label, parameterCount), isSnippet: true }),
      detail,
      documentation: documentation && prose(documentation),
      key: documentation ? undefined : key,
      sortText: sortTextOf(rank, ''),
      isDeprecated: deprecated,
    }),
  );
  return { items };
}
