import path from 'node:path';
import type { FilePath } from '../../text/paths.js';
import { holds, unique } from '../folders.js';
import type { Layout } from '../layout.js';
import { USUAL_WEB_FOLDERS } from '../locate.js';
import { parseJavaRelease } from '../settings/kinds.js';
import { OUTPUT_FOLDERS } from '../survey.js';
import { mountAt } from '../web-root.js';
import { AntBuild } from './ant-build.js';
import {
  isNetBeans,
  jarsOf,
  mainCompilersOf,
  neededBy,
  netBeansLack,
  pathsLack,
  sourcesBehind,
  sourcesOf,
} from './ant-paths.js';
import { warsOf, webContentOf } from './ant-war.js';
import { ivyLibrariesOf } from './ivy.js';
import { plainLayout } from './plain.js';
import type { Reading } from './reading.js';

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
  const isOutput = (place: FilePath): boolean => outputs.some(output => holds(output, place));
  const isOwn = (place: FilePath): boolean => inputs.isFolder(place) && !isOutput(place);
  const option = (name: string, ofNetBeans: string): string | undefined =>
    [...compilers.map(javac => javac.attributes[name]), ofNetBeans]
      .map(written => build.expand(written ?? ''))
      .find(value => value !== '' && !/[$@]\{/.test(value));
  const declared = [...compilers.flatMap(javac => sourcesOf(javac, build)), ...build.paths('${src.dir}')].filter(
    place => isOwn(place) && !/^tests?(?:[\\/]|$)/.test(path.relative(folder, place).replace(/^src[\\/]/, '')),
  );
  const sources = declared.length > 0 ? declared : plain.sourceRoots.map(root => root.folder);
  const encoding = option('encoding', '${source.encoding}');
  const wars = warsOf(build);
  const entries = neededBy(build).flatMap(list => build.paths(list));
  const own = unique([...jarsOf(build, wars, inputs), ...plain.classpath]);
  const ivy = ivyLibrariesOf(folder, own, inputs);
  const ofClasses = mainCompilersOf(build)
    .flatMap(javac => build.withReferences(javac))
    .flatMap(({ name, attributes }) =>
      name === 'pathelement' ? build.paths(attributes.location ?? attributes.path) : [],
    )
    .filter(place => isOwn(place) && !holds(place, folder) && !sources.includes(place));
  const classpath = unique([...own, ...ivy.jars, ...ofClasses]);
  const mayBeServed = (place: FilePath): boolean => place !== folder && isOwn(place);
  const mayBePacked = (place: FilePath): boolean => mayBeServed(place) || (inputs.isFile(place) && !isOutput(place));
  // NetBeans names its folder. Of several WARs, the first with pages counts.
  const packed =
    [build.paths('${web.docbase.dir}').map(docBase => mountAt(docBase, '/')), ...wars]
      .map(war => webContentOf(war, mayBePacked))
      .find(mounts => mounts.some(({ at }) => at === '/')) ?? [];
  const webFolders = packed.filter(({ at }) => at === '/').map(each => each.folder);
  const deployed = [...webFolders, ...USUAL_WEB_FOLDERS.map(usual => path.join(folder, usual))].flatMap(web =>
    inputs.jarsIn(path.join(web, 'WEB-INF', 'lib')),
  );
  const ofOthers = entries.flatMap(entry => sourcesBehind(entry, folder, inputs));
  const layout: Layout = {
    ...plain,
    origin: file,
    webFolders,
    mounts: packed.filter(({ at }) => at !== '/'),
    sourceRoots: unique([...sources, ...ofOthers]).map(source => ({ folder: source, encoding })),
    classpath,
    release: parseJavaRelease(option('release', '${javac.release}') ?? option('source', '${javac.source}')),
    outputs,
    lack:
      ivy.lack ??
      (isNetBeans(folder, inputs)
        ? netBeansLack(folder, build, classpath, inputs)
        : pathsLack(folder, build, [...classpath, ...deployed], inputs)),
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
