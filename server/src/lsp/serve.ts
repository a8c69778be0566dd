import { Console } from 'node:console';
import {
  createConnection,
  ErrorCodes,
  Message,
  ResponseError,
  StreamMessageWriter,
  type InitializeResult,
  type ResponseMessage,
  type ServerCapabilities,
} from 'vscode-languageserver/node.js';
import manifest from '../../../package.json';
import type { Workspace } from '../workspace/workspace.js';
import { FEATURES } from './features.js';
import { RecoveringReader } from './message-reader.js';
import { parameterError } from './parameters.js';
import { Server } from './server.js';

/** Serves one client on standard input and output, and ends the process when that client has gone. */
export function serve(workspace: Workspace): void {
  // A plug-in or library that prints must not break the protocol.
  globalThis.console = new Console(process.stderr);
  const [reader, writer] = [new RecoveringReader(process.stdin), new StreamMessageWriter(process.stdout)];
  const refuse = (id: ResponseMessage['id'], error: ResponseError): void => {
    const answer: ResponseMessage = { jsonrpc: '2.0', id, error: error.toJson() };
    void writer.write(answer);
  };
  // The library reads the parameters of initialize before it calls our handler.
  const handleMessage = (message: Message, next: (message: Message) => void): void => {
    if (!Message.isRequest(message) || message.method !== 'initialize') return next(message);
    const error = parameterError(message.method, message.params);
    return error ? refuse(message.id, error) : next(message);
  };
  const connection = createConnection(reader, writer, { messageStrategy: { handleMessage } });
  let server: Server | undefined;

  reader.onError(({ message }) => refuse(null, new ResponseError(ErrorCodes.ParseError, message)));
  connection.onRequest(method => {
    if (server) throw new ResponseError(ErrorCodes.MethodNotFound, `jspls does not answer ${method}.`);
    throw new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be initialize.');
  });
  connection.onInitialize(parameters => {
    if (server) throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been initialized already.');
    server = new Server(connection, parameters, workspace);
    return initialize(server);
  });
  connection.onInitialized(() => server?.emit('initialized'));
  connection.onShutdown(() => {
    server?.emit('shutdown');
    return workspace.dispose();
  });

  process.on('unhandledRejection', error => server?.logFailure(error));
  process.on('uncaughtException', error => server?.logFailure(error));
  const leave = (): void => void workspace.dispose().finally(() => process.exit(server?.isShutDown ? 0 : 1));
  // Messages that came just before the end of the input are still waiting their turn.
  process.stdin.on('end', () => setTimeout(leave, 100));
  process.stdout.on('error', leave);
  connection.listen();
}

function initialize(server: Server): InitializeResult {
  const offers = FEATURES.map(feature => feature(server));
  const commands = server.commandNames;
  const capabilities: ServerCapabilities = {
    positionEncoding: server.convert.encoding,
    ...(commands.length > 0 && { executeCommandProvider: { commands } }),
  };
  for (const offer of offers) {
    Object.assign(capabilities, offer, { workspace: { ...capabilities.workspace, ...offer.workspace } });
  }
  return { capabilities, serverInfo: { name: manifest.name, version: manifest.version } };
}
