import type { Readable, Writable } from 'node:stream';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { Disconnected, JdwpError, MalformedPacket } from '../jdwp/protocol.js';
import { isJsonObject } from '../project/settings/kinds.js';
import { MessageFrames } from '../text/message-frames.js';
import { messageOf, UserError } from '../text/user-error.js';

/** Gives the body of the response. What it throws becomes the response's error. */
export type RequestHandler<Arguments> = (args: Arguments, response: PendingResponse) => unknown;

export interface PendingResponse {
  /** For an event that the protocol wants after the response. */
  afterwards(work: () => void): void;
  /** Aborts when the editor cancels the request. */
  readonly signal: AbortSignal;
}

const EXPECTED_ERRORS = [UserError, JdwpError, Disconnected, MalformedPacket];
/** The editor shows the failure of these in a dialog; the others it shows in place, or not at all. */
const SHOWN_TO_USER = ['launch', 'attach', 'restart', 'restartFrame', 'redefineClasses', 'next', 'stepIn', 'stepOut'];

/** DAP's messages on a pair of streams. Requests are served side by side, and none can end the adapter. */
export class DapConnection {
  readonly closed: Promise<void>;
  private readonly handlers = new Map<string, RequestHandler<never>>();
  private readonly underWay = new Map<number, AbortController>();
  private lastSequence = 0;

  constructor(
    input: Readable,
    private readonly output: Writable,
  ) {
    const complain = (fault: string): void => this.sendEvent('output', { category: 'console', output: `${fault}\n` });
    const frames = new MessageFrames(message => {
      if (isJsonObject(message) && message.type === 'request')
        void this.serve(message as unknown as DebugProtocol.Request);
      else if (!isJsonObject(message) || message.type !== 'response') complain('A message is no DAP request.');
    }, complain);
    this.onRequest<DebugProtocol.CancelArguments>('cancel', ({ requestId = 0 }) =>
      this.underWay.get(requestId)?.abort(),
    );
    input.on('data', (chunk: Buffer) => frames.push(chunk));
    this.closed = new Promise(resolve => {
      input.on('close', resolve).on('error', () => resolve());
      output.on('error', () => resolve());
    });
  }

  onRequest<Arguments>(command: string, handler: RequestHandler<Arguments>): void {
    this.handlers.set(command, handler);
  }

  sendEvent<Event extends DebugProtocol.Event = DebugProtocol.Event>(event: string, body?: Event['body']): void {
    this.send({ type: 'event', event, body: body as unknown });
  }

  private async serve({ seq, command, arguments: args }: DebugProtocol.Request): Promise<void> {
    const response = { type: 'response', request_seq: seq, command };
    const later: (() => void)[] = [];
    const controller = new AbortController();
    this.underWay.set(seq, controller);
    try {
      const handler = this.handlers.get(command);
      if (!handler) throw new UserError(`The request '${command}' is not supported.`);
      const body = await handler((isJsonObject(args) ? args : {}) as never, {
        afterwards: work => later.push(work),
        signal: controller.signal,
      });
      this.send({ ...response, success: true, body });
    } catch (error) {
      const isExpected = EXPECTED_ERRORS.some(kind => error instanceof kind);
      const message = isExpected ? messageOf(error) : `The '${command}' request failed: ${messageOf(error)}`;
      // Editors fill in {names} in the format, so the text travels as a variable.
      const details = {
        id: 1,
        format: '{_text}',
        variables: { _text: message },
        showUser: SHOWN_TO_USER.includes(command),
      };
      this.send({
        ...response,
        success: false,
        message,
        body: { error: /[{}]/.test(message) ? details : { ...details, format: message } },
      });
    }
    this.underWay.delete(seq);
    for (const work of later) work();
  }

  private send(message: object): void {
    const json = JSON.stringify({ seq: ++this.lastSequence, ...message });
    if (this.output.writable) this.output.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
  }
}
