import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { neutralFolder } from '../text/installation.js';
import type { FilePath } from '../text/paths.js';
import { platform } from '../text/platform.js';
import { UserError } from '../text/user-error.js';
import { declaredVersion, featureRelease, homeNamedBy, installedJdks } from './installed-jdks.js';

export const OLDEST_JDK = 17;

const REMEDY = `Install a JDK, ${OLDEST_JDK} or later, and if it is not found, name it in the javaHome setting (--java-home).`;
const PROBE_TIMEOUT_MS = 20_000;

export interface Jdk {
  readonly home: FilePath;
  /** The `java` executable. */
  readonly java: FilePath;
  /** The feature release, such as 17. */
  readonly version: number;
  readonly origin: 'javaHome' | 'JAVA_HOME' | 'PATH' | 'the installed JDKs';
}

/**
 * The JDK of the `javaHome` setting where that is given, else the first usable one of JAVA_HOME, the PATH and the
 * usual folders. So JAVA_HOME can stay on the old Java that a build needs.
 * Throws a UserError that says what is wrong with the first Java found.
 */
export function findJdk(
  javaHome?: string,
  environment: NodeJS.ProcessEnv = process.env,
  installed = installedJdks,
): Jdk {
  let firstFault: string | undefined;
  for (const [home, origin] of candidates(javaHome, environment, installed)) {
    const found = inspect(home, origin);
    if (typeof found !== 'string') return found;
    firstFault ??= `${home} (from ${origin}) ${found}.`;
  }
  throw new UserError(
    `${firstFault ?? 'No Java was found in JAVA_HOME, on the PATH or in the usual folders.'} ${REMEDY}`,
  );
}

function* candidates(
  javaHome: string | undefined,
  environment: NodeJS.ProcessEnv,
  installed: typeof installedJdks,
): Generator<[FilePath, Jdk['origin']]> {
  if (javaHome) {
    yield [homeNamedBy(javaHome), 'javaHome'];
    return;
  }
  if (environment.JAVA_HOME) yield [homeNamedBy(environment.JAVA_HOME), 'JAVA_HOME'];
  // A relative entry would let the workspace choose the executable.
  for (const folder of platform.splitList(environment.PATH ?? '')) {
    const java = path.join(folder, platform.executable('java'));
    const home = path.isAbsolute(folder) && fs.existsSync(java) ? homeOfLauncher(java) : undefined;
    if (home) yield [home, 'PATH'];
  }
  for (const { home } of installed(environment)) yield [home, 'the installed JDKs'];
}

/** The JDK, or what is wrong with it. */
function inspect(home: FilePath, origin: Jdk['origin']): Jdk | string {
  const java = path.join(home, 'bin', platform.executable('java'));
  if (!fs.existsSync(java)) return 'holds no Java';
  const version = featureRelease(declaredVersion(home) ?? systemProperty(java, 'java.version'));
  if (version === undefined) return 'holds a Java that does not start';
  if (version < OLDEST_JDK) return `is Java ${version}, which is too old`;
  if (!fs.existsSync(path.join(home, 'bin', platform.executable('javac')))) return 'is a JRE, which has no compiler';
  return { home, java, version, origin };
}

/** Version managers, macOS and Oracle's Windows installer put a shim on the PATH, which has to be asked. */
function homeOfLauncher(java: FilePath): FilePath | undefined {
  const home = path.resolve(fs.realpathSync(java), '..', '..');
  return declaredVersion(home) === undefined ? systemProperty(java, 'java.home') : home;
}

function systemProperty(java: FilePath, name: string): string | undefined {
  const options = { cwd: neutralFolder(), encoding: 'utf8', timeout: PROBE_TIMEOUT_MS, windowsHide: true } as const;
  const { stderr, error } = spawnSync(java, ['-XshowSettings:properties', '-version'], options);
  const prefix = `${name} = `;
  const lines = error ? [] : stderr.split('\n').map(line => line.trim());
  return lines.find(line => line.startsWith(prefix))?.slice(prefix.length);
}
