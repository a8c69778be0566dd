import { spawn } from 'node:child_process';
import { inRepository } from '../../server/build/run.js';

export const executable = inRepository('dist', 'jspls.cjs');

/** Runs the built executable to its end. */
export async function jspls(args, { cwd, env = {}, input = '', program = executable } = {}) {
  const child = spawn(process.execPath, [program, ...args], { cwd, env: { ...process.env, ...env } });
  const [stdout, stderr] = [child.stdout, child.stderr].map(async stream =>
    Buffer.concat(await stream.toArray()).toString(),
  );
  // A command that fails early never reads its input.
  child.stdin.on('error', () => {}).end(input);
  const status = await new Promise(resolve => child.on('close', resolve));
  return { status, stdout: await stdout, stderr: await stderr };
}
