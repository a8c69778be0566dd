import type { Page } from '../../page/page.js';
import type { WebPath } from '../../project/web-root.js';
import { archiveEntryOf, type FilePath } from '../../text/paths.js';
import type { Span } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import type { ChangeSet } from '../../workspace/edits.js';
import type { Workspace } from '../../workspace/workspace.js';

export interface RefactorRequest {
  readonly workspace: Workspace;
  readonly page: Page;
  /** The cursor or selection. */
  readonly at: Span;
  readonly signal?: AbortSignal;
}

export interface Plan extends ChangeSet {
  /** How the page will then behave differently, for the action's title. */
  readonly caveat?: string;
}

export interface Refactoring {
  readonly title: string;
  readonly kind: 'extract' | 'inline' | 'rewrite';
  /** It needs the compiler, so it is not planned at every move of the cursor. */
  readonly isCostly?: boolean;
  /** Undefined where there is nothing of its kind. Throws a UserError that says why behaviour could not be kept. */
  plan(request: RefactorRequest): Plan | undefined | Promise<Plan | undefined>;
}

export function refuse(reason: string): never {
  throw new UserError(reason);
}

/** A place for a new file, with a number after its name if that is taken. */
export function freeFile({ host }: Page, stem: WebPath, ending: string): { webPath: WebPath; file: FilePath } {
  const { webRoot } = host.module;
  for (let number = 1; ; number++) {
    const webPath = `${stem}${number > 1 ? number : ''}${ending}`;
    const [file] = webRoot.candidates(webPath);
    if (file === undefined || archiveEntryOf(file)) refuse('This application has no folder to create a file in.');
    if (!webRoot.find(webPath) && !host.files.isFile(file)) return { webPath, file };
  }
}

export function isAscii(text: string): boolean {
  return Buffer.byteLength(text) === text.length;
}

/** An editor saves a new file as UTF-8, and a server reads one as ISO-8859-1 unless told. */
export function encodingDirective({ unit, file }: Page, text: string, directive: 'page' | 'tag'): string {
  if (isAscii(text)) return '';
  if (unit.files.get(file)?.source.decoded.misread)
    refuse('The server misreads the encoding of this file. Declare that first.');
  return `<%@ ${directive} pageEncoding="UTF-8" %>`;
}
