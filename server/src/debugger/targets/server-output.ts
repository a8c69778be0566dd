import { packageOf } from '../../jdwp/signatures.js';
import type { FilePath } from '../../text/paths.js';
import { isPageClass } from '../../tomcat/class-names.js';
import type { FindPage } from '../../tomcat/page-copies.js';
import { TraceRewriter } from '../../tomcat/stack-trace.js';
import type { Place } from '../sources/sidecar.js';
import type { Output, TargetHost } from './target.js';

type Stream = 'stdout' | 'stderr';

const FRAME = /^\s*at (?:\S+\/)?([^\s/(]+)\.[^\s.(]+\((.+):(\d+)\)/;
/** Java's loggers write all levels to the error stream. They name the level early in the line, in the user's language. */
const ROUTINE =
  /^(?!.*\b(?:SEVERE|ERROR)\b).{0,80}?(?:\b(?:INFO[A-ZÓ]*|CONFIG|FINE[RST]*|DEBUG|TRACE)\b|情報|信息|정보)/;
/** A prompt or a row of dots has no line end to wait for. */
const PARTIAL_LINE_MS = 100;

/** Passes on what a launched server prints, with the frames of stack traces leading to pages and sources. */
export class ServerOutput {
  private readonly partial: Record<Stream, string> = { stdout: '', stderr: '' };
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly host: TargetHost,
    private readonly workFolder: FilePath,
  ) {}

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

  private write(printed: string, stream: Stream): void {
    // Pages are compiled as the server runs, so what was in the work folder a moment ago says little.
    const hasPageFrames = /_(?:jsp|tag)x?\.java:/.test(printed);
    const findPage: FindPage = path => this.host.sources.findInProject({ path, kind: 'web' });
    const text = hasPageFrames
      ? new TraceRewriter([this.workFolder], findPage).rewrite(Buffer.from(printed)).toString()
      : printed;
    const outputs: Output[] = [];
    for (const line of text.split(/(?<=\n)/).filter(Boolean)) {
      const category = ROUTINE.test(line) ? 'stdout' : stream;
      const place = this.placeOf(line);
      const last = outputs.at(-1);
      const continues = last?.category === category && !last.place && !place;
      outputs.push({ category, text: continues ? outputs.pop()?.text + line : line, ...(place && { place }) });
    }
    for (const output of outputs) this.host.write(output);
  }

  private placeOf(line: string): Place | undefined {
    const [, className = '', name, number] = FRAME.exec(line) ?? [];
    if (name === undefined || /^(?:java|jdk|sun)\./.test(className)) return undefined;
    const inPackage = [...packageOf(className).split('.').filter(Boolean), name].join('/');
    const file = this.host.sources.findInProject(
      isPageClass(className) ? { path: name, kind: 'web' } : { path: inPackage, kind: 'package' },
    );
    return file === undefined ? undefined : { file, line: Number(number) };
  }
}
