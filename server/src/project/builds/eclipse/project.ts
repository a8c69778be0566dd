import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FilePath } from '../../../text/paths.js';
import type { XmlElement } from '../../../text/xml.js';
import type { Inputs } from '../../inputs.js';
import { parseJavaRelease } from '../../settings/kinds.js';
import { readProperties } from '../properties.js';

export interface ClasspathEntry {
  readonly kind: string;
  readonly path: string;
  readonly exported: boolean;
  /** Marked for the web tools to deploy with the application. */
  readonly isDeployed: boolean;
  readonly isForTests: boolean;
  readonly excludes: readonly string[];
  readonly output: string | undefined;
}

/** The files that Eclipse keeps in one project's folder. */
export class EclipseProject {
  readonly name: string;
  readonly entries: readonly ClasspathEntry[];
  /** Why `.classpath` is not well-formed. */
  readonly fault: string | undefined;
  private readonly links: readonly XmlElement[];
  private readonly variables: readonly XmlElement[];

  constructor(
    readonly folder: FilePath,
    private readonly inputs: Inputs,
  ) {
    const description = inputs.xml(path.join(folder, '.project'))?.root;
    const classpath = inputs.xml(path.join(folder, '.classpath'));
    this.name = description?.textOf('name') ?? path.basename(folder);
    this.links = description?.child('linkedResources')?.all('link') ?? [];
    this.variables = description?.child('variableList')?.all('variable') ?? [];
    this.entries = classpath?.root?.all('classpathentry').map(entryOf) ?? [];
    this.fault = classpath?.fault?.message;
  }

  get release(): number | undefined {
    const environment = this.entries.flatMap(
      entry => /JRE_CONTAINER.*\/J(?:ava|2)SE-([\d.]+)/.exec(entry.path)?.[1] ?? [],
    );
    return parseJavaRelease(this.preferences('jdt.core').get('org.eclipse.jdt.core.compiler.source') ?? environment[0]);
  }

  /** The folders that the web tools deploy, each with its place in the application. */
  get deployed(): { folder: FilePath; at: string }[] {
    const resources = this.component()?.all('wb-resource') ?? [];
    const isDefault = (resource: XmlElement): number => Number(resource.attributes.tag === 'defaultRootSource');
    return resources
      .sort((a, b) => isDefault(b) - isDefault(a))
      .flatMap(({ attributes: { 'source-path': source = '', 'deploy-path': at = '/' } }) => [
        { folder: this.resolve(source), at },
        ...this.linksUnder(source).map(link => ({ ...link, at: path.posix.join(at, link.at) })),
      ]);
  }

  /** It packs other projects, and has no Java of its own. */
  get isEar(): boolean {
    return this.entries.length === 0 && this.packedProjects.length > 0;
  }

  get isWeb(): boolean {
    return this.deployed.some(({ at }) => at.startsWith('/WEB-INF'));
  }

  /** The names of the projects that the web tools pack into WEB-INF/lib, or into an EAR. */
  get packedProjects(): string[] {
    const modules = this.component()?.all('dependent-module') ?? [];
    return modules.flatMap(
      ({ attributes }) => /^module:\/resource\/([^/]+)\//.exec(attributes.handle ?? '')?.[1] ?? [],
    );
  }

  /** The jars that the web tools pack, which need not be on the build path. */
  get packedJars(): Pick<ClasspathEntry, 'kind' | 'path'>[] {
    return (this.component()?.all('dependent-module') ?? []).flatMap(({ attributes }) => {
      const [, kind, written] = /^module:\/classpath\/(lib|var)\/(.+)/.exec(attributes.handle ?? '') ?? [];
      return kind && written ? { kind, path: kind === 'lib' ? `/${written}` : written } : [];
    });
  }

  /** The links that lie within a folder of the project, each with its path from there. */
  linksUnder(written: string): { folder: FilePath; at: string }[] {
    const start = `${written.replace(/^\/|\/$/g, '')}/`;
    return this.links
      .filter(link => !link.textOf('location', 'locationURI')?.startsWith('virtual:'))
      .flatMap(link => link.textOf('name') ?? [])
      .flatMap(name => (name.startsWith(start) ? { folder: this.resolve(name), at: name.slice(start.length) } : []));
  }

  /** A path within the project, which may lead through a linked folder. */
  resolve(written: string): FilePath {
    const names = written.split('/').filter(name => name !== '');
    // A link at any depth is named by its whole path, and a virtual folder is a link to nowhere.
    for (let depth = names.length; depth > 0; depth--) {
      const name = names.slice(0, depth).join('/');
      const location = this.links.find(link => link.textOf('name') === name)?.textOf('location', 'locationURI');
      if (location && !location.startsWith('virtual:'))
        return path.join(this.linkedFolder(location), ...names.slice(depth));
    }
    return path.join(this.folder, ...names);
  }

  /** A folder takes its encoding from the nearest folder above it that has one. */
  encodingOf(written: string): string | undefined {
    const encodings = this.preferences('core.resources');
    const names = written.split('/');
    const keys = names.map((_, index) => `encoding//${names.slice(0, names.length - index).join('/')}`);
    return [...keys, 'encoding/<project>'].map(key => encodings.get(key)).find(encoding => encoding !== undefined);
  }

  private linkedFolder(location: string, passed: readonly XmlElement[] = []): FilePath {
    if (location.startsWith('file:') && URL.canParse(location))
      return fileURLToPath(location.replace(/^file:\/*/, 'file:///'));
    const [first, ...rest] = location.replace(/^\$%7B(.*?)%7D/, '$1').split('/');
    const variable = this.variables.find(each => each.textOf('name') === first && !passed.includes(each));
    if (variable) return path.join(this.linkedFolder(variable.textOf('value') ?? '', [...passed, variable]), ...rest);
    const relative = location
      .replace(/^\$%7B(.*?)%7D/, '$1')
      .replace(/^PARENT-(\d+)-PROJECT_LOC/, (_, levels: string) => `${'../'.repeat(Number(levels))}.`)
      .replace(/^PROJECT_LOC/, '.')
      .replace(/^WORKSPACE_LOC/, '..');
    return path.resolve(this.folder, relative.replaceAll('%20', ' '));
  }

  private component(): XmlElement | undefined {
    return this.inputs
      .xml(path.join(this.folder, '.settings', 'org.eclipse.wst.common.component'))
      ?.root?.child('wb-module');
  }

  private preferences(plugin: string): Map<string, string> {
    return readProperties(path.join(this.folder, '.settings', `org.eclipse.${plugin}.prefs`), this.inputs);
  }
}

function entryOf(element: XmlElement): ClasspathEntry {
  const { kind = '', path: written = '', exported, excluding, output } = element.attributes;
  const marks = element.child('attributes')?.all('attribute') ?? [];
  const mark = (name: string): string | undefined =>
    marks.find(({ attributes }) => attributes.name === name)?.attributes.value;
  return {
    kind,
    path: written,
    exported: exported === 'true',
    isDeployed: mark('org.eclipse.jst.component.dependency') !== undefined,
    isForTests: mark('test') === 'true',
    // A pattern that ends in a slash stands for all that is under it.
    excludes: excluding ? excluding.split('|').map(pattern => pattern.replace(/\/$/, '/**')) : [],
    output,
  };
}
