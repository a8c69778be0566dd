import fs from 'node:fs';
import path from 'node:path';
import type { FilePath } from '../../../text/paths.js';
import { holds, unique } from '../../folders.js';
import type { Answer } from '../answers.js';
import type { Reading } from '../reading.js';
import { findTool, runTool, toolFolders, withScratchFolder, wrapperCommand, type ToolRun } from '../run-tool.js';
import { INIT_SCRIPT, MODEL_PROPERTY, MODEL_TASK, type GradleProject } from './init-script.js';

type GradleAnswer = Answer<readonly GradleProject[]>;

/** The wrapper comes first, since a build seldom works with another version than its own. */
export function gradleCommands(root: FilePath): ToolRun['command'][] {
  const installed = findTool('gradle', toolFolders('GRADLE_HOME'));
  const commands = [wrapperCommand('gradlew', root), installed === undefined ? undefined : ([installed] as const)];
  return commands.filter(command => command !== undefined);
}

/** Asks offline first, and goes online only for what is not on this machine. */
export async function askGradle(
  root: FilePath,
  reading: Reading,
  report: (progress: string) => void,
): Promise<GradleAnswer> {
  let first: GradleAnswer | undefined;
  for (const command of gradleCommands(root)) {
    const run = { command, cwd: root, env: reading.env };
    report(`Asking Gradle about ${path.basename(root)}`);
    const offline = await askOnce(run, ['--offline']);
    if (offline.failure === undefined) return offline;
    const mayBeOnline = /offline|resolve|not found|not find/i.test(offline.failure);
    if (mayBeOnline) report(`Gradle is fetching the dependencies of ${path.basename(root)}`);
    const online = mayBeOnline ? await askOnce(run, []) : offline;
    if (online.model ?? offline.model) return online.model ? online : offline;
    first ??= online;
  }
  return first ?? { model: undefined, failure: 'there is no gradlew, and gradle is not on the PATH', needs: [] };
}

export function optionsFor(scratch: FilePath, initScript: FilePath): string[] {
  return [
    // A daemon would outlive us, and the project's .gradle folder and reports are not ours to write.
    ...['--no-daemon', '--project-cache-dir', path.join(scratch, 'state'), '-Dorg.gradle.problems.report=false'],
    // Our tasks read their project while they run, which these two forbid.
    ...['-Dorg.gradle.configuration-cache=false', '-Dorg.gradle.unsafe.isolated-projects=false'],
    ...['--console', 'plain', '--init-script', initScript],
  ];
}

function askOnce(run: Omit<ToolRun, 'scratch'>, options: readonly string[]): Promise<GradleAnswer> {
  return withScratchFolder(async scratch => {
    const script = path.join(scratch, 'init.gradle');
    fs.writeFileSync(script, INIT_SCRIPT);
    const args = [...optionsFor(scratch, script), '--continue', `-P${MODEL_PROPERTY}=${scratch}`];
    const lines = await runTool({ ...run, scratch, command: [...run.command, ...args, ...options, MODEL_TASK] });
    const projects = fs
      .readdirSync(scratch)
      .filter(name => name.endsWith('.json'))
      .map(name => readProject(path.join(scratch, name), run.cwd))
      .sort((a, b) => (a.folder < b.folder ? -1 : 1));
    if (projects.length === 0) return { model: undefined, failure: failureIn(lines), needs: [] };
    const libraries = projects.flatMap(project => project.main?.libraries ?? []);
    return {
      model: projects,
      failure: projects.flatMap(project => project.main?.failures ?? [])[0],
      needs: unique(libraries.flatMap(library => ('file' in library ? library.file : []))),
    };
  });
}

/** Gradle follows links to a project's real place, while the editor names it as it was opened. */
function readProject(file: FilePath, root: FilePath): GradleProject {
  const real = fs.realpathSync(root);
  const asOpened = (_: string, value: unknown): unknown =>
    typeof value === 'string' && holds(real, value) ? path.join(root, path.relative(real, value)) : value;
  return JSON.parse(fs.readFileSync(file, 'utf8'), asOpened) as GradleProject;
}

export function failureIn(lines: readonly string[]): string {
  const explained = /\* What went wrong:\n(.*?)\n\n/s.exec(lines.join('\n'))?.[1];
  return explained ?? lines.find(line => /error|exception/i.test(line)) ?? 'it gave no answer';
}
