import path from 'node:path';
import { halfOfJstl } from '../frameworks/jstl/missing.js';
import type { Jdk } from '../java/jdk.js';
import { jspAmong } from '../languages/jsp/translator.js';
import { holdsEntry } from '../project/classpath.js';
import { holds, unique } from '../project/folders.js';
import { Inputs } from '../project/inputs.js';
import type { Module } from '../project/module.js';
import { settingsFileFor } from '../project/settings/layers.js';
import { unservedNotices } from '../project/unserved.js';
import { inArchive, type FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';
import { documentsOf, type OpenModule } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';
import { noticesOf } from './notices.js';

export interface ExaminedApplication {
  readonly module: Module;
  readonly pages: number;
  /** The TLD of each URI. */
  readonly taglibs: ReadonlyMap<string, FilePath>;
}

/** What was found for a folder, page or WAR. */
export interface Examination {
  readonly jdk: Jdk | undefined;
  readonly settingsFile: FilePath | undefined;
  readonly applications: readonly ExaminedApplication[];
  /** What is worth knowing, yet spoils no answer. */
  readonly notices: readonly string[];
  /** One line each, with the cause and the remedy. */
  readonly toFix: readonly string[];
}

export async function examine(target: FilePath, workspace: Workspace): Promise<Examination> {
  await workspace.open(target);
  const { files } = workspace;
  const isFolder = files.isFolder(target);
  const isAsked = (folder: FilePath): boolean =>
    holds(target, folder) || holds(folder, target) || holds(inArchive(target), folder);
  const hosts = (await workspace.modules()).filter(({ module }) => module.webRoot.folders.some(isAsked));
  const modules = hosts.map(host => host.module);
  const hasPages = hosts.some(host => documentsOf(host).length > 0);
  const [first] = workspace.projects.modules;
  return {
    jdk: first && workspace.jdkOf(first),
    settingsFile: settingsFileFor(isFolder ? target : path.dirname(target), new Inputs(files)),
    applications: hosts.map(host => ({
      module: host.module,
      pages: documentsOf(host).length,
      taglibs: jspAmong(host.sessions)?.catalog.uris() ?? new Map<string, FilePath>(),
    })),
    notices: [
      ...noticesOf(workspace, modules),
      ...unservedNotices(files, target, modules),
      ...(hasPages ? [] : ['No page was found. Name a .war, or a folder that holds some.']),
    ],
    toFix: unique([
      ...workspace.setupProblemsOf(modules),
      ...hosts.flatMap(missingTaglibsOf),
      ...modules.flatMap(module => (module.classpathProblems.length > 0 ? [] : (module.toolFailure ?? []))),
      ...(await engineFailure(hosts)),
    ]),
  };
}

/** Why each tag library that a page asks for is not there, unless the class path's problems already tell. */
function missingTaglibsOf(host: OpenModule): string[] {
  const jsp = jspAmong(host.sessions);
  if (!jsp || host.module.classpathProblems.length > 0) return [];
  const entries = unique(documentsOf(host).flatMap(file => jsp.entriesOf(file)));
  const problems = entries.flatMap(entry => jsp.unitOf(entry).problems);
  const unresolved = problems.filter(problem => problem.unresolved !== undefined);
  const has = (className: string): boolean =>
    host.module.java.classpath.some(entry => holdsEntry(host.files, entry, `${className.replaceAll('.', '/')}.class`));
  return [...unresolved.map(problem => problem.message), ...halfOfJstl(host.module, has)];
}

/** A JDK that looks sound may still not start, as with a wrong JSPLS_JVM_OPTIONS or too little memory. */
async function engineFailure([host]: readonly OpenModule[]): Promise<string[]> {
  try {
    await host?.compiler?.summarize(['java.lang.Object']);
    return [];
  } catch (error) {
    if (error instanceof UserError) return [error.message];
    throw error;
  }
}
