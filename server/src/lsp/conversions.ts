import {
  CreateFile,
  RenameFile,
  TextDocumentEdit,
  type ClientCapabilities,
  type Location,
  type Range,
  type TextDocumentPositionParams,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { Lines } from '../text/lines.js';
import type { FilePath } from '../text/paths.js';
import type { FileSpan } from '../text/span.js';
import { UserError } from '../text/user-error.js';
import type { ChangeSet, Edit } from '../workspace/edits.js';
import type { Workspace } from '../workspace/workspace.js';
import { LibraryFiles } from './library-files.js';
import { negotiateEncoding, Positions, type PositionEncoding } from './positions.js';
import { Uris } from './uris.js';

/** Between the protocol's URIs and positions, and the files and offsets that the layers below speak. */
export class Conversions {
  readonly encoding: PositionEncoding;
  readonly uris = new Uris();
  /** The client's version of each open file. */
  readonly versions = new Map<FilePath, number>();
  private readonly libraryFiles: LibraryFiles;

  constructor(
    private readonly workspace: Workspace,
    private readonly client: ClientCapabilities,
  ) {
    this.encoding = negotiateEncoding(client.general?.positionEncodings);
    this.libraryFiles = new LibraryFiles(workspace.files);
  }

  /** Undefined for what is not a file, such as a revision under `git:`. */
  toFile(uri: string): FilePath | undefined {
    const file = this.uris.toFile(uri);
    return file && this.libraryFiles.originalOf(file);
  }

  /** A file inside a jar is copied to the cache, where any editor can open it. */
  toUri(file: FilePath): string {
    return this.uris.toUri(this.libraryFiles.copyOf(file));
  }

  /** For the text that the file has now. Take them before a wait, as the user may type meanwhile. */
  positionsOf(file: FilePath): Positions {
    return new Positions(this.workspace.linesOf(file) ?? new Lines(''), this.encoding);
  }

  toCursor({ textDocument, position }: TextDocumentPositionParams): { file: FilePath; offset: number } | undefined {
    const file = this.toFile(textDocument.uri);
    return file === undefined ? undefined : { file, offset: this.positionsOf(file).toOffset(position) };
  }

  toRange(at: FileSpan): Range {
    return this.positionsOf(at.file).toRange(at);
  }

  toLocation(at: FileSpan): Location {
    return { uri: this.toUri(at.file), range: this.toRange(at) };
  }

  toTextEdit({ at, text }: Edit): TextEdit {
    return { range: this.toRange(at), newText: text };
  }

  clientCan(operation: 'create' | 'rename'): boolean {
    return this.client.workspace?.workspaceEdit?.resourceOperations?.includes(operation) ?? false;
  }

  /** Throws a UserError where a file must be created or moved and the client cannot do that. */
  toWorkspaceEdit({ creates = [], edits, moves = [] }: ChangeSet): WorkspaceEdit {
    if ((creates.length > 0 && !this.clientCan('create')) || (moves.length > 0 && !this.clientCan('rename'))) {
      throw new UserError('This change creates or moves a file, which the editor cannot do. Do that by hand first.');
    }
    const byFile = new Map<FilePath, TextEdit[]>(edits.map(edit => [edit.at.file, []]));
    for (const edit of edits) byFile.get(edit.at.file)?.push(this.toTextEdit(edit));
    if (!this.client.workspace?.workspaceEdit?.documentChanges && creates.length + moves.length === 0) {
      return { changes: Object.fromEntries([...byFile].map(([file, textEdits]) => [this.toUri(file), textEdits])) };
    }
    return {
      documentChanges: [
        ...creates.map(file => CreateFile.create(this.toUri(file), { ignoreIfExists: true })),
        ...[...byFile].map(([file, textEdits]) =>
          TextDocumentEdit.create({ uri: this.toUri(file), version: this.versions.get(file) ?? null }, textEdits),
        ),
        ...moves.map(({ from, to }) => RenameFile.create(this.toUri(from), this.toUri(to))),
      ],
    };
  }
}
