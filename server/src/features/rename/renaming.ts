import path from 'node:path';
import type { FileSpan } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import type { ChangeSet } from '../../workspace/edits.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Family } from '../navigation/family.js';
import type { SymbolSearch } from '../navigation/symbol-search.js';
import type { NewNames } from './new-names.js';

export type Move = NonNullable<ChangeSet['moves']>[number];

export interface Plan extends ChangeSet {
  /** Places that may mean the same and are not changed: EL on a receiver of unknown type, or a name in a string. */
  readonly uncertain: readonly FileSpan[];
  /** The field that was named like a renamed property. It stays, unless the user asks for it too. */
  readonly field?: { readonly at: FileSpan; readonly newName: string };
}

/** A rename that is being worked out. */
export interface Renaming {
  readonly symbolSearch: SymbolSearch;
  readonly family: Family;
  readonly names: NewNames;
  readonly signal: AbortSignal | undefined;
}

/** Where the disk ignores case, a file that only changes its case would seem to be in its own way. */
export function refuseOverwrite({ files }: Workspace, { from, to }: Move): void {
  const isItself = from.toLowerCase() === to.toLowerCase() && files.stamp(from) === files.stamp(to);
  if (files.isFile(to) && !isItself) throw new UserError(`${to} already exists.`);
}

/** For a message: `cart.jsp:12`. */
export function describePlace({ workspace }: SymbolSearch, { file, start }: FileSpan): string {
  return `${path.basename(file)}:${(workspace.linesOf(file)?.positionAt(start).line ?? 0) + 1}`;
}
