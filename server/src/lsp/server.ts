import { EventEmitter } from 'node:events';
import {
  ErrorCodes,
  ExecuteCommandRequest,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type ProtocolNotificationType,
  type ProtocolRequestType,
  type RequestType,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { LiveDiagnostics } from '../features/diagnostics/live.js';
import { messageOf, UserError } from '../text/user-error.js';
import type { Workspace } from '../workspace/workspace.js';
import { Conversions } from './conversions.js';
import { parameterError } from './parameters.js';

/** Called once, while the client waits for the answer to `initialize`: registers handlers, and says what it offers. */
export type Feature = (server: Server) => ServerCapabilities;

type Handler<Params, Result> = (params: Params, signal: AbortSignal) => Result | Promise<Result>;

/** What features are given. It emits `initialized` once the client may be sent requests. */
export class Server extends EventEmitter<{ initialized: []; shutdown: [] }> {
  readonly client: ClientCapabilities;
  readonly convert: Conversions;
  readonly problems: LiveDiagnostics;
  isShutDown = false;
  private readonly handlers = new Map<string, Handler<unknown, unknown>>();
  private readonly commands = new Map<string, Handler<unknown[], unknown>>();

  constructor(
    readonly connection: Connection,
    readonly parameters: InitializeParams,
    readonly workspace: Workspace,
  ) {
    super();
    this.setMaxListeners(0);
    this.client = parameters.capabilities;
    this.convert = new Conversions(workspace, this.client);
    this.problems = new LiveDiagnostics(workspace);
    this.once('shutdown', () => (this.isShutDown = true));
    this.onRequest(ExecuteCommandRequest.type, ({ command, arguments: args }, signal) => {
      const run = this.commands.get(command);
      if (!run) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command named ${command}.`);
      return run(args ?? [], signal);
    });
  }

  get commandNames(): string[] {
    return [...this.commands.keys()];
  }

  /**
   * The signal aborts when the client cancels. The message of a UserError goes to the user, as a refusal. Where
   * several features handle one request, the first to answer other than null has the word.
   */
  onRequest<Params, Result, Partial, Failure, Options>(
    type: ProtocolRequestType<Params, Result, Partial, Failure, Options> | RequestType<Params, Result, Failure>,
    handler: Handler<Params, NoInfer<Result>>,
  ): void {
    const earlier = this.handlers.get(type.method);
    const all: Handler<unknown, unknown> = async (params, signal) =>
      (await earlier?.(params, signal)) ?? handler(params as Params, signal);
    this.handlers.set(type.method, all);
    this.connection.onRequest(type.method, (params: unknown, token: CancellationToken) =>
      this.answer(token, signal => {
        const error = parameterError(type.method, params);
        if (error) throw error;
        return all(params, signal);
      }),
    );
  }

  /** A notification has no answer, so malformed parameters go to the client's log. */
  onNotification<Params, Options>(
    type: ProtocolNotificationType<Params, Options>,
    handler: (params: Params) => void,
  ): void {
    this.connection.onNotification(type.method, (params: unknown) => {
      const error = parameterError(type.method, params);
      if (error) this.connection.console.error(error.message);
      else handler(params as Params);
    });
  }

  onCommand(name: string, handler: Handler<unknown[], unknown>): void {
    this.commands.set(name, handler);
  }

  /** Runs work that nobody waits for, so that its failure is logged and does not end the server. */
  inBackground(work: Promise<unknown>): void {
    work.catch((error: unknown) => this.logFailure(error));
  }

  logFailure(error: unknown): void {
    if (this.isShutDown || (error instanceof Error && error.name === 'AbortError')) return;
    const isOurs = error instanceof Error && !(error instanceof UserError);
    this.connection.console.error(isOurs ? (error.stack ?? error.message) : messageOf(error));
  }

  private async answer<Result>(
    token: CancellationToken,
    work: (signal: AbortSignal) => Result | Promise<Result>,
  ): Promise<Result> {
    if (this.isShutDown) throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
    if (token.isCancellationRequested) throw cancelled();
    const controller = new AbortController();
    const listening = token.onCancellationRequested(() => controller.abort());
    try {
      return await work(controller.signal);
    } catch (error) {
      if (controller.signal.aborted) throw cancelled();
      if (error instanceof UserError) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      if (!(error instanceof ResponseError)) this.logFailure(error);
      throw error;
    } finally {
      listening.dispose();
    }
  }
}

function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}
