import type { FilePath } from '../text/paths.js';
import type { FileSpan } from '../text/span.js';

export interface Edit {
  readonly at: FileSpan;
  readonly text: string;
}

/** Done in this order: files are created, edits are made under the files' old names, files and folders are moved. */
export interface ChangeSet {
  readonly creates?: readonly FilePath[];
  readonly edits: readonly Edit[];
  readonly moves?: readonly { readonly from: FilePath; readonly to: FilePath }[];
}

export function insertion(file: FilePath, offset: number, text: string): Edit {
  return { at: { file, start: offset, end: offset }, text };
}
