import path from 'node:path';
import { pathWithin, type FilePath } from '../../text/paths.js';
import type { XmlElement } from '../../text/xml.js';
import { libraryNameOf } from '../classpath.js';
import { holds, unique } from '../folders.js';
import type { Inputs } from '../inputs.js';
import type { Lack, Layout } from '../layout.js';
import { parseJavaRelease } from '../settings/kinds.js';
import { OUTPUT_FOLDERS } from '../survey.js';
import { mountAt, type Mount } from '../web-root.js';
import { AntBuild } from './ant-build.js';
import { ivyLibrariesOf } from './ivy.js';
import { jarsUnder, plainLayout } from './plain.js';
import { isNeverDeployed, someOf, type Reading } from './reading.js';
import { selectorOf } from './resources.js';

export function readAnt(file: FilePath, { inputs }: Reading): Layout[] {
  const folder = path.dirname(file);
  const build = new AntBuild(file, inputs);
  const plain = plainLayout(folder, inputs);
  const compilers = build.all('javac');
  const outputs = [
    ...OUTPUT_FOLDERS.map(name => path.join(folder, name)),
    ...compilers.flatMap(javac => build.paths(javac.attributes.destdir)),
    // What a target cleans away, another has made.
    ...build
      .all('delete')
      .flatMap(({ attributes, children }) =>
        children.length > 0 || attributes.includes ? [] : build.paths(attributes.dir),
      ),
  ].filter(output => !holds(output, folder));
  const isOwn = (place: FilePath): boolean => inputs.isFolder(place) && !outputs.some(output => holds(output, place));
  const option = (name: string, ofNetBeans: string): string | undefined =>
    [...compilers.map(javac => javac.attributes[name]), ofNetBeans]
      .map(written => build.expand(written ?? ''))
      .find(value => value !== '' && !/[$@]\{/.test(value));
  const declared = [...compilers.flatMap(javac => sourcesOf(javac, build)), ...build.paths('${src.dir}')].filter(
    place => isOwn(place) && !/^tests?(?:[\\/]|$)/.test(path.relative(folder, place).replace(/^src[\\/]/, '')),
  );
  const sources = declared.length > 0 ? declared : plain.sourceRoots.map(root => root.folder);
  const encoding = option('encoding', '${source.encoding}');
  const own = unique([...jarsOf(build, inputs), ...plain.classpath]);
  const ivy = ivyLibrariesOf(folder, own, inputs);
  const classpath = [...own, ...ivy.jars];
  const mayBeServed = (place: FilePath): boolean => place !== folder && isOwn(place);
  const packed = packedFoldersOf(build, mayBeServed);
  const layout: Layout = {
    ...plain,
    origin: file,
    webFolders: packed.filter(({ at }) => at === '/').map(each => each.folder),
    mounts: packed.filter(({ at }) => at !== '/'),
    sourceRoots: unique(sources).map(source => ({ folder: source, encoding })),
    classpath,
    release: parseJavaRelease(option('release', '${javac.release}') ?? option('source', '${javac.source}')),
    outputs,
    lack:
      ivy.lack ??
      (isNetBeans(folder, inputs) ? netBeansLack(folder, build, classpath, inputs) : unknownPathsLack(folder, build)),
  };
  const precompiled = precompiledRootsOf(build, mayBeServed);
  if (layout.webFolders.length === 0 && precompiled.length > 0)
    return precompiled.map(root => ({ ...layout, ...root }));
  return [
    { ...layout, pagePackage: precompiled.find(root => root.webFolders[0] === layout.webFolders[0])?.pagePackage },
  ];
}

/** Jasper's Ant task has whatever name the build gives it, but always a `uriroot`, which may be a copy. */
function precompiledRootsOf(
  build: AntBuild,
  isOwn: (folder: FilePath) => boolean,
): Pick<Layout, 'webFolders' | 'pagePackage'>[] {
  const copiedTo = (root: FilePath): FilePath[] =>
    build
      .all('copy')
      .filter(({ attributes }) => build.paths(attributes.todir).includes(root))
      .flatMap(copy => copy.all('fileset').flatMap(({ attributes }) => build.paths(attributes.dir)));
  const roots = new Map<FilePath, Pick<Layout, 'webFolders' | 'pagePackage'>>();
  for (const { attributes } of build.elements) {
    const written = build.paths(attributes.uriroot);
    const webFolders = [...written, ...written.flatMap(copiedTo)].filter(folder => isOwn(folder) && !roots.has(folder));
    const name = build.expand(attributes.package ?? '');
    if (webFolders[0]) roots.set(webFolders[0], { webFolders, pagePackage: /^[\w.]+$/.test(name) ? name : undefined });
  }
  return [...roots.values()];
}

function isNetBeans(folder: FilePath, inputs: Inputs): boolean {
  return inputs.isFile(path.join(folder, 'nbproject', 'project.properties'));
}

/** Libraries whose place depends on a property that only a run of Ant, or a file of one developer's, would give. */
function unknownPathsLack(folder: FilePath, build: AntBuild): Lack | undefined {
  const unknown = build
    .all('javac')
    .filter(({ attributes }) => !/test/i.test(`${attributes.srcdir} ${attributes.destdir}`))
    .flatMap(javac => build.withReferences(javac))
    .flatMap(({ name, attributes: { dir, location, path: list, classpath } }) =>
      name === 'src' ? [] : build.unknownPaths(dir ?? location ?? list ?? classpath),
    )
    .filter(entry => !isNeverDeployed(entry));
  if (unknown.length === 0) return undefined;
  const message = `The class path of ${path.basename(folder)} has ${someOf(unique(unknown))}, which cannot be worked out. Set its property in the build`;
  return { message, jars: [] };
}

/** NetBeans projects often name libraries of the IDE's own, and jars on their author's machine. */
function netBeansLack(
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

function sourcesOf(javac: XmlElement, build: AntBuild): FilePath[] {
  const nested = javac.all('src').flatMap(src => [src, ...src.children]);
  const lists = [javac.attributes.srcdir, ...nested.map(({ attributes }) => attributes.path ?? attributes.location)];
  return lists.flatMap(list => build.paths(list));
}

/** The folders that NetBeans or the first `war` task with any packs, each with its place in the application. */
function packedFoldersOf(build: AntBuild, isOwn: (folder: FilePath) => boolean): Mount[] {
  const mountsOf = (written: string | undefined, at: string): Mount[] =>
    build
      .paths(written)
      .filter(isOwn)
      .map(folder => mountAt(folder, build.expand(at)));
  const ofWars = build.all('war').map(war => [
    ...mountsOf(war.attributes.basedir, '/'),
    ...war.children.flatMap(({ name, attributes: { dir, prefix = '/' } }) => {
      if (name === 'webinf') return mountsOf(dir, '/WEB-INF');
      return ['fileset', 'zipfileset'].includes(name) && !/^\/?WEB-INF\/(?:classes|lib)\b/.test(prefix)
        ? mountsOf(dir, prefix)
        : [];
    }),
  ]);
  const packed =
    [mountsOf('${web.docbase.dir}', '/'), ...ofWars].find(mounts => mounts.some(({ at }) => at === '/')) ?? [];
  // A build often names one folder several times, for different files in it.
  const isInEarlier = (mount: Mount, index: number): boolean =>
    packed.slice(0, index).some(other => holds(other.folder, mount.folder));
  return packed.filter((mount, index) => !isInEarlier(mount, index));
}

/** The jars of every path and class path in the file, and those that a `war` task packs. */
function jarsOf(build: AntBuild, inputs: Inputs): FilePath[] {
  const holders = build.all('path', 'classpath');
  const sets = [
    ...holders.flatMap(holder => build.withReferences(holder)).filter(element => element.name === 'fileset'),
    ...build.all('war').flatMap(war => war.all('lib')),
  ];
  const lists = [
    '${javac.classpath}',
    ...build.all('javac').map(javac => javac.attributes.classpath),
    ...[...holders, ...build.all('pathelement'), ...sets].map(
      ({ attributes }) => attributes.location ?? attributes.path ?? attributes.file,
    ),
  ];
  const named = lists.flatMap(list => build.paths(list)).filter(entry => entry.endsWith('.jar'));
  return [...named, ...sets.flatMap(set => jarsInFileSet(set, build, inputs))];
}

function jarsInFileSet(set: XmlElement, build: AntBuild, inputs: Inputs): FilePath[] {
  const patterns = (kind: 'include' | 'exclude'): string[] =>
    build
      .withReferences(set)
      .map(({ name, attributes }) => (name === kind ? attributes.name : attributes[`${kind}s`]))
      .flatMap(list => build.expand(list ?? '').split(/[\s,]+/))
      .filter(pattern => pattern !== '');
  const isSelected = selectorOf({ includes: patterns('include'), excludes: patterns('exclude') });
  return build
    .paths(set.attributes.dir)
    .flatMap(folder => jarsUnder(folder, inputs).filter(jar => isSelected(pathWithin(folder, jar) ?? '')));
}
