import path from 'node:path';
import picomatch from 'picomatch';
import type { SourceRoot } from '../java/context.js';
import type { Files } from '../text/files.js';
import { archiveEntryOf, type FilePath } from '../text/paths.js';
import { damageOf, expandEntry, inEntry } from './classpath.js';
import { containerFor } from './container/container.js';
import { holds, unique } from './folders.js';
import { hostMountsOf, isContentOfHost } from './hosted.js';
import type { Inputs } from './inputs.js';
import type { Lack, Layout } from './layout.js';
import type { Module } from './module.js';
import type { Settings } from './settings/settings.js';
import { isToolFolder } from './survey.js';
import { unpackedJavaOf } from './war.js';
import { WebRoot } from './web-root.js';

export interface Assembly {
  readonly inputs: Inputs;
  readonly settings: Settings;
  readonly untrusted: boolean;
  /** The web folders of every module in the project. */
  readonly allWebFolders: readonly FilePath[];
  /** For a source folder whose build declares none. */
  readonly encodingOf: (folder: FilePath) => string | undefined;
}

/** Adds to what a build says: the contents of WEB-INF, the user's settings and the container. */
export function assembleModule(layout: Layout, assembly: Assembly): Module {
  const { inputs, settings } = assembly;
  const { files } = inputs;
  const { libraries, sourceRoots, classpathProblems } = javaOf(layout, assembly);
  const fragments = layout.webFolders.length > 0 ? webFragmentsIn(libraries, files) : [];
  const folders = layout.webFolders.map(folder => inEntry(files, folder));
  const underlays = [...layout.overlays.map(overlay => inEntry(files, overlay)), ...fragments];
  const ofHost = hostMountsOf(layout, settings.webPrefix, files);
  const webRoot = new WebRoot(
    files,
    folders,
    unique(underlays).filter(underlay => !folders.includes(underlay)),
    [...(layout.mounts ?? []), ...ofHost],
  );
  const sourceFolders = sourceRoots.map(root => root.folder);
  const found = containerFor({ layout, webRoot, settings, classpath: libraries, sourceFolders }, inputs);
  return {
    folder: layout.folder,
    webRoot,
    code: layout.code,
    buildRelease: layout.release,
    libraries,
    java: { ...found.java, sourceRoots, runsProjectCode: !assembly.untrusted },
    container: found.container,
    classpathProblems: unique([...layout.classpathProblems, ...classpathProblems, ...found.classpathProblems]),
    isHosted: ofHost.length > 0 || isContentOfHost(layout, libraries, files),
    pagePackage: layout.pagePackage,
    toolFailure: layout.toolFailure,
    lacksOverlay: layout.lack?.includesOverlay ?? false,
    notices: [...layout.notices, ...found.notices],
    provisional: layout.provisional,
    settings,
    provenance: { layout: layout.origin, ...found.origins },
    rules: settings.rules ?? {},
    excludes: exclusionsOf(layout, assembly),
  };
}

function javaOf(
  layout: Layout,
  { inputs, settings, encodingOf }: Assembly,
): { libraries: FilePath[]; sourceRoots: SourceRoot[]; classpathProblems: string[] } {
  const deployed = [...layout.webFolders, ...layout.overlays].map(layer =>
    path.join(inputs.files.isFile(layer) ? unpackedJavaOf(layer, inputs) : layer, 'WEB-INF'),
  );
  const inWebInf = (...names: string[]): FilePath[] =>
    deployed.flatMap(webInf => names.map(name => path.join(webInf, name)));
  const added = (settings.classpath ?? []).flatMap(entry => expandEntry(entry, inputs));
  const classpath = unique([
    ...inWebInf('classes'),
    ...layout.classpath,
    ...inWebInf('lib', 'lib-provided').flatMap(folder => inputs.jarsIn(folder)),
    ...added,
    // javac reads nothing inside an archive. What an EAR holds has been unpacked for it.
  ]).filter(entry => inputs.exists(entry) && !archiveEntryOf(entry));
  const damage = classpath.map(entry => damageOf(entry, inputs));
  const moreSources = [
    ...inWebInf('src', 'classes'),
    ...(settings.sourcePath ?? []),
    ...(settings.generated ?? []),
  ].map(folder => ({ folder }));
  const missing = (key: string, entries: readonly FilePath[] = []): string[] =>
    entries
      .filter(entry => !inputs.exists(entry))
      .map(entry => `${entry} does not exist. Correct the '${key}' setting.`);
  return {
    libraries: classpath.filter((_, index) => damage[index] === undefined),
    sourceRoots: [...layout.sourceRoots, ...moreSources]
      .filter(({ folder }, index, all) => all.findIndex(other => other.folder === folder) === index)
      .filter(({ folder }) => inputs.isFolder(folder))
      .map((root: SourceRoot) => (root.encoding ? root : { ...root, legacyEncoding: encodingOf(root.folder) })),
    classpathProblems: [
      ...(layout.lack && !makesUpFor(added, layout.lack)
        ? [`${layout.lack.message}, or give the jars with --classpath.`]
        : []),
      ...missing('classpath', added),
      ...missing('sourcePath', settings.sourcePath),
      ...missing('generated', settings.generated),
      ...damage.filter(reason => reason !== undefined),
    ],
  };
}

function makesUpFor(given: readonly FilePath[], lack: Lack): boolean {
  return (
    given.length > 0 &&
    !lack.includesOverlay &&
    lack.jars.every(name => given.some(jar => path.basename(jar).startsWith(name)))
  );
}

/** A container serves what libraries hold under META-INF/resources. */
function webFragmentsIn(classpath: readonly FilePath[], files: Files): FilePath[] {
  return classpath.map(entry => inEntry(files, entry, 'META-INF/resources')).filter(folder => files.isFolder(folder));
}

function exclusionsOf(layout: Layout, { settings, allWebFolders }: Assembly): (file: FilePath) => boolean {
  const globs = (settings.exclude ?? []).flatMap(glob => [glob, `${glob}/**`]);
  // macOS may store an accent apart from its letter.
  const isExcludedByUser = picomatch(
    globs.map(glob => glob.normalize()),
    { dot: true },
  );
  const own = layout.webFolders;
  const nested = allWebFolders.filter(other => !own.includes(other) && own.some(folder => holds(folder, other)));
  const outputs = layout.outputs.filter(output => !own.some(folder => holds(output, folder)));
  const sources = layout.sourceRoots.map(root => root.folder);
  const isIn = (folders: readonly FilePath[], file: FilePath): boolean => folders.some(folder => holds(folder, file));
  const isOfTool = (file: FilePath): boolean =>
    own.some(folder => holds(folder, file) && path.relative(folder, file).split(path.sep).some(isToolFolder));
  return file =>
    isExcludedByUser(file.replaceAll(path.sep, '/').normalize()) ||
    isIn(nested, file) ||
    (isIn(outputs, file) && !isIn(sources, file)) ||
    isOfTool(file);
}
