import path from 'node:path';
import { Lines } from '../../../text/lines.js';
import type { FilePath } from '../../../text/paths.js';
import type { XmlElement } from '../../../text/xml.js';
import type { Inputs } from '../../inputs.js';
import { fileIn, nameOf, pomOf, type Artifact } from './artifact.js';
import type { MavenConfiguration } from './configuration.js';
import { completeForMaven4 } from './inference.js';
import { Pom } from './pom.js';
import { activeProfiles } from './profiles.js';

/** Reads poms with their parents from the project and the local repository, without running anything. */
export class PomReader {
  private readonly poms = new Map<FilePath, Pom | undefined>();

  constructor(
    private readonly inputs: Inputs,
    readonly configuration: MavenConfiguration,
  ) {}

  /** Undefined where the file is missing or is no pom. */
  read(file: FilePath): Pom | undefined {
    if (!this.poms.has(file)) {
      // A pom that is its own ancestor finds no parent.
      this.poms.set(file, undefined);
      this.poms.set(file, this.parse(file));
    }
    return this.poms.get(file);
  }

  fromRepository(artifact: Artifact): Pom | undefined {
    return this.read(fileIn(this.configuration.repository, pomOf(artifact)));
  }

  /** Where and why a pom file is not well-formed. */
  faultIn(file: FilePath): string | undefined {
    const fault = this.inputs.xml(file)?.fault;
    return (
      fault &&
      `${file}:${new Lines(this.inputs.text(file) ?? '').positionAt(fault.at.start).line + 1}: ${fault.message}`
    );
  }

  private parse(file: FilePath): Pom | undefined {
    const project = this.inputs.xml(file)?.root;
    if (project?.name !== 'project') return undefined;
    const { properties } = this.configuration;
    completeForMaven4(project, path.dirname(file), this.inputs, pom => this.read(pom));
    const alone = new Pom(file, [project], undefined, properties);
    const profiles = activeProfiles(project, alone, this.configuration, this.inputs);
    return new Pom(file, [...profiles, project], this.parentOf(alone, project.child('parent')), properties);
  }

  private parentOf(child: Pom, reference: XmlElement | undefined): Pom | undefined {
    const wanted = parentArtifactOf(child);
    if (!reference || !wanted) return undefined;
    const beside = child.path(reference.textOf('relativePath') ?? '..');
    const local =
      beside === child.folder ? undefined : this.read(beside.endsWith('.xml') ? beside : path.join(beside, 'pom.xml'));
    // A version such as ${revision} is only known once the parent has been read.
    const matches =
      local &&
      nameOf(local.artifact) === local.expand(nameOf({ ...wanted, version: wanted.version || local.artifact.version }));
    return matches ? local : this.fromRepository(wanted);
  }
}

export function parentArtifactOf(pom: Pom): Artifact | undefined {
  const [groupId = '', artifactId, version = ''] = ['groupId', 'artifactId', 'version'].map(name =>
    pom.field(`parent.${name}`),
  );
  return artifactId === undefined ? undefined : { groupId, artifactId, version, type: 'pom', classifier: '' };
}
