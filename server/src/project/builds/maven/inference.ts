// From model 4.1.0 on, Maven infers what a pom leaves out from the folders around it.
import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import { XmlElement } from '../../../text/xml.js';
import type { Inputs } from '../../inputs.js';
import type { Load } from './reactor.js';

/** Writes the parent's coordinates and the list of subprojects into a pom's tree, where Maven 4 would infer them. */
export function completeForMaven4(project: XmlElement, folder: FilePath, inputs: Inputs, read: Load): void {
  if (!infers(project)) return;
  const parent = project.child('parent');
  const beside = path.resolve(folder, parent?.textOf('relativePath') || '..');
  const { artifact } = (parent && read(beside.endsWith('.xml') ? beside : path.join(beside, 'pom.xml'))) ?? {};
  const isMeant = artifact && (parent?.textOf('artifactId') ?? artifact.artifactId) === artifact.artifactId;
  for (const name of ['groupId', 'artifactId', 'version'] as const) {
    if (parent && isMeant && !parent.child(name)) append(parent, name, artifact[name]);
  }
  if (project.textOf('packaging') !== 'pom' || project.child('modules', 'subprojects')) return;
  const list = append(project, 'subprojects');
  for (const inner of inputs.foldersIn(folder)) {
    if (inputs.isFile(path.join(inner, 'pom.xml'))) append(list, 'subproject', inner);
  }
}

function infers(project: XmlElement): boolean {
  const version = project.textOf('modelVersion') ?? project.attributes.xmlns?.split('/').at(-1) ?? '4.0.0';
  return version !== '4.0.0';
}

function append(parent: XmlElement, name: string, text = ''): XmlElement {
  const element = new XmlElement(name, {}, parent.at);
  element.text = text;
  parent.children.push(element);
  return element;
}
