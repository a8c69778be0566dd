import path from 'node:path';
import type { Inputs } from '../../inputs.js';
import { keyOf, versionsFolder, type Artifact, type Resolved } from './artifact.js';
import type { Dependency, Pom } from './pom.js';
import { parentArtifactOf, type PomReader } from './pom-reader.js';
import type { Reactor } from './reactor.js';
import { isRange, newestInRange } from './versions.js';

interface Node {
  readonly dependency: Dependency;
  readonly children: Node[];
}

/** Follows Maven's rules through the poms that are already on this machine, for when Maven cannot be asked. */
export class LocalResolver {
  private readonly management = new Map<Pom, ReadonlyMap<string, Dependency>>();

  constructor(
    private readonly reactor: Reactor,
    private readonly reader: PomReader,
    private readonly inputs: Inputs,
  ) {}

  /** In class path order. The nearest version of each artifact wins, and the module's own management wins over all. */
  resolve(module: Pom): Resolved[] {
    const declared = this.declaredBy(module).map(dependency => this.pinned(dependency));
    const all = this.closure(declared, module, new Map());
    // What the tests need has a say in versions, but not in whether pages have an artifact.
    const versions = new Map(all.map(artifact => [keyOf(artifact), artifact.version]));
    const hidden = new Set(declared.filter(isForTests).map(keyOf));
    const main = this.closure(
      declared.filter(each => !isForTests(each)),
      module,
      versions,
    ).filter(each => !hidden.has(keyOf(each)));
    const known = new Set(main.map(keyOf));
    return [
      ...main,
      ...all.filter(artifact => !known.has(keyOf(artifact))).map(artifact => ({ ...artifact, scope: 'test' })),
    ];
  }

  /** Parents and BOMs that are not in the local repository, without which dependencies are unknown. */
  missingPomsOf(module: Pom): Artifact[] {
    let eldest = module;
    while (eldest.parent) eldest = eldest.parent;
    const missingBoms = importsOf(module).filter(bom => !this.pomOf(bom));
    return [...[parentArtifactOf(eldest) ?? []].flat(), ...missingBoms];
  }

  private closure(declared: readonly Dependency[], module: Pom, versions: ReadonlyMap<string, string>): Resolved[] {
    const top = declared.map((dependency): Node => ({ dependency, children: [] }));
    const seen = new Set(declared.map(keyOf));
    const queue = [...top];
    for (const node of queue) {
      for (const needed of this.neededBy(node.dependency, module)) {
        if (seen.has(keyOf(needed))) continue;
        seen.add(keyOf(needed));
        const child = {
          dependency: { ...needed, version: versions.get(keyOf(needed)) ?? needed.version },
          children: [],
        };
        node.children.push(child);
        queue.push(child);
      }
    }
    const inOrder = (node: Node): Resolved[] => [node.dependency, ...node.children.flatMap(inOrder)];
    return top.flatMap(inOrder);
  }

  private neededBy(user: Dependency, module: Pom): Dependency[] {
    const pom = user.scope === 'system' ? undefined : this.pomOf(user);
    const isExcluded = ({ groupId, artifactId }: Artifact): boolean =>
      [`${groupId}:${artifactId}`, `${groupId}:*`, `*:${artifactId}`, '*:*'].some(name =>
        user.exclusions.includes(name),
      );
    // A WAR holds its libraries.
    if (!pom || user.type === 'war') return [];
    return this.declaredBy(pom)
      .filter(needed => ['compile', 'runtime'].includes(needed.scope) && !needed.optional && !isExcluded(needed))
      .map(needed => {
        const managed = this.managedBy(module).get(keyOf(needed));
        const scope = managed?.scope || needed.scope;
        return this.pinned({
          ...needed,
          version: managed?.version || needed.version,
          scope: user.scope === 'compile' || scope === 'test' ? scope : user.scope,
          exclusions: [...user.exclusions, ...needed.exclusions, ...(managed?.exclusions ?? [])],
        });
      });
  }

  private declaredBy(pom: Pom): Dependency[] {
    return [...firstOfEach(pom.dependencies()).values()].map(dependency => {
      const managed = this.managedBy(pom).get(keyOf(dependency));
      const sibling = dependency.version ? undefined : this.reactor.moduleNamed(dependency)?.artifact;
      return {
        ...dependency,
        groupId: dependency.groupId || sibling?.groupId || '',
        version: dependency.version || managed?.version || sibling?.version || '',
        scope: dependency.scope || managed?.scope || 'compile',
        exclusions: dependency.exclusions.length > 0 ? dependency.exclusions : (managed?.exclusions ?? []),
      };
    });
  }

  private managedBy(pom: Pom): ReadonlyMap<string, Dependency> {
    const known = this.management.get(pom);
    if (known) return known;
    // BOMs that import each other stop here.
    this.management.set(pom, new Map());
    const own = pom.dependencies('dependencyManagement').filter(({ scope }) => scope !== 'import');
    const imported = importsOf(pom)
      .flatMap(bom => this.pomOf(bom) ?? [])
      .flatMap(bom => [...this.managedBy(bom).values()]);
    const managed = firstOfEach([...own, ...imported]);
    this.management.set(pom, managed);
    return managed;
  }

  /** Settles a version range, and follows an artifact that has moved. */
  private pinned(dependency: Dependency): Dependency {
    const versions = (): string[] =>
      this.inputs
        .foldersIn(versionsFolder(this.reader.configuration.repository, dependency))
        .map(folder => path.basename(folder));
    const { version: wanted } = dependency;
    const chosen = { ...dependency, version: (isRange(wanted) && newestInRange(versions(), wanted)) || wanted };
    const pom = this.pomOf(chosen);
    const moved = (name: string): string | undefined => pom?.field(`distributionManagement.relocation.${name}`);
    return {
      ...chosen,
      groupId: moved('groupId') ?? chosen.groupId,
      artifactId: moved('artifactId') ?? chosen.artifactId,
      version: moved('version') ?? chosen.version,
    };
  }

  private pomOf(artifact: Artifact): Pom | undefined {
    return this.reactor.moduleFor(artifact) ?? this.reader.fromRepository(artifact);
  }
}

function isForTests({ scope }: Dependency): boolean {
  return scope === 'test';
}

function importsOf(pom: Pom): Dependency[] {
  return pom.dependencies('dependencyManagement').filter(({ scope }) => scope === 'import');
}

function firstOfEach(dependencies: readonly Dependency[]): Map<string, Dependency> {
  const byKey = new Map<string, Dependency>();
  for (const dependency of dependencies) if (!byKey.has(keyOf(dependency))) byKey.set(keyOf(dependency), dependency);
  return byKey;
}
