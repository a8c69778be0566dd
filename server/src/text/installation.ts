import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FilePath } from './paths.js';

/** A file that the build puts beside the executable, such as `engine.jar` or `api/3.1`. */
export function shippedFile(...parts: string[]): FilePath {
  const self = fileURLToPath(import.meta.url);
  // Unit tests load this module from its source file; the product runs from one bundle.
  const folder = self.endsWith('.ts') ? path.resolve(self, '../../../../dist') : path.dirname(self);
  return path.join(folder, ...parts);
}

/** A place in our part of the platform's cache folder. It may not exist, and may not be writable. */
export function cacheFile(...parts: string[]): FilePath {
  return path.resolve(platformCacheFolder(), 'jspls', ...parts);
}

/** A container's user may have no home. Our own folder then stands in, which no stranger can write to. */
export function homeFolder(): FilePath {
  try {
    return os.homedir();
  } catch {
    return shippedFile();
  }
}

function platformCacheFolder(): FilePath {
  if (process.env.XDG_CACHE_HOME) return process.env.XDG_CACHE_HOME;
  if (process.platform === 'darwin') return path.join(homeFolder(), 'Library', 'Caches');
  if (process.platform === 'win32') return process.env.LOCALAPPDATA ?? path.join(homeFolder(), 'AppData', 'Local');
  return path.join(homeFolder(), '.cache');
}

/** Where to start `java`, which may be a version manager's shim that runs a script of the folder that it starts in. */
export function neutralFolder(): FilePath {
  return path.parse(process.execPath).root;
}
