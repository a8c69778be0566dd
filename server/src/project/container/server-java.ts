import path from 'node:path';
import type { JavaContext, JdkLibrary } from '../../java/context.js';
import { bootJarsOf, installedJdks, jdkIn, type InstalledJdk } from '../../java/installed-jdks.js';
import type { FilePath } from '../../text/paths.js';
import { enclosingFolders } from '../folders.js';
import type { Inputs } from '../inputs.js';
import { parseJavaRelease } from '../settings/kinds.js';
import type { Settings } from '../settings/settings.js';
import type { PageLevel, ServerJdk } from './model.js';
import type { Option } from './options.js';
import type { Profile } from './profiles.js';

export interface JavaEvidence {
  readonly settings: Settings;
  readonly profile: Profile;
  readonly isGuessed: boolean;
  readonly options: readonly Option[];
  readonly ofBuild: number | undefined;
  readonly folder: FilePath;
  /** The Tomcat that is known to run the application. */
  readonly tomcat: FilePath | undefined;
}

export interface ServerJava {
  readonly jdk: ServerJdk | undefined;
  readonly level: PageLevel | undefined;
  readonly context: Pick<JavaContext, 'release' | 'pageLevel' | 'library'>;
  readonly origins: { readonly release: string; readonly jdk: string };
  readonly problems: readonly string[];
}

/** Our compiler has no older level, and no older library. */
const OLDEST_RELEASE = 8;

const VERSION_FILES: Readonly<Record<string, RegExp>> = {
  '.java-version': /^\s*(?:[a-z][\w.]*-)*(?:1\.)?(\d+)/,
  '.sdkmanrc': /^java\s*=\s*(\d+)/m,
  '.tool-versions': /^java\s+(?:[a-z][\w.]*-)*(?:1\.)?(\d+)/m,
};

export function serverJavaOf(evidence: JavaEvidence, inputs: Inputs): ServerJava {
  const { level, origin } = levelOf(evidence);
  const { jdk, origin: jdkOrigin } = jdkOf(evidence, level, inputs);
  const named = evidence.settings.serverJavaHome;
  // At a level that is only guessed, newer Java is still understood, and reported apart.
  const wanted = level && !level.isGuessed ? level.release : (jdk?.version ?? evidence.ofBuild);
  const release = wanted && Math.max(OLDEST_RELEASE, Math.min(wanted, jdk?.version ?? wanted));
  return {
    jdk,
    level,
    context: { release, pageLevel: level?.release, library: jdk && libraryOf(jdk) },
    origins: { release: origin, jdk: jdkOrigin },
    problems:
      named !== undefined && !jdkIn(named) ? [`${named} holds no Java. Correct the 'serverJavaHome' setting.`] : [],
  };
}

function levelOf({ settings, options, profile, isGuessed }: JavaEvidence): {
  level: PageLevel | undefined;
  origin: string;
} {
  if (settings.javaRelease) {
    const release = Math.max(settings.javaRelease, OLDEST_RELEASE);
    return { level: { release, isGuessed: false }, origin: "the 'javaRelease' setting" };
  }
  const option = options.find(({ name }) => name === 'compilerSourceVM');
  const release = parseJavaRelease(option?.value);
  if (release) return { level: { release, isGuessed: false }, origin: `compilerSourceVM in ${option?.origin}` };
  if (profile.javaLevel === undefined) return { level: undefined, origin: 'the build' };
  return { level: { release: profile.javaLevel, isGuessed }, origin: `the default of ${profile.title}` };
}

function jdkOf(
  { settings, profile, ofBuild, folder, tomcat }: JavaEvidence,
  level: PageLevel | undefined,
  inputs: Inputs,
): { jdk: ServerJdk | undefined; origin: string } {
  const known = (found: InstalledJdk): ServerJdk => ({ version: found.version, home: found.home, isGuessed: false });
  const named = settings.serverJavaHome === undefined ? undefined : jdkIn(settings.serverJavaHome);
  if (named) return { jdk: known(named), origin: "the 'serverJavaHome' setting" };
  const ofTomcat = tomcat === undefined ? undefined : jdkOfSetenv(tomcat, inputs);
  if (ofTomcat) return { jdk: known(ofTomcat), origin: "Tomcat's setenv script" };

  const hints: [version: number | undefined, origin: string][] = [
    ...versionsInFiles(folder, inputs),
    [ofBuild, "the build's level"],
    [settings.javaRelease, "the 'javaRelease' setting"],
    // Its compiler cannot read the library of a later Java.
    [profile.name === 'tomcat-7' ? OLDEST_RELEASE : undefined, profile.title],
  ];
  const hint = hints.find(([version]) => version !== undefined);
  if (!hint) return { jdk: undefined, origin: 'nothing names another' };
  const version = Math.max(hint[0] ?? 0, ofBuild ?? 0, level?.release ?? 0, profile.oldestJdk);
  const home = installedJdks().find(each => each.version === version)?.home;
  return {
    jdk: { version, home, isGuessed: true },
    origin: version === hint[0] ? hint[1] : `${hint[1]} and the server`,
  };
}

function versionsInFiles(folder: FilePath, inputs: Inputs): [number, string][] {
  const folders = enclosingFolders(folder);
  // What lies above the repository is a habit of the user's, and says nothing of this project.
  const root = folders.findIndex(each => inputs.files.isFolder(path.join(each, '.git')));
  return folders.slice(0, Math.max(0, root) + 1).flatMap(each =>
    Object.entries(VERSION_FILES).flatMap(([name, pattern]): [number, string][] => {
      const version = Number(pattern.exec(inputs.text(path.join(each, name)) ?? '')?.[1]);
      return version ? [[version, name]] : [];
    }),
  );
}

function jdkOfSetenv(tomcat: FilePath, inputs: Inputs): InstalledJdk | undefined {
  const assignment = /^[ \t]*(?:export |set )?"?(?:JAVA|JRE)_HOME=["']?([^"'\r\n]+)/gim;
  return ['setenv.sh', 'setenv.bat']
    .flatMap(name => [...(inputs.text(path.join(tomcat, 'bin', name)) ?? '').matchAll(assignment)])
    .map(([, home = '']) => (path.isAbsolute(home) ? jdkIn(home) : undefined))
    .find(Boolean);
}

function libraryOf({ version, home, isGuessed }: ServerJdk): JdkLibrary {
  const jars = home === undefined ? [] : bootJarsOf(home);
  // To read a later Java, javac runs that JDK's own jrt-fs.jar, so the user must have named it.
  return { release: version, jars, home: jars.length > 0 || isGuessed ? undefined : home };
}
