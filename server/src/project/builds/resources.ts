import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { Files } from '../../text/files.js';
import { pathWithin, type FilePath } from '../../text/paths.js';

/** Some of a folder's files, by Ant's patterns. With no `includes`, all of them. */
export interface FileSet {
  readonly folder: FilePath;
  readonly includes?: readonly string[];
  readonly excludes?: readonly string[];
}

/** Whether a path from a file set's folder, with `/` between names, belongs to the set. */
export function selectorOf({ includes = [], excludes = [] }: Omit<FileSet, 'folder'>): (name: string) => boolean {
  const matcher = (patterns: readonly string[]): ((name: string) => boolean) =>
    picomatch(
      // To Ant, a pattern that ends in a slash stands for all that is under that folder.
      patterns.filter(Boolean).map(pattern => pattern.replaceAll('\\', '/').replace(/\/$/, '/**').replace(/^\//, '')),
      { dot: true },
    );
  const [isIncluded, isExcluded] = [matcher(includes.length > 0 ? includes : ['**']), matcher(excludes)];
  return name => isIncluded(name) && !isExcluded(name);
}

/** The paths of its files from its folder, with `/` between names. */
export function filesIn(set: FileSet): string[] {
  return [...new Files().walk(set.folder, inner => path.basename(inner) !== '.git')]
    .flatMap(file => pathWithin(set.folder, file) ?? [])
    .filter(selectorOf(set));
}

/** A file that holds these bytes already keeps its date, so that a running server does not load it again. */
export function writeIfChanged(file: FilePath, bytes: Buffer): void {
  if (fs.existsSync(file) && fs.readFileSync(file).equals(bytes)) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, bytes);
}

export function copyFolder(folder: FilePath, destination: FilePath, excludes: readonly string[] = []): void {
  for (const name of filesIn({ folder, excludes })) {
    writeIfChanged(path.join(destination, name), fs.readFileSync(path.join(folder, name)));
  }
}
