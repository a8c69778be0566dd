import {
  CallHierarchyIncomingCallsRequest,
  CallHierarchyOutgoingCallsRequest,
  CallHierarchyPrepareRequest,
  type CallHierarchyItem,
  type ServerCapabilities,
} from 'vscode-languageserver';
import {
  callablesAt,
  incomingCalls,
  outgoingCalls,
  type Call,
  type Callable,
} from '../../features/navigation/call-hierarchy.js';
import { answerFilter } from '../../features/navigation/java-results.js';
import type { Server } from '../server.js';
import { symbolKindOf } from '../symbol-kinds.js';

export function callHierarchy(server: Server): ServerCapabilities {
  const { workspace, convert } = server;
  const toItem = ({ name, kind, detail, at }: Callable): CallHierarchyItem => {
    const { uri, range } = convert.toLocation(at);
    return { name, kind: symbolKindOf(kind), detail, uri, range, selectionRange: range };
  };
  const callsOf = async (item: CallHierarchyItem, find: typeof incomingCalls, signal: AbortSignal): Promise<Call[]> => {
    const file = convert.toFile(item.uri);
    if (file === undefined) return [];
    const calls = await find(workspace, { file, ...convert.positionsOf(file).toSpan(item.selectionRange) }, signal);
    const isWanted = answerFilter(workspace, file);
    return calls.filter(({ other }) => isWanted(other.at.file));
  };
  server.onRequest(CallHierarchyPrepareRequest.type, async (params, signal) => {
    const cursor = convert.toCursor(params);
    const callables = cursor ? await callablesAt(workspace, cursor, signal) : [];
    return callables.length > 0 ? callables.map(toItem) : null;
  });
  server.onRequest(CallHierarchyIncomingCallsRequest.type, async ({ item }, signal) =>
    (await callsOf(item, incomingCalls, signal)).map(({ other, places }) => ({
      from: toItem(other),
      fromRanges: places.map(at => convert.toRange(at)),
    })),
  );
  server.onRequest(CallHierarchyOutgoingCallsRequest.type, async ({ item }, signal) =>
    (await callsOf(item, outgoingCalls, signal)).map(({ other, places }) => ({
      to: toItem(other),
      fromRanges: places.map(at => convert.toRange(at)),
    })),
  );
  return { callHierarchyProvider: true };
}
