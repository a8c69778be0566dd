// The files of a module, besides its pages, that say how the application works.
import path from 'node:path';
import type { LanguageHost } from '../languages/language.js';
import { isArchive } from '../project/classpath.js';
import { unique } from '../project/folders.js';
import { sourceAndResourceFolders } from '../project/module.js';
import { isToolFolder } from '../project/survey.js';
import { inArchive, pathWithin, type FilePath } from '../text/paths.js';

export interface Resource {
  /** Its path within the class path, or within WEB-INF. */
  readonly name: string;
  readonly file: FilePath;
}

export interface Resources {
  readonly java: readonly FilePath[];
  /** XML, properties and YAML. As on a class path, the first of a name hides the others, so sources hide their copies. */
  readonly configuration: readonly Resource[];
  /** Whether the application has code that is not Java source, as a WAR or a Kotlin project does. */
  readonly hasOtherCode: boolean;
}

const CONFIGURATION = /\.(?:xml|properties|ya?ml)$/;
const OTHER_LANGUAGES = ['kotlin', 'groovy', 'scala'];

export function resourcesOf({ files, module }: LanguageHost): Resources {
  const sources = module.java.sourceRoots.map(root => root.folder);
  const webInf = module.webRoot.candidates('/WEB-INF');
  const roots = unique([...sourceAndResourceFolders(module), ...module.java.classpath, ...webInf]).filter(root =>
    files.isFolder(root),
  );
  const java = new Map<string, FilePath>();
  const classes: string[] = [];
  const configuration = new Map<string, Resource>();
  let hasOtherCode = sources.some(folder =>
    OTHER_LANGUAGES.some(name => files.isFolder(path.join(folder, '..', name))),
  );
  for (const root of roots) {
    for (const file of files.walk(root, folder => !roots.includes(folder))) {
      const name = (): string => pathWithin(root, file) ?? '';
      if (file.endsWith('.java') && sources.includes(root)) java.set(name(), java.get(name()) ?? file);
      else if (file.endsWith('.class') && !module.excludes(root)) classes.push(name());
      else if (/\.(?:kt|groovy|scala)$/.test(file)) hasOtherCode = true;
      if (!CONFIGURATION.test(file)) continue;
      const key = webInf.includes(root) ? `/${name()}` : name();
      if (!configuration.has(key)) configuration.set(key, { name: name(), file });
    }
  }
  hasOtherCode ||= classes.some(name => !java.has(name.replace(/(?:\$.*)?\.class$/, '.java')));
  return { java: [...java.values()], configuration: [...configuration.values()], hasOtherCode };
}

export function resourcesInJars({ files, module }: LanguageHost, isWanted: (name: string) => boolean): Resource[] {
  return module.java.classpath
    .filter(isArchive)
    .flatMap(jar =>
      [...(files.soundArchive(jar)?.entries ?? [])]
        .filter(isWanted)
        .map(name => ({ name, file: inArchive(jar, name) })),
    );
}

/** All files of the web root, the sources and the resources. */
export function ownFilesOf({ files, module }: LanguageHost): FilePath[] {
  const folders = [...module.webRoot.folders, ...sourceAndResourceFolders(module)];
  return folders.flatMap(folder => [...files.walk(folder, each => !isToolFolder(path.basename(each)))]);
}
