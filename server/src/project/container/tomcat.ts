import path from 'node:path';
import type { Files } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';
import { holdsEntry } from '../classpath.js';
import type { Inputs } from '../inputs.js';
import type { PagesVersion } from './model.js';
import { fixedVersionOf, TOMCAT_OF_VERSION, type ServerName } from './profiles.js';

export interface Tomcat {
  readonly home: FilePath;
  readonly name: ServerName;
  readonly pagesVersion: PagesVersion;
  /** What its common class loader offers to every application. */
  readonly jars: readonly FilePath[];
}

/** Where Debian, Fedora and Homebrew put it. */
const INSTALLED_HOMES = [
  ...['tomcat11', 'tomcat10', 'tomcat9', 'tomcat'].map(name => `/usr/share/${name}`),
  ...['tomcat', 'tomcat@10', 'tomcat@9'].flatMap(name => [
    `/opt/homebrew/opt/${name}/libexec`,
    `/usr/local/opt/${name}/libexec`,
  ]),
];

/** The Pages version that goes with the Servlet API in a jar or class folder. */
export function pagesVersionOfApi(files: Files, entry: FilePath): PagesVersion | undefined {
  if (holdsEntry(files, entry, 'javax/servlet/Servlet.class')) return '2.3';
  if (!holdsEntry(files, entry, 'jakarta/servlet/Servlet.class')) return undefined;
  // Servlet 6.1, which Tomcat 11 implements, added this interface.
  return holdsEntry(files, entry, 'jakarta/servlet/http/HttpSession$Accessor.class') ? '4.0' : '3.1';
}

/** Undefined where the folder has no Servlet API in its `lib`. */
export function tomcatAt(home: FilePath, inputs: Inputs): Tomcat | undefined {
  const libraries = inputs.jarsIn(path.join(home, 'lib'));
  const name = tomcatOfJars(
    libraries.filter(jar => /servlet/i.test(path.basename(jar))),
    inputs.files,
  );
  const pagesVersion = name && fixedVersionOf(name);
  const logging = [path.join(home, 'bin', 'tomcat-juli.jar')].filter(jar => inputs.files.isFile(jar));
  return name && pagesVersion && { home, name, pagesVersion, jars: [...libraries, ...logging] };
}

/** The Tomcat that implements the first Servlet API among some jars. */
export function tomcatOfJars(jars: readonly FilePath[], files: Files): ServerName | undefined {
  for (const jar of jars) {
    const version = pagesVersionOfApi(files, jar);
    if (version === undefined) continue;
    // Servlet 4.0 added the first of these, and 3.1 the second.
    if (version !== '2.3' || holdsEntry(files, jar, 'javax/servlet/http/HttpFilter.class'))
      return TOMCAT_OF_VERSION[version];
    return holdsEntry(files, jar, 'javax/servlet/ReadListener.class') ? 'tomcat-8.5' : 'tomcat-7';
  }
  return undefined;
}

/** The Tomcat whose `webapps` folder holds an application. */
export function tomcatAround(application: FilePath, inputs: Inputs): Tomcat | undefined {
  const parent = path.dirname(application);
  return path.basename(parent) === 'webapps' ? tomcatAt(path.dirname(parent), inputs) : undefined;
}

export function tomcatOfEnvironment(inputs: Inputs): Tomcat | undefined {
  const home = process.env.CATALINA_HOME;
  return home ? tomcatAt(path.resolve(home), inputs) : undefined;
}

/** The Tomcats that a package manager has installed, newest first. */
export function installedTomcats(inputs: Inputs): Tomcat[] {
  return INSTALLED_HOMES.flatMap(home => tomcatAt(path.resolve(home), inputs) ?? []);
}
