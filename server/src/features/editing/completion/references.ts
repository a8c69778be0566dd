import type { NameReference } from '../../../frameworks/reference.js';
import { escapeMarkdown } from '../../../page/markdown.js';
import type { Page } from '../../../page/page.js';
import { fileCandidates } from '../../../references/files.js';
import { originAt, placeOfPage, resolverOf } from '../../../references/in-pages.js';
import type { Candidate } from '../../../references/resolver.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { sortTextOf, type Completion } from './model.js';

/** What a resolver offers at a cursor in a path, a message key or the like. */
export async function referenceCompletions(
  workspace: Workspace,
  page: Page,
  reference: NameReference,
  offset: number,
): Promise<Completion[]> {
  const place = placeOfPage(page);
  const candidates =
    reference.kind === 'file'
      ? fileCandidates(reference.text, place, offset)
      : resolverOf(reference).candidates(reference, await originAt(workspace, place), offset);
  return completionsAmong(candidates, page.text);
}

/** `text` is that of the file. */
export function completionsAmong(candidates: readonly Candidate[], text: string): Completion[] {
  return candidates.map(({ label, kind, replaces: { start, end }, description }) => ({
    label,
    kind,
    replaces: { start, end },
    documentation: description && escapeMarkdown(description),
    ...(kind !== 'value' && {
      insert: text[end] === '/' ? label.replace(/\/$/, '') : label,
      sortText: sortTextOf(kind === 'folder' ? 1 : 0, label.replace(/\/$/, '')),
    }),
  }));
}
