import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { javaCommandLine } from '../../server/src/java/command-line.js';
import { jdks } from './dependencies.js';

/** Runs a tool of the oldest JDK, such as `javac`, and gives its output. Throws where it fails. */
export function jdkTool(name, args, options = {}) {
  const line = javaCommandLine(args, [options.cwd ?? process.cwd()]);
  return execFileSync(path.join(jdks()[0].home, 'bin', name), line.args, { encoding: 'utf8', ...options });
}
