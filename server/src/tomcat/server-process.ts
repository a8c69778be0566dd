import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { javaCommandLine, reachesJava } from '../java/command-line.js';
import { guard } from '../java/guardian.js';
import { LOOPBACK } from '../jdwp/loopback.js';
import type { FilePath } from '../text/paths.js';

export interface JvmSettings {
  /** The `java` executable. */
  readonly java: FilePath;
  /** Its feature release, such as 8. A recent one where undefined. */
  readonly javaVersion?: number;
  readonly vmArgs?: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  readonly cwd?: FilePath;
  /** It may not start elsewhere, even where its paths cannot be spelt from `cwd`. */
  readonly needsCwd?: boolean;
  readonly onOutput: (text: string, stream: 'stdout' | 'stderr') => void;
}

const POLL_MS = 50;
const SHUTDOWN_GRACE_MS = 10_000;
const KEPT_OUTPUT = 256 * 1024;
const UTF8_OUTPUT = ['stdout', 'stderr', 'sun.stdout', 'sun.stderr'].map(stream => `-D${stream}.encoding=UTF-8`);

/** The JVM of a web server on loopback, with a private folder that is removed when it ends. */
export class ServerProcess {
  /** Gives the exit code. */
  readonly exited: Promise<number>;
  /** The end of what it has printed. */
  protected output = '';
  private readonly child: ChildProcess;
  private readonly unguard: () => void;
  private hasExited = false;

  protected constructor(
    settings: JvmSettings,
    args: readonly string[],
    readonly base: FilePath,
    readonly httpPort: number,
  ) {
    const wanted = settings.cwd ?? base;
    const line = javaCommandLine([...UTF8_OUTPUT, ...args], settings.needsCwd ? [wanted] : [wanted, base]);
    const garbled = line.args.flatMap(arg => arg.split(';')).find(part => !reachesJava(part));
    if (garbled !== undefined) {
      const cause = `Java cannot be given ${garbled}, which has letters outside the system's code page.`;
      settings.onOutput(`${cause} Move it, or turn on UTF-8 in the region settings of Windows.\n`, 'stderr');
    }
    this.child = spawn(settings.java, line.args, {
      cwd: line.cwd,
      env: environment(settings),
      stdio: ['ignore', 'pipe', 'pipe'],
      // The guardian alone decides whether it ends with us.
      detached: true,
      windowsHide: true,
    });
    this.unguard = guard(this.child, base);
    for (const stream of ['stdout', 'stderr'] as const) {
      this.child[stream]?.setEncoding('utf8').on('data', (text: string) => {
        this.output = (this.output + text).slice(-KEPT_OUTPUT);
        settings.onOutput(text, stream);
      });
    }
    this.child.on('error', error => settings.onOutput(`Cannot run ${settings.java}: ${error.message}\n`, 'stderr'));
    this.exited = new Promise<number | null>(resolve => this.child.once('close', resolve)).then(async code => {
      this.hasExited = true;
      await fs.promises.rm(base, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined);
      return code ?? 1;
    });
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  /** Lets the applications shut down, and kills a server that does not end in time. */
  async stop(): Promise<void> {
    if (this.hasExited) return;
    const timer = setTimeout(() => this.child.kill('SIGKILL'), SHUTDOWN_GRACE_MS);
    if (!(await this.askToStop())) this.child.kill();
    await this.exited;
    clearTimeout(timer);
  }

  /** Lets it outlive us. Its folder is still removed when it ends. */
  leaveRunning(): void {
    this.unguard();
  }

  /** False where the server can only be sent a signal. */
  protected askToStop(): Promise<boolean> {
    return Promise.resolve(false);
  }

  /** Waits until the port is open. False where the JVM has ended first. */
  protected async listens(): Promise<boolean> {
    while (!this.hasExited) {
      if (await send(this.httpPort, '')) return true;
      await delay(POLL_MS);
    }
    return false;
  }
}

/** False where the loopback port is closed. */
export async function send(port: number, text: string): Promise<boolean> {
  const socket = net.connect(port, LOOPBACK);
  try {
    await once(socket, 'connect');
    socket.on('error', () => socket.destroy()).end(text);
    socket.resume().unref();
    return true;
  } catch {
    return false;
  }
}

/** The innermost exception of the first stack trace in a log. */
export function rootCauseIn(log: string): string | undefined {
  const [trace] =
    /^\s*[\w$.]+(?:Exception|Error)\b.*(?:\r?\n.*){0,20}?\r?\n\s+at [^]*?(?=^\S*\d\d|(?![^]))/m.exec(log) ?? [];
  const causes = [...(trace ?? '').matchAll(/^\s*Caused by: (.*)/gm)].map(([, cause]) => cause);
  return (causes.at(-1) ?? trace?.trim().split('\n')[0])?.trim();
}

function environment({ env }: JvmSettings): NodeJS.ProcessEnv {
  const merged = { ...process.env, ...env };
  // On Linux a JVM encodes file names as the locale says. One that works is kept, as it also sets the language.
  return process.platform !== 'linux' || hasUtf8Locale(merged) ? merged : { ...process.env, LC_ALL: 'C.UTF-8', ...env };
}

/** The variables do not tell: containers often name a locale that is not installed. */
function hasUtf8Locale(env: NodeJS.ProcessEnv): boolean {
  const { error, stdout, stderr } = spawnSync('locale', ['charmap'], { env, encoding: 'utf8' });
  return !error && stderr === '' && stdout.trim() === 'UTF-8';
}
