import fs from 'node:fs';
import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import { holds, unique } from '../../folders.js';
import type { Inputs } from '../../inputs.js';
import { emptyLayout, type Lack, type Layout } from '../../layout.js';
import { parseJavaRelease } from '../../settings/kinds.js';
import { mountAt } from '../../web-root.js';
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
import type { GradleLibrary, GradleProject, GradleSourceSet } from './init-script.js';

/** Writes the resources of the project in a folder, for a build that does more than copy them. */
export type ResourceCopier = (project: FilePath, destination: FilePath) => Promise<void>;

export function layoutsOf(projects: readonly GradleProject[], inputs: Inputs, copier?: ResourceCopier): Layout[] {
  const linkedUp = projects.map(project => withIncludedProjects(project, projects));
  const used = new Set(
    linkedUp
      .flatMap(project => project.main?.libraries ?? [])
      .flatMap(library => ('project' in library ? library.project : [])),
  );
  // An included build that nothing depends on holds plug-ins for the build itself.
  const wanted = linkedUp.filter(project => !project.isIncluded || used.has(project.folder));
  return withoutHostedFragments(wanted.flatMap(project => layoutsOfOne(project, linkedUp, inputs, copier)));
}

/** Gradle gives a project of an included build as the jar that it would make. */
function withIncludedProjects(project: GradleProject, projects: readonly GradleProject[]): GradleProject {
  const asProject = (library: GradleLibrary): GradleLibrary => {
    const isOfOtherBuild = (other: GradleProject): boolean => other !== project && (other.isIncluded ?? false);
    const maker =
      'file' in library && projects.find(other => isOfOtherBuild(other) && holds(other.buildFolder, library.file));
    return maker ? { project: maker.folder } : library;
  };
  const linkedUp = (set: GradleSourceSet | null): GradleSourceSet | null =>
    set && { ...set, libraries: set.libraries.map(asProject) };
  return { ...project, main: linkedUp(project.main), test: linkedUp(project.test) };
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
  const webFolder = project.webFolder ?? path.join(folder, 'src', 'main', 'webapp');
  const copied = (project.copied ?? []).filter(
    each => inputs.isFolder(each.folder) && each.folder !== webFolder && !/^WEB-INF\/(?:classes|lib)\b/.test(each.into),
  );
  const isWhole = (each: (typeof copied)[number]): boolean =>
    each.into === '' && !each.isFiltered && !holds(each.folder, folder) && !holds(project.buildFolder, each.folder);
  const ownFolders = [webFolder, ...copied.filter(isWhole).map(each => each.folder)].filter(web =>
    inputs.isFolder(web),
  );
  const layout: Layout = {
    ...bare,
    ...linked(libraries),
    webFolders: unique([
      ...ownFolders,
      ...fragmentFolders(ownFolders.length > 0 ? libraries : libraries.slice(0, 1), inputs),
    ]),
    mounts: copied
      .filter(each => !isWhole(each) && !holds(each.folder, webFolder) && !holds(webFolder, each.folder))
      .map(each => mountAt(each.folder, each.into)),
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

/** Generated sources, and jars that tasks make, exist only once Gradle has run their tasks. */
function unbuiltCodeProblems({ folder, buildFolder }: GradleProject, main: GradleSourceSet, inputs: Inputs): string[] {
  const generated = main.sources.filter(source => holds(buildFolder, source));
  const jars = filesOf(main).filter(file => file.endsWith('.jar'));
  const unbuilt = [...generated, ...jars].filter(needed => !inputs.exists(needed));
  return unbuilt.length === 0 ? [] : [`${path.basename(folder)} lacks ${someOf(unbuilt)}. Run "gradle assemble" once.`];
}
