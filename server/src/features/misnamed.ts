import fs from 'node:fs';
import path from 'node:path';
import { PAGE_FILE } from '../project/survey.js';
import type { FilePath } from '../text/paths.js';
import type { Workspace } from '../workspace/workspace.js';

/** The pages, and folders of a web root, that cannot be read because their names are not UTF-8. */
export function misnamedPages({ files, projects }: Workspace): FilePath[] {
  const isServed = (file: FilePath): boolean =>
    projects.modules.some(module => module.webRoot.webPathOf(file) !== undefined && !module.excludes(file));
  return [...files.misnamed].filter(file => isServed(file) && mayHoldCode(file));
}

export function misnamedNotice(shown: string): string {
  return `The name of ${shown} is not UTF-8, so it cannot be read. Rename it, or exclude it.`;
}

/** False also once it has been renamed. */
function mayHoldCode(file: FilePath): boolean {
  try {
    const entries = fs.readdirSync(path.dirname(file), { withFileTypes: true });
    const entry = entries.find(({ name }) => name === path.basename(file));
    return entry !== undefined && (entry.isDirectory() || PAGE_FILE.test(file));
  } catch {
    return false;
  }
}
