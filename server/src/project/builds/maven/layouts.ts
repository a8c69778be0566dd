import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import type { XmlElement } from '../../../text/xml.js';
import { inEntry } from '../../classpath.js';
import { holds, unique } from '../../folders.js';
import type { Inputs } from '../../inputs.js';
import { emptyLayout, type Layout } from '../../layout.js';
import { mountAt, type Mount } from '../../web-root.js';
import {
  fragmentFolders,
  fragmentMounts,
  linked,
  testLayout,
  uncompiledCodeProblems,
  type Library,
} from '../linked.js';
import { isJar, type Resolved } from './artifact.js';
import type { MavenBuild } from './build.js';
import { buildFolderOf, codeOf, placesOfResources, releaseOf, unrunGeneratorOf } from './code.js';
import { descend, type Pom } from './pom.js';
import { serverOf } from './server.js';

const WAR = 'maven-war-plugin';

/** The layouts of one module: its main code with its pages, and its tests. */
export function layoutsOf(
  pom: Pom,
  build: MavenBuild,
  source: Pick<Layout, 'origin' | 'provisional'>,
  inputs: Inputs,
): [main: Layout, ...tests: Layout[]] {
  const libraryOf = (artifact: Resolved): Library[] => {
    const sibling = build.reactor.moduleFor(artifact);
    if (!isJar(artifact)) return [];
    return [
      sibling ? codeOf(sibling, artifact.classifier === 'tests' ? 'test' : 'main', inputs) : build.fileOf(artifact),
    ];
  };
  const wars = build.withOverlaid(pom);
  const deployed = wars.flatMap(war => build.artifactsOf(war)).filter(({ scope }) => scope !== 'test');
  const libraries = [...wars.map(war => codeOf(war, 'main', inputs)), ...deployed.flatMap(libraryOf)];
  const ownFolders = webContentOf(pom, inputs).whole;
  const fragments = fragmentFolders(ownFolders.length > 0 ? libraries : libraries.slice(0, 1), inputs);
  const modules = unique([...wars, ...deployed.flatMap(artifact => build.reactor.moduleFor(artifact) ?? [])]);
  const webXml = [pom.parameter(WAR, 'webXml') ?? []]
    .flat()
    .map(written => mountAt(pom.path(written), '/WEB-INF/web.xml'))
    .filter(
      ({ folder: file }) =>
        inputs.isFile(file) && !ownFolders.some(web => file === path.join(web, 'WEB-INF', 'web.xml')),
    );
  const main: Layout = {
    ...emptyLayout(pom.folder, source.origin),
    provisional: source.provisional,
    ...linked(libraries),
    webFolders: unique([...ownFolders, ...fragments]),
    overlays: wars.flatMap(war => [...webContentOf(war, inputs).partial, ...atRoot(overlaysOf(war, build, inputs))]),
    mounts: [
      ...webXml,
      ...wars.flatMap(war => webContentOf(war, inputs).moved),
      ...wars
        .flatMap(war => overlaysOf(war, build, inputs))
        .filter(({ at }) => at !== '/')
        .map(overlay => ({ ...overlay, folder: inEntry(inputs.files, overlay.folder), isOverlay: true })),
      ...fragmentMounts(libraries),
    ],
    release: releaseOf(pom),
    server: serverOf(pom),
    isInEar: build.reactor.poms.some(
      other =>
        other.field('packaging') === 'ear' &&
        build.artifactsOf(other).some(artifact => build.reactor.moduleFor(artifact) === pom),
    ),
    isPackagedAsJar: pom.field('packaging') === 'jar',
    outputs: [buildFolderOf(pom)],
    classpathProblems: [
      ...modules.flatMap(module => generatorProblems(module, inputs)),
      ...uncompiledCodeProblems(libraries, inputs),
    ],
  };
  const forTests = [
    ...libraries,
    ...build
      .artifactsOf(pom)
      .filter(({ scope }) => scope === 'test')
      .flatMap(libraryOf),
  ];
  return [main, ...testLayout(main, codeOf(pom, 'test', inputs), forTests, inputs)];
}

/** The folders that make up a module's WAR: those served as they are, and those copied in part, and those moved. */
function webContentOf(pom: Pom, inputs: Inputs): { whole: FilePath[]; partial: FilePath[]; moved: Mount[] } {
  const source = pom.path(pom.parameter(WAR, 'warSourceDirectory') ?? 'src/main/webapp');
  // A resource that only filters some files of the source folder adds nothing.
  const resources = (pom.parameters(WAR, 'webResources')[0]?.children ?? []).filter(
    resource => !holds(source, pom.path(resource.textOf('directory') ?? '')),
  );
  const isPartial = (resource: XmlElement): boolean => resource.child('includes') !== undefined;
  const foldersOf = (some: readonly XmlElement[]): FilePath[] => atRoot(placesOfResources(some, pom, inputs));
  return {
    whole: [...(inputs.isFolder(source) ? [source] : []), ...foldersOf(resources.filter(each => !isPartial(each)))],
    partial: foldersOf(resources.filter(isPartial)),
    moved: placesOfResources(resources, pom, inputs).filter(({ at }) => at !== '/'),
  };
}

function atRoot(mounts: readonly Mount[]): FilePath[] {
  return mounts.flatMap(({ folder, at }) => (at === '/' ? folder : []));
}

function overlaysOf(pom: Pom, build: MavenBuild, inputs: Inputs): Mount[] {
  const configured = descend(pom.parameters(WAR, 'overlays'), 'overlay');
  const rank = (artifact: Resolved): number =>
    configured.findIndex(overlay => pom.expand(overlay.textOf('artifactId') ?? '') === artifact.artifactId);
  const candidates = build
    .artifactsOf(pom)
    .filter(({ type, scope }) => ['war', 'zip'].includes(type) && scope !== 'test');
  // A zip is an overlay only where it is configured as one, and those configured come first.
  const ordered = [
    ...candidates.filter(artifact => rank(artifact) >= 0).sort((a, b) => rank(a) - rank(b)),
    ...candidates.filter(artifact => rank(artifact) < 0 && artifact.type === 'war'),
  ];
  return ordered
    .filter(artifact => configured[rank(artifact)]?.textOf('skip') !== 'true')
    .flatMap(artifact => {
      const sibling = build.reactor.moduleFor(artifact);
      const layers = sibling
        ? webContentOf(sibling, inputs).whole
        : [build.fileOf(artifact)].filter(file => inputs.isFile(file));
      return layers.map(layer => mountAt(layer, pom.expand(configured[rank(artifact)]?.textOf('targetPath') ?? '/')));
    });
}

function generatorProblems(pom: Pom, inputs: Inputs): string[] {
  const generator = unrunGeneratorOf(pom, inputs);
  if (generator === undefined) return [];
  return [`${pom.artifact.artifactId} has sources that ${generator} has not yet generated. Run "mvn compile" once.`];
}
