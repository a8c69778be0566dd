import { LRUCache } from 'lru-cache';
import { digest } from '../../text/digest.js';
import type { Compilation, RunRequest, RunResult } from '../questions/execution.js';
import type { ContextState } from './context-state.js';
import { RequestFailure } from './failure.js';
import type { Jvm, Launch } from './jvm.js';
import { Supervisor } from './supervisor.js';

/** As the engine sends it, with the bytes in Base64. */
export interface EncodedCompilation extends Pick<Compilation, 'errors'> {
  readonly classes: readonly { readonly className: string; readonly bytes: string }[];
}

interface Program {
  /** The same for the same classes on the same class path, which then stay loaded. */
  readonly id: string;
  readonly definition: object;
}

type Failure = Extract<RunResult, { kind: 'failed' }>;

/** Each has a class loader of its own in the process. */
const MAX_PROGRAMS = 16;
const MAX_REMEMBERED_FAILURES = 1_000;
/** The process holds memory. */
const STOP_WHEN_IDLE_MS = 30_000;
/** On Windows a loaded program keeps its jars from being replaced. */
const UNLOAD_WHEN_IDLE_MS = 1000;

const UNTRUSTED = failure('untrusted', "The project's code does not run in an untrusted workspace.");

export function decodeCompilation({ classes, errors }: EncodedCompilation): Compilation {
  return { classes: classes.map(each => ({ ...each, bytes: Buffer.from(each.bytes, 'base64') })), errors };
}

/** Runs project code in a process of its own, where it can loop, exit or fill the heap without harm to the compiler. */
export class Runner {
  private readonly supervisor: Supervisor;
  private readonly programs = new LRUCache<string, Promise<Program | Failure>>({ max: MAX_PROGRAMS * 4 });
  /** An input that cost a process is not tried again, or each keystroke would wait for the same loop. */
  private readonly fatalInputs = new LRUCache<string, Failure>({ max: MAX_REMEMBERED_FAILURES });
  private loaded: { readonly jvm: Jvm; readonly ids: LRUCache<string, true> } | undefined;
  private readonly unloadTimer = setTimeout(() => this.unloadIfIdle(), UNLOAD_WHEN_IDLE_MS).unref();
  private readonly idleTimer = setTimeout(() => this.stopIfIdle(), STOP_WHEN_IDLE_MS).unref();

  constructor(launch: Launch, timeoutMs: number) {
    this.supervisor = new Supervisor(launch, { timeoutMs, attempts: 1 });
  }

  async run(
    state: ContextState,
    request: RunRequest,
    compile: () => Promise<EncodedCompilation>,
    signal: AbortSignal | undefined,
  ): Promise<RunResult[]> {
    if (!state.context.runsProjectCode) return request.inputs.map(() => UNTRUSTED);
    // It starts up while the program is being compiled.
    this.supervisor.start();
    try {
      const program = await this.programFor(state, request, compile);
      if ('cause' in program) return request.inputs.map(() => program);
      return await Promise.all(request.inputs.map(input => this.call(program, input, signal)));
    } finally {
      this.idleTimer.refresh();
      this.unloadTimer.refresh();
    }
  }

  dispose(): Promise<void> {
    clearTimeout(this.idleTimer);
    clearTimeout(this.unloadTimer);
    return this.supervisor.dispose();
  }

  private programFor(
    state: ContextState,
    { unit, classNames }: RunRequest,
    compile: () => Promise<EncodedCompilation>,
  ): Promise<Program | Failure> {
    const key = digest(`${state.id}:${state.revision}`, unit.className, unit.text, ...classNames);
    const known = this.programs.get(key);
    if (known) return known;
    const program = compile().then(compilation => programOf(state, unit.className, compilation));
    this.programs.set(key, program);
    program.catch(() => this.programs.delete(key));
    return program;
  }

  private async call(program: Program, input: readonly string[], signal: AbortSignal | undefined): Promise<RunResult> {
    const key = digest(program.id, ...input);
    try {
      const message = { method: 'run', program: program.id, input };
      const prepare = (jvm: Jvm): void => this.load(program, jvm);
      return this.fatalInputs.get(key) ?? (await this.supervisor.request({ message, signal, prepare }));
    } catch (error) {
      if (!(error instanceof RequestFailure)) throw error;
      const verb = error.kind === 'timed-out' ? 'did not return' : 'ended its JVM';
      const result = failure(error.kind, `The project's code ${verb} (${error.detail}).`);
      this.fatalInputs.set(key, result);
      return result;
    }
  }

  private load(program: Program, jvm: Jvm): void {
    const dispose = (_: true, id: string): void => jvm.send({ method: 'unload', program: id });
    if (this.loaded?.jvm !== jvm) this.loaded = { jvm, ids: new LRUCache({ max: MAX_PROGRAMS, dispose }) };
    if (this.loaded.ids.get(program.id)) return;
    this.loaded.ids.set(program.id, true);
    jvm.send({ method: 'load', program: program.id, ...program.definition });
  }

  private unloadIfIdle(): void {
    if (process.platform !== 'win32') return;
    if (this.supervisor.isIdle) this.loaded?.ids.clear();
    else this.unloadTimer.refresh();
  }

  private stopIfIdle(): void {
    if (this.supervisor.isIdle) void this.supervisor.stop();
  }
}

function programOf(state: ContextState, mainClass: string, { classes, errors }: EncodedCompilation): Program | Failure {
  const [error] = errors;
  if (error) return failure('does-not-compile', `${error.file ?? mainClass}: ${error.message}`);
  const definition = { mainClass, classes, classpath: state.classPathEntries };
  return { id: digest(JSON.stringify(definition)), definition };
}

function failure(cause: Failure['cause'], message: string): Failure {
  return { kind: 'failed', cause, message };
}
