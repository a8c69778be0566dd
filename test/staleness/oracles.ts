// What a folder's problems and references are to one that has not seen it change. Places are given as text, sorted.
import fs from 'node:fs';
import path from 'node:path';
import * as assert from 'uvu/assert';
import { checkFiles } from '../../server/src/features/diagnostics/check-files.js';
import { mergeReports } from '../../server/src/features/diagnostics/merge.js';
import { referencesAt } from '../../server/src/features/navigation/references.js';
import { documentsOf } from '../../server/src/workspace/units.js';
import { jspls } from '../support/cli.js';
import { LspClient } from '../support/lsp-client.js';
import { copyOf, folderWith } from '../support/project.js';
import { sharedWorkspace } from '../support/workspace.js';
import { ANCHOR } from './changes.js';

export const SEVERITIES = [undefined, 'error', 'warning'];

const listed = problems =>
  problems
    .filter(({ severity }) => SEVERITIES.includes(severity))
    .map(({ file, line, column, severity, code }) => `${file}:${line}:${column} ${severity} ${code}`)
    .sort();

export async function usesIn(client) {
  const cursor = { ...client.at(ANCHOR.file, ANCHOR.at), context: { includeDeclaration: true } };
  const places = await client.request('textDocument/references', cursor);
  return places.map(({ uri, range: { start } }) => `${client.nameOf(uri)}:${start.line}:${start.character}`).sort();
}

async function checked(folder, cache) {
  const { stdout, stderr } = await jspls(['check', '--format', 'json'], {
    cwd: folder,
    env: { XDG_CACHE_HOME: cache },
  });
  assert.ok(stdout, stderr);
  return listed(JSON.parse(stdout).diagnostics);
}

/** Three new processes: a check with the cache of earlier ones, a check with none, and a server. */
export function newProcesses() {
  const cache = folderWith();
  return async folder => {
    const [repeated, fresh] = [await checked(folder, cache), await checked(folder, folderWith())];
    const options = { settings: { checkClosedFiles: false }, env: { XDG_CACHE_HOME: folderWith() } };
    const client = await LspClient.start(folder, options);
    return { repeated, fresh, uses: await usesIn(client).finally(() => client.stop()) };
  };
}

/** Several times quicker, since its JVM stays. What is fresh to it is a copy under a path that it has never seen. */
export function newCopies(suite) {
  process.env.XDG_CACHE_HOME = folderWith();
  const workspaceOn = sharedWorkspace(suite);
  const placeOf = (workspace, folder, { file, start }) => ({
    file: path.relative(folder, file).replaceAll(path.sep, '/'),
    ...workspace.linesOf(file).positionAt(start),
  });
  const problemsIn = async (workspace, folder) => {
    const reports = await checkFiles(workspace, (await workspace.modules()).flatMap(documentsOf), [folder]);
    return listed(
      mergeReports(reports).map(({ at, severity, code }) => {
        const { file, line, column } = placeOf(workspace, folder, at);
        return { file, line: line + 1, column: column + 1, severity, code };
      }),
    );
  };
  return async folder => {
    const copy = copyOf(folder);
    const workspace = await workspaceOn(copy);
    const fresh = await problemsIn(workspace, copy);
    const file = path.join(copy, ANCHOR.file);
    const found = await referencesAt(workspace, { file, offset: workspace.linesOf(file).text.indexOf(ANCHOR.at) });
    const uses = [...found.declarations, ...found.uses].map(at => placeOf(workspace, copy, at));
    workspace.filesChanged([folder]);
    const repeated = await problemsIn(await workspaceOn(folder), folder);
    fs.rmSync(copy, { recursive: true });
    return { repeated, fresh, uses: uses.map(({ file, line, column }) => `${file}:${line}:${column}`).sort() };
  };
}
