import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { readClassFile, type ClassFile } from '../../java/class-file.js';
import { freePort, LOOPBACK } from '../../jdwp/loopback.js';
import { copyFolder } from '../../project/builds/resources.js';
import { holdsEntry } from '../../project/classpath.js';
import type { Module } from '../../project/module.js';
import type { Mount } from '../../project/web-root.js';
import type { Files } from '../../text/files.js';
import { archiveEntryOf, type FilePath } from '../../text/paths.js';
import { UserError } from '../../text/user-error.js';
import { rootCauseIn, ServerProcess, type JvmSettings } from '../../tomcat/server-process.js';

const STARTERS = /^org\.springframework\.boot\.(?:SpringApplication|builder\.SpringApplicationBuilder)$/;
const EMBEDDED_SERVERS = [
  'org/apache/catalina/startup/Tomcat',
  'org/eclipse/jetty/server/Server',
  'io/undertow/Undertow',
];
const STARTED = / Started \S+ in [\d.]+ seconds/;
/** Its runners and listeners come after the port opens. An application may have turned off the line that follows them. */
const STARTED_LINE_MS = 2000;
const POLL_MS = 50;
/** Windows takes a command line of 32,767 characters, and Java 8 has no argument files. */
const LONGEST_CLASSPATH = 24_000;

export interface BootApplication {
  readonly mainClasses: readonly string[];
  /** Whether it can also be deployed as a WAR. */
  readonly hasInitializer: boolean;
}

/** Whether the module has Spring Boot, and a server for it to start. */
export function usesSpringBoot({ libraries }: Module, files: Files): boolean {
  const has = (name: string): boolean => libraries.some(entry => holdsEntry(files, entry, `${name}.class`));
  return has('org/springframework/boot/SpringApplication') && EMBEDDED_SERVERS.some(has);
}

/** Read from classes, so that one in Kotlin is found too. The first folder that has a main class decides. */
export function bootApplicationIn(classFolders: readonly FilePath[], files: Files): BootApplication {
  const usersOfBoot = (folder: FilePath): ClassFile[] =>
    [...files.walk(folder)]
      .flatMap(file => (file.endsWith('.class') ? (files.bytes(file) ?? []) : []))
      .filter(bytes => bytes.includes('org/springframework/boot/'))
      .map(readClassFile);
  const isMain = ({ methods, classReferences }: ClassFile): boolean =>
    methods.some(({ name }) => name === 'main') && classReferences.some(name => STARTERS.test(name));
  for (const classes of classFolders.map(usersOfBoot)) {
    const mainClasses = classes.filter(isMain).map(type => type.className);
    const hasInitializer = classes.some(type => type.superclass?.endsWith('.SpringBootServletInitializer'));
    if (mainClasses.length > 0) return { mainClasses, hasInitializer };
  }
  return { mainClasses: [], hasInitializer: false };
}

export interface BootSettings extends JvmSettings {
  readonly module: Module;
  readonly base: FilePath;
  readonly mainClass: string;
  readonly args: readonly string[];
  readonly classpath: readonly FilePath[];
  readonly httpPort: number;
  /** The application's own where undefined. */
  readonly contextPath: string | undefined;
  readonly jspOptions: Readonly<Record<string, string>>;
  readonly virtualThreads: boolean;
}

/** A Spring Boot application, run by its main class. */
export class BootServer extends ServerProcess {
  static async start(settings: BootSettings): Promise<BootServer> {
    const httpPort = await freePort(settings.httpPort, '"httpPort"');
    const { module, base, vmArgs = [], mainClass, args } = settings;
    const classpath = [...webContentOf(module, base), ...settings.classpath].join(path.delimiter);
    const isLong = classpath.length > LONGEST_CLASSPATH;
    fs.mkdirSync(path.join(base, 'temp'), { recursive: true });
    const all = [
      ...Object.entries(propertiesOf(settings, httpPort)).map(([name, value]) => `-D${name}=${value}`),
      ...vmArgs,
      ...(isLong ? [] : ['-classpath', classpath]),
      ...[mainClass, ...args],
    ];
    const env = isLong ? { ...settings.env, CLASSPATH: classpath } : settings.env;
    // Boot serves src/main/webapp of the working directory.
    return new BootServer({ ...settings, env, cwd: module.folder, needsCwd: true }, all, base, httpPort);
  }

  /** Waits until the application has started, and gives the context path that it has announced. */
  async ready(): Promise<string | undefined> {
    let isUp = await this.listens();
    for (let waited = 0; isUp && waited < STARTED_LINE_MS && !STARTED.test(this.output); waited += POLL_MS) {
      await delay(POLL_MS);
      isUp = await this.listens();
    }
    if (isUp) return /started on port.* with context path '([^']*)'/.exec(this.output)?.[1];
    const analysis = /^Description:\s+([^]*?)\s+^(?:Action:|(?![^]))/m.exec(this.output)?.[1];
    const cause = analysis?.replace(/\s+/g, ' ') ?? rootCauseIn(this.output) ?? 'Its output names the cause';
    throw new UserError(`The application did not start: ${cause.replace(/\.$/, '')}.`);
  }
}

/** System properties, since a main method need not pass its arguments on. They win over application.properties. */
function propertiesOf(settings: BootSettings, httpPort: number): Record<string, string> {
  const { base, contextPath, jspOptions, virtualThreads } = settings;
  const options = Object.entries({ development: 'true', modificationTestInterval: '0', ...jspOptions });
  return {
    'java.io.tmpdir': path.join(base, 'temp'),
    'server.address': LOOPBACK,
    'server.port': String(httpPort),
    'server.tomcat.resource.allow-caching': 'false',
    // It would restart the application for each class that a hot swap writes, and listens on every address.
    'spring.devtools.restart.enabled': 'false',
    'spring.devtools.livereload.enabled': 'false',
    ...(contextPath !== undefined && { 'server.servlet.context-path': contextPath }),
    ...(virtualThreads && { 'spring.threads.virtual.enabled': 'true' }),
    ...Object.fromEntries(options.map(([name, value]) => [`server.servlet.jsp.init-parameters.${name}`, value])),
  };
}

/** Boot also serves META-INF/resources of each folder on its class path, which is the way in for any other web folder. */
function webContentOf({ folder: project, webRoot }: Module, base: FilePath): FilePath[] {
  const atRoot = (folders: readonly FilePath[]): Mount[] => folders.map(folder => ({ folder, at: '/' }));
  const own = webRoot.folders.filter(folder => folder !== path.join(project, 'src', 'main', 'webapp'));
  return [...atRoot(own), ...webRoot.mounts, ...atRoot(webRoot.underlays)]
    .filter(({ folder }) => !archiveEntryOf(folder) && fs.existsSync(folder))
    .map(({ folder, at }, index) => {
      const entry = path.join(base, `web-${index}`);
      linkOrCopy(folder, path.resolve(entry, `META-INF/resources${at}`));
      return entry;
    });
}

/** Through a link, an edit shows at once. Windows makes none to a network drive. */
function linkOrCopy(folder: FilePath, place: FilePath): void {
  fs.mkdirSync(path.dirname(place), { recursive: true });
  try {
    fs.symlinkSync(folder, place, 'junction');
  } catch {
    // The copy below stands in.
  }
  if (!fs.existsSync(place) || !fs.lstatSync(place).isSymbolicLink()) copyFolder(folder, place);
}
