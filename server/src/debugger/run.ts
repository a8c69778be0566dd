import type { Connection } from '../jdwp/connection.js';
import { ignoreRefusal } from '../jdwp/protocol.js';
import { VirtualMachine } from '../jdwp/virtual-machine.js';
import { Projects } from '../project/projects.js';
import type { LaunchSettings } from '../project/settings/layers.js';
import type { Files } from '../text/files.js';
import { messageOf, UserError } from '../text/user-error.js';
import { within } from '../text/within.js';
import type { Configuration } from './configuration.js';
import { Debugger } from './debugger.js';
import { Sources } from './sources/sources.js';
import { attach } from './targets/attach.js';
import { shutDown } from './targets/shut-down.js';
import type { Target, TargetHost } from './targets/target.js';

/** A JVM that does not answer this soon is left without a word; it lets its threads go when the socket closes. */
const FAREWELL_MS = 3000;

/** What the user wants to become of the JVM. `shut down` runs its shutdown hooks, and `halt` need not. */
export type Ending = 'shut down' | 'halt' | 'leave running';

export class EndedEarly extends UserError {
  constructor() {
    super('The session was ended before the JVM was there.');
  }
}

export interface RunHost extends Pick<TargetHost, 'write' | 'tell' | 'progress' | 'fail' | 'onWaiting' | 'onReady'> {
  readonly files: Files;
  readonly settings: LaunchSettings;
  /** Settles when the editor has sent its breakpoints. */
  readonly configured: Promise<unknown>;
  /** Gives a new debugger the breakpoints that there are. */
  onConnected(made: Debugger): Promise<unknown>;
  /** The JVM has gone by itself. Only one that we have started has an exit code. */
  onEnded(exitCode: number | undefined): void;
}

/** One JVM, from attaching or launching until it is gone. A restart is a new run in the same session. */
export class Run {
  debugger: Debugger | undefined;
  readonly sources: Sources;
  private readonly projects: Projects;
  private readonly ending = new AbortController();
  private target: Promise<Target> | undefined;
  private connection: Connection | undefined;

  constructor(
    readonly configuration: Configuration,
    private readonly host: RunHost,
  ) {
    this.projects = projectsFor(configuration, host, this.ending.signal, () => this.sources.revision++);
    this.sources = new Sources(host.files, this.projects, configuration);
  }

  async start(): Promise<void> {
    const { configuration, sources, projects, host } = this;
    const targetHost = { ...host, sources, projects, signal: this.ending.signal };
    this.target =
      configuration.request === 'attach'
        ? attach(configuration, targetHost)
        : import('./targets/launch.js').then(({ launch }) => launch(configuration, targetHost));
    const { connection, isAwaited, process } = await this.target;
    const connected = connection?.then(made => this.debug(made, process));
    if (isAwaited) await connected;
    else connected?.catch((error: unknown) => this.end(undefined, messageOf(error)));
    void process?.exited.then(code => this.end(code));
  }

  /** Leaves no thread suspended. With no `ending`, a JVM ends only if we have started it. */
  async stop(ending?: Ending): Promise<void> {
    this.ending.abort(new EndedEarly());
    this.host.progress(undefined);
    const process = (await this.target?.catch(() => undefined))?.process;
    const debuggee = this.debugger?.debuggee;
    this.debugger?.hotReplace.dispose();
    this.debugger = undefined;
    const attached = process ? undefined : debuggee;
    if (attached && ending === 'shut down') await within(FAREWELL_MS, shutDown(attached).catch(ignoreRefusal));
    if (attached && ending === 'halt') await within(FAREWELL_MS, attached.vm.exit(0).catch(ignoreRefusal));
    if (debuggee) await within(FAREWELL_MS, debuggee.vm.dispose().catch(ignoreRefusal));
    this.connection?.close();
    if (ending === 'leave running') process?.leaveRunning();
    else await process?.stop();
  }

  private async debug(connection: Connection, process: Target['process']): Promise<void> {
    const { configuration: options, sources, host } = this;
    this.connection = connection;
    const vm = await VirtualMachine.open(connection);
    this.ending.signal.throwIfAborted();
    // Not every editor says when it has sent its breakpoints, and a JVM must not wait for ever.
    const configured = within(options.configurationTimeout, host.configured)
      .then(() => bound)
      .catch(() => undefined);
    const made = new Debugger(vm, {
      options,
      sources,
      process,
      configured,
      tell: message => host.tell(message),
      write: output => host.write(output),
    });
    this.debugger = made;
    const bound: Promise<unknown> = Promise.all([made.debuggee.classes.ready, host.onConnected(made)]);
    await bound;
    if (options.hotCodeReplace === 'auto')
      void configured.then(() => this.debugger?.hotReplace.watch(message => host.fail(message)));
    if (options.traceNextRequest) await made.traceNextRequest();
    // For a JVM of our own, the end of the process follows.
    void connection.closed.then(fault => (process && fault === undefined ? undefined : this.end(undefined, fault)));
  }

  private end(exitCode: number | undefined, fault?: string): void {
    if (this.ending.signal.aborted) return;
    if (fault !== undefined) this.host.tell(fault);
    void this.stop().then(() => this.host.onEnded(exitCode));
  }
}

/** An attach never waits for a build tool; a launch has to, for the class path. */
function projectsFor(
  configuration: Configuration,
  host: RunHost,
  signal: AbortSignal,
  onResolved: () => void,
): Projects {
  const { webRoots, sourcePaths, classpath, javaHome, untrusted } = configuration;
  const isLaunch = configuration.request === 'launch';
  const given = {
    webRoots,
    sourcePath: sourcePaths.filter(entry => host.files.isFolder(entry)),
    classpath,
    javaHome,
    ...(isLaunch && {
      tomcat: configuration.tomcat,
      server: configuration.server,
      serverJavaHome: configuration.serverJavaHome,
    }),
  };
  const flags = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== undefined && value.length > 0),
  );
  return new Projects(host.files, {
    flags: { ...host.settings.flags, ...flags },
    untrusted,
    ...(isLaunch
      ? { onProgress: message => message && !signal.aborted && host.progress(message), compilesSiblings: true }
      : { onResolved }),
  });
}
