import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../..', import.meta.url));

export const inRepository = (...parts) => path.join(repository, ...parts);

/** Runs a tool with its output on stderr, and tells whether it succeeded. */
export function succeeds(command, args, cwd = repository) {
  // Windows ships npm and Maven as batch files, which only a shell can start.
  const shell = process.platform === 'win32' && ['npm', 'mvn'].includes(command);
  const words = shell ? args.map(arg => `"${arg}"`) : args;
  return spawnSync(command, words, { cwd, stdio: ['ignore', 2, 2], shell }).status === 0;
}

export function run(command, args, remedy, cwd) {
  if (succeeds(command, args, cwd)) return;
  console.error(`${path.basename(command)} failed. ${remedy}`);
  process.exit(2);
}

export function filesUnder(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .map(name => path.join(folder, name))
    .filter(file => fs.statSync(file).isFile())
    .sort();
}

/** Skips `work` while the inputs are those of its last success. Work that returns false is tried again next time. */
export function whenChanged(inputs, stampFile, work) {
  const hash = createHash('sha256');
  for (const input of inputs) hash.update(path.relative(repository, input)).update(fs.readFileSync(input));
  const digest = hash.digest('hex');
  if (fs.existsSync(stampFile) && fs.readFileSync(stampFile, 'utf8') === digest) return;
  const outcome = work();
  if (outcome === false) return;
  fs.mkdirSync(path.dirname(stampFile), { recursive: true });
  fs.writeFileSync(stampFile, digest);
  return outcome;
}

/** Runs the copy and unpack steps of a pom, which put pinned artifacts under .deps. */
export function fetchWithMaven(pom, stampFile, consequence) {
  whenChanged([pom], stampFile, () => {
    const fetched = succeeds('mvn', ['--batch-mode', '--quiet', '--file', pom, 'validate']);
    if (!fetched) console.error(`Maven could not fetch what ${path.relative(repository, pom)} lists. ${consequence}`);
    return fetched;
  });
}
