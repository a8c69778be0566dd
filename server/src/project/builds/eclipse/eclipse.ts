import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import { libraryNameOf } from '../../classpath.js';
import type { FoundServer } from '../../container/find-server.js';
import type { PagesVersion } from '../../container/model.js';
import { fixedVersionOf, tomcatNamed } from '../../container/profiles.js';
import { sharedLibrariesIn } from '../../ear.js';
import { unique } from '../../folders.js';
import type { Inputs } from '../../inputs.js';
import { emptyLayout, type Lack, type Layout } from '../../layout.js';
import { USUAL_WEB_FOLDERS } from '../../locate.js';
import { mountAt } from '../../web-root.js';
import { isLombok, linked, testLayout, type Code, type Library } from '../linked.js';
import { readConfiguration } from '../maven/configuration.js';
import { someOf, type Reading } from '../reading.js';
import { copyFolder } from '../resources.js';
import { EclipseProject, type ClasspathEntry } from './project.js';

/** What the JDK, Tomcat or WEB-INF/lib provides, or only tests need. */
const PROVIDED =
  /JRE_|JUNIT|TESTNG|TOMCAT|CATALINA|org\.eclipse\.jst\.j2ee|(?:(?:servlet|jsp|el)-api[^/]*|\/lib\/(?:rt|tools|dt))\.jar$/i;

/** MyEclipse's libraries of the Java EE APIs and of JSTL, all in `javax`. */
const MYECLIPSE = /com\.genuitec\.(?:eclipse\.j2eedt\.core\.\w*(?:J2EE|JAVAEE)\w+|generic_[1-8]|jstl_1)/;
/** Those of them whose JSTL it deploys with the application. */
const MYECLIPSE_JSTL = /MYECLIPSE_JAVAEE_\d_CONTAINER|com\.genuitec\.jstl_/;

const EAR_LIBRARIES = 'org.eclipse.jst.j2ee.internal.module.container';

export function readEclipse(file: FilePath, { inputs, otherBuilds }: Reading): Layout[] {
  const project = new EclipseProject(path.dirname(file), inputs);
  const closure = new Closure(project, otherBuilds, inputs);
  const libraries = closure.librariesOf(project, [], entry => !entry.isForTests);
  const outputs = outputsOf(project, project.entries);
  const main: Layout = {
    ...emptyLayout(project.folder, file),
    ...linked(libraries),
    webFolders: webFoldersOf(project, inputs),
    mounts: servedBy(project, inputs).flatMap(({ folder, at }) => (at === '/' ? [] : mountAt(folder, at))),
    release: project.release,
    pagesVersion: serverVersionOf(project),
    server: serverOf(project),
    isInEar: closure.isInEar,
    deploysJstl: project.entries.some(entry => MYECLIPSE_JSTL.test(entry.path)),
    outputs,
    lack: lackOf(project, unique(closure.missing)),
    classpathProblems: project.fault === undefined ? [] : [`${file} is not well-formed (${project.fault}). Fix it.`],
    notices: unique(closure.cycles).map(cycle => `Eclipse projects refer to each other in a cycle: ${cycle}.`),
  };
  const forTests = closure.librariesOf(project, [], () => true);
  return [main, ...testLayout(main, codeOf(project, 'test'), forTests, inputs)];
}

/** Follows a project's entries through the projects that it refers to. */
class Closure {
  readonly missing: string[] = [];
  readonly cycles: string[] = [];
  isInEar = false;

  constructor(
    private readonly start: EclipseProject,
    private readonly otherBuilds: readonly FilePath[],
    private readonly inputs: Inputs,
  ) {}

  librariesOf(
    project: EclipseProject,
    referrers: readonly string[],
    isVisible: (entry: ClasspathEntry) => boolean,
    visited = new Set<FilePath>(),
  ): Library[] {
    const chain = [...referrers, project.name];
    if (visited.has(project.folder)) return [];
    visited.add(project.folder);
    const follow = (name: string): Library[] => {
      const other = this.projectNamed(name);
      if (!other) this.missing.push(`the project ${name}`);
      return other
        ? this.librariesOf(other, chain, entry => entry.exported || entry.isDeployed || isLombok(entry.path), visited)
        : [];
    };
    const entries = project.entries.filter(isVisible).flatMap(entry => {
      if (isReference(entry)) return follow(entry.path.slice(1));
      if (entry.path === EAR_LIBRARIES && project === this.start) return this.sharedInEars(project, follow);
      return ['lib', 'var', 'con'].includes(entry.kind) ? this.jarOf(entry, project) : [];
    });
    // A cycle is one whether or not its references are exported.
    for (const { path: reference } of project.entries.filter(isReference)) {
      const back = chain.indexOf(reference.slice(1));
      if (back >= 0) this.cycles.push([...chain.slice(back), reference.slice(1)].join(' → '));
    }
    // The web tools leave a reference behind when a project gives way to its jar.
    const packed = project.packedProjects.filter(
      name => this.projectNamed(name) ?? this.namesakesOf(`${name}.jar`, project).length === 0,
    );
    const jars = project.packedJars.flatMap(
      jar => this.placesOf(jar, project).find(place => this.inputs.isFile(place)) ?? [],
    );
    const lost = project.entries
      .filter(entry => entry.kind === 'src' && !entry.isForTests && !isReference(entry))
      .filter(entry => project.resolve(entry.path) !== path.join(project.folder, entry.path))
      .filter(entry => !this.inputs.exists(project.resolve(entry.path)));
    this.missing.push(...lost.map(entry => `the linked folder ${entry.path}`));
    return [codeOf(project, 'main'), ...entries, ...jars, ...packed.flatMap(follow)];
  }

  /** The jars and the other projects of each EAR project that packs this one. */
  private sharedInEars(project: EclipseProject, follow: (name: string) => Library[]): Library[] {
    const ears = this.projectsAround().filter(other => other.isEar && other.packedProjects.includes(project.name));
    this.isInEar = ears.length > 0;
    return ears.flatMap(ear => [
      ...ear.deployed.flatMap(({ folder, at }) => (at === '/' ? sharedLibrariesIn(folder, this.inputs) : [])),
      ...ear.packedProjects.filter(name => this.projectNamed(name)?.isWeb === false).flatMap(follow),
    ]);
  }

  private jarOf(entry: ClasspathEntry, project: EclipseProject): FilePath[] {
    const jar = this.placesOf(entry, project).find(place => this.inputs.exists(place));
    const isProvided = PROVIDED.test(entry.path) || MYECLIPSE.test(entry.path);
    if (jar === undefined && !isProvided) this.missing.push(entry.path);
    return jar === undefined ? [] : [jar];
  }

  private placesOf(
    { kind, path: written }: Pick<ClasspathEntry, 'kind' | 'path'>,
    project: EclipseProject,
  ): FilePath[] {
    const [first = '', ...rest] = written.split('/').filter(name => name !== '');
    if (kind === 'con') return [];
    if (kind === 'var') {
      const value =
        first === 'M2_REPO' ? readConfiguration(project.folder, this.inputs).repository : process.env[first];
      return value === undefined ? [] : [path.join(value, ...rest)];
    }
    if (!/^(?:\/|[A-Za-z]:)/.test(written)) return [project.resolve(written)];
    // A leading slash starts at the workspace, else at the file system. A path from another machine often names a
    // jar that the project has as well.
    const inWorkspace = this.projectNamed(first)?.resolve(rest.join('/'));
    return [
      ...(inWorkspace === undefined ? [] : [inWorkspace]),
      path.resolve(written),
      ...this.namesakesOf(rest.at(-1) ?? '', project),
    ];
  }

  /** The jars of the same library that the project has, in any version. */
  private namesakesOf(jar: string, project: EclipseProject): FilePath[] {
    const webFolders = [
      ...webFoldersOf(project, this.inputs),
      ...USUAL_WEB_FOLDERS.map(usual => project.resolve(usual)),
      project.folder,
    ];
    const folders = [project.resolve('lib'), ...webFolders.map(web => path.join(web, 'WEB-INF', 'lib'))];
    const namesakes = folders
      .flatMap(folder => this.inputs.jarsIn(folder))
      .filter(own => libraryNameOf(own) === libraryNameOf(jar));
    return [...namesakes.filter(own => path.basename(own) === jar), ...namesakes];
  }

  /** A project's name need not be that of its folder. */
  private projectNamed(name: string): EclipseProject | undefined {
    const projects = this.projectsAround();
    return (
      projects.find(project => project.name === name) ??
      projects.find(project => path.basename(project.folder) === name)
    );
  }

  private projectsAround(): EclipseProject[] {
    const parent = path.dirname(this.start.folder);
    const built = this.otherBuilds.map(build => path.dirname(build));
    return unique([this.start.folder, ...built, ...this.inputs.foldersIn(parent)])
      .filter(folder => ['.project', '.classpath'].some(file => this.inputs.isFile(path.join(folder, file))))
      .map(folder => new EclipseProject(folder, this.inputs));
  }
}

function lackOf(project: EclipseProject, missing: readonly string[]): Lack | undefined {
  if (missing.length === 0) return undefined;
  const jars = missing.filter(entry => entry.endsWith('.jar')).map(libraryNameOf);
  return { message: `${project.name} lacks ${someOf(missing)}. Correct .classpath`, jars };
}

function isReference(entry: ClasspathEntry): boolean {
  return entry.kind === 'src' && entry.path.startsWith('/');
}

function codeOf(project: EclipseProject, part: 'main' | 'test'): Code {
  const entries = project.entries.filter(entry => entry.isForTests === (part === 'test'));
  const sourceRoots = entries
    .filter(entry => entry.kind === 'src' && !isReference(entry))
    .flatMap(({ path: written, excludes }) => {
      const encoding = project.encodingOf(written);
      const linkedIn = project.linksUnder(written).map(({ folder }) => ({ folder, encoding }));
      return [{ folder: project.resolve(written), encoding, excludes }, ...linkedIn];
    });
  // Eclipse copies whatever is not Java from the source folders.
  const resources = sourceRoots.map(root => root.folder);
  const copyResources = (destination: FilePath): void =>
    resources.forEach(folder => copyFolder(folder, destination, ['**/*.java']));
  return { sourceRoots, resources, compiled: outputsOf(project, entries), copyResources };
}

function outputsOf(project: EclipseProject, entries: readonly ClasspathEntry[]): FilePath[] {
  const outputs = entries.flatMap(entry => (entry.kind === 'output' ? entry.path : (entry.output ?? [])));
  return outputs.map(output => project.resolve(output)).filter(output => output !== project.folder);
}

function servedBy(project: EclipseProject, inputs: Inputs): { folder: FilePath; at: string }[] {
  // Sources are deployed too: to WEB-INF/classes, or by a utility project to the root of its jar.
  const isSource = (folder: FilePath): boolean =>
    project.entries.some(entry => entry.kind === 'src' && project.resolve(entry.path) === folder);
  return project.deployed.filter(({ folder }) => inputs.isFolder(folder) && !isSource(folder));
}

function webFoldersOf(project: EclipseProject, inputs: Inputs): FilePath[] {
  return servedBy(project, inputs).flatMap(({ folder, at }) => (at === '/' ? folder : []));
}

/** The targeted runtime is named as in "Apache Tomcat v9.0" or "Tomcat9 (Java17)". */
function serverOf(project: EclipseProject): FoundServer | undefined {
  const [major] = project.entries
    .flatMap(entry => /server\.core\.container.*\/[^/]*Tomcat ?v?(\d+)/.exec(entry.path)?.[1] ?? [])
    .map(Number);
  // It is the server of one developer, whose options are kept outside the project.
  return major === undefined
    ? undefined
    : { name: tomcatNamed(major), isGuessed: true, origin: "Eclipse's target runtime" };
}

function serverVersionOf(project: EclipseProject): PagesVersion | undefined {
  const server = serverOf(project);
  if (server) return fixedVersionOf(server.name);
  return project.entries.some(entry => MYECLIPSE.test(entry.path)) ? '2.3' : undefined;
}
