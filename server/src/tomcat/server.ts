import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { freePort } from '../jdwp/loopback.js';
import type { FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';
import { createBase, ERROR_LOG, type BaseSettings } from './base.js';
import { rootCauseIn, send, ServerProcess, type JvmSettings } from './server-process.js';

export interface TomcatSettings extends JvmSettings, Omit<BaseSettings, 'shutdown'> {}

const FIRST_WITH_MODULES = 9;

/** What Tomcat's start scripts open, for its clean-up after an application stops. */
const OPENED_PACKAGES = [
  'java.base/java.lang',
  'java.base/java.lang.reflect',
  'java.base/java.io',
  'java.base/java.util',
  'java.base/java.util.concurrent',
  'java.rmi/sun.rmi.transport',
];

/** The methods that log an error when an application does not start. Their messages are in the user's language. */
const FAILED_START = /\.(?:StandardContext\.(?:startInternal|loadOnStartup)|HostConfig\.deploy\w+) /;

/** A Tomcat of our own, on loopback, in a private CATALINA_BASE. */
export class TomcatServer extends ServerProcess {
  /** An `httpPort` of 0 takes any free one. */
  static async start(settings: TomcatSettings): Promise<TomcatServer> {
    if (!fs.existsSync(path.join(settings.home, 'bin', 'bootstrap.jar'))) {
      throw new UserError(`${settings.home} holds no bin/bootstrap.jar. Set "tomcat" to a Tomcat installation.`);
    }
    const httpPort = await freePort(settings.httpPort, '"httpPort"');
    const shutdown = { port: await freePort(), word: randomUUID() };
    return new TomcatServer(settings, createBase({ ...settings, httpPort, shutdown }), httpPort, shutdown);
  }

  private constructor(
    settings: TomcatSettings,
    base: FilePath,
    httpPort: number,
    private readonly shutdown: BaseSettings['shutdown'],
  ) {
    super(settings, javaArguments(settings, base), base, httpPort);
  }

  /** Waits until Tomcat serves requests. It does so even where an application has failed: see `failure`. */
  async ready(): Promise<void> {
    if (await this.listens()) return;
    throw new UserError('Tomcat ended before it could serve a request. Its output names the cause.');
  }

  /** Once Tomcat is ready, why an application has not started. */
  get failure(): string | undefined {
    const file = path.join(this.base, ERROR_LOG);
    const log = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
    if (!FAILED_START.test(log)) return undefined;
    return rootCauseIn(log) ?? /\] \S+ (.*)/.exec(log)?.[1] ?? 'The debug console has the cause';
  }

  /** Windows has no signal that runs shutdown hooks. The port is closed while Tomcat starts, though. */
  protected override askToStop(): Promise<boolean> {
    return send(this.shutdown.port, this.shutdown.word);
  }
}

function javaArguments({ home, javaVersion = Infinity, vmArgs = [] }: TomcatSettings, base: FilePath): string[] {
  const hasModules = javaVersion >= FIRST_WITH_MODULES;
  const jars = ['bootstrap.jar', 'tomcat-juli.jar'].map(jar => path.join(home, 'bin', jar));
  return [
    ...(hasModules ? OPENED_PACKAGES.map(name => `--add-opens=${name}=ALL-UNNAMED`) : []),
    '-Djava.util.logging.manager=org.apache.juli.ClassLoaderLogManager',
    `-Djava.util.logging.config.file=${path.join(base, 'conf', 'logging.properties')}`,
    '-Dorg.apache.catalina.startup.EXIT_ON_INIT_FAILURE=true',
    `-Dcatalina.home=${home}`,
    `-Dcatalina.base=${base}`,
    `-Djava.io.tmpdir=${path.join(base, 'temp')}`,
    ...vmArgs,
    ...['-classpath', jars.join(path.delimiter), 'org.apache.catalina.startup.Bootstrap', 'start'],
  ];
}
