import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { LanguageHost } from '../languages/language.js';
import type { Module } from '../project/module.js';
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
  try {
    const [written, json = ''] = fs.readFileSync(cacheFile('checks', name), 'utf8').split('\n');
    return written === digest(FORMAT, seal, json) ? (JSON.parse(json) as Content) : undefined;
  } catch {
    return undefined;
  }
}

export async function writeSealed(name: string, seal: string, content: unknown): Promise<void> {
  const json = JSON.stringify(content);
  await replaceFile(cacheFile('checks', name), `${digest(FORMAT, seal, json)}\n${json}`).catch(() => undefined);
}
