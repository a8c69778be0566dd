import { isUtf8 } from 'node:buffer';
import { digest } from '../../text/digest.js';
import { mayBeWideOrStateful } from '../../text/encoding.js';
import { Files, type Stamp } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';
import { UserError } from '../../text/user-error.js';
import { withoutBodies } from './declarations.js';

/** How much of a file differs. Opening, saving and closing change its stamp, but as a rule nothing in it. */
export type Reach = 'nothing' | 'bodies' | 'declarations';

export interface SourceChange {
  readonly file: FilePath;
  readonly reach: Reach;
}

interface Digests {
  readonly whole: string;
  readonly declarations: string;
}

/** Tells what has changed in Java files. It reads only those that change, so a first change on disk may be anything. */
export class SourceChanges {
  private readonly disk = new Files();
  private readonly known = new Map<FilePath, Digests | undefined>();

  constructor(private readonly files: Files) {}

  /** To be told of each new stamp of a file. */
  note(file: FilePath, stampBefore: Stamp): SourceChange {
    const isSavedAsBefore = this.disk.stamp(file) === stampBefore;
    const before = this.known.get(file) ?? (isSavedAsBefore ? digestsOf(this.savedText(file)) : undefined);
    const now = digestsOf(this.files.buffer(file) ?? this.savedText(file));
    this.known.set(file, now);
    if (!now || before?.declarations !== now.declarations) return { file, reach: 'declarations' };
    return { file, reach: before.whole === now.whole ? 'nothing' : 'bodies' };
  }

  forget(file: FilePath): SourceChange {
    this.known.delete(file);
    return { file, reach: 'declarations' };
  }

  /** Undefined where only the engine can tell how it reads. */
  private savedText(file: FilePath): string | undefined {
    try {
      const bytes = this.disk.bytes(file);
      return bytes && isUtf8(bytes) && !mayBeWideOrStateful(bytes) ? bytes.toString() : undefined;
    } catch (error) {
      if (error instanceof UserError) return undefined;
      throw error;
    }
  }
}

function digestsOf(text: string | undefined): Digests | undefined {
  return text === undefined ? undefined : { whole: digest(text), declarations: digest(withoutBodies(text)) };
}
