// What is kept between runs. A file that cannot be read or written only costs time.
import { fileURLToPath } from 'node:url';
import type { LanguageHost } from '../languages/language.js';
import type { Module } from '../project/module.js';
import { readChecked, withChecksum } from '../text/checksums.js';
import { digest } from '../text/digest.js';
import { Files } from '../text/files.js';
import { cacheFile } from '../text/installation.js';
import { replaceFile } from '../text/replace-file.js';

/** Another build of jspls may work out other results, or store them in another shape. */
const programStamp = new Files().stamp(fileURLToPath(import.meta.url));

export function nameFor(contents: string, { folder, webRoot }: Module): string {
  return digest(contents, folder, ...webRoot.folders);
}

/** Changes with all that is known of the module. */
export function cacheKeyFor({ module: { webRoot, ...facts } }: LanguageHost): string {
  return digest(JSON.stringify([facts, webRoot.folders, webRoot.underlays, webRoot.mounts]));
}

/** Undefined unless the file is whole, and was written by this program with the same key. */
export function readCached<Content>(name: string, cacheKey: string): Content | undefined {
  const json = readChecked(cacheFile('checks', name), digest(programStamp, cacheKey));
  return json && (JSON.parse(json.toString()) as Content);
}

export async function writeCached(name: string, cacheKey: string, content: unknown): Promise<void> {
  const bytes = withChecksum(JSON.stringify(content), digest(programStamp, cacheKey));
  await replaceFile(cacheFile('checks', name), [bytes]).catch(() => undefined);
}
