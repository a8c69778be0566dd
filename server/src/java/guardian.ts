import { spawn, type ChildProcess } from 'node:child_process';
import type { FilePath } from '../text/paths.js';

const GUARDIAN = `
const [pid, folder] = process.argv.slice(1);
const remove = () => require('node:fs').rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
let isSpared = false;
process.stdin.on('data', () => (isSpared = true)).on('close', () => {
  if (isSpared) return setInterval(() => { try { process.kill(Number(pid), 0); } catch { remove(); process.exit(); } }, 1000);
  // On Windows the java of the PATH may be a shim, whose child is the JVM.
  if (process.platform === 'win32') {
    require('node:child_process').spawnSync(process.env.SystemRoot + '/System32/taskkill', ['/pid', pid, '/t', '/f']);
  }
  try { process.kill(Number(pid), 'SIGKILL'); } catch {}
  remove();
});`;

/**
 * Sees to it that a JVM and its folder do not outlive us, even when we are killed. Tomcat and build tools do not
 * watch their input, so a small process does: its pipe from us closes when we end, however that happens.
 * Gives a function that spares the JVM, whose folder is then removed when it ends by itself.
 */
export function guard(jvm: ChildProcess, folder: FilePath): () => void {
  if (jvm.pid === undefined) return () => undefined;
  const guardian = spawn(process.execPath, ['--eval', GUARDIAN, String(jvm.pid), folder], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
    windowsHide: true,
  });
  guardian.on('error', () => jvm.kill('SIGKILL'));
  // The id of a process that has ended may soon be another's.
  jvm.once('exit', () => guardian.kill('SIGKILL'));
  return () => void guardian.stdin.on('error', () => undefined).write('spare');
}
