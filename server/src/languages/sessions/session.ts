import { holds } from '../../project/folders.js';
import { BudgetedCache } from '../../text/budget.js';
import type { FilePath } from '../../text/paths.js';
import { UserError } from '../../text/user-error.js';
import type { Guard } from '../guard.js';
import { weightOf, type LanguageHost, type LanguageSession, type Translation } from '../language.js';
import type { ProjectModule, SourceLanguage, Translator } from '../plugins/api/languages.js';
import { projectModuleOf } from '../project-module.js';
import { ClassFinder } from './class-finder.js';
import { checkedPaths, hasEndingOf, LearntDocuments, type Inclusions } from './documents.js';
import { Recorder, type Generation } from './recorder.js';

interface Started {
  readonly output: Recorder;
  readonly generation: Promise<Generation>;
}

/** Runs a language's translator in one module, keeps what it makes, and stands in for the members that it lacks. */
export abstract class SourceSession implements LanguageSession {
  readonly name: string;
  /** Undefined where it failed to open. */
  readonly translator: Translator | undefined;
  private readonly module: ProjectModule;
  private readonly started = new BudgetedCache<Started>(({ output }) => weightOf([...output.sources.values()]));
  private readonly learnt: LearntDocuments;
  private classes: ClassFinder | undefined;

  constructor(
    protected readonly language: SourceLanguage,
    protected readonly host: LanguageHost,
    protected readonly guard: Guard,
  ) {
    this.name = language.name;
    this.module = projectModuleOf(host);
    this.learnt = new LearntDocuments(language, host, file => this.inclusionsOf(file));
    this.translator = 'open' in language ? guard.run('open', () => language.open(this.module)) : language;
  }

  abstract translate(entry: FilePath, signal?: AbortSignal): Promise<Translation>;

  documents(): FilePath[] {
    const files = this.translator?.files?.bind(this.translator);
    const found = files ? this.guard.run('files', () => checkedPaths(files())) : this.learnt.all();
    return found && !this.guard.isSetAside ? found : [];
  }

  entriesOf(file: FilePath): FilePath[] {
    const entriesOf = this.translator?.entriesOf?.bind(this.translator);
    const found = entriesOf
      ? this.guard.run('entriesOf', () => checkedPaths(entriesOf(file)))
      : this.learnt.entriesOf(file);
    return found && !this.guard.isSetAside ? found : [];
  }

  textOf(file: FilePath): string | undefined {
    return this.isSource(file) ? this.read(file) : undefined;
  }

  isSource(file: FilePath): boolean {
    return hasEndingOf(this.language, file) || this.entriesOf(file).length > 0;
  }

  filesChanged(files: readonly FilePath[]): void {
    this.guard.run('filesChanged', () => this.translator?.filesChanged?.([...files]));
    this.learnt.filesChanged(files);
  }

  /** The same object for as long as nothing that it depends on has changed. */
  generationOf(entry: FilePath): Promise<Generation> {
    return this.start(entry).generation;
  }

  /** Starts translating where need be, and gives what is known without waiting. */
  protected inclusionsOf(entry: FilePath): Inclusions {
    return this.start(entry).output.inclusions;
  }

  /** Undefined while an async translator is at work. */
  protected finishedGenerationOf(entry: FilePath): Generation | undefined {
    return this.start(entry).output.finished;
  }

  /** What a plug-in wrote before it failed is not worth checking. */
  protected nothingFor({ source, sources }: Generation): Translation {
    return { entry: source.path, sources, requires: [], problems: [], java: undefined, explain: () => [] };
  }

  private start(entry: FilePath): Started {
    const known = this.started.get(entry);
    if (known?.output.isCurrent) return known;
    const output = new Recorder({
      guard: this.guard,
      stamp: file => this.host.files.stamp(file),
      read: file => this.read(file),
      classes: () => this.currentClasses(),
    });
    const started = { output, generation: this.generate(entry, output) };
    this.started.set(entry, started);
    started.generation.catch(() => this.started.delete(entry));
    return started;
  }

  private async generate(entry: FilePath, output: Recorder): Promise<Generation> {
    const source = output.read(entry) ?? (this.guard.isSetAside ? { path: entry, text: '' } : undefined);
    if (!source) throw new UserError(`${entry} does not exist, cannot be read, or is outside its module.`);
    await this.guard.finish('translate', () => {
      const result = this.translator?.translate(source, output);
      return result instanceof Promise ? result : output.finish(source);
    });
    return output.finish(source);
  }

  private read(file: FilePath): string | undefined {
    const read = this.translator?.read?.bind(this.translator);
    if (read) return this.guard.run('read', () => checkedText(read(file)));
    const { folder, webRoots, sourceFolders } = this.module;
    const isInModule =
      [folder, ...webRoots, ...sourceFolders].some(each => holds(each, file)) ||
      this.host.module.webRoot.webPathOf(file) !== undefined;
    return isInModule ? this.module.read(file) : undefined;
  }

  private currentClasses(): ClassFinder | undefined {
    const { compiler } = this.host;
    if (compiler && !this.classes?.isCurrent) this.classes = new ClassFinder(compiler);
    return this.classes;
  }
}

function checkedText(text: unknown): string | undefined {
  if (text === undefined || typeof text === 'string') return text;
  throw new Error('it must give a string, or undefined');
}
