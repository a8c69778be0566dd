import fs from 'node:fs';
import path from 'node:path';
import { digest } from '../../text/digest.js';
import { cacheFile } from '../../text/installation.js';
import type { FilePath } from '../../text/paths.js';
import type { Inputs } from '../inputs.js';
import type { Mount } from '../web-root.js';
import { filesIn, writeIfChanged } from './resources.js';

/**
 * A class path entry that has a folder's files where the build puts them. Unless the project has such a folder, it
 * is a copy in the cache, made again when they change. Undefined where the cache cannot be written.
 */
export function classPathFolderOf({ folder, at }: Mount, inputs: Inputs): FilePath | undefined {
  if (at === '/') return folder;
  const above = path.join(folder, at.replace(/[^/]+/g, '..'));
  // The folder above would also bring in whatever else lies in it.
  if (path.join(above, at) === folder && inputs.files.list(above).length === 1) return above;
  const root = cacheFile('resources-1', digest(folder, at));
  const copy = path.join(root, at);
  const names = new Set(filesIn({ folder }));
  const files = [...names].map(name => path.join(folder, name));
  for (const each of new Set([folder, ...files, ...files.map(file => path.dirname(file))])) inputs.dependOn(each);
  try {
    for (const name of filesIn({ folder: copy })) if (!names.has(name)) fs.rmSync(path.join(copy, name));
    for (const name of names) writeIfChanged(path.join(copy, name), fs.readFileSync(path.join(folder, name)));
    return root;
  } catch {
    return undefined;
  }
}
