import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { MessageFrames } from '../../server/src/text/message-frames.js';
import { executable } from './cli.js';

/** A first launch that fetches Spring Boot or runs Gradle can need more. */
const PATIENCE_MS = Number(process.env.JSPLS_TEST_PATIENCE_MS ?? 90_000);

/** An editor's side of DAP, talking to the built executable. */
export class DapClient {
  /** Every event so far. */
  events = [];
  #unclaimed = [];
  #changes = new EventEmitter().setMaxListeners(0);
  #responses = new Map();
  #sequence = 0;
  #isClosed = false;

  static async start({ args = [], env = {}, cwd, initialize } = {}) {
    const child = spawn(process.execPath, [executable, 'dap', ...args], { cwd, env: { ...process.env, ...env } });
    const client = new DapClient(child.stdout, child.stdin);
    client.child = child;
    client.stderr = '';
    client.exited = once(child, 'close').then(([status]) => status);
    child.stderr.on('data', chunk => (client.stderr += chunk));
    client.capabilities = await client.request('initialize', { adapterID: 'jsp', ...initialize });
    return client;
  }

  constructor(input, output) {
    this.output = output.on('error', () => {});
    const frames = new MessageFrames(
      message => this.#receive(message),
      fault => this.#receive({ type: 'event', event: 'garbage', body: fault }),
    );
    input.on('data', chunk => frames.push(chunk));
    input.on('close', () => {
      this.#isClosed = true;
      this.#changes.emit('change');
    });
  }

  /** All that has been written to the debug console. */
  get console() {
    return this.bodiesOf('output')
      .map(body => body.output)
      .join('');
  }

  /** That of the latest request. */
  get lastSequence() {
    return this.#sequence;
  }

  bodiesOf(name) {
    return this.events.filter(({ event }) => event === name).map(({ body }) => body);
  }

  /** Gives the body of the response, and throws its message where it is a failure. */
  async request(command, args) {
    const seq = ++this.#sequence;
    const json = JSON.stringify({ seq, type: 'request', command, arguments: args });
    this.output.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
    const response = await this.until(() => this.#responses.get(seq), `the response to ${command}`);
    this.#responses.delete(seq);
    if (!response.success) throw new Error(response.message);
    return response.body;
  }

  /** The message with which a request fails. */
  async refusal(command, args) {
    const outcome = await this.request(command, args).catch(error => error);
    if (outcome instanceof Error) return outcome.message;
    throw new Error(`${command} did not fail: ${JSON.stringify(outcome)}`);
  }

  /** The body of the oldest such event that no other call has taken. */
  async event(name, wanted = () => true) {
    return (await this.until(() => this.take(name, wanted), `a ${name} event`)).body;
  }

  take(name, wanted = () => true) {
    const index = this.#unclaimed.findIndex(({ event, body }) => event === name && wanted(body));
    return index < 0 ? undefined : this.#unclaimed.splice(index, 1)[0];
  }

  /** Waits until `find` gives something. It is asked at each message, and when `promise` settles. */
  async until(find, what, promise) {
    promise?.finally(() => this.#changes.emit('change')).catch(() => {});
    let isLate = false;
    const timer = setTimeout(() => this.#changes.emit('change', (isLate = true)), PATIENCE_MS);
    let found;
    while (!(found = find()) && !this.#isClosed && !isLate) await once(this.#changes, 'change');
    clearTimeout(timer);
    if (!found) throw new Error(`Waited in vain for ${what}.\n${this.console}${this.stderr}`);
    return found;
  }

  untilConsoleHas(pattern) {
    return this.until(() => this.console.match(pattern), `${pattern} in the console`);
  }

  async stop(args) {
    if (!this.#isClosed) await this.request('disconnect', args);
    await this.exited;
  }

  #receive(message) {
    if (message.type === 'response') this.#responses.set(message.request_seq, message);
    else for (const list of [this.events, this.#unclaimed]) list.push(message);
    this.#changes.emit('change');
  }
}
