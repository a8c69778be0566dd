import path from 'node:path';
import { LIBRARY_SUPPORT } from '../../server/src/frameworks/all.js';
import { jspLanguage } from '../../server/src/languages/jsp/language.js';
import { openLanguage } from '../../server/src/languages/sessions/open.js';
import { jasperOptionsOf } from '../../server/src/project/container/options.js';
import { WebRoot } from '../../server/src/project/web-root.js';
import { Files } from '../../server/src/text/files.js';
import { folderWith } from './project.js';

/** JSP on a new web root with no compiler, as on a machine without a JDK. */
export function jspWithoutJava(contents, { classpath = [], pagesVersion = '3.1' } = {}) {
  const root = folderWith(contents);
  const files = new Files();
  const java = { classpath, sourceRoots: [], release: undefined, runsProjectCode: false };
  const module = {
    folder: root,
    webRoot: new WebRoot(files, [root]),
    java,
    code: [],
    settings: {},
    container: { product: 'tomcat', readsWebXml: true, options: jasperOptionsOf([]), pagesVersion },
    classpathProblems: [],
    excludes: () => false,
  };
  const host = { files, module, compiler: undefined, librarySupport: LIBRARY_SUPPORT };
  const session = openLanguage(jspLanguage, host);
  const at = name => path.join(root, name);
  return {
    root,
    files,
    host,
    session,
    at,
    translate: name => session.translate(at(name)),
    names: found => found.map(file => path.relative(root, file).replaceAll(path.sep, '/')),
  };
}
