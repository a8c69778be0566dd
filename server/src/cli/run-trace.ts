import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { installedTomcats } from '../project/container/tomcat.js';
import { Inputs } from '../project/inputs.js';
import { settingsIn } from '../project/settings/layers.js';
import { Files } from '../text/files.js';
import { inArchive, type FilePath } from '../text/paths.js';
import { messageOf, UserError } from '../text/user-error.js';
import { pagesAround } from '../tomcat/page-copies.js';
import { TraceRewriter } from '../tomcat/stack-trace.js';
import type { TraceOptions } from './trace.js';

export async function runTrace(log: string | undefined, { classes, tomcat }: TraceOptions): Promise<void> {
  const files = new Files();
  const folders = classes?.map(given => classFolderAt(given, files)) ?? workFoldersOf(tomcat, files);
  const rewriter = new TraceRewriter(folders, pagesAround(process.cwd(), files));
  const input = log === undefined || log === '-' ? process.stdin : fs.createReadStream(log);
  try {
    await pipeline(input, (chunks: AsyncIterable<Buffer>) => rewriter.stream(chunks), process.stdout, { end: false });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    // The reader may leave early, as `head` does.
    if (code === 'EPIPE') return;
    if (syscall !== 'open' && syscall !== 'read') throw error;
    throw new UserError(`Cannot read ${log ?? 'standard input'} (${messageOf(error)}). Name a log file.`);
  }
}

function classFolderAt(given: string, files: Files): FilePath {
  const place = path.resolve(given);
  if (files.isFolder(place)) return place;
  if (/\.(?:jar|war)$/i.test(place)) return inArchive(files.archive(place).file);
  throw new UserError(`${given} is no folder or jar. Give --classes the work folder of the Tomcat that wrote the log.`);
}

function workFoldersOf(given: string | undefined, files: Files): FilePath[] {
  if (given !== undefined && !files.isFolder(path.resolve(given))) {
    throw new UserError(`There is no folder ${given}. Give --tomcat the one that holds 'work'.`);
  }
  const inputs = new Inputs(files);
  const { CATALINA_BASE, CATALINA_HOME } = process.env;
  const named = given ?? settingsIn(process.cwd(), {}, {}, inputs).settings.tomcat ?? (CATALINA_BASE || CATALINA_HOME);
  if (named) return [path.resolve(named, 'work')];
  // Debian installs Tomcat under /usr/share and runs it under /var/lib.
  const homes = installedTomcats(inputs).map(({ home }) => home);
  return homes.flatMap(home => [home, home.replace(/^\/usr\/share/, '/var/lib')]).map(base => path.join(base, 'work'));
}
