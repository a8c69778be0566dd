import {
  ColorPresentationRequest,
  DefinitionRequest,
  DocumentColorRequest,
  DocumentHighlightRequest,
  LinkedEditingRangeRequest,
  PrepareRenameRequest,
  ReferencesRequest,
  RenameRequest,
  type Location,
  type Range,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { actionNamesAt, htmlNamesAt } from '../../features/editing/structure/tag-pairs.js';
import { coloursIn, spellingsOf } from '../../page/markup/colours.js';
import { styleSymbolAt } from '../../page/markup/symbols.js';
import type { Page } from '../../page/page.js';
import { touches, type Span } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import type { Server } from '../server.js';
import { withPage } from '../with-page.js';

type Finder = (page: Page, offset: number) => readonly Span[];

const tagPair: Finder = (page, offset) => [...actionNamesAt(page, offset), ...htmlNamesAt(page, offset)];
const styleUses: Finder = (page, offset) => styleSymbolAt(page, offset)?.uses ?? [];
const markupNames: Finder = (page, offset) => [...htmlNamesAt(page, offset), ...styleUses(page, offset)];
const nameAtCursor: Finder = (page, offset) => markupNames(page, offset).filter(name => touches(name, offset));
const styleDefinition: Finder = (page, offset) => [styleSymbolAt(page, offset)?.definition ?? []].flat();

const TAG_NAME = /^\p{L}[\p{L}\p{N}_.:-]*$/u;
/** With the dot of a class or the hash of an id, which are part of what is renamed. */
const STYLE_NAME = /^[.#]?(?:--|-?[\p{L}_])[\p{L}\p{N}_-]*$/u;

function renamedTo(name: string): Finder {
  return (page, offset) => {
    const [tags, styles] = [htmlNamesAt(page, offset), styleUses(page, offset)];
    if (tags.length > 0 && !TAG_NAME.test(name)) throw new UserError(`'${name}' is not a valid name for a tag.`);
    if (styles.length > 0 && !STYLE_NAME.test(name)) throw new UserError(`'${name}' is not a valid name in CSS.`);
    return [...tags, ...styles];
  };
}

/** The pairs of tags, and the names and colours of CSS. Where there is none, the features for Java and JSP answer. */
export function markup(server: Server): ServerCapabilities {
  const rangesAt = async (
    { textDocument, position }: TextDocumentPositionParams,
    find: Finder,
  ): Promise<Range[] | null> =>
    withPage(server, textDocument, (page, positions) => {
      const spans = find(page, positions.toOffset(position));
      return spans.length > 0 ? spans.map(span => positions.toRange(span)) : null;
    });
  const locationsAt = async (cursor: TextDocumentPositionParams, find: Finder): Promise<Location[] | null> =>
    (await rangesAt(cursor, find))?.map(range => ({ uri: cursor.textDocument.uri, range })) ?? null;

  server.onRequest(LinkedEditingRangeRequest.type, async cursor => {
    const ranges = await rangesAt(cursor, tagPair);
    return ranges?.length === 2 ? { ranges, wordPattern: '[^\\s<>/="\']+' } : null;
  });
  server.onRequest(
    DocumentHighlightRequest.type,
    async cursor => (await rangesAt(cursor, markupNames))?.map(range => ({ range })) ?? null,
  );
  server.onRequest(DefinitionRequest.type, cursor => locationsAt(cursor, styleDefinition));
  server.onRequest(ReferencesRequest.type, cursor => locationsAt(cursor, styleUses));
  server.onRequest(PrepareRenameRequest.type, async cursor => (await rangesAt(cursor, nameAtCursor))?.[0] ?? null);
  server.onRequest(RenameRequest.type, async ({ newName: newText, ...cursor }) => {
    const edits = (await rangesAt(cursor, renamedTo(newText)))?.map(range => ({ range, newText }));
    return edits ? { changes: { [cursor.textDocument.uri]: edits } } : null;
  });

  server.onRequest(DocumentColorRequest.type, async ({ textDocument }) => {
    const colours = await withPage(server, textDocument, (page, positions) =>
      coloursIn(page).map(({ at, colour }) => ({ range: positions.toRange(at), color: colour })),
    );
    return colours ?? [];
  });
  server.onRequest(ColorPresentationRequest.type, async ({ textDocument, color, range }) => {
    const spellings = await withPage(server, textDocument, page => spellingsOf(page, color));
    return (spellings ?? []).map(label => ({ label, textEdit: { range, newText: label } }));
  });
  return { linkedEditingRangeProvider: true, colorProvider: true };
}
