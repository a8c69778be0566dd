import path from 'node:path';
import { holdsEntry, inEntry, isArchive } from '../../../project/classpath.js';
import { isTomcat } from '../../../project/container/model.js';
import { holds, unique } from '../../../project/folders.js';
import { sourceAndResourceFolders } from '../../../project/module.js';
import type { FilePath } from '../../../text/paths.js';
import type { XmlDocument, XmlElement } from '../../../text/xml.js';
import type { WebApp } from './web-app.js';

/** What the server merges into one web.xml. */
export interface Descriptors {
  readonly main: XmlDocument | undefined;
  /** The web fragments that count, in their order, and then tomcat-web.xml. Each yields to those before it. */
  readonly additions: readonly XmlDocument[];
}

const FRAGMENT = 'META-INF/web-fragment.xml';

export function descriptorsOf(app: WebApp): Descriptors {
  const { container } = app.module;
  if (!container.readsWebXml) return { main: undefined, additions: [] };
  const read = (name: string): XmlDocument[] =>
    [app.find(`/WEB-INF/${name}`) ?? []].flat().map(file => app.readXml(file));
  const [main] = read('web.xml');
  const isComplete = main?.root?.attributes['metadata-complete'] === 'true';
  const fragments = isComplete ? [] : fragmentFilesOf(app, file => app.isFile(file)).map(file => app.readXml(file));
  return {
    main,
    additions: [
      ...inOrder(fragments, main?.root),
      ...(isTomcat(container) && container.server !== 'tomcat-7' ? read('tomcat-web.xml') : []),
    ],
  };
}

/** Every file that may go into the merged web.xml. */
export function descriptorFilesOf(app: Pick<WebApp, 'module' | 'files'>): FilePath[] {
  const own = ['web.xml', 'tomcat-web.xml'].flatMap(name => app.module.webRoot.candidates(`/WEB-INF/${name}`));
  return [...own, ...fragmentFilesOf(app, file => app.files.isFile(file))];
}

/** Those of jars, and of the project's other modules, which are deployed as jars. */
function fragmentFilesOf(
  { module, files }: Pick<WebApp, 'module' | 'files'>,
  exists: (file: FilePath) => boolean,
): FilePath[] {
  const jars = module.java.classpath.filter(entry => isArchive(entry) && holdsEntry(files, entry, FRAGMENT));
  const folders = [...sourceAndResourceFolders(module), ...module.java.classpath.filter(entry => !isArchive(entry))];
  const isOwn = (folder: FilePath): boolean => holds(module.folder, folder) || /WEB-INF[\\/]classes$/.test(folder);
  const inFolders = unique(folders.filter(folder => !isOwn(folder)).map(folder => path.join(folder, FRAGMENT)));
  // A module that has been built has its fragment twice.
  const byText = new Map(
    inFolders
      .filter(exists)
      .reverse()
      .map(file => [files.bytes(file)?.toString(), file]),
  );
  return [...[...byText.values()].reverse(), ...jars.map(jar => inEntry(files, jar, FRAGMENT))];
}

function inOrder(fragments: readonly XmlDocument[], main: XmlElement | undefined): XmlDocument[] {
  const nameOf = ({ root }: XmlDocument): string | undefined => root?.textOf('name');
  const absolute = main?.child('absolute-ordering');
  if (absolute) {
    const listed = absolute.all('name').map(({ text }) => text);
    return absolute.children.flatMap(({ name, text }) =>
      fragments.filter(each => (name === 'others' ? !listed.includes(nameOf(each) ?? '') : nameOf(each) === text)),
    );
  }
  const side = ({ root }: XmlDocument, name: string): XmlElement | undefined => root?.child('ordering')?.child(name);
  const names = (within: XmlElement | undefined, other: XmlDocument): boolean =>
    within?.all('name').some(({ text }) => text === nameOf(other)) ?? false;
  const rank = (each: XmlDocument): number =>
    side(each, 'before')?.child('others') ? -1 : side(each, 'after')?.child('others') ? 1 : 0;
  const [ordered, seen] = [[] as XmlDocument[], new Set<XmlDocument>()];
  const place = (fragment: XmlDocument): void => {
    if (seen.has(fragment)) return;
    seen.add(fragment);
    fragments
      .filter(other => names(side(fragment, 'after'), other) || names(side(other, 'before'), fragment))
      .forEach(place);
    ordered.push(fragment);
  };
  fragments.toSorted((a, b) => rank(a) - rank(b)).forEach(place);
  return ordered;
}
