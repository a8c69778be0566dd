import fs from 'node:fs/promises';
import path from 'node:path';
import type { ClassOutline } from '../java/questions/symbols.js';
import { hasContent } from '../text/checksums.js';
import { digest } from '../text/digest.js';
import { cacheFile } from '../text/installation.js';
import type { FilePath } from '../text/paths.js';
import { replaceFile } from '../text/replace-file.js';
import { messageOf, UserError } from '../text/user-error.js';

const READ_ONLY = 0o444;

/** Keeps an outline as a plain read-only file that any editor can open. Its path names the library and the class. */
export async function storeOutline({ className, text }: ClassOutline, library: FilePath): Promise<FilePath> {
  const parts = [path.basename(library), ...className.split('.')].map(part => part.replace(/[\\/:*?"<>|]|^\.+$/g, '_'));
  const file = `${cacheFile('outlines', digest(text).slice(0, 12), ...parts)}.java`;
  if (hasContent(file, text)) return file;
  try {
    await fs.rm(file, { recursive: true, force: true });
    await replaceFile(file, text, READ_ONLY);
  } catch (error) {
    // Another server may have written it meanwhile, and Windows does not replace a read-only file.
    if (hasContent(file, text)) return file;
    throw new UserError(`Cannot write ${file} (${messageOf(error)}). Make the cache folder writable.`);
  }
  return file;
}
