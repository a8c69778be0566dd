import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { listenOnLoopback, LOOPBACK } from '../../jdwp/loopback.js';
import { simpleNameOf } from '../../jdwp/signatures.js';
import { acceptJvm } from '../../jdwp/transport.js';
import { holds } from '../../project/folders.js';
import type { Module } from '../../project/module.js';
import type { Files } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';
import { messageOf, UserError } from '../../text/user-error.js';
import { deploymentOf } from '../../tomcat/deployment.js';
import { tomcatFor } from '../../tomcat/installation.js';
import { TomcatServer } from '../../tomcat/server.js';
import type { JvmSettings, ServerProcess } from '../../tomcat/server-process.js';
import { CompileErrors } from '../building/compile.js';
import { Staging } from '../building/staging.js';
import type { LaunchConfiguration } from '../configuration.js';
import { agentOption } from './attach.js';
import { openInBrowser } from './browser.js';
import { managementOnLoopback } from './management-port.js';
import { serverJdkOf } from './server-jdk.js';
import { ServerOutput } from './server-output.js';
import { bootApplicationIn, BootServer, usesSpringBoot } from './spring-boot.js';
import type { Target, TargetHost } from './target.js';

const FIRST_WITH_VIRTUAL_THREADS = 21;

interface Started {
  readonly server: ServerProcess;
  /** What to call it. */
  readonly name: string;
  /** Gives the context path once the application has started. Rejects with the cause where it does not. */
  ready(): Promise<string>;
}

/** Builds the project and starts its server. In debug mode that connects to us, and waits for the breakpoints. */
export async function launch(configuration: LaunchConfiguration, host: TargetHost): Promise<Target> {
  host.progress(`Reading the project in ${configuration.webRoot ?? configuration.cwd}.`);
  const module = await unlessAborted(moduleToServe(configuration, host), host.signal);
  for (const problem of module.classpathProblems) host.tell(problem);
  const jdk = serverJdkOf(module, host.sources.files);
  if (configuration.virtualThreads && jdk.version < FIRST_WITH_VIRTUAL_THREADS) {
    throw new UserError(
      `Virtual threads need JDK ${FIRST_WITH_VIRTUAL_THREADS} or later. Name one in "serverJavaHome".`,
    );
  }
  const listener = configuration.noDebug ? undefined : await listenOnLoopback(0, 'another try');
  const base = fs.mkdtempSync(path.join(os.tmpdir(), 'jspls-launch-'));
  const staging = new Staging(module, path.join(base, 'build'));
  const output = new ServerOutput(host, path.join(base, 'work'));
  const jvm: JvmSettings = {
    java: jdk.java,
    javaVersion: jdk.version,
    vmArgs: [...(listener ? [agentOption(listener.port)] : []), ...configuration.vmArgs],
    onOutput: (text, stream) => output.add(text, stream),
  };
  const jspOptions = { ...module.settings.jspOptions, ...configuration.jspOptions };
  const started = await build(staging, jdk.version, host)
    .then(() => start({ ...configuration, ...jvm, module, base, jspOptions }, staging, host))
    .catch((error: unknown) => {
      listener?.server.close();
      fs.rmSync(base, { recursive: true, force: true });
      throw error;
    });
  const { server } = started;
  host.progress(`Starting ${started.name}.`);
  staging.watch(message => host.tell(message));

  const isConnected = { now: listener === undefined };
  const announced = announce(started, configuration.url, host, () => isConnected.now);
  const ended = new AbortController();
  const exited = server.exited.finally(async () => {
    staging.dispose();
    output.flush();
    ended.abort(new UserError('The JVM ended before it could be debugged. Its output names the cause.'));
    // An editor shows nothing of a session that has ended, so the cause comes first.
    await announced;
  });
  return {
    connection:
      listener &&
      acceptJvm(listener, AbortSignal.any([ended.signal, host.signal])).then(connection => {
        isConnected.now = true;
        return connection;
      }),
    isAwaited: true,
    process: {
      exited,
      stop: () => server.stop(),
      leaveRunning() {
        staging.dispose();
        server.leaveRunning();
        host.tell(`${started.name} goes on running as process ${server.pid}.`);
      },
      deploy: compiled => staging.addClasses(compiled),
    },
  };
}

async function build(staging: Staging, release: number, host: TargetHost): Promise<void> {
  const onModule = ({ folder }: Module, count: number): void => {
    host.signal.throwIfAborted();
    host.progress(`Compiling ${count} Java ${count === 1 ? 'file' : 'files'} of ${path.basename(folder)}.`);
  };
  const compiling = { modules: host.projects.modules, files: host.sources.files, release, onModule };
  try {
    await staging.build(compiling, () => host.progress('Copying resources.'));
  } catch (error) {
    if (error instanceof CompileErrors) for (const output of error.output) host.write(output);
    throw error;
  }
}

type Settings = Omit<LaunchConfiguration, keyof JvmSettings> & JvmSettings & { module: Module; base: FilePath };

async function start(settings: Settings, staging: Staging, host: TargetHost): Promise<Started> {
  const { module, contextPath = '/' } = settings;
  const { files } = host.sources;
  const { classpath } = staging;
  const mainClass = settings.mainClass ?? bootMainClassOf(module, staging, files);
  host.signal.throwIfAborted();
  if (mainClass !== undefined) {
    const compiling = { module, modules: host.projects.modules, files, release: settings.javaVersion };
    classpath.push(...(await managementOnLoopback(staging, settings.base, compiling)));
    host.signal.throwIfAborted();
    const server = await BootServer.start({ ...settings, mainClass, classpath });
    return { server, name: simpleNameOf(mainClass), ready: async () => (await server.ready()) ?? contextPath };
  }
  const home = await unlessAborted(
    tomcatFor(module, files, message => host.progress(message)),
    host.signal,
  );
  const deployment = { ...deploymentOf(module, files, contextPath, classpath), overlay: staging.webOverlay };
  const server = await TomcatServer.start({ ...settings, home, deployments: [deployment] });
  const ready = async (): Promise<string> => {
    await server.ready();
    const { failure } = server;
    if (failure !== undefined) throw new UserError(`The application did not start: ${failure.replace(/\.$/, '')}.`);
    return contextPath;
  };
  return { server, name: 'Tomcat', ready };
}

/** A Spring Boot application that can be a WAR goes into Tomcat only where the user has named one. */
function bootMainClassOf(module: Module, staging: Staging, files: Files): string | undefined {
  if (!usesSpringBoot(module, files)) return undefined;
  const folders = staging.classpath.filter(entry => files.isFolder(entry));
  const { mainClasses, hasInitializer } = bootApplicationIn(folders, files);
  if (hasInitializer && module.settings.tomcat !== undefined) return undefined;
  if (mainClasses.length > 1) {
    throw new UserError(
      `There are several Spring Boot applications (${mainClasses.join(', ')}). Name one in "mainClass".`,
    );
  }
  return mainClasses[0];
}

/** Leaves a build tool at work in the background, so that the user can stop a launch at any time. */
async function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  if (!signal.aborted) await Promise.race([work, once(signal, 'abort')]);
  signal.throwIfAborted();
  return work;
}

async function moduleToServe(
  { webRoot, cwd }: LaunchConfiguration,
  { projects, sources }: TargetHost,
): Promise<Module> {
  if (webRoot !== undefined && !sources.files.isFolder(webRoot)) {
    throw new UserError(`The web root ${webRoot} is not a folder. Correct "webRoot".`);
  }
  const modules = (await projects.open(webRoot ?? cwd)).filter(module => module.webRoot.folders.length > 0);
  const [fault] = projects.settingsFaults;
  if (fault !== undefined) throw new UserError(fault);
  const serves = (module: Module): boolean =>
    webRoot === undefined || module.webRoot.folders.some(folder => holds(folder, webRoot));
  // A folder within a reactor brings all of that reactor's applications with it.
  const inside = modules.filter(module => webRoot === undefined && holds(cwd, module.folder));
  const candidates = inside.length > 0 ? inside : modules.filter(serves);
  const [module, ...others] = candidates;
  if (!module) throw new UserError(`No web application was found in ${webRoot ?? cwd}. Name its folder in "webRoot".`);
  if (others.length > 0 && webRoot === undefined) {
    const folders = candidates.map(each => each.webRoot.folders[0]).join(', ');
    throw new UserError(`There are several web applications (${folders}). Name one in "webRoot".`);
  }
  return module;
}

/** Never rejects. A JVM that ends before it has connected fails the launch request, and needs no other word. */
async function announce(
  started: Started,
  url: string | undefined,
  host: TargetHost,
  isConnected: () => boolean,
): Promise<void> {
  const contextPath = await started.ready().catch((error: unknown) => {
    if (!host.signal.aborted && isConnected()) host.fail(`${messageOf(error)} Correct that, and restart.`);
  });
  if (host.signal.aborted) return;
  host.progress(undefined);
  if (contextPath === undefined) return;
  const root = new URL(contextPath.replace(/\/?$/, '/'), `http://${LOOPBACK}:${started.server.httpPort}`);
  host.tell(`${started.name} is ready at ${root.href}`);
  host.onReady(root.href);
  try {
    if (url !== undefined) await openInBrowser(resolveUrl(url, root));
  } catch (error) {
    host.tell(messageOf(error));
  }
}

/** A path is one within the application, with or without the context path in front. */
function resolveUrl(written: string, root: URL): URL {
  return new URL(written.startsWith(root.pathname) ? written : written.replace(/^\/+/, ''), root);
}
