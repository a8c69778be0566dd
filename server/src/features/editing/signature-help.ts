import type { JavaSignature } from '../../java/questions/editing.js';
import { placeAt } from '../../page/place.js';
import type { FilePath } from '../../text/paths.js';
import type { Workspace } from '../../workspace/workspace.js';
import { editingCursor, type EditingCursor } from './editing-cursor.js';
import { elSignatureHelp } from './el/signatures.js';
import { javaAt } from './java-cursor.js';
import { scriptSignatures } from './scripts/assistance.js';

export interface SignatureHelp {
  readonly signatures: readonly JavaSignature[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

export async function signatureHelp(
  workspace: Workspace,
  file: FilePath,
  offset: number,
  signal?: AbortSignal,
): Promise<SignatureHelp | undefined> {
  const cursor = await editingCursor(workspace, { file, offset }, 'completion');
  if (!cursor) return undefined;
  const kind = cursor.page ? placeAt(cursor.page, cursor.offset).kind : 'java';
  if (kind === 'el') return inEl(workspace, cursor.file, cursor.offset, signal);
  return kind === 'java'
    ? inJava(workspace, cursor, signal)
    : cursor.page && scriptSignatures(workspace, cursor.page, cursor.offset);
}

async function inJava(
  workspace: Workspace,
  { file, offset, toWritten }: EditingCursor,
  signal?: AbortSignal,
): Promise<SignatureHelp | undefined> {
  const unit = await workspace.translationOf(file, signal);
  const cursor = unit && javaAt(unit, file, offset, 'completion');
  const found = await cursor?.compiler.signatureHelp(cursor.source, cursor.offset, signal);
  if (!cursor || !found || found.signatures.some(({ label }) => cursor.generated.showIn(label))) return undefined;
  // An expression is the argument of a call that the user did not write.
  const parenthesis = { start: found.opensAt, end: found.opensAt + 1 };
  const origin = cursor.map.toSource(parenthesis, 'completion');
  return origin.kind === 'source' && (origin.at.file !== file || toWritten(origin.at)) ? found : undefined;
}

async function inEl(
  workspace: Workspace,
  file: FilePath,
  offset: number,
  signal?: AbortSignal,
): Promise<SignatureHelp | undefined> {
  const found = await elSignatureHelp(workspace, file, offset, signal);
  return (
    found && {
      ...found,
      signatures: found.signatures.map(({ label, parameters }) => locateParameters(label, parameters)),
    }
  );
}

function locateParameters(label: string, parameters: readonly string[]): JavaSignature {
  let end = label.indexOf('(');
  return {
    label,
    parameters: parameters.map(parameter => {
      const start = label.indexOf(parameter, end);
      end = start + parameter.length;
      return { start, end };
    }),
  };
}
