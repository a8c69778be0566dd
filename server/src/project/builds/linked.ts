import path from 'node:path';
import type { SourceRoot } from '../../java/context.js';
import type { FilePath } from '../../text/paths.js';
import { unique } from '../folders.js';
import type { Inputs } from '../inputs.js';
import type { Layout } from '../layout.js';
import type { Mount } from '../web-root.js';

const OTHER_LANGUAGES = ['kotlin', 'groovy', 'scala'];

/** The Java of one module's main code or of its tests. */
export interface Code {
  readonly sourceRoots: readonly SourceRoot[];
  /** Its resource folders, then the folders that its classes are compiled to. */
  readonly resources: readonly FilePath[];
  readonly compiled: readonly FilePath[];
  /** Resource folders that the build moves into `META-INF/resources`, each with its path within that. */
  readonly served?: readonly Mount[];
  /** Writes its resources into a folder as the build would: selected, moved and filtered. */
  copyResources(destination: FilePath): Promise<void> | void;
  /** Writes into a folder those files of its WAR that the build would change by filtering. */
  filterWebContent?(destination: FilePath): void;
}

/** One entry of a class path: a jar, or the code of a module in the same build, which need not have been built. */
export type Library = FilePath | Code;

/** A sibling keeps Lombok to itself, yet its sources lack members without it. */
export function isLombok(jar: string): boolean {
  return /^lombok(?:-\d[^\\/]*)?\.jar$/.test(path.basename(jar));
}

/** The class path and sources for a list of libraries. */
export function linked(libraries: readonly Library[]): Pick<Layout, 'classpath' | 'sourceRoots' | 'code'> {
  return {
    code: libraries.filter(entry => typeof entry !== 'string'),
    classpath: unique(
      libraries.flatMap(entry => (typeof entry === 'string' ? entry : [...entry.resources, ...entry.compiled])),
    ),
    sourceRoots: libraries.flatMap(entry => (typeof entry === 'string' ? [] : entry.sourceRoots)),
  };
}

/** The folders that some code serves as a web fragment. */
export function fragmentFolders(libraries: readonly Library[], inputs: Inputs): FilePath[] {
  return libraries
    .flatMap(entry => (typeof entry === 'string' ? [] : entry))
    .flatMap(({ resources, served = [] }) => [
      ...resources.map(folder => path.join(folder, 'META-INF', 'resources')),
      ...served.filter(({ at }) => at === '/').map(({ folder }) => folder),
    ])
    .filter(folder => inputs.isFolder(folder));
}

/** Those that it serves further down. */
export function fragmentMounts(libraries: readonly Library[]): Mount[] {
  return libraries
    .flatMap(entry => (typeof entry === 'string' ? [] : (entry.served ?? [])))
    .filter(({ at }) => at !== '/');
}

/** Only Java is read from source, so code in another language counts once it has been compiled. */
export function uncompiledCodeProblems(libraries: readonly Library[], inputs: Inputs): string[] {
  return libraries
    .flatMap(entry => (typeof entry === 'string' ? [] : entry))
    .filter(({ compiled }) => !compiled.some(folder => inputs.isFolder(folder)))
    .flatMap(({ sourceRoots }) => sourceRoots.slice(0, 1))
    .flatMap(({ folder }) => OTHER_LANGUAGES.map(language => path.join(folder, '..', language)))
    .filter(folder => inputs.isFolder(folder))
    .map(folder => `The code in ${folder} has never been compiled. Build the project once.`);
}

/** A module's tests as a module of their own, so that searches and renames reach them and pages do not. */
export function testLayout(main: Layout, tests: Code, libraries: readonly Library[], inputs: Inputs): Layout[] {
  if (!tests.sourceRoots.some(({ folder }) => inputs.isFolder(folder))) return [];
  const origin = `${main.origin}, for its tests`;
  return [
    {
      ...main,
      ...linked([tests, ...libraries]),
      origin,
      webFolders: [],
      overlays: [],
      mounts: [],
      lack: undefined,
      classpathProblems: [],
      notices: [],
      isForTests: true,
    },
  ];
}

/** A web fragment is checked in the applications that use it, as only they have all that its pages may need. */
export function withoutHostedFragments(layouts: readonly Layout[]): Layout[] {
  const isHosted = (folder: FilePath, owner: Layout): boolean =>
    layouts.some(other => other !== owner && other.webFolders.indexOf(folder) > 0);
  return layouts.map(layout => {
    const [first] = layout.webFolders;
    return first !== undefined && isHosted(first, layout) ? { ...layout, webFolders: [] } : layout;
  });
}
