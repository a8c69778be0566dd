import type { Socket } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import { Session } from '../debugger/session.js';
import { listenOnLoopback, LOOPBACK } from '../jdwp/loopback.js';
import type { LaunchSettings } from '../project/settings/layers.js';
import { messageOf } from '../text/user-error.js';
import { Adapter } from './adapter.js';
import { DapConnection } from './connection.js';
import { serveBreakpoints } from './requests/breakpoints.js';
import { serveExecution } from './requests/execution.js';
import { serveInspection } from './requests/inspection.js';
import { serveLifecycle } from './requests/lifecycle.js';
import { serveMessages } from './requests/messages.js';
import { serveVariables } from './requests/variables.js';

const sessions = new Set<Session>();

/** Serves one editor, and settles when it has left and its JVM has been let go. */
async function serve(input: Readable, output: Writable, settings: LaunchSettings): Promise<void> {
  const session = new Session(settings);
  const adapter = new Adapter(new DapConnection(input, output), session);
  const disconnected = new Promise<void>(resolve => serveLifecycle(adapter, resolve));
  for (const feature of [serveMessages, serveBreakpoints, serveExecution, serveInspection, serveVariables])
    feature(adapter);
  sessions.add(session);
  await Promise.race([disconnected, adapter.connection.closed]);
  await session.dispose();
  sessions.delete(session);
}

function endTidily(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(
      signal,
      () => void Promise.all([...sessions].map(session => session.dispose())).then(() => process.exit()),
    );
  }
  // Work in the background for a JVM that has gone must not take the other sessions, or the farewell, with it.
  process.on('unhandledRejection', error => process.stderr.write(`jspls: ${messageOf(error)}\n`));
}

export async function serveStandardStreams(settings: LaunchSettings): Promise<void> {
  endTidily();
  await serve(process.stdin, process.stdout, settings);
  // A build tool may still be at work in the background; it ends with us.
  process.stdout.write('', () => process.exit());
}

export async function servePort(port: number, settings: LaunchSettings): Promise<void> {
  endTidily();
  const listener = await listenOnLoopback(port, '--port');
  listener.server.on('connection', socket => admit(socket, settings));
  process.stderr.write(`jspls: the debug adapter listens on ${LOOPBACK}:${listener.port}\n`);
}

/** Any web page can post to a loopback port, and its body would read as a request to launch something. */
function admit(socket: Socket, settings: LaunchSettings): void {
  socket.on('error', () => socket.destroy());
  socket.once('data', (first: Buffer) => {
    if (!'content-'.startsWith(first.toString('latin1', 0, 8).toLowerCase())) return void socket.destroy();
    socket.pause().unshift(first);
    void serve(socket, socket, settings).then(() => socket.end());
    socket.resume();
  });
}
