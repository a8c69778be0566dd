import path from 'node:path';
import { findJdk } from '../../java/jdk.js';
import { listenOnLoopback, LOOPBACK } from '../../jdwp/loopback.js';
import { acceptJvm } from '../../jdwp/transport.js';
import { holds } from '../../project/folders.js';
import type { Module } from '../../project/module.js';
import { messageOf, UserError } from '../../text/user-error.js';
import { addClasses } from '../../tomcat/base.js';
import { deploymentOf } from '../../tomcat/deployment.js';
import { tomcatFor } from '../../tomcat/installation.js';
import { TomcatServer } from '../../tomcat/server.js';
import { compileUnbuiltSources } from '../building/sources-to-build.js';
import type { LaunchConfiguration } from '../configuration.js';
import { agentOption } from './attach.js';
import { openInBrowser } from './browser.js';
import { ServerOutput } from './server-output.js';
import type { Target, TargetHost } from './target.js';

const FIRST_WITH_VIRTUAL_THREADS = 21;

/** Starts a Tomcat of our own on the project's folders. In debug mode it connects to us and waits for the breakpoints. */
export async function launch(configuration: LaunchConfiguration, host: TargetHost): Promise<Target> {
  const { files } = host.sources;
  const tell = (message: string): void => host.tell(message);
  const module = await moduleToServe(configuration, host);
  module.classpathProblems.forEach(tell);
  const jdk = findJdk(module.settings.javaHome);
  if (configuration.virtualThreads && jdk.version < FIRST_WITH_VIRTUAL_THREADS) {
    throw new UserError(`Virtual threads need JDK ${FIRST_WITH_VIRTUAL_THREADS} or later. Name one in "javaHome".`);
  }
  const [home, classes] = await Promise.all([
    tomcatFor(module, files, tell),
    compileUnbuiltSources(module, files, tell),
  ]);
  host.signal.throwIfAborted();

  const contextPath = configuration.contextPath ?? '/';
  const listener = configuration.noDebug ? undefined : await listenOnLoopback(0, 'another try');
  const output = new ServerOutput(host);
  const server = await TomcatServer.start({
    ...configuration,
    home,
    classes,
    java: jdk.java,
    deployments: [deploymentOf(module, files, contextPath)],
    vmArgs: [...(listener ? [agentOption(listener.port)] : []), ...configuration.vmArgs],
    onOutput: (text, stream) => output.add(text, stream),
  }).catch((error: unknown) => {
    listener?.server.close();
    throw error;
  });
  output.workFolder = path.join(server.base, 'work');
  const ended = new AbortController();
  const exited = server.exited.finally(() => {
    output.flush();
    ended.abort(new UserError('The JVM ended before it could be debugged. Its output names the cause.'));
  });
  announce(server, contextPath, configuration.url, host).catch(
    (error: unknown) => host.signal.aborted || tell(messageOf(error)),
  );
  return {
    connection: listener && acceptJvm(listener, AbortSignal.any([ended.signal, host.signal])),
    isAwaited: true,
    process: { exited, stop: () => server.stop(), deploy: compiled => addClasses(server.base, compiled) },
  };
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
  const [module, ...others] = modules.filter(serves);
  if (!module) throw new UserError(`No web application was found in ${webRoot ?? cwd}. Name its folder in "webRoot".`);
  if (others.length > 0 && webRoot === undefined) {
    const folders = modules.map(each => each.webRoot.folders[0]).join(', ');
    throw new UserError(`There are several web applications (${folders}). Name one in "webRoot".`);
  }
  return module;
}

async function announce(
  server: TomcatServer,
  contextPath: string,
  url: string | undefined,
  host: TargetHost,
): Promise<void> {
  await server.ready();
  const root = new URL(contextPath.replace(/\/?$/, '/'), `http://${LOOPBACK}:${server.httpPort}`);
  host.tell(`Tomcat is ready at ${root.href}`);
  host.onReady(root.href);
  if (url !== undefined) await openInBrowser(resolveUrl(url, root));
}

/** A path is one within the application, with or without the context path in front. */
function resolveUrl(written: string, root: URL): URL {
  return new URL(written.startsWith(root.pathname) ? written : written.replace(/^\/+/, ''), root);
}
