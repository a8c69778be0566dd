// The sources and libraries that an Ant build names, and those of them that cannot be found.
import path from 'node:path';
import { pathWithin, type FilePath } from '../../text/paths.js';
import type { XmlElement } from '../../text/xml.js';
import { isArchive, libraryNameOf } from '../classpath.js';
import { enclosingFolders, holds, unique } from '../folders.js';
import type { Inputs } from '../inputs.js';
import type { Lack } from '../layout.js';
import { AntBuild } from './ant-build.js';
import type { Packed } from './ant-war.js';
import { jarsUnder } from './plain.js';
import { isNeverDeployed, someOf } from './reading.js';
import { selectorOf } from './resources.js';

export function isNetBeans(folder: FilePath, inputs: Inputs): boolean {
  return inputs.isFile(path.join(folder, 'nbproject', 'project.properties'));
}

/** The entries of the class path of the main code, and the folders of jars that are packed, as they are written. */
export function neededBy(build: AntBuild): string[] {
  return [...mainCompilersOf(build), ...build.all('war').flatMap(war => war.all('lib'))]
    .flatMap(task => build.withReferences(task))
    .flatMap(({ name, attributes: { dir, location, path: list, classpath } }) =>
      name === 'src' ? [] : (dir ?? location ?? list ?? classpath ?? []),
    );
}

export function mainCompilersOf(build: AntBuild): XmlElement[] {
  return build.all('javac').filter(({ attributes }) => !/test/i.test(`${attributes.srcdir} ${attributes.destdir}`));
}

/** The sources of another Ant build, where an entry of the class path is what that has yet to make. */
export function sourcesBehind(entry: FilePath, folder: FilePath, inputs: Inputs): FilePath[] {
  if (inputs.exists(entry)) return [];
  const file = enclosingFolders(entry)
    .filter(above => !holds(above, folder))
    .map(above => path.join(above, 'build.xml'))
    .find(each => inputs.isFile(each));
  const other = file === undefined ? undefined : new AntBuild(file, inputs);
  return other ? mainCompilersOf(other).flatMap(javac => sourcesOf(javac, other)) : [];
}

/** Libraries whose place only a run of Ant, or a file of one developer's, would give, or that lie on another machine. */
export function pathsLack(
  folder: FilePath,
  build: AntBuild,
  present: readonly FilePath[],
  inputs: Inputs,
): Lack | undefined {
  const needed = neededBy(build);
  const unknown = needed.flatMap(list => build.unknownPaths(list)).filter(entry => !isNeverDeployed(entry));
  const start = `The class path of ${path.basename(folder)} has`;
  if (unknown.length > 0)
    return {
      message: `${start} ${someOf(unique(unknown))}, which cannot be worked out. Set its property in the build`,
      jars: [],
    };
  const names = present.filter(jar => inputs.isFile(jar)).map(libraryNameOf);
  const absent = needed
    .flatMap(list => build.paths(list))
    .filter(entry => !holds(folder, entry) && !inputs.exists(entry) && !names.includes(libraryNameOf(entry)))
    .filter(
      entry => !isNeverDeployed(path.relative(folder, entry)) && sourcesBehind(entry, folder, inputs).length === 0,
    );
  const hasUndefinedPath = mainCompilersOf(build)
    .flatMap(javac => build.withReferences(javac))
    .flatMap(({ attributes }) => attributes.refid ?? attributes.classpathref ?? [])
    .some(id => !build.elements.some(({ attributes }) => attributes.id === id));
  const missing = unique([...absent, ...(hasUndefinedPath ? build.missingImports : [])]);
  if (missing.length === 0) return undefined;
  return {
    message: `${path.basename(folder)} lacks ${someOf(missing)}. Correct build.xml`,
    jars: absent.filter(isArchive).map(libraryNameOf),
  };
}

/** NetBeans projects often name libraries of the IDE's own, and jars on their author's machine. */
export function netBeansLack(
  folder: FilePath,
  build: AntBuild,
  classpath: readonly FilePath[],
  inputs: Inputs,
): Lack | undefined {
  const hasOwnLibraries = inputs.isFile(path.join(folder, 'lib', 'nblibraries.properties'));
  const ofIde = hasOwnLibraries
    ? []
    : [...build.expand('${javac.classpath}').matchAll(/\$\{libs\.(.+?)\.classpath\}/g)];
  const deployed = build.paths('${web.docbase.dir}/WEB-INF/lib').flatMap(lib => inputs.jarsIn(lib));
  const present = [...classpath, ...deployed].filter(jar => inputs.isFile(jar)).map(libraryNameOf);
  const jars = build
    .paths('${javac.classpath}')
    .map(entry => path.basename(entry))
    .filter(name => name.endsWith('.jar') && !present.includes(libraryNameOf(name)));
  const missing = [...ofIde.map(([, name]) => `the NetBeans library ${name}`), ...jars];
  if (missing.length === 0) return undefined;
  return {
    message: `${path.basename(folder)} lacks ${someOf(missing)}. Correct nbproject/project.properties`,
    jars: jars.map(libraryNameOf),
  };
}

export function sourcesOf(javac: XmlElement, build: AntBuild): FilePath[] {
  const nested = javac.all('src').flatMap(src => [src, ...src.children]);
  const lists = [javac.attributes.srcdir, ...nested.map(({ attributes }) => attributes.path ?? attributes.location)];
  return lists.flatMap(list => build.paths(list));
}

/** The jars of every path and class path in the file, and those that it packs. */
export function jarsOf(build: AntBuild, wars: readonly Packed[][], inputs: Inputs): FilePath[] {
  const holders = build.all('path', 'classpath');
  const inHolders = holders.flatMap(holder => build.withReferences(holder));
  const sets = inHolders.filter(element => element.name === 'fileset');
  const lists = [
    '${javac.classpath}',
    ...build.all('javac').map(javac => javac.attributes.classpath),
    ...[...holders, ...build.all('pathelement'), ...sets].map(
      ({ attributes }) => attributes.location ?? attributes.path ?? attributes.file,
    ),
    ...inHolders.filter(({ name }) => name === 'filelist').flatMap(entriesOfFileList),
  ];
  const packed = wars.flat().filter(({ at }) => /^\/WEB-INF\/lib\b/.test(at));
  const named = [...lists.flatMap(list => build.paths(list)), ...packed.map(({ folder }) => folder)];
  return [
    ...named.filter(entry => entry.endsWith('.jar')),
    ...sets.flatMap(set => build.paths(set.attributes.dir).flatMap(dir => jarsInFileSet(dir, set, build, inputs))),
    ...packed.flatMap(({ folder, set }) => (set ? jarsInFileSet(folder, set, build, inputs) : [])),
  ];
}

function entriesOfFileList({ attributes: { dir = '.', files = '' }, children }: XmlElement): string[] {
  const names = [...files.split(/[\s,]+/), ...children.map(({ attributes }) => attributes.name ?? '')];
  return names.map(name => `${dir}/${name}`);
}

function jarsInFileSet(folder: FilePath, set: XmlElement, build: AntBuild, inputs: Inputs): FilePath[] {
  const patterns = (kind: 'include' | 'exclude'): string[] =>
    build
      .withReferences(set)
      .map(({ name, attributes }) => (name === kind ? attributes.name : attributes[`${kind}s`]))
      .flatMap(list => build.expand(list ?? '').split(/[\s,]+/))
      .filter(pattern => pattern !== '');
  const isSelected = selectorOf({ includes: patterns('include'), excludes: patterns('exclude') });
  return jarsUnder(folder, inputs).filter(jar => isSelected(pathWithin(folder, jar) ?? ''));
}
