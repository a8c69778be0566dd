import path from 'node:path';
import { enclosingFolders } from '../project/folders.js';
import { USUAL_WEB_FOLDERS } from '../project/locate.js';
import { decodeUndeclared } from '../text/encoding.js';
import type { Files } from '../text/files.js';
import { inArchive, type FilePath } from '../text/paths.js';
import { ifReadable } from '../text/user-error.js';

/** The user's copy of a file that an SMAP names by its path in the web root. */
export type FindPage = (webPath: string) => FilePath | undefined;

/** A work folder is `work/<engine>/<host>/<application>`, and has the packages of pages in it. */
const WORK_FOLDER = /^(.*)[\\/]work[\\/][^\\/]+[\\/][^\\/]+[\\/]([^\\/]+)[\\/]org[\\/]apache[\\/]jsp(?:[\\/]|$)/;

/** Looks where a project in this folder or above it usually keeps its pages. */
export function pagesAround(folder: FilePath, files: Files): FindPage {
  const roots = enclosingFolders(folder).flatMap(above => ['', ...USUAL_WEB_FOLDERS].map(web => path.join(above, web)));
  return webPath => roots.map(root => path.join(root, webPath)).find(file => files.isFile(file));
}

/** The text that a class was compiled from: that in the Tomcat whose work folder has the class, else the user's. */
export function textOfPage(files: Files, classFolder: FilePath, webPath: string, find: FindPage): string | undefined {
  const [, base, application = ''] = WORK_FOLDER.exec(classFolder) ?? [];
  const deployed = base === undefined ? undefined : path.join(base, 'webapps', application);
  const copies = deployed === undefined ? [] : [path.join(deployed, webPath), inArchive(`${deployed}.war`, webPath)];
  return ifReadable(() => {
    const file = copies.find(copy => files.isFile(copy)) ?? find(webPath);
    return file && files.text(file, decodeUndeclared);
  });
}
