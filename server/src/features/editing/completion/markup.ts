import type { CompletionItem, MarkupContent } from 'vscode-html-languageservice';
import { escapeMarkdown, type Markdown } from '../../../page/markdown.js';
import type { Markup } from '../../../page/markup/markup.js';
import { CompletionItemKind, InsertTextFormat } from '../../../page/markup/service-values.js';
import { css, html } from '../../../page/markup/services.js';
import type { Completion, CompletionKind } from './model.js';

const KINDS: Readonly<Partial<Record<CompletionItemKind, CompletionKind>>> = {
  [CompletionItemKind.Property]: 'property',
  [CompletionItemKind.Function]: 'function',
  [CompletionItemKind.Keyword]: 'keyword',
  [CompletionItemKind.Color]: 'colour',
  [CompletionItemKind.Variable]: 'variable',
  [CompletionItemKind.Unit]: 'unit',
};

/** What the editor's own HTML mode would offer. */
export function markupCompletions(markup: Markup, offset: number): Completion[] {
  const position = markup.positionAt(offset);
  const { items } = markup.isInStyles(offset)
    ? css().doComplete(markup.styles.document, position, markup.styles.sheet)
    : html().doComplete(markup.document, position, markup.tree);
  // The services also offer the names that the page uses, and take a mask for one.
  const real = items.filter(item => !item.label.includes('___'));
  // After `<` and a line end they offer tags in place of that line end, and an item may change only its own line.
  return real
    .map(item => toCompletion(item, markup, offset))
    .filter(({ replaces }) => !/[\r\n]/.test(markup.text.slice(replaces.start, replaces.end)));
}

function toCompletion(item: CompletionItem, markup: Markup, offset: number): Completion {
  const { textEdit } = item;
  const range = textEdit && ('range' in textEdit ? textEdit.range : textEdit.replace);
  return {
    label: item.label,
    kind: (item.kind && KINDS[item.kind]) ?? 'value',
    replaces: range ? markup.clip(markup.spanOf(range), offset) : { start: offset, end: offset },
    insert: textEdit?.newText ?? item.insertText ?? item.label,
    isSnippet: item.insertTextFormat === InsertTextFormat.Snippet,
    filterText: item.filterText,
    sortText: item.sortText,
    documentation: toMarkdown(item.documentation),
    isDeprecated: Boolean(item.tags?.length),
  };
}

export function toMarkdown(content: string | MarkupContent | undefined): Markdown | undefined {
  if (typeof content === 'string') return escapeMarkdown(content);
  // The badges of browser support are images of a few kilobytes each, inlined in every item.
  return content?.value.replace(/!\[[^\]]*\]\(data:[^)]*\) ?/g, '');
}
