import fs from 'node:fs';
import path from 'node:path';
import { digest } from '../../text/digest.js';
import { cacheFile } from '../../text/installation.js';
import type { FilePath } from '../../text/paths.js';
import { holds } from '../folders.js';

/**
 * A folder in which `folder` appears at `targetPath`, as it would once a build had copied it there. Unless the
 * project has such a folder, it is a link in the cache, or undefined where that cannot be made.
 */
export function mounted(folder: FilePath, targetPath: string): FilePath | undefined {
  const names = targetPath.split(/[\\/]/).filter(name => name !== '' && name !== '.');
  const above = path.join(folder, ...names.map(() => '..'));
  // The folder above would also bring in whatever else lies in it.
  const isAlone = (): boolean => fs.readdirSync(above).length === 1;
  if (!fs.existsSync(folder)) return undefined;
  if (names.length === 0 || (path.join(above, ...names) === folder && isAlone())) return above;
  const root = cacheFile('mounts-1', digest(folder, targetPath));
  const link = path.join(root, ...names);
  if (!holds(root, link)) return undefined;
  const leadsThere = (): boolean => fs.existsSync(link) && fs.realpathSync(link) === fs.realpathSync(folder);
  try {
    fs.mkdirSync(path.dirname(link), { recursive: true });
    if (leadsThere()) return root;
    fs.rmSync(link, { recursive: true, force: true });
    fs.symlinkSync(folder, link, 'junction');
    return root;
  } catch {
    return leadsThere() ? root : undefined;
  }
}
