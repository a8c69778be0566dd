import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { FilePath } from './paths.js';

/** A new folder that lasts until this process ends. */
export function temporaryFolder(): FilePath {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'jspls-'));
  process.once('exit', () => removeIfPossible(folder));
  return folder;
}

/** On Windows another process, such as a virus scanner, may hold a file. That is no reason to fail. */
export function removeIfPossible(folder: FilePath): void {
  try {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
  } catch {
    // It is left to the system's own clean-up.
  }
}

let shared: FilePath | undefined;
let count = 0;

export function temporaryFileWith(content: Buffer | string): FilePath {
  const file = path.join((shared ??= temporaryFolder()), String(++count));
  fs.writeFileSync(file, content);
  return file;
}
