// On Windows, Java's launcher reads its arguments in the system's code page, and turns any other letter into "?".
// The working folder and the environment reach Java whole. So such a path is given from a folder that has the letters.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import iconv from 'iconv-lite';
import type { FilePath } from '../text/paths.js';

const CODE_PAGE_KEY = 'HKLM\\SYSTEM\\CurrentControlSet\\Control\\Nls\\CodePage';
const ASCII = /^[\0-\x7f]*$/;
/** An absolute path as a whole argument, as the value of an option, or as an entry of a class path. */
const PATH_IN_ARGUMENT = /(?<=^|[=;])(?:[a-z]:\\|\\\\)[^;]*/gi;

let codePage: string | undefined;

export interface CommandLine {
  readonly cwd: FilePath;
  readonly args: readonly string[];
}

/** Whether Java receives a text unchanged as an argument. */
export function reachesJava(text: string): boolean {
  if (process.platform !== 'win32' || ASCII.test(text)) return true;
  codePage ??= systemCodePage();
  return iconv.decode(iconv.encode(text, codePage), codePage) === text;
}

/** Starts in the first of the folders from which every path can be spelt, and where there is none, in the first. */
export function javaCommandLine(
  args: readonly string[],
  folders: readonly [FilePath, ...FilePath[]],
  reaches = reachesJava,
): CommandLine {
  const from = (cwd: FilePath): CommandLine => ({
    cwd,
    args: args.map(arg =>
      arg.replace(PATH_IN_ARGUMENT, file => (reaches(file) ? file : path.win32.relative(cwd, file) || '.')),
    ),
  });
  return folders.map(from).find(line => line.args.every(arg => reaches(arg))) ?? from(folders[0]);
}

function systemCodePage(): string {
  const reg = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'reg.exe');
  const { stdout } = spawnSync(reg, ['query', CODE_PAGE_KEY, '/v', 'ACP'], { encoding: 'latin1', windowsHide: true });
  const number = /REG_SZ\s+(\d+)/.exec(stdout ?? '')?.[1];
  const name = number === '65001' ? 'utf8' : `cp${number}`;
  return iconv.encodingExists(name) ? name : 'ascii';
}
