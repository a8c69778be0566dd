import type { SourceRoot } from '../java/context.js';
import type { FilePath } from '../text/paths.js';
import type { Code } from './builds/linked.js';
import type { FoundServer } from './container/find-server.js';
import type { PagesVersion } from './container/model.js';
import type { Mount } from './web-root.js';

/** Libraries that a build needs and that could not be had. The class path is incomplete unless the user gives them. */
export interface Lack {
  /** The cause and a remedy, as one line without its full stop. */
  readonly message: string;
  /** How the jars' file names begin. Empty where that is unknown: then any that the user gives are taken to do. */
  readonly jars: readonly string[];
  readonly includesOverlay?: boolean;
}

/** What a build says of one of its modules, before settings and the container are added. */
export interface Layout {
  readonly folder: FilePath;
  /** Where this was learnt, in words for `jspls doctor`. */
  readonly origin: string;
  /** The folders that are served, the one that wins first. Empty for a module of plain Java. */
  readonly webFolders: readonly FilePath[];
  /** Folders and WAR files that are laid beneath those. */
  readonly overlays: readonly FilePath[];
  /** Folders that the build puts at another path in the application. */
  readonly mounts?: readonly Mount[];
  /** The package that the build precompiles pages into, whose classes they may then use without an import. */
  readonly pagePackage?: string;
  /** Why the build tool could not be asked, although it may run. The layout then comes from the build's files. */
  readonly toolFailure?: string;
  readonly classpath: readonly FilePath[];
  readonly sourceRoots: readonly SourceRoot[];
  /** Where the build has modules, the module's own code, then that of the siblings that it uses. */
  readonly code: readonly Code[];
  readonly release: number | undefined;
  /** That of the server which the build names. */
  readonly pagesVersion: PagesVersion | undefined;
  /** The server that the build or the IDE deploys to. */
  readonly server?: FoundServer;
  /** It is no WAR, so only a server that it embeds can run its pages. */
  readonly isPackagedAsJar?: boolean;
  /** It is part of an enterprise archive, which Tomcat cannot run. */
  readonly isInEar?: boolean;
  /** An IDE adds a JSTL of its own when it deploys the application. */
  readonly deploysJstl?: boolean;
  /** Folders that the build writes. The pages in them are copies. */
  readonly outputs: readonly FilePath[];
  readonly lack: Lack | undefined;
  readonly classpathProblems: readonly string[];
  readonly notices: readonly string[];
  readonly provisional: boolean;
  readonly isForTests: boolean;
}

export function emptyLayout(folder: FilePath, origin: string): Layout {
  return {
    folder,
    origin,
    webFolders: [],
    overlays: [],
    classpath: [],
    sourceRoots: [],
    code: [],
    release: undefined,
    pagesVersion: undefined,
    outputs: [],
    lack: undefined,
    classpathProblems: [],
    notices: [],
    provisional: false,
    isForTests: false,
  };
}
