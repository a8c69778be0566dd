import { decodeUndeclared } from '../text/encoding.js';
import { ifReadable } from '../text/user-error.js';
import type { LanguageHost } from './language.js';
import type { ProjectModule } from './plugins/api/languages.js';

const hosts = new WeakMap<ProjectModule, LanguageHost>();

/** A module as a language sees it. */
export function projectModuleOf(host: LanguageHost): ProjectModule {
  const { folder, webRoot, java } = host.module;
  const module: ProjectModule = {
    folder,
    webRoots: [...webRoot.folders],
    sourceFolders: java.sourceRoots.map(root => root.folder),
    read: (file, decode) => ifReadable(() => host.files.text(file, decode ?? decodeUndeclared)),
  };
  hosts.set(module, host);
  return module;
}

/**
 * The one way past the public API, for JSP's model: it reads inside jars, goes by the container's version and runs
 * tag libraries' own checks in the engine.
 */
export function hostBehind(module: ProjectModule): LanguageHost {
  const host = hosts.get(module);
  if (!host) throw new Error('this module was not opened by jspls');
  return host;
}
