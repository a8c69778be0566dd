import { DocumentLinkRequest, type DocumentLink, type ServerCapabilities } from 'vscode-languageserver';
import { linksIn } from '../../features/editing/structure/links.js';
import { viewLinks } from '../../references/views.js';
import { unlessUnavailable } from '../../workspace/unavailable.js';
import type { Server } from '../server.js';
import { withPage } from '../with-page.js';

/** Paths and addresses in a page, and in a controller the names of its views. */
export function links(server: Server): ServerCapabilities {
  const { workspace, convert } = server;
  server.onRequest(DocumentLinkRequest.type, async ({ textDocument }, signal): Promise<DocumentLink[] | null> => {
    const file = convert.toFile(textDocument.uri);
    if (file?.endsWith('.java')) {
      const positions = convert.positionsOf(file);
      const views = (await unlessUnavailable(viewLinks(workspace, file, signal))) ?? [];
      return views.map(({ at, target }) => ({ range: positions.toRange(at), target: convert.toUri(target) }));
    }
    return withPage(server, textDocument, (page, positions) =>
      linksIn(page).map(link => ({
        range: positions.toRange(link.at),
        target: 'url' in link ? link.url : convert.toUri(link.file),
      })),
    );
  });
  return { documentLinkProvider: {} };
}
