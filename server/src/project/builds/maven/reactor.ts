import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import { enclosingFolders } from '../../folders.js';
import type { Artifact } from './artifact.js';
import type { Pom } from './pom.js';

export type Load = (file: FilePath) => Pom | undefined;

/** The modules that one run of Maven builds. */
export class Reactor {
  readonly poms: Pom[] = [];
  /** Every pom file that is listed, also those that could not be read. */
  readonly files = new Set<FilePath>();
  private readonly byName = new Map<string, Pom>();

  constructor(
    readonly root: FilePath,
    load: Load,
  ) {
    this.files.add(root);
    for (const file of this.files) {
      const pom = load(file);
      if (!pom) continue;
      const { groupId, artifactId } = pom.artifact;
      this.poms.push(pom);
      this.byName.set(`${groupId}:${artifactId}`, pom);
      for (const module of pom.modules) this.files.add(module);
    }
  }

  /** The module that a dependency without a version stands for. Maven 4 lets it leave out the group as well. */
  moduleNamed({ groupId, artifactId }: Artifact): Pom | undefined {
    return groupId === ''
      ? this.poms.find(pom => pom.artifact.artifactId === artifactId)
      : this.byName.get(`${groupId}:${artifactId}`);
  }

  /** The module that builds an artifact. Another version of it comes from a repository. */
  moduleFor({ groupId, artifactId, version }: Artifact): Pom | undefined {
    const pom = this.byName.get(`${groupId}:${artifactId}`);
    return pom?.artifact.version === version ? pom : undefined;
  }
}

/** The outermost pom that has this one among its modules, in any profile: in a folder above, or its parent in a folder beside. */
export function reactorRootOf(file: FilePath, load: Load, below: readonly FilePath[] = []): FilePath {
  const above = enclosingFolders(path.dirname(file)).map(folder => path.join(folder, 'pom.xml'));
  const candidates = [...above.slice(1), ...[load(file)?.parent?.file ?? []].flat()];
  const lists = (candidate: FilePath): boolean => {
    const pom = load(candidate);
    return pom !== undefined && [...pom.modules, ...pom.modulesIn(pom.profiles)].includes(file);
  };
  const aggregator = candidates.find(lists);
  return aggregator === undefined || below.includes(aggregator)
    ? file
    : reactorRootOf(aggregator, load, [...below, file]);
}
