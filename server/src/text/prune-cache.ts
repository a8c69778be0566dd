// The cache folder would otherwise keep something for every project, jar and version that it has ever seen.
import fs from 'node:fs';
import path from 'node:path';
import { cacheFile } from './installation.js';
import type { FilePath } from './paths.js';

const DAY_MS = 24 * 60 * 60 * 1000;
const MAX_AGE_MS = 30 * DAY_MS;
const MAX_BYTES = 1024 ** 3;
/** What is made again from local files. A fetched Tomcat stays, and so do the folders that a running server reads. */
const PRUNED = /^(?:builds|checks|code|engine|generated|index|jars|libraries|outlines|wars)(?:-\d+)?$/;

interface Usage {
  readonly bytes: number;
  readonly usedAt: number;
}

/** Once a day, removes what has not been used for a month, and then the oldest while the rest is too large. */
export function pruneCache({ folder = cacheFile(), now = Date.now(), maxBytes = MAX_BYTES } = {}): void {
  try {
    const marker = path.join(folder, 'pruned');
    if (now - (fs.statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? 0) < DAY_MS) return;
    fs.writeFileSync(marker, '');
    const entries = childrenOf(folder)
      .filter(part => PRUNED.test(path.basename(part)))
      .flatMap(childrenOf)
      .map(entry => ({ entry, ...usageOf(entry) }));
    let total = 0;
    for (const { entry, bytes, usedAt } of entries.sort((a, b) => b.usedAt - a.usedAt)) {
      total += bytes;
      // What was used today may be in use by another process.
      if (now - usedAt > (total > maxBytes ? DAY_MS : MAX_AGE_MS)) fs.rmSync(entry, { recursive: true, force: true });
    }
  } catch {
    // The folder is missing or read-only, or another process is at the same work.
  }
}

function childrenOf(folder: FilePath): FilePath[] {
  return fs.readdirSync(folder).map(name => path.join(folder, name));
}

/** A folder's time of access says nothing, since this very walk reads it. */
function usageOf(entry: FilePath): Usage {
  const stats = fs.lstatSync(entry);
  if (!stats.isDirectory()) return { bytes: stats.size, usedAt: Math.max(stats.atimeMs, stats.mtimeMs) };
  return childrenOf(entry)
    .map(usageOf)
    .reduce((all, each) => ({ bytes: all.bytes + each.bytes, usedAt: Math.max(all.usedAt, each.usedAt) }), {
      bytes: 0,
      usedAt: stats.mtimeMs,
    });
}
