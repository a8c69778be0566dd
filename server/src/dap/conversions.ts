import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { archiveEntryOf, type FilePath } from '../text/paths.js';
import { platform } from '../text/platform.js';
import { UserError } from '../text/user-error.js';

/** Between our files and lines and those of one editor. */
export class Conversions {
  /** Editors cannot read inside jars, so they ask us for these by number. */
  private readonly archived: FilePath[] = [];

  constructor(private readonly client: Partial<DebugProtocol.InitializeRequestArguments> = {}) {}

  get firstColumn(): number {
    return this.client.columnsStartAt1 === false ? 0 : 1;
  }

  get isHelix(): boolean {
    return this.client.clientID === 'hx';
  }

  get takesInvalidations(): boolean {
    return this.client.supportsInvalidatedEvent === true;
  }

  get takesProgress(): boolean {
    return this.client.supportsProgressReporting === true;
  }

  /** Ours count from 1. */
  toClientColumn(column: number): number {
    return column - 1 + this.firstColumn;
  }

  toColumn(clientColumn: unknown): number | undefined {
    return typeof clientColumn === 'number' ? clientColumn + 1 - this.firstColumn : undefined;
  }

  toClientLine(line: number): number {
    return this.client.linesStartAt1 === false ? line - 1 : line;
  }

  toLine(clientLine: unknown): number {
    const line = this.client.linesStartAt1 === false ? Number(clientLine) + 1 : clientLine;
    if (typeof line !== 'number' || !Number.isSafeInteger(line) || line < 1) {
      throw new UserError(`${JSON.stringify(clientLine)} is not a line number.`);
    }
    return line;
  }

  toSource(file: FilePath): DebugProtocol.Source {
    const source = {
      name: path.basename(file),
      path: this.client.pathFormat === 'uri' ? pathToFileURL(file).href : file,
    };
    const archive = archiveEntryOf(file)?.archive;
    if (archive === undefined) return source;
    if (!this.archived.includes(file)) this.archived.push(file);
    return { ...source, origin: path.basename(archive), sourceReference: this.archived.indexOf(file) + 1 };
  }

  toFile(source: DebugProtocol.Source | undefined): FilePath {
    // A reference that an editor has kept from an earlier session means nothing now, so the path comes first.
    const written = source?.path ?? this.archived[(source?.sourceReference ?? 0) - 1];
    if (typeof written !== 'string' || written === '') throw new UserError('The request names no file.');
    return platform.resolve(written.startsWith('file:') ? fileURLToPath(written) : written);
  }
}
