// Ivy's libraries, from the cache that an earlier run of the build has filled. Ivy itself is not run.
import path from 'node:path';
import { homeFolder } from '../../text/installation.js';
import type { FilePath } from '../../text/paths.js';
import type { XmlElement } from '../../text/xml.js';
import { libraryNameOf } from '../classpath.js';
import type { Inputs } from '../inputs.js';
import type { Lack } from '../layout.js';
import { someOf } from './reading.js';

interface IvyModule {
  readonly organisation: string;
  readonly name: string;
  readonly revision: string;
}

/** What a library needs only for its own build or tests. */
const NOT_PASSED_ON = /^(?:test|provided|optional|system|sources|javadoc)\b/;

/** The jars that ivy.xml asks for, but for those that have been retrieved into the project. */
export function ivyLibrariesOf(
  folder: FilePath,
  retrieved: readonly FilePath[],
  inputs: Inputs,
): { jars: FilePath[]; lack?: Lack } {
  const descriptor = inputs.xml(path.join(folder, 'ivy.xml'))?.root;
  if (!descriptor) return { jars: [] };
  const cache = new IvyCache(inputs);
  const present = new Set(retrieved.filter(jar => inputs.isFile(jar)).map(libraryNameOf));
  const direct = dependenciesIn(descriptor, /^test\b/).map(module => cache.settled(module));
  const keyOf = ({ organisation, name }: IvyModule): string => `${organisation}#${name}`;
  const all = new Map(direct.map(module => [keyOf(module), module]));
  for (const module of all.values()) {
    for (const needed of cache.dependenciesOf(module))
      if (!all.has(keyOf(needed))) all.set(keyOf(needed), cache.settled(needed));
  }
  const jars = [...all.values()]
    .flatMap(module => cache.jarsOf(module))
    .filter(jar => !present.has(libraryNameOf(jar)));
  const missing = direct.filter(module => !present.has(module.name) && !cache.has(module)).map(({ name }) => name);
  // A build may give the jars that it retrieves other names.
  if (missing.length === 0 || (present.size > 0 && missing.length === direct.length && present.size >= direct.length))
    return { jars };
  const message = `Ivy has not fetched ${someOf(missing)} for ${path.basename(folder)}. Run its Ant build once`;
  return { jars, lack: { message, jars: missing } };
}

function dependenciesIn(descriptor: XmlElement, skipped: RegExp): IvyModule[] {
  const own = descriptor.child('info')?.attributes.organisation ?? '';
  return (descriptor.child('dependencies')?.all('dependency') ?? [])
    .filter(({ attributes }) => !skipped.test(attributes.conf ?? ''))
    .map(({ attributes: { org = own, name = '', rev = '' } }) => ({ organisation: org, name, revision: rev }));
}

class IvyCache {
  private readonly folder = path.join(homeFolder(), '.ivy2', 'cache');

  constructor(private readonly inputs: Inputs) {}

  /** A revision that is dynamic, or that lost a conflict, becomes the newest whose jar is here. */
  settled(module: IvyModule): IvyModule {
    if (this.jarsOf(module).length > 0) return module;
    const revisions = this.allJarsOf(module).flatMap(
      jar => /-(\d.*)\.jar$/.exec(path.basename(jar).slice(module.name.length))?.[1] ?? [],
    );
    const [newest] = revisions.sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
    return { ...module, revision: newest ?? module.revision };
  }

  /** A module that only lists others has no jar. */
  has(module: IvyModule): boolean {
    const publishes = this.descriptorOf(module)
      ?.child('publications')
      ?.all('artifact')
      .some(({ attributes }) => attributes.conf === 'master');
    return this.jarsOf(module).length > 0 || publishes === false;
  }

  jarsOf(module: IvyModule): FilePath[] {
    return this.allJarsOf(module).filter(jar => jar.endsWith(`-${module.revision}.jar`));
  }

  dependenciesOf(module: IvyModule): IvyModule[] {
    const descriptor = this.descriptorOf(module);
    return descriptor ? dependenciesIn(descriptor, NOT_PASSED_ON) : [];
  }

  private descriptorOf({ organisation, name, revision }: IvyModule): XmlElement | undefined {
    return this.inputs.xml(path.join(this.folder, organisation, name, `ivy-${revision}.xml`))?.root;
  }

  private allJarsOf({ organisation, name }: IvyModule): FilePath[] {
    return ['jars', 'bundles'].flatMap(kind => this.inputs.jarsIn(path.join(this.folder, organisation, name, kind)));
  }
}
