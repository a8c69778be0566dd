import { isClassFile, readClassFile } from '../../java/class-file.js';
import { jdkIn, type InstalledJdk } from '../../java/installed-jdks.js';
import { findJdk } from '../../java/jdk.js';
import { inEntry } from '../../project/classpath.js';
import type { Module } from '../../project/module.js';
import type { Files } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';
import { UserError } from '../../text/user-error.js';

/** The JDK that is named for the server, else that of `javaHome`, else an installed one that fits, else our own. */
export function serverJdkOf({ settings, container, libraries }: Module, files: Files): InstalledJdk {
  const { serverJavaHome, javaHome } = settings;
  if (serverJavaHome !== undefined) {
    const named = jdkIn(serverJavaHome);
    if (!named) throw new UserError(`${serverJavaHome} holds no Java. Correct "serverJavaHome".`);
    return named;
  }
  const fitting = javaHome === undefined && container.jdk?.home !== undefined ? jdkIn(container.jdk.home) : undefined;
  // A build can keep an old level while its libraries have moved on.
  const runsAll = fitting && libraries.every(entry => releaseOf(entry, files) <= fitting.version);
  return runsAll ? fitting : findJdk(javaHome);
}

/** By its first class. */
function releaseOf(entry: FilePath, files: Files): number {
  for (const file of files.walk(inEntry(files, entry), folder => !folder.endsWith('META-INF'))) {
    const bytes = file.endsWith('.class') && !file.endsWith('module-info.class') ? files.bytes(file) : undefined;
    if (bytes && isClassFile(bytes)) return readClassFile(bytes).release;
  }
  return 0;
}
