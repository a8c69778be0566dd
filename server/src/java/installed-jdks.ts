import fs from 'node:fs';
import path from 'node:path';
import { homeFolder } from '../text/installation.js';
import type { FilePath } from '../text/paths.js';
import { platform } from '../text/platform.js';

/** A Java that a server can run on. A JRE will do, since Tomcat brings its own compiler. */
export interface InstalledJdk {
  readonly home: FilePath;
  /** The `java` executable. */
  readonly java: FilePath;
  /** The feature release, such as 8. */
  readonly version: number;
}

const UNIX_FOLDERS = ['/usr/lib/jvm', '/usr/lib64/jvm', '/usr/java', '/opt/java', '/Library/Java/JavaVirtualMachines'];
/** IntelliJ IDEA, SDKMAN!, Gradle, asdf, mise and Jabba keep theirs here. */
const HOME_FOLDERS = [
  '.jdks',
  'Library/Java/JavaVirtualMachines',
  '.sdkman/candidates/java',
  '.gradle/jdks',
  '.asdf/installs/java',
  '.local/share/mise/installs/java',
  '.jabba/jdk',
];
const WINDOWS_VENDORS = [
  'Java',
  'Eclipse Adoptium',
  'AdoptOpenJDK',
  'Amazon Corretto',
  'Microsoft',
  'Zulu',
  'BellSoft',
];
/** JAVA_HOME itself, JAVA8_HOME, JDK_11, and the JAVA_HOME_8_X64 of GitHub's runners. */
const HOME_VARIABLE = /^(?:JAVA|JDK)_?\d*(?:_HOME)?(?:_\d+)?(?:_X64|_ARM64)?$/i;

/** The Java in a folder, told from its files alone, so that nothing is run. */
export function jdkIn(folder: string): InstalledJdk | undefined {
  const home = homeNamedBy(folder);
  const java = path.join(home, 'bin', platform.executable('java'));
  if (!fs.existsSync(java)) return undefined;
  // Many builds of Java 8 have no release file, and no later Java has rt.jar.
  const version = featureRelease(declaredVersion(home)) ?? (bootJarsOf(home).length > 0 ? 8 : undefined);
  return version === undefined ? undefined : { home, java, version };
}

/** The Javas that environment variables name, then those in the usual folders. */
export function installedJdks(environment: NodeJS.ProcessEnv = process.env): InstalledJdk[] {
  const named = Object.entries(environment).flatMap(([name, value]) =>
    value && HOME_VARIABLE.test(name) && path.isAbsolute(value) ? [value] : [],
  );
  const programs = environment.ProgramFiles;
  const parents = [
    ...HOME_FOLDERS.map(folder => path.join(homeFolder(), folder)),
    ...(programs ? WINDOWS_VENDORS.map(vendor => path.join(programs, vendor)) : UNIX_FOLDERS),
  ];
  const found = [...named, ...parents.flatMap(entriesOf)].flatMap(folder => jdkIn(folder) ?? []);
  const realHomes = found.map(({ home }) => fs.realpathSync(home));
  return found.filter((_, index) => realHomes.indexOf(realHomes[index] ?? '') === index);
}

/** The jars that hold the class library of Java 8 and older. Empty for a later Java. */
export function bootJarsOf(home: FilePath): FilePath[] {
  const lib = [path.join(home, 'jre', 'lib'), path.join(home, 'lib')].find(folder =>
    fs.existsSync(path.join(folder, 'rt.jar')),
  );
  if (lib === undefined) return [];
  const core = ['rt.jar', 'jsse.jar', 'jce.jar', 'charsets.jar', 'jfr.jar'].map(name => path.join(lib, name));
  return [...core, ...entriesOf(path.join(lib, 'ext'))].filter(jar => jar.endsWith('.jar') && fs.existsSync(jar));
}

/** Later updates first. */
function entriesOf(folder: FilePath): FilePath[] {
  try {
    const names = fs.readdirSync(folder).sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
    return names.map(name => path.join(folder, name));
  } catch {
    return [];
  }
}

export function homeNamedBy(setting: string): FilePath {
  const folder = path.resolve(unquoted(setting));
  const inMacBundle = path.join(folder, 'Contents', 'Home');
  return fs.existsSync(inMacBundle) ? inMacBundle : folder;
}

export function declaredVersion(home: FilePath): string | undefined {
  try {
    return /^JAVA_VERSION="(.+)"/m.exec(fs.readFileSync(path.join(home, 'release'), 'utf8'))?.[1];
  } catch {
    return undefined;
  }
}

export function featureRelease(version: string | undefined): number | undefined {
  const digits = /^(?:1\.)?(\d+)/.exec(version ?? '')?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function unquoted(text: string): string {
  return text.trim().replace(/^"(.*)"$/, '$1');
}
