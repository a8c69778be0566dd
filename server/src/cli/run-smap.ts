import fs from 'node:fs';
import path from 'node:path';
import { isClassFile, readClassFile } from '../java/class-file.js';
import { withSmap } from '../java/class-smap.js';
import { LineMap } from '../mapping/smap/line-map.js';
import { JAVA_STRATUM, sourcePathOf, stratumOf, type Smap, type Stratum } from '../mapping/smap/model.js';
import { readSmap } from '../mapping/smap/reader.js';
import { writeSmap } from '../mapping/smap/writer.js';
import { Files } from '../text/files.js';
import { messageOf, UserError } from '../text/user-error.js';
import { print, printable } from './output.js';
import type { SmapOptions } from './smap.js';

export async function runSmap(file: string, { line, stratum, into }: SmapOptions): Promise<void> {
  const whole = withBytesOf(file, smapIn);
  if (line !== undefined) return print(`${printable(placeOf(line, stratumNamed(whole, stratum)))}\n`);
  const smap = stratum === undefined ? whole : restricted(whole, stratumNamed(whole, stratum));
  // A debugger needs the default stratum to exist.
  if (into) return install(writeSmap({ ...smap, defaultStratum: stratumNamed(smap).name }), into);
  return print(writeSmap(smap).split('\n').map(printable).join('\n'));
}

/** A fault in the content is told with the name of its file. */
function withBytesOf<Result>(file: string, use: (bytes: Buffer) => Result): Result {
  const bytes = new Files().bytes(path.resolve(file));
  if (!bytes) throw new UserError(`There is no file ${file}. Check its name.`);
  try {
    return use(bytes);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${file}: ${error.message}`) : error;
  }
}

function smapIn(bytes: Buffer): Smap {
  const content = isClassFile(bytes) ? readClassFile(bytes).sourceDebugExtension : bytes;
  if (content) return readSmap(content);
  throw new UserError(
    'This class has no SMAP. Tomcat leaves it out of anonymous classes and with suppressSmap; JspC needs -smap -compile.',
  );
}

function stratumNamed(smap: Smap, name: string = smap.defaultStratum): Stratum {
  const stratum = stratumOf(smap, name);
  if (stratum) return stratum;
  const known = new Set([...smap.strata.map(each => each.name), JAVA_STRATUM]);
  throw new UserError(`The SMAP has no stratum '${name}'. Give --stratum one of: ${[...known].join(', ')}.`);
}

function restricted(smap: Smap, stratum: Stratum): Smap {
  return { ...smap, defaultStratum: stratum.name, strata: smap.strata.filter(each => each === stratum) };
}

function placeOf(line: number, stratum: Stratum): string {
  const source = new LineMap(stratum).toSource(line);
  if (source) return `${sourcePathOf(source.file)}:${source.line}`;
  throw new UserError(`Line ${line} has no source in the stratum ${stratum.name}. Leave out --line to see which have.`);
}

/** No class is changed unless all can be read. */
function install(smap: string, classFiles: readonly string[]): void {
  const changed = classFiles.map(file => ({ file, bytes: withBytesOf(file, bytes => withSmap(bytes, smap)) }));
  for (const { file, bytes } of changed) {
    const draft = `${file}.${process.pid}.tmp`;
    try {
      fs.writeFileSync(draft, bytes);
      fs.renameSync(draft, file);
    } catch (error) {
      if (fs.existsSync(draft)) fs.rmSync(draft);
      throw new UserError(`Cannot write ${file} (${messageOf(error)}). Check its permissions.`);
    }
  }
}
