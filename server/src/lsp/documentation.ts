import { MarkupKind, type MarkupContent } from 'vscode-languageserver';
import { toPlainText, type Markdown } from '../page/markdown.js';

/** In the first of the client's formats. A client that names none may know only strings. */
export function toDocumentation(
  markdown: Markdown,
  formats: readonly MarkupKind[] | undefined,
): MarkupContent | string {
  if (!formats?.length) return toPlainText(markdown);
  return formats[0] === MarkupKind.Markdown
    ? { kind: MarkupKind.Markdown, value: markdown }
    : { kind: MarkupKind.PlainText, value: toPlainText(markdown) };
}
