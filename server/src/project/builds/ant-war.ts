// What an Ant build packs into its WAR, directly or by way of a folder that it first fills.
import path from 'node:path';
import { pathWithin, type FilePath } from '../../text/paths.js';
import type { XmlElement } from '../../text/xml.js';
import { holds } from '../folders.js';
import { mountAt, type Mount } from '../web-root.js';
import type { AntBuild } from './ant-build.js';

/** A folder or file, with the element that selects among its files. */
export interface Packed extends Mount {
  readonly set?: XmlElement;
}

const PLACES: Readonly<Record<string, string>> = {
  fileset: '/',
  zipfileset: '/',
  webinf: '/WEB-INF',
  lib: '/WEB-INF/lib',
  metainf: '/META-INF',
};

/** The content of each WAR that the build makes. */
export function warsOf(build: AntBuild): Packed[][] {
  const isWar = ({ name, attributes: { destfile, jarfile } }: XmlElement): boolean =>
    name === 'war' || build.expand(destfile ?? jarfile ?? '').endsWith('.war');
  return build
    .all('war', 'jar', 'zip')
    .filter(isWar)
    .map(war =>
      [
        ...build.paths(war.attributes.basedir).map(folder => mountAt(folder, '/')),
        ...setsIn(war, '/', build),
        ...build.paths(war.attributes.webxml).map(file => mountAt(file, '/WEB-INF/web.xml')),
      ].flatMap(packed => [packed, ...copiedInto(packed, build)]),
    );
}

/** The content without its Java, and without what an earlier folder holds at that same place. */
export function webContentOf(war: readonly Packed[], isOwn: (place: FilePath) => boolean): Mount[] {
  const own = war.filter(({ folder, at }) => isOwn(folder) && !/^\/WEB-INF\/(?:classes|lib)\b/.test(at));
  // A build often names one folder several times, for different files in it.
  const repeats = ({ folder, at }: Mount, other: Mount): boolean =>
    holds(other.folder, folder) &&
    (at !== '/WEB-INF/web.xml' || folder === path.join(other.folder, 'WEB-INF', 'web.xml'));
  return own
    .filter((each, index) => !own.slice(0, index).some(other => repeats(each, other)))
    .map(({ folder, at }) => ({ folder, at }));
}

function setsIn(task: XmlElement, into: string, build: AntBuild): Packed[] {
  return task.children.flatMap((set): Packed[] => {
    if (set.name === 'mappedresources') {
      const { from, to = '' } = set.child('globmapper')?.attributes ?? {};
      return from === '*' && to.endsWith('/*') ? setsIn(set, `${into}/${to.slice(0, -1)}`, build) : [];
    }
    if (!Object.hasOwn(PLACES, set.name)) return [];
    const {
      dir,
      file,
      fullpath,
      prefix = PLACES[set.name],
    } = { ...build.referredTo(set)?.attributes, ...set.attributes };
    const at = build.expand(`${into}/${prefix}`);
    return [
      ...build.paths(dir).map(folder => ({ ...mountAt(folder, at), set })),
      ...build
        .paths(file)
        .map(each => mountAt(each, fullpath ? build.expand(fullpath) : `${at}/${path.basename(each)}`)),
    ];
  });
}

function copiedInto({ folder, at }: Mount, build: AntBuild): Packed[] {
  const placesOf = (written: string | undefined): string[] =>
    build.paths(written).flatMap(target => (holds(folder, target) ? `${at}/${pathWithin(folder, target)}` : []));
  return build.all('copy').flatMap(copy => {
    const { file, todir, tofile } = copy.attributes;
    return [
      ...placesOf(todir).flatMap(into => setsIn(copy, into, build)),
      ...build
        .paths(file)
        .flatMap(each =>
          [...placesOf(tofile), ...placesOf(todir).map(into => `${into}/${path.basename(each)}`)].map(to =>
            mountAt(each, to),
          ),
        ),
    ];
  });
}
