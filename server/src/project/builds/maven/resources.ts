// What Maven's resources and war plug-ins do to a module's files, done without a build.
import fs from 'node:fs';
import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import type { XmlElement } from '../../../text/xml.js';
import { holds } from '../../folders.js';
import type { Inputs } from '../../inputs.js';
import { expandProperties, readProperties } from '../properties.js';
import { filesIn, writeIfChanged, type FileSet } from '../resources.js';
import { descend, type Pom } from './pom.js';

const RESOURCES = 'maven-resources-plugin';
const WAR = 'maven-war-plugin';
const DEFAULT_DELIMITERS = ['${*}', '@'];
const IMAGES = ['jpg', 'jpeg', 'gif', 'bmp', 'png', 'ico'];

interface Resource extends FileSet {
  readonly targetPath: string;
  readonly isFiltered: boolean;
}

type Filter = (name: string, bytes: Buffer) => Buffer;

export function copyResources(pom: Pom, part: 'main' | 'test', destination: FilePath, inputs: Inputs): void {
  const [declared] = pom.all('build', part === 'main' ? 'resources' : 'testResources');
  const resources = declared?.children.map(element => resourceOf(element, pom)) ?? [
    { folder: pom.path(`src/${part}/resources`), targetPath: '', isFiltered: false },
  ];
  const filter = filterOf(pom, RESOURCES, inputs);
  const contents = new Map<FilePath, Buffer>();
  for (const resource of resources) {
    for (const [name, bytes, file] of read(resource, destination)) {
      // Maven writes a filtered file always, and another only where there is none yet.
      if (resource.isFiltered) contents.set(file, filter(name, bytes));
      else if (!contents.has(file)) contents.set(file, bytes);
    }
  }
  for (const [file, bytes] of contents) writeIfChanged(file, bytes);
}

export function filterWebContent(pom: Pom, destination: FilePath, inputs: Inputs): void {
  const resources = (pom.parameters(WAR, 'webResources')[0]?.children ?? []).map(element => resourceOf(element, pom));
  const descriptors = {
    folder: pom.path(pom.parameter(WAR, 'warSourceDirectory') ?? 'src/main/webapp'),
    includes: ['WEB-INF/web.xml', 'META-INF/context.xml'],
    targetPath: '',
    isFiltered: pom.parameter(WAR, 'filteringDeploymentDescriptors') === 'true',
  };
  for (const resource of [descriptors, ...resources].filter(({ isFiltered }) => isFiltered)) {
    const filter = filterOf(pom, WAR, inputs);
    for (const [name, bytes, file] of read(resource, destination)) {
      const filtered = filter(name, bytes);
      // What stays the same is served from the sources, where an edit shows at once.
      if (!filtered.equals(bytes) || fs.existsSync(file)) writeIfChanged(file, filtered);
    }
  }
}

function resourceOf(element: XmlElement, pom: Pom): Resource {
  const text = (name: string): string => pom.expand(element.textOf(name) ?? '');
  const patterns = (name: string): string[] => element.child(name)?.children.map(each => pom.expand(each.text)) ?? [];
  return {
    folder: pom.path(text('directory')),
    includes: patterns('includes'),
    excludes: patterns('excludes'),
    targetPath: text('targetPath'),
    isFiltered: text('filtering') === 'true',
  };
}

/** A `targetPath` can lead anywhere, and nothing is written outside the destination. */
function* read(resource: Resource, destination: FilePath): Generator<[name: string, bytes: Buffer, copy: FilePath]> {
  const target = path.join(destination, resource.targetPath);
  if (!holds(destination, target)) return;
  for (const name of filesIn(resource)) {
    yield [name, fs.readFileSync(path.join(resource.folder, name)), path.join(target, name)];
  }
}

function filterOf(pom: Pom, plugin: string, inputs: Inputs): Filter {
  const listed = (name: string): string[] =>
    pom.parameters(plugin, name).flatMap(list => list.children.map(each => each.text));
  const filterFiles = [...descend(pom.all('build', 'filters'), 'filter').map(each => each.text), ...listed('filters')];
  const ofFiles = new Map(filterFiles.flatMap(file => [...readProperties(pom.path(file), inputs)]));
  const lookUp = (name: string): string | undefined => pom.property(name) ?? ofFiles.get(name);
  const own = listed('delimiters').map(delimiter => (delimiter === '${*}' ? delimiter : pom.expand(delimiter)));
  const usesDefaults = own.length === 0 || pom.parameter(plugin, 'useDefaultDelimiters') !== 'false';
  const placeholders = [...own, ...(usesDefaults ? DEFAULT_DELIMITERS : [])].map(delimiter => {
    const [opening = '', closing = opening] = delimiter.split('*').map(quote);
    return `${opening}([\\w.\\-]+)${closing}`;
  });
  const escape = pom.parameter(plugin, 'escapeString');
  const pattern = new RegExp(`(${escape ? quote(escape) : '(?!)'})?(?:${placeholders.join('|')})`, 'g');
  const encoding = pom.parameter(plugin, 'encoding') ?? pom.property('project.build.sourceEncoding') ?? 'UTF-8';
  const unfiltered = [...IMAGES, ...listed('nonFilteredFileExtensions')];

  const replace = (whole: string, escaped: string | undefined, ...groups: unknown[]): string => {
    if (escaped) return whole.slice(escaped.length);
    const value = lookUp(String(groups.find(group => typeof group === 'string')));
    if (value === undefined) return whole;
    const expanded = expandProperties(value, lookUp);
    const text = /^[a-z]:\\/i.test(expanded) ? expanded.replaceAll('\\', '\\\\') : expanded;
    return /^utf-?8$/i.test(encoding) ? Buffer.from(text).toString('latin1') : text;
  };
  // Latin-1 keeps every other byte as it is, whatever the file's encoding.
  return (name, bytes) =>
    unfiltered.includes(path.extname(name).slice(1).toLowerCase())
      ? bytes
      : Buffer.from(bytes.toString('latin1').replace(pattern, replace), 'latin1');
}

function quote(text: string): string {
  return text.replace(/[^\w\s]/g, '\\$&');
}
