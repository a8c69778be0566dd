import fs from 'node:fs';
import path from 'node:path';
import type { Archive } from '../text/archive.js';
import { isIntact, publish } from '../text/checksums.js';
import { digest } from '../text/digest.js';
import { cacheFile } from '../text/installation.js';
import type { FilePath } from '../text/paths.js';
import { temporaryFolder } from '../text/temporary.js';
import { messageOf, UserError } from '../text/user-error.js';
import { holds } from './folders.js';
import type { Inputs } from './inputs.js';

const JAVA_OF_WAR = /^WEB-INF\/(?:classes\/|src\/|lib(?:-provided)?\/[^/]+\.jar$)/i;
const JAVA_OF_EAR = /\.jar$|(?:^APP-INF|\/WEB-INF)\/classes\/|^META-INF\/application\.xml$/i;
const CACHE_VERSION = 'wars-1';

/**
 * A folder with the WEB-INF/classes and WEB-INF/lib of a WAR, or the jars of an EAR, which javac cannot read in place. Pages are read from
 * the archive itself, so that diagnostics name it.
 */
export function unpackedJavaOf(war: FilePath, inputs: Inputs): FilePath {
  inputs.dependOn(war);
  const place = cacheFile(CACHE_VERSION, digest(war));
  const folder = path.join(place, digest(inputs.files.stamp(war)));
  if (isIntact(folder)) return folder;
  const archive = inputs.files.archive(war);
  try {
    unpack(archive, folder);
    return folder;
  } catch (error) {
    if (error instanceof UserError) throw error;
    return unpackForThisRun(archive);
  }
}

/** The folder appears whole or not at all, since another jspls may be reading the same cache. */
function unpack(archive: Archive, folder: FilePath): void {
  const place = path.dirname(folder);
  fs.mkdirSync(place, { recursive: true });
  const outdated = fs.readdirSync(place).filter(name => !name.startsWith(path.basename(folder)));
  for (const name of outdated) fs.rmSync(path.join(place, name), { recursive: true, force: true });
  const draft = fs.mkdtempSync(`${folder}-`);
  try {
    write(archive, draft);
    publish(draft, folder);
  } catch (error) {
    if (!isIntact(folder)) throw error;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

/** For when the cache is read-only or full. */
function unpackForThisRun(archive: Archive): FilePath {
  try {
    const folder = temporaryFolder();
    write(archive, folder);
    return folder;
  } catch (error) {
    throw new UserError(`Cannot unpack ${archive.file} (${messageOf(error)}). Make room in ${cacheFile()}.`);
  }
}

function write(archive: Archive, folder: FilePath): void {
  const wanted = /\.ear$/i.test(archive.file) ? JAVA_OF_EAR : JAVA_OF_WAR;
  for (const entry of archive.entries) {
    const file = path.join(folder, entry);
    const bytes = wanted.test(entry) && holds(folder, file) && archive.read(entry);
    if (!bytes) continue;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, bytes);
  }
}
