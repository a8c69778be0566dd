import { fileURLToPath } from 'node:url';
import type { LanguageHost } from '../languages/language.js';
import type { Module } from '../project/module.js';
import { readChecked, withChecksum } from '../text/checksums.js';
import { digest } from '../text/digest.js';
import { cacheFile } from '../text/installation.js';
import { replaceFile } from '../text/replace-file.js';

const FORMAT = '7';

// What is kept between runs. A file that cannot be read or written only costs time.

export function nameFor(contents: string, { folder, webRoot }: Module): string {
  return digest(contents, folder, ...webRoot.folders);
}

/** Changes with the program, and with all that is known of the module. */
export function sealFor({ files, module: { webRoot, ...facts } }: LanguageHost): string {
  return digest(
    files.stamp(fileURLToPath(import.meta.url)),
    JSON.stringify([facts, webRoot.folders, webRoot.underlays]),
  );
}

/** Undefined unless the file is whole, of this format, and was written with the same seal. */
export function readSealed<Content>(name: string, seal: string): Content | undefined {
  const json = readChecked(cacheFile('checks', name), digest(FORMAT, seal));
  return json && (JSON.parse(json.toString()) as Content);
}

export async function writeSealed(name: string, seal: string, content: unknown): Promise<void> {
  const bytes = withChecksum(JSON.stringify(content), digest(FORMAT, seal));
  await replaceFile(cacheFile('checks', name), [bytes]).catch(() => undefined);
}
