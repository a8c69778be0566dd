import { Files } from '../../../text/files.js';
import type { FilePath } from '../../../text/paths.js';
import { parseXml } from '../../../text/xml.js';
import { fileIn, isJar, keyOf, versionsFolder, type Resolved } from './artifact.js';
import type { MavenModel } from './command.js';
import { Pom } from './pom.js';
import type { PomReader } from './pom-reader.js';
import { Reactor } from './reactor.js';
import { isRange, newestInRange } from './versions.js';

/** The reactor as Maven sees it. An effective pom does not name its file, so the written one is matched to it. */
export function effectiveReactor(root: FilePath, model: MavenModel, reader: PomReader): Reactor {
  const top = parseXml(root, model.effectivePoms).root;
  const projects = top?.name === 'project' ? [top] : (top?.all('project') ?? []);
  return new Reactor(root, file => {
    const written = reader.read(file);
    const named = projects.filter(project => project.textOf('artifactId') === written?.artifact.artifactId);
    const project = named.find(candidate => candidate.textOf('groupId') === written?.artifact.groupId) ?? named[0];
    return project ? new Pom(file, [project], undefined, reader.configuration.properties) : written;
  });
}

export function artifactsIn(model: MavenModel, { artifact }: Pom): readonly Resolved[] | undefined {
  return model.artifacts[`${artifact.groupId}:${artifact.artifactId}`];
}

/** A reactor with the artifacts of each module, from whichever source. */
export class MavenBuild {
  constructor(
    readonly reactor: Reactor,
    private readonly repository: FilePath,
    private readonly resolvedFor: (module: Pom) => readonly Resolved[],
  ) {}

  /** Those that Maven gives it, and the Lombok of a sibling, whose sources lack members without it. */
  artifactsOf(module: Pom): readonly Resolved[] {
    const own = [...this.resolvedFor(module), ...this.sharedWith(module)];
    const isLombok = ({ artifactId, scope }: Resolved): boolean => artifactId === 'lombok' && scope !== 'test';
    if (own.some(isLombok)) return own;
    const siblings = own.flatMap(artifact => this.reactor.moduleFor(artifact) ?? []);
    const lombok = siblings.flatMap(sibling => this.resolvedFor(sibling)).find(isLombok);
    return lombok ? [...own, lombok] : own;
  }

  /** Where an artifact from outside the reactor is, or would be. */
  fileOf(artifact: Resolved): FilePath {
    const declared =
      artifact.scope === 'system'
        ? this.reactor.poms.flatMap(pom => [...pom.dependencies(), ...pom.dependencies('dependencyManagement')])
        : [];
    const system = declared.find(dependency => keyOf(dependency) === keyOf(artifact) && dependency.systemPath);
    return system?.systemPath ?? fileIn(this.repository, this.settled(artifact));
  }

  /** The modules of the reactor whose WARs lie beneath that of a module, at any depth, after the module itself. */
  withOverlaid(module: Pom): Pom[] {
    const modules = new Set([module]);
    for (const upper of modules) {
      for (const artifact of this.artifactsOf(upper)) {
        const lower =
          artifact.type === 'war' && artifact.scope !== 'test' ? this.reactor.moduleFor(artifact) : undefined;
        if (lower) modules.add(lower);
      }
    }
    return [...modules];
  }

  /** What the pages of a module need from outside the reactor. */
  neededBy(module: Pom): Resolved[] {
    return (
      this.withOverlaid(module)
        .flatMap(pom => this.artifactsOf(pom))
        .filter(artifact => artifact.scope !== 'test' && !this.reactor.moduleFor(artifact))
        .filter(artifact => isJar(artifact) || artifact.type === 'war' || artifact.type === 'zip')
        // The classes of tools.jar have been part of the JDK since Java 9.
        .filter(artifact => !/[\\/]tools\.jar$/.test(this.fileOf(artifact)))
    );
  }

  /** The libraries of an EAR that holds a WAR. Its pages may use them although its pom names none of them. */
  private sharedWith(war: Pom): Resolved[] {
    const ears =
      war.field('packaging') === 'war' ? this.reactor.poms.filter(pom => pom.field('packaging') === 'ear') : [];
    const own = new Set(ears.length > 0 ? this.resolvedFor(war).map(keyOf) : []);
    return ears
      .map(ear => this.resolvedFor(ear))
      .filter(held => held.some(artifact => this.reactor.moduleFor(artifact) === war))
      .flatMap(held =>
        held.filter(artifact => isJar(artifact) && artifact.scope !== 'test' && !own.has(keyOf(artifact))),
      )
      .map(artifact => ({ ...artifact, scope: artifact.scope === 'system' ? 'system' : 'provided' }));
  }

  /** Maven's tree leaves `LATEST` and `RELEASE` as they are written. They mean the newest that it has fetched. */
  private settled(artifact: Resolved): Resolved {
    if (!isRange(artifact.version)) return artifact;
    const disk = new Files();
    const fetched = disk
      .list(versionsFolder(this.repository, artifact))
      .map(({ name }) => name)
      .filter(version => disk.isFile(fileIn(this.repository, { ...artifact, version })));
    return { ...artifact, version: newestInRange(fetched, artifact.version) ?? artifact.version };
  }
}
