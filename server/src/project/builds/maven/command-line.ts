import fs from 'node:fs';
import path from 'node:path';
import { reachesJava, type CommandLine } from '../../../java/command-line.js';
import type { FilePath } from '../../../text/paths.js';
import { enclosingFolders } from '../../folders.js';
import type { ToolRun } from '../run-tool.js';

/** Keeps off the command line those paths that Java's launcher would garble. */
export function mavenCommandLine(
  pom: FilePath,
  args: readonly string[],
  { cwd, scratch }: Pick<ToolRun, 'cwd' | 'scratch'>,
): CommandLine & Pick<ToolRun, 'env'> {
  // A relative output file would be taken from the folder of each module.
  const rest = reachesJava(scratch) ? args : args.map(arg => arg.replace(scratch, () => '${env.JSPLS_SCRATCH}'));
  const env = { JSPLS_SCRATCH: scratch };
  if (reachesJava(pom)) return { cwd, args: ['--file', pom, ...rest], env };
  const folder = path.dirname(pom);
  const top = enclosingFolders(folder).find(each => fs.existsSync(path.join(each, '.mvn'))) ?? folder;
  return {
    cwd: folder,
    args: ['--file', path.basename(pom), ...rest],
    // Else mvn.cmd finds this folder by itself, and hands Java its absolute path.
    env: { ...env, MAVEN_BASEDIR: path.relative(folder, top) || '.' },
  };
}
