import path from 'node:path';
import { homeFolder } from '../../../text/installation.js';
import type { FilePath } from '../../../text/paths.js';
import type { XmlElement } from '../../../text/xml.js';
import type { Inputs } from '../../inputs.js';
import { parseJavaRelease } from '../../settings/kinds.js';
import { readConfiguration } from '../maven/configuration.js';

/** The files that IntelliJ IDEA keeps for a project: its list of modules, and its libraries and settings. */
export class IdeaProject {
  readonly modules: readonly IdeaModule[];

  constructor(
    readonly folder: FilePath,
    /** The module files that were found in the folder tree, for a project whose .idea was not kept. */
    found: readonly FilePath[],
    private readonly inputs: Inputs,
  ) {
    const listed = this.elementsIn('modules.xml', 'module').map(({ attributes }) =>
      this.pathOf(attributes.filepath ?? ''),
    );
    const files = (listed.length > 0 ? listed : found).filter(file => inputs.isFile(file));
    this.modules = files.map(file => new IdeaModule(file, this, inputs));
  }

  get release(): number | undefined {
    return releaseIn(
      this.elementsIn('misc.xml', 'component').find(each => each.attributes.languageLevel)?.attributes.languageLevel,
    );
  }

  get encoding(): string | undefined {
    return this.elementsIn('encodings.xml', 'file').find(({ attributes }) => attributes.url === 'PROJECT')?.attributes
      .charset;
  }

  /** Modules list libraries of JavaScript among those of Java. */
  isScriptLibrary(name: string): boolean {
    return (
      name !== '' &&
      this.elementsIn('jsLibraryMappings.xml', 'file').some(({ attributes: { libraries = '' } }) =>
        libraries.split(/\s*[{},]\s*/).includes(name),
      )
    );
  }

  libraryNamed(name: string): XmlElement | undefined {
    const files = this.inputs.files.list(path.join(this.folder, '.idea', 'libraries'));
    // The older form of a project has all in one file.
    const inOneFile = this.inputs
      .filesIn(this.folder, '.ipr')
      .flatMap(file => descendantsOf(this.inputs.xml(file)?.root, 'library'));
    return [...files.flatMap(file => this.elementsIn(path.join('libraries', file.name), 'library')), ...inOneFile].find(
      each => each.attributes.name === name,
    );
  }

  /** IntelliJ writes a place as a URL with variables, such as `jar://$MODULE_DIR$/lib/a.jar!/`. */
  pathOf(url: string, moduleFolder = this.folder): FilePath {
    const variables: Readonly<Record<string, () => string>> = {
      MODULE_DIR: () => moduleFolder,
      PROJECT_DIR: () => this.folder,
      USER_HOME: homeFolder,
      MAVEN_REPOSITORY: () => readConfiguration(this.folder, this.inputs).repository,
    };
    const written = url.replace(/^(?:file|jar):\/\//, '').replace(/!\/$/, '');
    return path.resolve(
      this.folder,
      written.replace(/\$(\w+)\$/g, (whole, name: string) => variables[name]?.() ?? whole),
    );
  }

  private elementsIn(file: string, name: string): XmlElement[] {
    return descendantsOf(this.inputs.xml(path.join(this.folder, '.idea', file))?.root, name);
  }
}

/** One .iml file. */
export class IdeaModule {
  readonly name: string;
  private readonly root: XmlElement | undefined;

  constructor(
    readonly file: FilePath,
    private readonly project: IdeaProject,
    inputs: Inputs,
  ) {
    this.name = path.basename(file, '.iml');
    this.root = inputs.xml(file)?.root;
  }

  get folder(): FilePath {
    return this.pathOf(this.all('content')[0]?.attributes.url ?? '$MODULE_DIR$');
  }

  get release(): number | undefined {
    return (
      releaseIn(this.all('component').find(each => each.attributes.LANGUAGE_LEVEL)?.attributes.LANGUAGE_LEVEL) ??
      this.project.release
    );
  }

  all(name: string): XmlElement[] {
    return descendantsOf(this.root, name);
  }

  pathOf(url: string): FilePath {
    const folder = path.dirname(this.file);
    // For a module file in .idea, the variable stands for the project's folder.
    return this.project.pathOf(url, path.basename(folder) === '.idea' ? path.dirname(folder) : folder);
  }
}

export function descendantsOf(root: XmlElement | undefined, name: string): XmlElement[] {
  return (root?.children ?? []).flatMap(child => [
    ...(child.name === name ? [child] : []),
    ...descendantsOf(child, name),
  ]);
}

/** Such as `JDK_1_8` or `JDK_17_PREVIEW`. */
function releaseIn(level: string | undefined): number | undefined {
  return parseJavaRelease(/^JDK_(?:1_)?(\d+)/.exec(level ?? '')?.[1]);
}
