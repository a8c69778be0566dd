import path from 'node:path';
import { installedJdks } from '../java/installed-jdks.js';
import type { FilePath } from '../text/paths.js';
import type { Answers } from './builds/answers.js';
import { readAnt } from './builds/ant.js';
import { readEclipse } from './builds/eclipse/eclipse.js';
import { readGradle } from './builds/gradle/gradle.js';
import { readIntelliJ, withAddedLibraries } from './builds/intellij/intellij.js';
import { readMaven } from './builds/maven/maven.js';
import { plainLayout } from './builds/plain.js';
import type { Reading } from './builds/reading.js';
import { findTool, toolFolders } from './builds/run-tool.js';
import { layoutsOfEar, withSharedLibraries } from './ear.js';
import { holds, unique } from './folders.js';
import type { Inputs } from './inputs.js';
import { emptyLayout, type Layout } from './layout.js';
import { projectFolderOf, projectFolderOfFile } from './locate.js';
import { looseWebRootOf } from './loose-page.js';
import type { Settings } from './settings/settings.js';
import { folderOfBuild, PAGE_FILE, type BuildKind, type Survey } from './survey.js';
import { isServed, withFoundWebRoots, withNamedWebRoots, withResourceRoots, withWebRoot } from './web-folders.js';

export interface Discovery {
  readonly inputs: Inputs;
  readonly settings: Settings;
  /** Undefined in an untrusted workspace. */
  readonly answers: Answers | undefined;
  /** The workspace folder or working directory, which the web root of a loose page stays within. */
  readonly limit: FilePath;
  surveyOf(folder: FilePath): Survey;
}

const READERS: Record<BuildKind, (file: FilePath, reading: Reading) => Promise<Layout[]> | Layout[]> = {
  maven: readMaven,
  gradle: readGradle,
  eclipse: readEclipse,
  ant: readAnt,
  intellij: readIntelliJ,
};

/** The layouts of the project that a folder, a file or a WAR belongs to. */
export async function discover(target: FilePath, discovery: Discovery): Promise<readonly Layout[]> {
  const { inputs, settings } = discovery;
  const { files } = inputs;
  const isFolder = files.isFolder(target);
  if (!isFolder && /\.war$/i.test(target)) return [{ ...emptyLayout(target, 'the WAR file'), webFolders: [target] }];
  if (!isFolder && /\.ear$/i.test(target)) return layoutsOfEar(target, inputs);
  if (settings.webRoots) {
    const layouts: Layout[] = [];
    for (const top of unique(settings.webRoots.map(webRoot => projectFolderOf(files, webRoot)))) {
      layouts.push(...(await readBuilds(top, discovery.surveyOf(top), discovery)));
    }
    return withNamedWebRoots(layouts, settings.webRoots, inputs);
  }
  const top = isFolder ? projectFolderOf(files, target) : projectFolderOfFile(files, target, discovery.limit);
  const found = discovery.surveyOf(top);
  const bare = top === target && isBareFolderOfPages(top, found, inputs) ? top : undefined;
  const served = withFoundWebRoots(await readBuilds(top, found, discovery), found, bare);
  const layouts = served.map(layout => withSharedLibraries(layout, inputs));
  if (isServed(layouts, target)) return layouts;
  if (!isFolder) {
    return PAGE_FILE.test(target) ? withWebRoot(layouts, looseWebRootOf(files, target, discovery.limit)) : layouts;
  }
  const hasWebRoot = layouts.some(layout => layout.webFolders.some(webFolder => holds(target, webFolder)));
  if (hasWebRoot) return layouts;
  const inResources = withResourceRoots(layouts, found, target);
  return inResources === layouts ? withWebRoot(layouts, target) : inResources;
}

/** At the top of a project, a page is a stray. Anywhere else it shows that a subfolder such as `web` is just that. */
function isBareFolderOfPages(folder: FilePath, found: Survey, inputs: Inputs): boolean {
  const isProject =
    found.builds.some(({ file }) => folderOfBuild(file) === folder) || inputs.isFolder(path.join(folder, 'src'));
  return !isProject && found.foldersWithPages.includes(folder);
}

/** Reads each build under a folder that an outer one has not accounted for. */
async function readBuilds(top: FilePath, found: Survey, discovery: Discovery): Promise<Layout[]> {
  const { inputs, settings, answers } = discovery;
  const hasPages = (folder: FilePath): boolean =>
    (holds(top, folder) ? found : discovery.surveyOf(folder)).foldersWithPages.some(withPages =>
      holds(folder, withPages),
    );
  const otherBuilds = found.builds.map(build => build.file);
  // A build tool keeps the Java that it runs on elsewhere: an old Gradle fails on ours.
  const hasJava = Boolean(process.env.JAVA_HOME) || findTool('java', toolFolders()) !== undefined;
  const home = hasJava ? undefined : (settings.javaHome ?? installedJdks()[0]?.home);
  const env = home === undefined ? {} : { JAVA_HOME: home };
  const layouts: Layout[] = [];
  for (const { kind, file } of found.builds) {
    const folder = folderOfBuild(file);
    const isKnown = layouts.some(
      layout => layout.folder === folder || layout.outputs.some(output => holds(output, folder)),
    );
    // Among many projects, one that has no pages is not worth the run of a build tool.
    const isWanted = folder === top || found.foldersWithPages.length === 0 || hasPages(folder);
    if (isKnown || (!isWanted && kind !== 'ant')) continue;
    const read = await READERS[kind](file, { inputs, answers, env, otherBuilds, hasPages });
    // An Ant script often has a folder to itself, beside the pages that it packs.
    const isUnclaimed = (web: FilePath): boolean => !layouts.some(layout => layout.webFolders.includes(web));
    if (isWanted || read.some(layout => layout.webFolders.some(isUnclaimed)))
      layouts.push(...(kind === 'intellij' ? read : withAddedLibraries(read, top, inputs)));
  }
  const isBuilt = (folder: FilePath): boolean => layouts.some(layout => holds(layout.folder, folder));
  return [...layouts, ...plainLayouts(top, found, inputs).filter(({ folder }) => !isBuilt(folder))];
}

/** A web root with no Java near it takes that of the top folder. */
function plainLayouts(top: FilePath, found: Survey, inputs: Inputs): Layout[] {
  const hasJava = (layout: Layout): boolean => layout.sourceRoots.length + layout.classpath.length > 0;
  const outer = plainLayout(top, inputs);
  const inner = unique(found.webRoots.map(webRoot => projectFolderOf(inputs.files, webRoot)))
    .filter(folder => folder !== top && holds(top, folder))
    .map(folder => plainLayout(folder, inputs));
  return [outer, ...inner.filter(layout => hasJava(layout) || !hasJava(outer))];
}
