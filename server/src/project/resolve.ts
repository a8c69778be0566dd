import path from 'node:path';
import type { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { assembleModule, type Assembly } from './assemble.js';
import type { PagesVersion } from './container/model.js';
import { discover, type Discovery } from './discover.js';
import { nearest, unique } from './folders.js';
import type { Layout } from './layout.js';
import type { Module } from './module.js';
import { settingsIn, type EditorSettings, type LaunchSettings } from './settings/layers.js';
import { guessSourceEncoding } from './source-encoding.js';
import { survey } from './survey.js';

export interface Resolution extends Pick<Discovery, 'inputs' | 'answers' | 'limit'> {
  readonly launch: LaunchSettings;
  readonly editor: EditorSettings;
}

export function folderOf(files: Files, target: FilePath): FilePath {
  return files.isFolder(target) ? target : path.dirname(target);
}

/** The modules for a folder, file or WAR. Each folder further down that has its own jspls.json is read under that. */
export async function resolveModules(
  target: FilePath,
  { launch, editor, ...context }: Resolution,
): Promise<{ modules: Module[]; faults: string[] }> {
  const { inputs } = context;
  const workspace = folderOf(inputs.files, target);
  const surveyOf = oncePerFolder(folder => survey(inputs.files, folder));
  const encodingOf = oncePerFolder(folder => guessSourceEncoding(inputs.files, folder));
  const scopes = unique([target, ...(workspace === target ? surveyOf(target).foldersWithSettings : [])]);
  const modules: Module[] = [];
  const faults: string[] = [];
  for (const scope of scopes) {
    const read = settingsIn(workspace, launch, editor, inputs, folderOf(inputs.files, scope));
    const { settings } = read;
    const layouts = await discover(scope, { ...context, settings, surveyOf });
    const isOfScope = ({ webFolders: [served], folder }: Layout): boolean =>
      (nearest(scopes, each => [each], served ?? folder) ?? target) === scope;
    const allWebFolders = layouts.flatMap(layout => layout.webFolders);
    const assembly = { inputs, settings, allWebFolders, encodingOf, untrusted: launch.untrusted ?? false };
    modules.push(...assembleAll(layouts.filter(isOfScope), assembly));
    const missing = (settings.webRoots ?? []).filter(webRoot => !inputs.exists(webRoot));
    faults.push(
      ...read.faults,
      ...missing.map(root => `The web root ${root} does not exist. Correct the 'webRoots' setting.`),
    );
  }
  return { modules, faults };
}

function oncePerFolder<Answer>(ask: (folder: FilePath) => Answer): (folder: FilePath) => Answer {
  const answers = new Map<FilePath, { answer: Answer }>();
  return folder => {
    const known = answers.get(folder) ?? { answer: ask(folder) };
    answers.set(folder, known);
    return known.answer;
  };
}

/** Modules of plain Java are taken to be for the applications' container, which spares reading their libraries. */
function assembleAll(layouts: readonly Layout[], assembly: Assembly): Module[] {
  const applications = new Map(
    layouts.filter(layout => layout.webFolders.length > 0).map(layout => [layout, assembleModule(layout, assembly)]),
  );
  const assembled = [...applications.values()];
  const versionFor = ({ folder }: Layout): PagesVersion | undefined =>
    (assembled.find(application => application.folder === folder) ?? assembled[0])?.container.pagesVersion;
  return layouts.map(
    layout =>
      applications.get(layout) ??
      assembleModule({ ...layout, pagesVersion: layout.pagesVersion ?? versionFor(layout) }, assembly),
  );
}
