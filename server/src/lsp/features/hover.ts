import {
  HoverRequest,
  SignatureHelpRequest,
  type ServerCapabilities,
  type SignatureInformation,
} from 'vscode-languageserver';
import { hover as hoverAt } from '../../features/editing/hover.js';
import { signatureHelp } from '../../features/editing/signature-help.js';
import type { JavaSignature } from '../../java/questions/editing.js';
import { unlessUnavailable } from '../../workspace/unavailable.js';
import { toDocumentation } from '../documentation.js';
import type { Server } from '../server.js';

/** Hover and signature help. */
export function hover(server: Server): ServerCapabilities {
  const { workspace, convert, client } = server;
  server.onRequest(HoverRequest.type, async (parameters, signal) => {
    const cursor = convert.toCursor(parameters);
    if (!cursor) return null;
    const positions = convert.positionsOf(cursor.file);
    const found = await unlessUnavailable(hoverAt(workspace, cursor.file, cursor.offset, signal));
    if (!found) return null;
    const contents = toDocumentation(found.contents, client.textDocument?.hover?.contentFormat ?? ['plaintext']);
    return { range: positions.toRange(found.at), contents };
  });

  server.onRequest(SignatureHelpRequest.type, async (parameters, signal) => {
    const cursor = convert.toCursor(parameters);
    const found = cursor && (await unlessUnavailable(signatureHelp(workspace, cursor.file, cursor.offset, signal)));
    if (!found) return null;
    const { signatures, activeSignature, activeParameter } = found;
    return { signatures: signatures.map(each => toSignature(each, server)), activeSignature, activeParameter };
  });
  return { hoverProvider: true, signatureHelpProvider: { triggerCharacters: ['(', ','] } };
}

function toSignature({ label, parameters, documentation }: JavaSignature, { client }: Server): SignatureInformation {
  const abilities = client.textDocument?.signatureHelp?.signatureInformation;
  // Clients disagree on the unit of offsets in a label, which matters only beyond ASCII.
  const byOffset = abilities?.parameterInformation?.labelOffsetSupport && Buffer.byteLength(label) === label.length;
  return {
    label,
    parameters: parameters.map(({ start, end }) => ({ label: byOffset ? [start, end] : label.slice(start, end) })),
    documentation: documentation ? toDocumentation(documentation, abilities?.documentationFormat) : undefined,
  };
}
