import fs from 'node:fs';
import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import { holds, unique } from '../../folders.js';
import type { Inputs } from '../../inputs.js';
import { emptyLayout, type Lack, type Layout } from '../../layout.js';
import { parseJavaRelease } from '../../settings/kinds.js';
import {
  fragmentFolders,
  isLombok,
  linked,
  testLayout,
  uncompiledCodeProblems,
  withoutHostedFragments,
  type Code,
  type Library,
} from '../linked.js';
import { quoted, someOf } from '../reading.js';
import { copyFolder } from '../resources.js';
import type { GradleProject, GradleSourceSet } from './init-script.js';

/** Writes the resources of the project in a folder, for a build that does more than copy them. */
export type ResourceCopier = (project: FilePath, destination: FilePath) => Promise<void>;

export function layoutsOf(projects: readonly GradleProject[], inputs: Inputs, copier?: ResourceCopier): Layout[] {
  return withoutHostedFragments(projects.flatMap(project => layoutsOfOne(project, projects, inputs, copier)));
}

function layoutsOfOne(
  project: GradleProject,
  projects: readonly GradleProject[],
  inputs: Inputs,
  copier: ResourceCopier | undefined,
): Layout[] {
  const { folder, main, test } = project;
  const bare = { ...emptyLayout(folder, `${folder}, as Gradle reads it`), outputs: [project.buildFolder] };
  if (!main) return [bare];
  const librariesOf = (set: GradleSourceSet): Library[] =>
    set.libraries.flatMap((library): Library[] => {
      if ('file' in library) return [library.file];
      const sibling = projects.find(other => other !== project && other.folder === library.project);
      return sibling?.main ? [codeOf(sibling, sibling.main, copier), ...filesOf(sibling.main).filter(isLombok)] : [];
    });
  const libraries = [codeOf(project, main, copier), ...librariesOf(main)];
  const ownFolders = [project.webFolder ?? path.join(folder, 'src', 'main', 'webapp')].filter(web =>
    inputs.isFolder(web),
  );
  const layout: Layout = {
    ...bare,
    ...linked(libraries),
    webFolders: unique([
      ...ownFolders,
      ...fragmentFolders(ownFolders.length > 0 ? libraries : libraries.slice(0, 1), inputs),
    ]),
    release: parseJavaRelease(project.release ?? undefined),
    isPackagedAsJar: project.webFolder === null,
    lack: lackOf(project, main),
    classpathProblems: [...unbuiltCodeProblems(project, main, inputs), ...uncompiledCodeProblems(libraries, inputs)],
  };
  return [
    layout,
    ...(test ? testLayout(layout, codeOf(project, test), [...libraries, ...librariesOf(test)], inputs) : []),
  ];
}

function filesOf({ libraries }: GradleSourceSet): FilePath[] {
  return libraries.flatMap(library => ('file' in library ? library.file : []));
}

function codeOf({ folder: project, buildFolder }: GradleProject, set: GradleSourceSet, copier?: ResourceCopier): Code {
  // Annotation processors write here, in a folder named after the source set as its class folder is.
  const ofProcessors = path.join(
    buildFolder,
    'generated',
    'sources',
    'annotationProcessor',
    'java',
    path.basename(set.compiled[0] ?? ''),
  );
  return {
    sourceRoots: [...set.sources, ofProcessors].map(folder => ({
      folder,
      encoding: set.encoding ?? undefined,
      excludes: set.excludes,
    })),
    resources: set.resources,
    compiled: set.compiled,
    copyResources: destination =>
      copier && set.resources.some(folder => fs.existsSync(folder))
        ? copier(project, destination)
        : set.resources.forEach(folder => copyFolder(folder, destination)),
  };
}

function lackOf({ folder }: GradleProject, { failures }: GradleSourceSet): Lack | undefined {
  const [failure] = failures;
  if (failure === undefined) return undefined;
  return {
    message: `${path.basename(folder)} lacks a library (Gradle: ${quoted(failure)}). See that "gradle classes" works in ${folder}`,
    jars: failures.flatMap(words => /[\w.-]+:([\w.-]+):/.exec(words)?.[1] ?? []),
  };
}

/** Generated sources, and the jars of included builds, exist only once Gradle has run their tasks. */
function unbuiltCodeProblems({ folder, buildFolder }: GradleProject, main: GradleSourceSet, inputs: Inputs): string[] {
  const generated = main.sources.filter(source => holds(buildFolder, source));
  const jars = filesOf(main).filter(file => file.endsWith('.jar'));
  const unbuilt = [...generated, ...jars].filter(needed => !inputs.exists(needed));
  return unbuilt.length === 0 ? [] : [`${path.basename(folder)} lacks ${someOf(unbuilt)}. Run "gradle assemble" once.`];
}
