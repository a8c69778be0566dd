import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import type { XmlElement } from '../../../text/xml.js';
import { unique } from '../../folders.js';
import type { Inputs } from '../../inputs.js';
import { parseJavaRelease } from '../../settings/kinds.js';
import { mountAt, type Mount } from '../../web-root.js';
import type { Code } from '../linked.js';
import { classPathFolderOf } from '../moved-resources.js';
import { sourceRootsUnder } from '../source-roots.js';
import { descend, type Pom } from './pom.js';
import { copyResources, filterWebContent } from './resources.js';

const COMPILER = 'maven-compiler-plugin';
/** A container serves what a jar has in this folder. */
const FRAGMENT = '/META-INF/resources';

/** Plug-ins that write Java which a module cannot be compiled without. */
const GENERATOR =
  /antlr|avro|cxf-codegen|javacc|jaxb|jaxws|jflex|jooq-codegen|jsonschema2pojo|openapi-generator|protobuf|protoc|swagger-codegen|templating|wsdl2code|xjc|xmlbeans/;

const PARTS = {
  main: {
    sources: 'sourceDirectory',
    output: 'outputDirectory',
    resource: 'resource',
    added: 'add-source',
    generated: 'generated-sources',
  },
  test: {
    sources: 'testSourceDirectory',
    output: 'testOutputDirectory',
    resource: 'testResource',
    added: 'add-test-source',
    generated: 'generated-test-sources',
  },
} as const;

export function buildFolderOf(pom: Pom): FilePath {
  return pom.path('${project.build.directory}');
}

/** In a large reactor, each module is asked for by many. */
const mainCode = new WeakMap<Pom, Code>();

export function codeOf(pom: Pom, part: keyof typeof PARTS, inputs: Inputs): Code {
  if (part === 'test') return readCode(pom, part, inputs);
  const code = mainCode.get(pom) ?? readCode(pom, part, inputs);
  mainCode.set(pom, code);
  return code;
}

function readCode(pom: Pom, part: keyof typeof PARTS, inputs: Inputs): Code {
  const names = PARTS[part];
  const encoding = [pom.parameter(COMPILER, 'encoding'), pom.property('project.build.sourceEncoding')].find(isKnown);
  const excludes =
    part === 'main' ? descend(pom.parameters(COMPILER, 'excludes'), 'exclude').map(({ text }) => pom.expand(text)) : [];
  const added = descend(pom.plugin('build-helper-maven-plugin'), 'executions', 'execution')
    .filter(execution => descend([execution], 'goals', 'goal').some(goal => goal.text === names.added))
    .flatMap(execution => descend([execution], 'configuration', 'sources').flatMap(sources => sources.children));
  // Maven 4 lists both kinds of folder under `sources`.
  const listed = (lang: string): FilePath[] =>
    pom
      .all('build', 'sources', 'source')
      .filter(source => (source.textOf('scope') ?? 'main') === part && (source.textOf('lang') ?? 'java') === lang)
      .flatMap(source => source.textOf('directory') ?? [])
      .map(directory => pom.path(directory));
  const folders = [
    pom.path(`\${project.build.${names.sources}}`),
    ...listed('java'),
    ...added.map(source => pom.path(source.text)),
    // Generators differ in how deep they put their packages.
    ...inputs
      .foldersIn(path.join(buildFolderOf(pom), names.generated))
      .flatMap(folder => sourceRootsUnder(folder, inputs.files)),
  ];
  const [resources] = pom.all('build', `${names.resource}s`);
  const placed = resources
    ? placesOfResources(resources.children, pom, inputs)
    : [mountAt(pom.path(`src/${part}/resources`), '/')];
  const isServed = ({ at }: Mount): boolean => `${at}/`.startsWith(`${FRAGMENT}/`);
  return {
    sourceRoots: unique(folders).map(folder => ({ folder, encoding, excludes })),
    resources: [
      ...placed.filter(each => !isServed(each)).flatMap(each => classPathFolderOf(each, inputs) ?? []),
      ...listed('resources'),
    ],
    served: placed.filter(isServed).map(({ folder, at }) => mountAt(folder, at.slice(FRAGMENT.length))),
    compiled: [pom.path(`\${project.build.${names.output}}`)],
    copyResources: destination => copyResources(pom, part, destination, inputs),
    filterWebContent: destination => filterWebContent(pom, destination, inputs),
  };
}

/** The folders of some `resource` elements, with the paths that they are copied to. */
export function placesOfResources(resources: readonly XmlElement[], pom: Pom, inputs: Inputs): Mount[] {
  return resources.flatMap(resource => {
    const folder = pom.path(resource.textOf('directory') ?? '');
    // The module's own folder, or one above it, is named to pick out a licence or the like.
    if (!inputs.isFolder(folder) || !path.relative(folder, pom.folder).startsWith('..')) return [];
    return mountAt(folder, pom.expand(resource.textOf('targetPath') ?? ''));
  });
}

/** The generator that a module declares, if it has never run. */
export function unrunGeneratorOf(pom: Pom, inputs: Inputs): string | undefined {
  const generator = pom
    .all('build', 'plugins', 'plugin')
    .filter(plugin => plugin.child('executions'))
    .map(plugin => plugin.textOf('artifactId') ?? '')
    .find(artifactId => GENERATOR.test(artifactId));
  return generator === undefined || inputs.isFolder(buildFolderOf(pom)) ? undefined : generator;
}

export function releaseOf(pom: Pom): number | undefined {
  return ['release', 'source']
    .flatMap(name => [pom.parameter(COMPILER, name), pom.property(`maven.compiler.${name}`)])
    .map(parseJavaRelease)
    .find(release => release !== undefined);
}

function isKnown(value: string | undefined): boolean {
  return value !== undefined && value !== '' && !value.includes('${');
}
