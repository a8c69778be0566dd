import { isUtf8 } from 'node:buffer';
import { sourcePathOf } from '../mapping/smap/model.js';
import type { FilePath } from '../text/paths.js';
import { isPageClass, webPathOfClass } from './class-names.js';
import { CompiledClasses, type StackFrame } from './compiled-classes.js';
import type { FindPage } from './page-copies.js';

/** `a.Class.method(File.java:12)`, in text that holds one byte in each character. */
const FRAME = /(?<![\w$.\x80-\xff])([\w$.\x80-\xff]+)\.([\w$<>\x80-\xff-]{1,500})\(([^():\r\n]{1,500}):(\d{1,9})\)/g;

/** A log that is followed as it grows names classes that were compiled after we looked. */
const CLASSES_HOLD_FOR_MS = 5000;
/** What is kept of a line that never ends, in case a frame has begun in it. */
const MAX_PENDING_BYTES = 1024 * 1024;

/** Rewrites the generated frames in a log to their sources. All other bytes stay, whatever their encoding. */
export class TraceRewriter {
  private known: { classes: CompiledClasses; since: number } | undefined;

  constructor(
    private readonly classFolders: readonly FilePath[],
    private readonly findPage: FindPage,
  ) {}

  /** Gives each line as soon as it is complete. */
  async *stream(log: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let pending = Buffer.alloc(0);
    for await (const chunk of log) {
      pending = Buffer.concat([pending, chunk]);
      const complete = completeLengthOf(pending);
      if (complete > 0) yield this.rewrite(pending.subarray(0, complete));
      pending = pending.subarray(complete);
    }
    if (pending.length > 0) yield this.rewrite(pending);
  }

  rewrite(lines: Buffer): Buffer {
    const rewritten = lines.toString('latin1').replace(FRAME, (bytes, ...parts: string[]) => {
      const encoding = isUtf8(Buffer.from(bytes, 'latin1')) ? 'utf8' : 'latin1';
      const [className = '', method = '', file = '', line] = parts
        .slice(0, 4)
        .map(part => Buffer.from(part, 'latin1').toString(encoding));
      const place = this.placeOf({ className, method, file, line: Number(line) });
      if (place === undefined) return bytes;
      return `${bytes.slice(0, bytes.indexOf('('))}(${Buffer.from(place, encoding).toString('latin1')})`;
    });
    return Buffer.from(rewritten, 'latin1');
  }

  /** Undefined where the frame is right as it stands. */
  private placeOf(frame: StackFrame): string | undefined {
    const isPage = isPageClass(frame.className);
    if (isPage && !frame.file.endsWith('.java')) return undefined;
    const source = this.classes().sourceOf(frame);
    const page = webPathOfClass(frame.className)?.slice(1);
    if (source) {
      if (source.file.name === frame.file && source.line === frame.line) return undefined;
      return `${printable(fixPath(sourcePathOf(source.file), page))}:${source.line}`;
    }
    return page && `${printable(page)}, line unknown; ${frame.file}:${frame.line}`;
  }

  private classes(): CompiledClasses {
    if (!this.known || performance.now() - this.known.since > CLASSES_HOLD_FOR_MS) {
      this.known = { classes: new CompiledClasses(this.classFolders, this.findPage), since: performance.now() };
    }
    return this.known.classes;
  }
}

function completeLengthOf(pending: Buffer): number {
  const lineEnd = Math.max(pending.lastIndexOf('\n'), pending.lastIndexOf('\r')) + 1;
  if (pending.length - lineEnd <= MAX_PENDING_BYTES) return lineEnd;
  const frameEnd = pending.lastIndexOf(')') + 1;
  return Math.max(frameEnd, pending.length - MAX_PENDING_BYTES / 2);
}

/** Jasper writes `?` for each character outside Latin-1, but the name of the class keeps them. */
function fixPath(recorded: string, page: string | undefined): string {
  return page?.replace(/[^\0-\xff]/gu, '?') === recorded ? page : recorded;
}

/** A name that was spelt in escapes must not start a line of its own in the log. */
function printable(name: string): string {
  return name.replace(/\p{Cc}/gu, '?');
}
