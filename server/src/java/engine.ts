import type { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import type { JavaCompiler } from './compiler.js';
import type { JavaContext } from './context.js';
import { ClassArchive, identityOf } from './engine/class-archive.js';
import { ContextState } from './engine/context-state.js';
import { RemoteCompiler, type Services } from './engine/remote-compiler.js';
import { Runner } from './engine/runner.js';
import { Supervisor } from './engine/supervisor.js';
import type { Jdk } from './jdk.js';

export interface EngineOptions {
  /** How long the compiler may take over one request before it counts as hung. */
  readonly timeoutMs?: number;
  /** The same for one call of project code. */
  readonly runTimeoutMs?: number;
  /** For a command that ends soon: a larger heap spares it most collections. */
  readonly isBrief?: boolean;
  /** By default, the words of JSPLS_JVM_OPTIONS. */
  readonly jvmOptions?: readonly string[];
}

const TIMEOUT_MS = 60_000;
const RUN_TIMEOUT_MS = 20_000;
const ROOMY_HEAP = '-Xms128m';
/** javac throws and catches an exception for most calls of an overloaded method, from a very deep stack. */
const SHORT_TRACES = '-XX:MaxJavaStackTraceDepth=8';
const RUNNER_HEAP = '-Xmx512m';
const ARCHIVE_AFTER_MS = 5_000;

/** The JDK's compiler, kept warm in one child process for any number of contexts. */
export class Engine {
  private readonly services: Services;
  /** A context lives as long as somebody holds its compiler; each change to a build makes another. */
  private readonly compilers = new Map<string, WeakRef<RemoteCompiler>>();
  private readonly dropped = new FinalizationRegistry<number>(context =>
    this.services.supervisor.running?.send({ method: 'close', context }),
  );
  private readonly archive: ClassArchive;
  private readonly archiving: NodeJS.Timeout | undefined;
  private contexts = 0;

  /** Starts the JVM at once, so that it warms while the caller does other things. */
  constructor(
    readonly jdk: Jdk,
    private readonly files: Files,
    options: EngineOptions = {},
  ) {
    const { timeoutMs = TIMEOUT_MS, runTimeoutMs = RUN_TIMEOUT_MS, isBrief } = options;
    const jvmOptions = options.jvmOptions ?? process.env.JSPLS_JVM_OPTIONS?.match(/\S+/g) ?? [];
    // A JVM refuses to start with more than the -Xmx that the user may have given.
    const heap = isBrief && jvmOptions.length === 0 ? [ROOMY_HEAP] : [];
    this.services = {
      supervisor: new Supervisor(
        { jdk, jvmOptions: [SHORT_TRACES, ...heap, ...jvmOptions], role: 'compiler' },
        { timeoutMs, attempts: 2 },
      ),
      runner: new Runner({ jdk, jvmOptions: [RUNNER_HEAP, ...jvmOptions], role: 'runner' }, runTimeoutMs),
      identity: identityOf(jdk),
    };
    this.archive = new ClassArchive(jdk);
    const archiveOptions = this.archive.jvmOptions;
    // A process that replaces this one goes without the archive, which may be what it died of.
    this.services.supervisor.start(archiveOptions);
    if (archiveOptions.length === 0) this.archiving = setInterval(() => this.archiveIfIdle(), ARCHIVE_AFTER_MS).unref();
  }

  /** Of the compiler's process, while there is one. */
  get pid(): number | undefined {
    return this.services.supervisor.running?.pid;
  }

  /** Open .java buffers are seen through `files`; changes on disk must be told to `filesChanged`. */
  compiler(context: JavaContext): JavaCompiler {
    const { classpath, sourceRoots, release, pageLevel, library, runsProjectCode } = context;
    const key = JSON.stringify([classpath, sourceRoots, release, pageLevel, library, runsProjectCode]);
    const known = this.compilers.get(key)?.deref();
    if (known) return known;
    const compiler = new RemoteCompiler(new ContextState(++this.contexts, context, this.files), this.services);
    this.compilers.set(key, new WeakRef(compiler));
    this.dropped.register(compiler, this.contexts);
    return compiler;
  }

  /** Files or whole folders were created, deleted or saved. */
  filesChanged(changed: readonly FilePath[]): void {
    for (const [key, compiler] of this.compilers) {
      const state = compiler.deref()?.state;
      if (state) state.filesChanged(changed);
      else this.compilers.delete(key);
    }
  }

  /** Rejects what is pending, and resolves when the processes have ended. */
  async dispose(): Promise<void> {
    clearInterval(this.archiving);
    await Promise.all([this.services.supervisor.dispose(), this.services.runner.dispose(), this.archive.abandon()]);
  }

  private archiveIfIdle(): void {
    if (!this.services.supervisor.isIdle) return;
    clearInterval(this.archiving);
    void this.archive.make();
  }
}
