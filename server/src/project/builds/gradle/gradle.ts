import path from 'node:path';
import { digest } from '../../../text/digest.js';
import { homeFolder } from '../../../text/installation.js';
import type { FilePath } from '../../../text/paths.js';
import { enclosingFolders, unique } from '../../folders.js';
import type { Inputs } from '../../inputs.js';
import type { Layout } from '../../layout.js';
import { isOutputFolder, isToolFolder } from '../../survey.js';
import { isAwaited, whyNotAsked, type Reading } from '../reading.js';
import { askGradle, gradleCommands } from './ask.js';
import { INIT_SCRIPT, type GradleProject, type GradleSourceSet } from './init-script.js';
import { layoutsOf, type ResourceCopier } from './layouts.js';
import { processResources } from './resources.js';

const SCRIPT = /\.gradle(?:\.kts)?$/;
const PROJECT_SCRIPT = /[\\/]build\.gradle(?:\.kts)?$/;
const OTHER_INPUT =
  /(?:[\\/]gradle(?:-wrapper)?\.properties|\.versions\.toml|\.lockfile)$|[\\/](?:buildSrc|build-logic)[\\/]/;

/** The layouts of the whole build that a script belongs to. */
export async function readGradle(file: FilePath, reading: Reading): Promise<Layout[]> {
  const { inputs } = reading;
  const root = rootOf(path.dirname(file), inputs);
  const buildFiles = unique([root, ...includedBuildsOf(root, inputs)].flatMap(each => buildFilesUnder(each, inputs)));
  const scripts = buildFiles.filter(script => SCRIPT.test(script));
  const answer = await reading.answers?.to({
    build: path.join(root, 'build.gradle'),
    key: keyOf(root, buildFiles, reading),
    ask: report => askGradle(root, reading, report),
  });
  const isScripted = scripts.some(script => /[pP]rocessResources|resources\s*[{.]/.test(inputs.text(script) ?? ''));
  const { env } = reading;
  const copier: ResourceCopier = (project, destination) => processResources({ root, project, env }, destination);
  if (answer?.model) return layoutsOf(answer.model, inputs, isScripted ? copier : undefined);

  const why = whyNotAsked(answer, reading);
  const provisional = isAwaited(answer, reading);
  const remedy = reading.answers ? `See that "gradle classes" works in ${root}` : 'Trust it';
  const message = `Gradle could not be asked for the libraries of ${path.basename(root)} (${why}). ${remedy}`;
  const hasDependencies = scripts.some(script => /\bdependencies\b/.test(inputs.text(script) ?? ''));
  const folders = scripts.filter(script => PROJECT_SCRIPT.test(script)).map(script => path.dirname(script));
  return layoutsOf(conventionalProjects(unique([root, ...folders]), inputs), inputs).map(layout => ({
    ...layout,
    origin: `Gradle's conventions, without Gradle (${why})`,
    provisional,
    toolFailure: answer ? `${message}.` : undefined,
    lack: hasDependencies && !provisional && !layout.isForTests ? { message, jars: [] } : undefined,
  }));
}

function keyOf(root: FilePath, buildFiles: readonly FilePath[], { inputs, env }: Reading): string {
  const userHome = process.env.GRADLE_USER_HOME ?? path.join(homeFolder(), '.gradle');
  // A script may take every jar in a folder.
  const jars = unique(buildFiles.map(file => path.dirname(file))).flatMap(folder =>
    ['lib', 'libs'].flatMap(name => inputs.jarsIn(path.join(folder, name))),
  );
  return digest(
    JSON.stringify([INIT_SCRIPT, gradleCommands(root), env, process.env.JAVA_HOME, buildFiles, jars]),
    ...[...buildFiles, path.join(userHome, 'gradle.properties')].map(file => inputs.bytes(file) ?? ''),
  );
}

/** The folder of the nearest settings script, if that names the project. */
function rootOf(folder: FilePath, inputs: Inputs): FilePath {
  for (const above of enclosingFolders(folder)) {
    const [settings] = ['settings.gradle', 'settings.gradle.kts'].flatMap(
      name => inputs.text(path.join(above, name)) ?? [],
    );
    if (settings !== undefined) return above === folder || settings.includes(path.basename(folder)) ? above : folder;
  }
  return folder;
}

/** They may lie outside the root, and a change to their scripts must have Gradle asked again. */
function includedBuildsOf(root: FilePath, inputs: Inputs): FilePath[] {
  const settings = ['settings.gradle', 'settings.gradle.kts']
    .flatMap(name => inputs.text(path.join(root, name)) ?? [])
    .join();
  return Array.from(settings.matchAll(/\bincludeBuild[\s(]+["']([^"'$]+)["']/g), ([, folder = '']) =>
    path.resolve(root, folder),
  );
}

function buildFilesUnder(root: FilePath, { files }: Inputs): FilePath[] {
  const enters = (folder: FilePath): boolean => {
    const name = path.basename(folder);
    return !isToolFolder(name) && !isOutputFolder(files, folder) && (name !== 'src' || OTHER_INPUT.test(folder));
  };
  return [...files.walk(root, enters)].filter(
    file => SCRIPT.test(file) || OTHER_INPUT.test(path.sep + path.relative(root, file)),
  );
}

/** What Gradle would say of projects that keep to its defaults, taking each to depend on all the others. */
function conventionalProjects(folders: readonly FilePath[], inputs: Inputs): GradleProject[] {
  return folders.map(folder => {
    const sourceSet = (name: string): GradleSourceSet => ({
      sources: [path.join(folder, 'src', name, 'java')],
      excludes: [],
      encoding: null,
      resources: [path.join(folder, 'src', name, 'resources')],
      compiled: [path.join(folder, 'build', 'classes', 'java', name)],
      libraries: folders
        .filter(other => !inputs.isFolder(path.join(other, 'src', 'main', 'webapp')))
        .map(project => ({ project })),
      failures: [],
    });
    const buildFolder = path.join(folder, 'build');
    return { folder, buildFolder, webFolder: null, release: null, main: sourceSet('main'), test: sourceSet('test') };
  });
}
