import { escapeMarkdown } from '../../../page/markdown.js';
import type { Page } from '../../../page/page.js';
import { originOfPage, resolverOf, type NameReference } from '../../../references/in-pages.js';
import { sortTextOf, type Completion } from './model.js';

/** What a resolver offers at a cursor in a path, a message key or the like. */
export function referenceCompletions(page: Page, reference: NameReference, offset: number): Completion[] {
  const candidates = resolverOf(reference).candidates(reference, originOfPage(page), offset);
  return candidates.map(({ label, kind, replaces: { start, end }, description }) => ({
    label,
    kind,
    replaces: { start, end },
    documentation: description && escapeMarkdown(description),
    ...(kind !== 'value' && {
      insert: page.text[end] === '/' ? label.replace(/\/$/, '') : label,
      sortText: sortTextOf(kind === 'folder' ? 1 : 0, label.replace(/\/$/, '')),
    }),
  }));
}
