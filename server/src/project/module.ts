import path from 'node:path';
import type { JavaContext } from '../java/context.js';
import type { FilePath } from '../text/paths.js';
import type { Severity } from '../text/problem.js';
import type { Code } from './builds/linked.js';
import type { Container } from './container/model.js';
import type { Settings } from './settings/settings.js';
import type { WebRoot } from './web-root.js';

/** Where the facts about a module came from, in words for `jspls doctor`. */
export interface Provenance {
  readonly layout: string;
  readonly pagesVersion: string;
  readonly api: string;
  readonly release: string;
  readonly server: string;
  readonly jdk: string;
  /** Each option that is set, with its value and where. */
  readonly options: readonly string[];
}

/**
 * One web application with its Java, or a module of plain Java, whose web root has no folders.
 * It never changes: when its build does, a new one takes its place.
 */
export interface Module {
  readonly folder: FilePath;
  readonly webRoot: WebRoot;
  readonly java: JavaContext;
  readonly container: Container;
  /** Where the build has modules, the module's own code, then that of the siblings that it uses. */
  readonly code: readonly Code[];
  /** The level at which the build compiles its Java. That of `java` is for pages. */
  readonly buildRelease: number | undefined;
  /** The class path without what the container adds to it. */
  readonly libraries: readonly FilePath[];
  /** Why the class path is incomplete: one line each, with the cause and the remedy. Empty when it is whole. */
  readonly classpathProblems: readonly string[];
  /** One of those problems is a missing WAR overlay, so that files of the web root are missing too. */
  readonly lacksOverlay: boolean;
  /** Where the build precompiles pages into another package than Jasper's own. */
  readonly pagePackage?: string;
  /**
   * Its pages run inside another application, as a plug-in's or a content package's do. That host has libraries and
   * files of which the project says nothing.
   */
  readonly isHosted: boolean;
  /** Why its build tool could not be asked. */
  readonly toolFailure: string | undefined;
  /** Faults in the build that leave the class path whole, such as a cycle of projects: one line each. */
  readonly notices: readonly string[];
  /** A build tool is still at work: the class path may be incomplete, and a new module will follow. */
  readonly provisional: boolean;
  readonly settings: Settings;
  readonly provenance: Provenance;
  /** The user's severity for a diagnostic code. */
  readonly rules: Readonly<Record<string, Severity | 'off'>>;
  /** Whether the user's `exclude` globs, or a build's output folder, keep a file or folder out of checks. */
  excludes(file: FilePath): boolean;
}

/** Where the project's own modules keep the tag files that they pack into their jars, for an application that uses them. */
export function packagedTagFolders({ code, webRoot }: Module): FilePath[] {
  const resources = webRoot.folders.length > 0 ? code.flatMap(each => each.resources) : [];
  return resources.map(folder => path.join(folder, 'META-INF', 'tags'));
}

/** Each source folder, and the one beside it where Maven and Gradle keep resources. */
export function sourceAndResourceFolders({ java }: Module): FilePath[] {
  return java.sourceRoots.flatMap(({ folder }) => [folder, path.join(folder, '..', 'resources')]);
}
