import path from 'node:path';
import { Projects } from '../../server/src/project/projects.js';
import { Files } from '../../server/src/text/files.js';
import { zipOf } from './engine.js';
import { folderWith } from './project.js';

// What the machine has installed must not decide what a test finds.
delete process.env.CATALINA_HOME;
process.env.XDG_CACHE_HOME ??= folderWith();

/** A jar with these entries, all empty. */
export const jarOf = (...entries) => zipOf(Object.fromEntries(entries.map(entry => [entry, ''])));

/**
 * Opens a folder, or `target` within it. `summary` gives each module with paths relative to the folder; of files from
 * elsewhere it keeps the name, and it leaves out the API jars that jspls carries.
 */
export async function openProject(folder, { target = '.', editor, ...options } = {}) {
  const projects = new Projects(new Files(), options);
  const modules = await projects.open(path.resolve(folder, target), editor);
  return { projects, modules, summary: modules.map(module => summaryOf(module, folder)) };
}

export function summaryOf(module, folder) {
  const short = file =>
    (file.startsWith(folder) ? path.relative(folder, file) || '.' : path.basename(file)).replaceAll(path.sep, '/');
  return {
    web: module.webRoot.folders.map(short),
    underlays: module.webRoot.underlays.map(short),
    classpath: module.java.classpath.map(short).filter(entry => !/^tomcat-\w+-api\.jar$/.test(entry)),
    sources: module.java.sourceRoots.map(root => short(root.folder)),
    release: module.java.release,
    version: module.container.pagesVersion,
    classpathProblems: module.classpathProblems,
  };
}
