import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import readline from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import type { FilePath } from '../../text/paths.js';
import { platform } from '../../text/platform.js';
import { startTool } from './tool-process.js';

/** A download that is alive prints something well within this time. */
const SILENCE_LIMIT_MINUTES = 10;
const KEPT_LINES = 2000;

export interface ToolRun {
  readonly command: readonly [executable: FilePath, ...args: string[]];
  readonly cwd: FilePath;
  readonly env: NodeJS.ProcessEnv;
  /** Removed if we are killed while the tool runs. */
  readonly scratch: FilePath;
  readonly onLine?: (line: string) => void;
}

/** Runs a build tool to its end and gives the last lines that it printed, or why it could not run. */
export function runTool({ command, cwd, env, scratch, onLine }: ToolRun): Promise<string[]> {
  return new Promise(resolve => {
    const lines: string[] = [];
    const { child: tool, stop } = startTool(command, { cwd, env: { ...process.env, ...env } }, scratch);
    const finish = (...last: string[]): void => {
      clearTimeout(silence);
      resolve([...lines, ...last]);
    };
    const silence = setTimeout(() => {
      stop();
      finish(`[ERROR] It was stopped after ${SILENCE_LIMIT_MINUTES} minutes of silence.`);
    }, SILENCE_LIMIT_MINUTES * 60_000);
    for (const input of [tool.stdout, tool.stderr]) {
      if (!input) continue;
      readline.createInterface({ input }).on('line', printed => {
        const line = stripVTControlCharacters(printed);
        silence.refresh();
        if (lines.push(line) > KEPT_LINES) lines.shift();
        onLine?.(line);
      });
    }
    tool.on('error', error => finish(`[ERROR] ${error.message}`));
    tool.on('close', () => finish());
  });
}

/** The first of these folders that has the tool. Relative ones are passed over, as they lead into the workspace. */
export function findTool(name: string, folders: readonly (string | undefined)[]): FilePath | undefined {
  const names = platform.toolFiles(name);
  return folders
    .flatMap(folder => (folder && path.isAbsolute(folder) ? names.map(file => path.join(folder, file)) : []))
    .find(file => fs.existsSync(file) && fs.statSync(file).isFile());
}

/** The folders of the PATH, then `bin` in the homes that some variables name. */
export function toolFolders(...homeVariables: string[]): string[] {
  const homes = homeVariables.flatMap(variable => process.env[variable] ?? []);
  return [...platform.splitList(process.env.PATH ?? ''), ...homes.map(home => path.join(home, 'bin'))];
}

/** The words that start a project's wrapper script, which a checkout often leaves without its executable bit. */
export function wrapperCommand(name: string, folder: FilePath): ToolRun['command'] | undefined {
  const wrapper = findTool(name, [folder]);
  if (wrapper === undefined) return undefined;
  const isExecutable = process.platform === 'win32' || (fs.statSync(wrapper).mode & 0o100) !== 0;
  return isExecutable ? [wrapper] : ['/bin/sh', wrapper];
}

export async function withScratchFolder<Result>(work: (scratch: FilePath) => Promise<Result>): Promise<Result> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'jspls-build-'));
  try {
    return await work(scratch);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** What a tool has written to a file, if it got that far. */
export function writtenTo(file: FilePath): string | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}
