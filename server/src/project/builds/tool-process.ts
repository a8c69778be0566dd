import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import crossSpawn from 'cross-spawn';
import { guard } from '../../java/guardian.js';
import type { FilePath } from '../../text/paths.js';

interface Invocation {
  readonly command: string;
  readonly args: readonly string[];
  readonly options: SpawnOptions;
}

/** How cross-spawn would start a program: a batch file through cmd.exe, with its arguments quoted for that. */
const { _parse: invocationOf } = crossSpawn as unknown as {
  _parse: (command: string, args: readonly string[], options: SpawnOptions) => Invocation;
};

/**
 * Windows ends our children with us, but not theirs, and finds a tree of processes only while its top is alive. So
 * cmd.exe is the child of this script, which outlives us and ends the tree when its input closes.
 */
const KEEPER = `
const { spawn, spawnSync } = require('node:child_process');
const [command, args, windowsVerbatimArguments, folder] = JSON.parse(process.argv[1]);
const system = process.env.SystemRoot + '\\\\System32\\\\';
const options = { stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true, windowsVerbatimArguments };
const tool = spawn(command, args, options).on('error', error => console.error('[ERROR] ' + error.message));
tool.stdout.pipe(process.stdout.on('error', () => {}));
tool.stderr.pipe(process.stderr.on('error', () => {}));
tool.on('close', () => process.stdout.write('', () => process.exit()));
process.stdin.resume().on('error', () => {}).on('close', () => {
  spawnSync(system + 'taskkill.exe', ['/pid', String(tool.pid), '/t', '/f'], { windowsHide: true });
  try { require('node:fs').rmSync(folder, { recursive: true, force: true, maxRetries: 10 }); } catch {}
  process.exit();
});`;

export interface ToolProcess {
  readonly child: ChildProcess;
  readonly stop: () => void;
}

/** Neither the tool, nor the JVM that its script starts, nor `scratch` outlives us. */
export function startTool(command: readonly string[], options: SpawnOptions, scratch: FilePath): ToolProcess {
  const [executable = '', ...args] = command;
  if (process.platform === 'win32') {
    const tool = invocationOf(executable, args, options);
    const job = [tool.command, tool.args, tool.options.windowsVerbatimArguments ?? false, scratch];
    const keeper = ['--eval', KEEPER, JSON.stringify(job)];
    const child = spawn(process.execPath, keeper, { ...options, detached: true, windowsHide: true });
    return { child, stop: () => child.stdin?.destroy() };
  }
  const child = spawn(executable, args, options);
  guard(child, scratch);
  child.stdin?.end();
  return { child, stop: () => child.kill('SIGKILL') };
}
