import path from 'node:path';
import { requireCompiler } from '../features/navigation/java-symbols.js';
import { distinctPlaces } from '../features/navigation/lists.js';
import { referencesAt, referencesTo, type References } from '../features/navigation/references.js';
import { fileTargets, targetsNamed } from '../features/navigation/targets.js';
import { holds } from '../project/folders.js';
import { projectFolderOfFile } from '../project/locate.js';
import { platform } from '../text/platform.js';
import type { FileSpan } from '../text/span.js';
import { UserError } from '../text/user-error.js';
import type { Workspace } from '../workspace/workspace.js';
import { printable } from './output.js';
import { existingPath } from './with-workspace.js';

export interface ReferencesOptions {
  readonly declaration: boolean;
  readonly uncertain?: boolean;
}

const POSITION = /^(.+):(\d+):(\d+)$/;

/** The output of `jspls references`. */
export async function listReferences(
  workspace: Workspace,
  target: string,
  options: ReferencesOptions,
): Promise<string> {
  const found = await search(workspace, target);
  for (const problem of workspace.setupProblems)
    process.stderr.write(`jspls: uses may be missing. ${printable(problem)}\n`);
  const places = found.flatMap(({ declarations, uses, uncertain }) =>
    options.uncertain ? uncertain : [...(options.declaration ? declarations : []), ...uses],
  );
  return distinctPlaces(places)
    .map(at => `${describe(workspace, at)}\n`)
    .join('');
}

async function search(workspace: Workspace, target: string): Promise<References[]> {
  const [, written, line, column] = POSITION.exec(target) ?? [];
  if (written === undefined && !/[\\/]/.test(target) && !workspace.files.isFile(path.resolve(target))) {
    await open(workspace, process.cwd());
    const found: References[] = [];
    for (const member of await targetsNamed(workspace, target)) found.push(await referencesTo(workspace, [member]));
    return found;
  }
  const file = existingPath(written ?? target);
  // The working directory may hold several projects, or be only a source folder of one.
  const holdsProject = holds(process.cwd(), projectFolderOfFile(workspace.files, file, process.cwd()));
  await open(workspace, holdsProject ? process.cwd() : file);
  if (written !== undefined) return [await searchAt(workspace, file, Number(line), Number(column), target)];
  const targets = await fileTargets(workspace, file);
  if (targets.length === 0)
    throw new UserError(`${target} is in no web root. Add :LINE:COLUMN to name a symbol in it.`);
  return [await referencesTo(workspace, targets)];
}

async function open(workspace: Workspace, target: string): Promise<void> {
  await workspace.open(target);
  const [fault] = workspace.projects.settingsFaults;
  if (fault !== undefined) throw new UserError(fault);
  (await workspace.modules()).forEach(requireCompiler);
}

async function searchAt(
  workspace: Workspace,
  file: string,
  line: number,
  column: number,
  target: string,
): Promise<References> {
  const lines = workspace.linesOf(file);
  if (!lines || line < 1 || line > lines.count || column < 1) {
    throw new UserError(
      `There is no ${target}. Lines and columns start at 1, and the file has ${lines?.count ?? 0} lines.`,
    );
  }
  const found = await referencesAt(workspace, { file, offset: lines.offsetAt({ line: line - 1, column: column - 1 }) });
  if (found) return found;
  const [advice = 'Point at a name, and check that the file compiles.'] = workspace.pluginFaults;
  throw new UserError(`No known symbol stands at ${target}. ${advice}`);
}

function describe(workspace: Workspace, { file, start }: FileSpan): string {
  const { line = 0, column = 0 } = workspace.linesOf(file)?.positionAt(start) ?? {};
  return printable(`${platform.relative(process.cwd(), file)}:${line + 1}:${column + 1}`);
}
