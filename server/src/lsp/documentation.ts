import { MarkupKind, type MarkupContent } from 'vscode-languageserver';
import { toPlainText, type Markdown } from '../page/markdown.js';

/** An editor in a terminal may obey these. */
const CONTROL_CHARACTER = /(?![\t\n\r])\p{Cc}/gu;

/** In the first of the client's formats. A client that names none may know only strings. */
export function toDocumentation(written: Markdown, formats: readonly MarkupKind[] | undefined): MarkupContent | string {
  const markdown = written.replace(CONTROL_CHARACTER, '\uFFFD');
  if (!formats?.length) return toPlainText(markdown);
  return formats[0] === MarkupKind.Markdown
    ? { kind: MarkupKind.Markdown, value: markdown }
    : { kind: MarkupKind.PlainText, value: toPlainText(markdown) };
}
