import path from 'node:path';
import { lazy, remember } from '../../jdwp/lazy.js';
import { packageOf } from '../../jdwp/signatures.js';
import { enclosingFolders, unique } from '../../project/folders.js';
import type { Module } from '../../project/module.js';
import type { Projects } from '../../project/projects.js';
import { PAGE_FILE } from '../../project/survey.js';
import type { Files } from '../../text/files.js';
import { homeFolder } from '../../text/installation.js';
import { archiveEntryOf, inArchive, pathWithin, type FilePath } from '../../text/paths.js';
import { UserError } from '../../text/user-error.js';
import { sourceJarOf } from './libraries.js';
import { fileBelow, impliedRoot, isSamePath, readingsOf, type RecordedSource } from './recorded-source.js';
import { SourceText } from './source-text.js';

export interface SourceOptions {
  readonly cwd: FilePath;
  /** Whether the user has named the working directory, so that it is surely their project. */
  readonly isCwdGiven: boolean;
  readonly webRoots: readonly FilePath[];
  /** Folders and source jars. */
  readonly sourcePaths: readonly FilePath[];
}

/** Where sources are looked for, with what has been learnt of the packages there. */
interface SearchRoots {
  readonly revision: number;
  readonly project: FilePath[];
  readonly library: FilePath[];
  readonly packages: Map<string, boolean>;
  readonly packagesWithin: Map<string, string[]>;
}

const IDLE_MS = 500;

/** Finds the user's files for the names that running classes carry. It never looks at the server's disk. */
export class Sources {
  /** Changes when an answer may. */
  revision = 0;
  /** The files that hold breakpoints, the latest first, each with its path as its package implies it. */
  private known = new Map<FilePath, string>();
  private readonly unread: FilePath[] = [];
  private reading: Promise<unknown> | undefined;
  private readonly impliedRoots = new Set<FilePath>();
  private roots: SearchRoots | undefined;

  constructor(
    readonly files: Files,
    private readonly projects: Projects,
    private readonly options: SourceOptions,
  ) {}

  /** Reads the projects of the files that hold breakpoints, and that of a working directory that the user has named. */
  async readProjects(): Promise<void> {
    const unread = this.unread.splice(0);
    const read = (file: FilePath): Promise<unknown> => this.projects.moduleOf(file).catch(ignoreUserError);
    if (unread.length > 0) this.reading = Promise.all([this.reading, ...unread.map(read)]).then(() => this.revision++);
    await Promise.all([this.options.isCwdGiven ? this.readWorkingDirectory() : undefined, this.reading]);
  }

  /** An editor may have started us anywhere, so this is the last resort. */
  readonly readWorkingDirectory = lazy(async (): Promise<void> => {
    const { cwd } = this.options;
    if (cwd === homeFolder() || cwd === path.dirname(cwd)) return;
    await this.projects.open(cwd).catch(ignoreUserError);
    this.revision++;
  });

  /** Those of the files that hold breakpoints first. */
  get modules(): Module[] {
    const nearest = [...this.known.keys()].flatMap(file => this.projects.knownModuleOf(file) ?? []);
    return unique([...nearest, ...this.projects.modules]);
  }

  /** Takes note of a file that holds breakpoints: its project is where the other sources are likely to be. */
  async learn(file: FilePath): Promise<void> {
    if (this.known.has(file)) return;
    if (!archiveEntryOf(file)) this.unread.push(file);
    const packagePath = [...this.textOf(file).packageName.split('.').filter(Boolean), path.basename(file)].join('/');
    this.known = new Map([[file, packagePath], ...this.known]);
    this.impliedRoots.add(this.webRootsAround(file)[0] ?? impliedRoot(file, packagePath) ?? path.dirname(file));
    this.revision++;
    // Reading a project takes longer than all the rest of an attach, and most breakpoints bind without it.
    if (PAGE_FILE.test(file) && this.webRootsAround(file).length === 0) await this.readProjects();
    else setTimeout(() => void this.readProjects(), IDLE_MS).unref();
  }

  textOf(file: FilePath): SourceText {
    return SourceText.read(this.files, file);
  }

  /** Whether a file that holds breakpoints is the one that a class names. */
  matches(file: FilePath, recorded: RecordedSource): boolean {
    if (recorded.kind === 'package' && this.known.get(file) === recorded.path) return true;
    if (recorded.kind === 'package' && file.endsWith('.java')) return false;
    if (!isSamePath(path.basename(file), path.posix.basename(recorded.path))) return false;
    const webRoots = recorded.kind === 'web' ? this.webRootsAround(file) : [];
    if (webRoots.length > 0) return webRoots.some(root => isSamePath(pathWithin(root, file) ?? '', recorded.path));
    if (recorded.path.includes('/') && this.known.get(file) === recorded.path) return true;
    const root = impliedRoot(file, recorded.path);
    // `index.jsp` is not `north/index.jsp` where there is an `index.jsp` further up.
    if (root) return !this.foldersAbove(root).some(folder => fileBelow(this.files, folder, recorded.path));
    return recorded.kind === 'loose' && this.findBelow(this.searchRoots.project, recorded) === file;
  }

  /** The user's own file, else one in a library. */
  async find(recorded: RecordedSource): Promise<FilePath | undefined> {
    const nearby = this.findInProject(recorded);
    if (nearby) return nearby;
    await this.readProjects();
    const found = this.findInProject(recorded) ?? this.findInLibraries(recorded);
    if (found) return found;
    await this.readWorkingDirectory();
    return this.findInProject(recorded) ?? this.findInLibraries(recorded);
  }

  findInProject(recorded: RecordedSource): FilePath | undefined {
    const known = [...this.known.keys()].find(file => this.matches(file, recorded));
    if (!known) return this.findBelow(this.searchRoots.project, recorded);
    const root = impliedRoot(known, recorded.path);
    if (root && !this.impliedRoots.has(root)) {
      this.impliedRoots.add(root);
      this.roots = undefined;
    }
    return known;
  }

  /** Whether the project has sources in the package of a class. Far cheaper than looking for each class's file. */
  hasPackageOf(className: string): boolean {
    const { project, packages } = this.searchRoots;
    const name = packageOf(className);
    const holdsJava = (root: FilePath): boolean =>
      this.files
        .list(path.join(root, ...name.split('.')))
        .some(entry => /\.(?:java|kt|groovy|scala)$/.test(entry.name));
    return remember(packages, name, () => project.some(holdsJava));
  }

  /** The outermost packages with sources of the project within a package, such as a framework's. */
  packagesWithin(outer: string): string[] {
    const below = (root: FilePath, name: string): string[] => {
      const entries = this.files.list(path.join(root, ...name.split('.')));
      if (entries.some(entry => !entry.isFolder) && this.hasPackageOf(`${name}.Any`)) return [name];
      return entries.flatMap(entry => (entry.isFolder ? below(root, `${name}.${entry.name}`) : []));
    };
    const { project, packagesWithin } = this.searchRoots;
    return remember(packagesWithin, outer, () => unique(project.flatMap(root => below(root, outer))));
  }

  findInLibraries(recorded: RecordedSource): FilePath | undefined {
    if (!recorded.path.startsWith('META-INF/')) return this.findBelow(this.searchRoots.library, recorded);
    // Tag files travel in the library's own jar.
    const jars = this.jars.map(jar => inArchive(jar));
    return this.findBelow(jars, recorded);
  }

  private findBelow(roots: readonly FilePath[], recorded: RecordedSource): FilePath | undefined {
    for (const reading of readingsOf(recorded)) {
      for (const root of roots) {
        const file = fileBelow(this.files, root, reading);
        if (file) return file;
      }
    }
    return undefined;
  }

  /** Those that the user has named, else the nearest folder that has a WEB-INF. */
  private webRootsAround(file: FilePath): FilePath[] {
    const named = this.options.webRoots.filter(root => pathWithin(root, file) !== undefined);
    if (named.length > 0) return named;
    const found = enclosingFolders(path.dirname(file)).find(above => this.files.isFolder(path.join(above, 'WEB-INF')));
    return found ? [found] : [];
  }

  private foldersAbove(folder: FilePath): FilePath[] {
    const { project } = this.searchRoots;
    return enclosingFolders(folder).filter((above, index) => index === 1 || (index > 1 && project.includes(above)));
  }

  private get jars(): FilePath[] {
    return unique(this.modules.flatMap(module => module.java.classpath)).filter(entry => entry.endsWith('.jar'));
  }

  private get searchRoots(): SearchRoots {
    if (this.roots?.revision === this.revision) return this.roots;
    const { cwd, webRoots, sourcePaths } = this.options;
    const isArchive = (entry: FilePath): boolean => /\.(?:jar|zip)$/i.test(entry);
    const ofModules = this.modules.flatMap(({ folder, webRoot, java }) => [
      ...webRoot.folders,
      ...webRoot.underlays,
      ...java.sourceRoots.map(root => root.folder),
      ...this.usualSourceFolders(folder),
    ]);
    const named = [...webRoots, ...sourcePaths.filter(entry => !isArchive(entry))];
    const project = unique([...named, ...this.impliedRoots, ...ofModules, ...this.usualSourceFolders(cwd), cwd]);
    const sourceJars = [
      ...sourcePaths.filter(isArchive),
      ...this.jars.flatMap(jar => sourceJarOf(this.files, jar) ?? []),
    ];
    this.roots = {
      revision: this.revision,
      project,
      library: sourceJars.map(jar => inArchive(jar)),
      packages: new Map(),
      packagesWithin: new Map(),
    };
    return this.roots;
  }

  /** Builds keep the sources of other languages beside `src/main/java`. */
  private usualSourceFolders(project: FilePath): FilePath[] {
    const main = path.join(project, 'src', 'main');
    return [path.join(project, 'src'), ...this.files.list(main).map(({ name }) => path.join(main, name))];
  }
}

/** A project that cannot be read only means fewer places to look in. */
function ignoreUserError(error: unknown): void {
  if (!(error instanceof UserError)) throw error;
}
