import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import type { XmlElement } from '../../../text/xml.js';
import { libraryNameOf } from '../../classpath.js';
import type { FoundServer } from '../../container/find-server.js';
import { fixedVersionOf, tomcatNamed } from '../../container/profiles.js';
import { holds, unique } from '../../folders.js';
import type { Inputs } from '../../inputs.js';
import { emptyLayout, type Layout } from '../../layout.js';
import { USUAL_WEB_FOLDERS } from '../../locate.js';
import { buildIn, folderOfBuild } from '../../survey.js';
import { mountAt } from '../../web-root.js';
import { linked, testLayout, type Code, type Library } from '../linked.js';
import { jarsUnder, plainLayout } from '../plain.js';
import { isNeverDeployed, someOf, type Reading } from '../reading.js';
import { copyFolder } from '../resources.js';
import { IdeaProject, type IdeaModule } from './project.js';

/** The libraries that IntelliJ IDEA has copied from a build, which may have changed since. */
const IMPORTED = /^(?:Maven|Gradle): /;

/** The modules of an IntelliJ IDEA project, but for those that a real build describes. */
export function readIntelliJ(file: FilePath, { inputs, otherBuilds }: Reading): Layout[] {
  const project = new IdeaProject(
    folderOfBuild(file),
    otherBuilds.filter(other => other.endsWith('.iml')),
    inputs,
  );
  const isOfOtherBuild = ({ folder }: IdeaModule): boolean =>
    (buildIn(folder, name => inputs.isFile(path.join(folder, name)))?.kind ?? 'intellij') !== 'intellij';
  // A module with neither sources nor a web facet only marks a folder that was once opened.
  const saysSomething = (module: IdeaModule): boolean =>
    module.all('sourceFolder').length + module.all('webroots').length > 0;
  return project.modules
    .filter(
      module =>
        (file.endsWith('.iml') ? module.file === file : true) && saysSomething(module) && !isOfOtherBuild(module),
    )
    .flatMap(module => layoutsOf(module, project, inputs));
}

/** Jars that were added by hand in IntelliJ IDEA, which deploys them, to a module that another build describes. */
export function withAddedLibraries(layouts: readonly Layout[], top: FilePath, inputs: Inputs): Layout[] {
  const found = layouts.flatMap(({ folder }) => inputs.filesIn(folder, '.iml'));
  const project = new IdeaProject(top, unique(found), inputs);
  return layouts.map(layout => {
    const modules = project.modules.filter(({ folder }) => folder === layout.folder);
    const added = modules.flatMap(module =>
      module
        .all('orderEntry')
        .filter(({ attributes }) => attributes.scope !== 'TEST' && !IMPORTED.test(attributes.name ?? ''))
        .flatMap(entry => libraryOf(entry, project) ?? [])
        .filter(({ attributes }) => !IMPORTED.test(attributes.name ?? ''))
        .flatMap(library => placesOf(library, module, inputs)),
    );
    const known = layout.classpath.map(libraryNameOf);
    const jars = added.filter(jar => inputs.isFile(jar) && !known.includes(libraryNameOf(jar)));
    return jars.length === 0 ? layout : { ...layout, classpath: unique([...layout.classpath, ...jars]) };
  });
}

function libraryOf(entry: XmlElement, project: IdeaProject): XmlElement | undefined {
  const { name = '', level } = entry.attributes;
  return entry.child('library') ?? (level === 'project' ? project.libraryNamed(name) : undefined);
}

/** Its library is named as in "Tomcat 9.0.10". It is the server of one developer, and so a guess. */
function serverOf(module: IdeaModule): FoundServer | undefined {
  const [major] = module
    .all('orderEntry')
    .filter(({ attributes }) => attributes.level === 'application_server_libraries')
    .flatMap(({ attributes }) => /tomcat[ -]?(\d\d?)\b/i.exec(attributes.name ?? '')?.[1] ?? []);
  return major === undefined
    ? undefined
    : { name: tomcatNamed(Number(major)), isGuessed: true, origin: "IntelliJ IDEA's application server" };
}

function layoutsOf(module: IdeaModule, project: IdeaProject, inputs: Inputs): Layout[] {
  const served = module
    .all('webroots')
    .flatMap(list => list.all('root'))
    .map(({ attributes }) => mountAt(module.pathOf(attributes.url ?? ''), attributes.relative ?? '/'))
    .filter(({ folder }) => inputs.isFolder(folder));
  const webFolders = served.filter(({ at }) => at === '/').map(({ folder }) => folder);
  const webXml = module
    .all('deploymentDescriptor')
    .filter(({ attributes }) => attributes.name === 'web.xml')
    .map(({ attributes }) => mountAt(module.pathOf(attributes.url ?? ''), '/WEB-INF/web.xml'))
    .filter(({ folder: file }) => !served.some(({ folder }) => holds(folder, file)) && inputs.isFile(file));
  const { libraries, missing } = dependenciesOf(module, project, inputs, 'main');
  const own = [module.folder, ...USUAL_WEB_FOLDERS.map(usual => path.join(module.folder, usual)), ...webFolders];
  const beside = [
    ...plainLayout(module.folder, inputs).classpath,
    ...own.flatMap(web => inputs.jarsIn(path.join(web, 'WEB-INF', 'lib'))),
  ];
  // A library of another machine, or one that .idea would have described, is often in the project all the same.
  const isMadeUpFor = (name: string): boolean =>
    name.endsWith('.jar') ? beside.some(jar => libraryNameOf(jar) === libraryNameOf(name)) : beside.length > 0;
  const lacking = unique(missing).filter(name => !isNeverDeployed(name) && !isMadeUpFor(name));
  const server = serverOf(module);
  const main: Layout = {
    ...emptyLayout(module.folder, module.file),
    ...linked([...libraries, ...(missing.length > 0 ? beside : [])]),
    webFolders,
    mounts: [...served.filter(({ at }) => at !== '/'), ...webXml],
    release: module.release,
    server,
    pagesVersion: server && fixedVersionOf(server.name),
    outputs: [
      path.join(project.folder, 'out'),
      ...module.all('excludeFolder').map(({ attributes }) => module.pathOf(attributes.url ?? '')),
    ],
    lack:
      lacking.length === 0
        ? undefined
        : {
            message: `${module.name} lacks ${someOf(lacking)}. Correct its dependencies in IntelliJ IDEA`,
            jars: lacking.filter(name => name.endsWith('.jar')).map(libraryNameOf),
          },
  };
  return [
    main,
    ...testLayout(
      main,
      codeOf(module, project, 'test'),
      dependenciesOf(module, project, inputs, 'test').libraries,
      inputs,
    ),
  ];
}

/** A WAR holds the libraries of the modules that it depends on, whether or not those export them. */
function dependenciesOf(
  start: IdeaModule,
  project: IdeaProject,
  inputs: Inputs,
  part: 'main' | 'test',
): { libraries: Library[]; missing: string[] } {
  const libraries: Library[] = [];
  const missing: string[] = [];
  const modules = new Set([start]);
  for (const module of modules) {
    libraries.push(codeOf(module, project, 'main'));
    for (const entry of module.all('orderEntry')) {
      const { type, scope, name = '', level, 'module-name': moduleName } = entry.attributes;
      if (scope === 'TEST' && (part === 'main' || module !== start)) continue;
      if (type === 'module') {
        const other = project.modules.find(each => each.name === moduleName);
        if (other) modules.add(other);
        else missing.push(`the module ${moduleName}`);
      } else if (
        type?.endsWith('library') &&
        level !== 'application_server_libraries' &&
        !project.isScriptLibrary(name)
      ) {
        const library = libraryOf(entry, project);
        const places = library ? placesOf(library, module, inputs) : [];
        libraries.push(...places.filter(place => inputs.exists(place)));
        missing.push(
          ...(library
            ? places.filter(place => !inputs.exists(place)).map(place => path.basename(place))
            : [`the library ${name}`]),
        );
      }
    }
  }
  return { libraries, missing };
}

function placesOf(library: XmlElement, module: IdeaModule, inputs: Inputs): FilePath[] {
  return (library.child('CLASSES')?.all('root') ?? []).flatMap(({ attributes: { url = '' } }) => {
    const folder = library.all('jarDirectory').find(({ attributes }) => attributes.url === url);
    const place = module.pathOf(url);
    if (!folder || !inputs.isFolder(place)) return [place];
    return folder.attributes.recursive === 'true' ? jarsUnder(place, inputs) : inputs.jarsIn(place);
  });
}

function codeOf(module: IdeaModule, { encoding }: IdeaProject, part: 'main' | 'test'): Code {
  const folders = module
    .all('sourceFolder')
    .filter(
      ({ attributes }) =>
        (attributes.isTestSource === 'true' || attributes.type === 'java-test-resource') === (part === 'test'),
    )
    .map(({ attributes }) => ({
      folder: module.pathOf(attributes.url ?? ''),
      isResource: attributes.type?.endsWith('resource'),
    }));
  return {
    sourceRoots: folders.filter(each => !each.isResource).map(({ folder }) => ({ folder, encoding })),
    // IntelliJ copies whatever is not Java from the source folders too.
    resources: folders.map(({ folder }) => folder),
    compiled: [],
    copyResources: destination => folders.forEach(({ folder }) => copyFolder(folder, destination, ['**/*.java'])),
  };
}
