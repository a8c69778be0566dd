import { packageOf } from '../../jdwp/signatures.js';
import type { FilePath } from '../../text/paths.js';
import { isPageClass } from '../../tomcat/class-names.js';
import type { FindPage } from '../../tomcat/page-copies.js';
import { TraceRewriter } from '../../tomcat/stack-trace.js';
import { isPlatformClass } from '../classes/packages.js';
import type { Place } from '../sources/sidecar.js';
import type { TargetHost } from './target.js';

type Stream = 'stdout' | 'stderr';

const FRAME = /^\s*at (?:\S+\/)?([^\s/(]+)\.[^\s.(]+\((.+):(\d+)\)/;
/** A prompt or a row of dots has no line end to wait for. */
const PARTIAL_LINE_MS = 100;

/** Passes on what a launched Tomcat prints, with the frames of stack traces leading to pages and sources. */
export class ServerOutput {
  workFolder: FilePath | undefined;
  private readonly partial: Record<Stream, string> = { stdout: '', stderr: '' };
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly host: TargetHost) {}

  add(text: string, stream: Stream): void {
    const all = this.partial[stream] + text;
    const complete = all.lastIndexOf('\n') + 1;
    this.partial[stream] = all.slice(complete);
    this.write(all.slice(0, complete), stream);
    if (this.partial[stream] !== '') this.timer ??= setTimeout(() => this.flush(), PARTIAL_LINE_MS);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const stream of ['stdout', 'stderr'] as const) {
      this.write(this.partial[stream], stream);
      this.partial[stream] = '';
    }
  }

  private write(printed: string, category: Stream): void {
    // Pages are compiled as the server runs, so what was in the work folder a moment ago says little.
    const hasPageFrames = this.workFolder !== undefined && /_(?:jsp|tag)x?\.java:/.test(printed);
    const findPage: FindPage = path => this.host.sources.findInProject({ path, kind: 'web' });
    const text = hasPageFrames
      ? new TraceRewriter([this.workFolder ?? ''], findPage).rewrite(Buffer.from(printed)).toString()
      : printed;
    let plain = '';
    for (const line of text.split(/(?<=\n)/)) {
      const place = this.placeOf(line);
      if (place && plain !== '') this.host.write({ category, text: plain });
      if (place) this.host.write({ category, text: line, place });
      plain = place ? '' : plain + line;
    }
    if (plain !== '') this.host.write({ category, text: plain });
  }

  private placeOf(line: string): Place | undefined {
    const [, className = '', name, number] = FRAME.exec(line) ?? [];
    if (name === undefined || isPlatformClass(className)) return undefined;
    const inPackage = [...packageOf(className).split('.').filter(Boolean), name].join('/');
    const file = this.host.sources.findInProject(
      isPageClass(className) ? { path: name, kind: 'web' } : { path: inPackage, kind: 'package' },
    );
    return file === undefined ? undefined : { file, line: Number(number) };
  }
}
