import path from 'node:path';
import type { FilePath } from '../text/paths.js';
import { enclosingFolders, holds, nearest, unique } from './folders.js';
import { CONTENT_ROOT } from './hosted.js';
import type { Inputs } from './inputs.js';
import { emptyLayout, type Layout } from './layout.js';
import { USUAL_WEB_FOLDERS } from './locate.js';
import type { Survey } from './survey.js';

/** Adds a web root as an application of its own, with the Java of the module that it lies in. */
export function withWebRoot(layouts: readonly Layout[], webRoot: FilePath): Layout[] {
  const owner = nearest(layouts, layout => [layout.folder], webRoot);
  if (!owner) return [...layouts, { ...emptyLayout(webRoot, 'the folder'), webFolders: [webRoot] }];
  const application = { ...owner, webFolders: [webRoot] };
  if (owner.webFolders.length > 0) return [...layouts, application];
  return layouts.map(layout => (layout === owner ? application : layout));
}

export function isServed(layouts: readonly Layout[], file: FilePath): boolean {
  return layouts.some(layout => layout.webFolders.some(folder => holds(folder, file)));
}

/**
 * Adds the web roots that no build has named: folders with a WEB-INF, then `bare`, which is a folder of pages and no
 * project, then usual folders that hold pages, then content packages.
 */
export function withFoundWebRoots(layouts: readonly Layout[], found: Survey, bare?: FilePath): readonly Layout[] {
  const isOutput = (folder: FilePath): boolean =>
    layouts.some(({ outputs }) => outputs.some(output => holds(output, folder)));
  let all = layouts;
  for (const webRoot of found.webRoots) {
    if (!isOutput(webRoot) && !all.some(layout => layout.webFolders.includes(webRoot))) all = withWebRoot(all, webRoot);
  }
  if (bare !== undefined && !isServed(all, bare)) all = withWebRoot(all, bare);
  for (const folder of layouts.flatMap(layout => USUAL_WEB_FOLDERS.map(usual => path.join(layout.folder, usual)))) {
    const pages = found.foldersWithPages.filter(withPages => holds(folder, withPages));
    if (pages.some(withPages => !isServed(all, withPages))) all = withWebRoot(all, folder);
  }
  return withContentRoots(all, found);
}

/** A repository holds all the packages that are installed in it, so each sees the others. */
function withContentRoots(layouts: readonly Layout[], found: Survey): readonly Layout[] {
  const unserved = found.foldersWithPages.filter(folder => !isServed(layouts, folder) && !isTemplate(folder));
  const roots = unique(
    unserved.flatMap(folder => enclosingFolders(folder).find(above => path.basename(above) === CONTENT_ROOT) ?? []),
  );
  return roots
    .reduce(withWebRoot, layouts)
    .map(layout =>
      roots.includes(layout.webFolders[0] ?? '') ? { ...layout, overlays: [...layout.overlays, ...roots] } : layout,
    );
}

/** For a project with no web root: each module's resource folder that holds pages, with that module's class path. */
export function withResourceRoots(layouts: readonly Layout[], found: Survey, target: FilePath): readonly Layout[] {
  const withPages = found.foldersWithPages.filter(folder => !isTemplate(folder));
  const roots = layouts
    .filter(layout => !layout.isForTests)
    .flatMap(({ folder, classpath }) => classpath.filter(entry => entry !== folder && holds(folder, entry)))
    .filter(entry => (holds(target, entry) || holds(entry, target)) && withPages.some(folder => holds(entry, folder)));
  return unique(roots).reduce(withWebRoot, layouts);
}

/** The pages of a Maven archetype have placeholders, and never run as they are. */
function isTemplate(folder: FilePath): boolean {
  return folder.split(path.sep).includes('archetype-resources');
}

/**
 * Serves just the folders that the user has named. Each is an application, and the others lie beneath it unless both
 * have a WEB-INF of their own.
 */
export function withNamedWebRoots(layouts: readonly Layout[], webRoots: readonly FilePath[], inputs: Inputs): Layout[] {
  const isWhole = (webRoot: FilePath): boolean => inputs.isFolder(path.join(webRoot, 'WEB-INF'));
  const applications = webRoots.map(webRoot => {
    const owner =
      layouts.find(layout => layout.webFolders.includes(webRoot)) ??
      nearest(layouts, layout => [layout.folder], webRoot) ??
      layouts[0] ??
      emptyLayout(webRoot, 'the folder');
    const ofBuild = owner.webFolders.includes(webRoot) ? owner.webFolders : [];
    const beneath = webRoots.filter(other => !(isWhole(webRoot) && isWhole(other)));
    const overlays = [...ofBuild, ...beneath, ...owner.overlays].filter(overlay => overlay !== webRoot);
    return { owner, layout: { ...owner, webFolders: [webRoot], overlays } };
  });
  const others = layouts.filter(layout => !applications.some(({ owner }) => owner === layout));
  return [...applications.map(({ layout }) => layout), ...others.map(layout => ({ ...layout, webFolders: [] }))];
}
