import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import type { Socket } from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { shippedFile } from '../../text/installation.js';
import { removeIfPossible } from '../../text/temporary.js';
import { javaCommandLine } from '../command-line.js';
import type { Jdk } from '../jdk.js';

export interface Reply {
  readonly id: number;
  /** Work on the request has begun; the answer follows. */
  readonly started?: true;
  readonly result?: unknown;
  readonly error?: string;
}

export interface Launch {
  readonly jdk: Jdk;
  readonly jvmOptions: readonly string[];
  readonly role: 'compiler' | 'runner' | 'trainer';
}

const BASE_OPTIONS = [
  // The quick compiler alone, and the plainest collector, start soonest and take least memory.
  '-XX:TieredStopAtLevel=1',
  '-XX:+UseSerialGC',
  '-Xms16m',
  '-XX:MinHeapFreeRatio=25',
  '-XX:-ShrinkHeapInSteps',
  '-XX:+ExitOnOutOfMemoryError',
  '-XX:-UsePerfData',
  '-Xshare:auto',
  '-Xlog:disable',
  '-Duser.language=en',
  '-Djava.awt.headless=true',
];

/** These are meant for the user's own programs. An agent or a second collector in them would keep ours from starting. */
const FOREIGN_VARIABLES = ['JAVA_TOOL_OPTIONS', '_JAVA_OPTIONS', 'JDK_JAVA_OPTIONS'];

const KEPT_OUTPUT = 4_000;
const LAST_OUTPUT_MS = 500;

/** One run of the engine's jar. It ends when its input closes, so it cannot outlive us, and it never keeps us alive. */
export class Jvm {
  /** Tells how it ended. */
  readonly ended: Promise<string>;
  private readonly child: ChildProcessWithoutNullStreams;
  private partialLine = '';
  private output = '';

  constructor(
    launch: Launch,
    private readonly onReply: (reply: Reply) => void,
  ) {
    const all = [...BASE_OPTIONS, ...launch.jvmOptions, '-jar', shippedFile('engine.jar'), launch.role];
    // A JVM that crashes writes a report into its working folder, which must not be the user's project.
    const usual = fs.existsSync(os.tmpdir()) ? os.tmpdir() : launch.jdk.home;
    const { cwd, args } = javaCommandLine(all, [usual, shippedFile()]);
    // Windows lets nobody replace a jar that classes are loaded from, so the engine loads from copies in this folder.
    const copies = process.platform === 'win32' ? path.join(usual, `jspls-jars-${randomUUID()}`) : undefined;
    const env = { ...environment(), JSPLS_JAR_COPIES: copies };
    this.child = spawn(launch.jdk.java, args, { env, cwd, windowsHide: true });
    if (copies !== undefined) this.child.on('exit', () => removeIfPossible(copies));
    this.ended = new Promise(resolve => {
      this.child.on('error', error => resolve(error.message));
      this.child.on('exit', (status, signal) => {
        const report = (): void => resolve(signal ?? `status ${status}`);
        // Its last output may still be on the way, but a child of its own could hold the pipes open for ever.
        const patience = setTimeout(report, LAST_OUTPUT_MS);
        this.child.on('close', () => {
          clearTimeout(patience);
          report();
        });
      });
    });
    this.child.stdout.setEncoding('latin1').on('data', (chunk: string) => this.read(chunk));
    this.child.stderr.setEncoding('utf8').on('data', (chunk: string) => this.keep(chunk));
    // Writing fails once it has died, which `ended` tells.
    this.child.stdin.on('error', () => {});
    this.child.unref();
    for (const pipe of [this.child.stdin, this.child.stdout, this.child.stderr]) (pipe as Socket).unref();
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  /** The last that it printed beside the protocol, without stack frames. */
  get lastWords(): string {
    const lines = this.output.split(/\r?\n/).filter(line => /^\S/.test(line));
    return lines.slice(-3).join(' ');
  }

  send(message: object): void {
    this.child.stdin.write(`${JSON.stringify(message)}\n`);
  }

  /** As `ended`, and keeps Node alive until then. */
  finish(): Promise<string> {
    this.child.ref();
    return this.ended;
  }

  async kill(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.finish();
  }

  private read(chunk: string): void {
    const lines = chunk.split('\n');
    lines[0] = this.partialLine + lines[0];
    this.partialLine = lines.pop() ?? '';
    for (const line of lines.filter(Boolean)) {
      const reply = replyIn(line);
      if (reply) this.onReply(reply);
      else this.keep(`${line}\n`);
    }
  }

  private keep(text: string): void {
    this.output = (this.output + text).slice(-KEPT_OUTPUT);
  }
}

function environment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !FOREIGN_VARIABLES.includes(name));
  // On Linux a JVM encodes file names as the locale says, and containers and CI often have none but ASCII.
  return { ...Object.fromEntries(inherited), ...(process.platform === 'linux' && { LC_ALL: 'C.UTF-8' }) };
}

function replyIn(line: string): Reply | undefined {
  try {
    return line.startsWith('{"id":') ? (JSON.parse(line) as Reply) : undefined;
  } catch {
    return undefined;
  }
}
