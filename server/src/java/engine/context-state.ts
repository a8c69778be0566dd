import { digest } from '../../text/digest.js';
import type { Files } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';
import type { JavaContext } from '../context.js';
import { ClassPath } from './class-path.js';
import type { Jvm } from './jvm.js';
import type { SourceChange } from './source-changes.js';
import { SourceFiles } from './source-files.js';

/** What a context's files are like now, and what of that the engine has yet to be told. */
export class ContextState {
  private readonly sources: SourceFiles;
  private readonly classPath: ClassPath;
  private changes = 0;
  private declarationChanges = 0;
  private informed: Jvm | undefined;
  private readonly untoldSources = new Set<FilePath>();
  private hasUntoldClassPath = false;
  private lastFingerprint: { readonly revision: number; readonly value: string } | undefined;

  constructor(
    readonly id: number,
    readonly context: JavaContext,
    private readonly files: Files,
  ) {
    this.sources = new SourceFiles(context.sourceRoots, files);
    this.classPath = new ClassPath(context.classpath, files);
  }

  get revision(): number {
    this.refresh();
    return this.changes;
  }

  get declarationsRevision(): number {
    this.refresh();
    return this.declarationChanges;
  }

  get classPathEntries(): ClassPath['entries'] {
    return this.classPath.entries;
  }

  fingerprint(): string {
    const { revision } = this;
    if (this.lastFingerprint?.revision !== revision) {
      const sources = [...this.sources.all].map(([file, stamp]) => `${file}\0${this.files.buffer(file) ?? stamp}`);
      const parts = [JSON.stringify(this.context), ...this.classPath.lastingStamps(), ...sources.sort()];
      this.lastFingerprint = { revision, value: digest(parts.join('\0')) };
    }
    return this.lastFingerprint.value;
  }

  filesChanged(changed: readonly FilePath[]): void {
    const sources = changed.flatMap(file => this.sources.refreshAt(file));
    this.record(sources, this.classPath.refreshAt(changed));
  }

  /** Tells a process all about the context, or what has changed since it was last told. */
  inform(jvm: Jvm): void {
    this.refresh();
    const isNew = jvm !== this.informed;
    if (!isNew && this.untoldSources.size === 0 && !this.hasUntoldClassPath) return;
    const untold = [...(isNew ? this.sources.all.keys() : this.untoldSources)];
    jvm.send({
      method: isNew ? 'open' : 'change',
      context: this.id,
      release: this.context.release,
      pageLevel: this.context.pageLevel,
      library: this.context.library,
      runsProjectCode: this.context.runsProjectCode,
      classpath: isNew || this.hasUntoldClassPath ? this.classPath.entries : undefined,
      changed: untold.filter(file => this.sources.all.has(file)).map(file => this.sources.describe(file)),
      removed: untold.filter(file => !this.sources.all.has(file)),
    });
    this.informed = jvm;
    this.untoldSources.clear();
    this.hasUntoldClassPath = false;
  }

  private refresh(): void {
    this.record(this.sources.refreshBuffers(), this.classPath.refresh());
  }

  private record(sources: readonly SourceChange[], classPathDiffers: boolean): void {
    if (classPathDiffers || sources.some(({ reach }) => reach !== 'nothing')) this.changes++;
    if (classPathDiffers || sources.some(({ reach }) => reach === 'declarations')) this.declarationChanges++;
    for (const { file } of sources) this.untoldSources.add(file);
    this.hasUntoldClassPath ||= classPathDiffers;
  }
}
