import type { TextDocumentIdentifier } from 'vscode-languageserver';
import { pageOf, type Page } from '../page/page.js';
import { Positions } from './positions.js';
import type { Server } from './server.js';

/** Answers a request about a JSP file; null for any other. The positions are those of the very text of the page. */
export async function withPage<Result>(
  { workspace, convert }: Server,
  { uri }: TextDocumentIdentifier,
  answer: (page: Page, positions: Positions) => Result | Promise<Result>,
): Promise<Result | null> {
  const file = convert.toFile(uri);
  const page = file === undefined ? undefined : await pageOf(workspace, file);
  return page ? answer(page, new Positions(page.lines, convert.encoding)) : null;
}
