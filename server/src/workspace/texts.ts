import { LRUCache } from 'lru-cache';
import { decodeSource } from '../java/context.js';
import { nearest } from '../project/folders.js';
import { decodeXml } from '../text/encoding.js';
import type { Files, Stamp } from '../text/files.js';
import { Lines } from '../text/lines.js';
import type { FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';
import type { OpenModule } from './units.js';

const MAX_KEPT_CHARACTERS = 20_000_000;

/** The text of any file, decoded as those who made spans in it decoded it. */
export class Texts {
  private readonly known = new LRUCache<FilePath, { stamp: Stamp; lines: Lines }>({
    maxSize: MAX_KEPT_CHARACTERS,
    sizeCalculation: ({ lines }) => lines.text.length + 1,
  });

  constructor(
    private readonly files: Files,
    private readonly modulesNear: (file: FilePath) => readonly OpenModule[],
  ) {}

  /** Undefined for a file that is missing or cannot be read. */
  linesOf(file: FilePath): Lines | undefined {
    const stamp = this.files.stamp(file);
    const known = this.known.get(file);
    if (known?.stamp === stamp) return known.lines;
    const text = this.files.buffer(file) ?? this.savedText(file);
    if (text === undefined) return undefined;
    const lines = new Lines(text);
    this.known.set(file, { stamp, lines });
    return lines;
  }

  /** A file's encoding can change while the file does not: web.xml or the build may declare it. */
  forget(): void {
    this.known.clear();
  }

  private savedText(file: FilePath): string | undefined {
    const hosts = this.modulesNear(file);
    try {
      for (const session of hosts.flatMap(host => host.sessions)) {
        const text = session.textOf(file);
        if (text !== undefined) return text;
      }
      return this.files.text(file, decoderFor(file, hosts));
    } catch (error) {
      if (error instanceof UserError) return undefined;
      throw error;
    }
  }
}

function decoderFor(file: FilePath, hosts: readonly OpenModule[]): (bytes: Buffer) => string {
  if (/\.(?:xml|tld)$/i.test(file)) return decodeXml;
  const sourceRoots = file.endsWith('.java') ? hosts.flatMap(host => host.module.java.sourceRoots) : [];
  const root = nearest(sourceRoots, each => [each.folder], file);
  return bytes => decodeSource(bytes, root);
}
