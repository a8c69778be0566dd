// An enterprise archive holds web applications, and libraries that all of them see.
import path from 'node:path';
import { inArchive, type FilePath } from '../text/paths.js';
import { holds, unique } from './folders.js';
import type { Inputs } from './inputs.js';
import { emptyLayout, type Layout } from './layout.js';
import { unpackedJavaOf } from './war.js';

/** Each WAR in an EAR, whether it is a file or a folder there. */
export function layoutsOfEar(ear: FilePath, inputs: Inputs): Layout[] {
  const unpacked = unpackedJavaOf(ear, inputs);
  const classpath = sharedLibrariesIn(unpacked, inputs);
  const wars = [...inputs.files.archive(ear).entries].flatMap(entry => /^.*?\.war(?=$|\/)/i.exec(entry)?.[0] ?? []);
  return unique(wars).map(name => {
    const war = inArchive(ear, name);
    const webInf = path.join(unpacked, name, 'WEB-INF');
    const own = [path.join(webInf, 'classes'), ...inputs.jarsIn(path.join(webInf, 'lib'))];
    return { ...emptyLayout(war, 'the EAR file'), isInEar: true, webFolders: [war], classpath: [...own, ...classpath] };
  });
}

/** Gives an application that lies in an unpacked EAR the libraries of that. */
export function withSharedLibraries(layout: Layout, inputs: Inputs): Layout {
  const [webFolder] = layout.webFolders;
  if (webFolder === undefined) return layout;
  const ear = path.dirname(webFolder);
  const isEar = /\.ear$/i.test(ear) || inputs.isFile(path.join(ear, 'META-INF', 'application.xml'));
  return isEar
    ? { ...layout, isInEar: true, classpath: unique([...layout.classpath, ...sharedLibrariesIn(ear, inputs)]) }
    : layout;
}

/** The jars at its top are EJB modules and utilities, which servers let the web modules see. APP-INF is WebLogic's. */
export function sharedLibrariesIn(ear: FilePath, inputs: Inputs): FilePath[] {
  const named = inputs.xml(path.join(ear, 'META-INF', 'application.xml'))?.root?.textOf('library-directory');
  const folders = [named ?? 'lib', '.', 'APP-INF/lib']
    .map(name => path.join(ear, name))
    .filter(folder => holds(ear, folder));
  return [...folders.flatMap(folder => inputs.jarsIn(folder)), path.join(ear, 'APP-INF', 'classes')];
}
