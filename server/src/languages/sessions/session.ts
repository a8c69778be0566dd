import { LRUCache } from 'lru-cache';
import { holds } from '../../project/folders.js';
import type { FilePath } from '../../text/paths.js';
import { UserError } from '../../text/user-error.js';
import type { Guard } from '../guard.js';
import { CACHED_TEXT, weightOf, type LanguageHost, type LanguageSession, type Translation } from '../language.js';
import type { ProjectModule, SourceLanguage, Translator } from '../plugins/api/languages.js';
import { projectModuleOf } from '../project-module.js';
import { ClassFinder } from './class-finder.js';
import { checkedPaths, filesByEnding, hasEndingOf } from './documents.js';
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
  private readonly started = new LRUCache<FilePath, Started>({
    maxSize: CACHED_TEXT,
    sizeCalculation: ({ output }) => weightOf([...output.sources.values()]),
  });
  /** What each file pulled in when it was last translated. */
  private readonly includes = new Map<FilePath, readonly FilePath[]>();
  private listed: FilePath[] | undefined;
  private classes: ClassFinder | undefined;

  constructor(
    protected readonly language: SourceLanguage,
    protected readonly host: LanguageHost,
    protected readonly guard: Guard,
  ) {
    this.name = language.name;
    this.module = projectModuleOf(host);
    this.translator = 'open' in language ? guard.run('open', () => language.open(this.module)) : language;
  }

  abstract translate(entry: FilePath, signal?: AbortSignal): Promise<Translation>;

  documents(): FilePath[] {
    if (this.guard.isSetAside) return [];
    const files = this.translator?.files?.bind(this.translator);
    if (files) return this.guard.run('files', () => checkedPaths(files())) ?? [];
    return (this.listed ??= filesByEnding(this.language, this.host));
  }

  entriesOf(file: FilePath): FilePath[] {
    const entriesOf = this.translator?.entriesOf?.bind(this.translator);
    if (entriesOf) return this.guard.run('entriesOf', () => checkedPaths(entriesOf(file))) ?? [];
    if (!hasEndingOf(this.language, file) || this.guard.isSetAside) return [];
    const documents = this.documents();
    const includersOf = (part: FilePath): FilePath[] => documents.filter(each => this.includedBy(each).includes(part));
    const entries = includersOf(file).filter(includer => includersOf(includer).length === 0);
    return entries.length > 0 ? entries : [file].filter(() => this.host.files.isFile(file));
  }

  textOf(file: FilePath): string | undefined {
    return this.isSource(file) ? this.read(file) : undefined;
  }

  isSource(file: FilePath): boolean {
    return hasEndingOf(this.language, file) || this.entriesOf(file).length > 0;
  }

  filesChanged(files: readonly FilePath[]): void {
    this.guard.run('filesChanged', () => this.translator?.filesChanged?.([...files]));
    // What is no file now may have been one of ours, or a folder of them.
    if (files.every(file => !hasEndingOf(this.language, file) && this.host.files.isFile(file))) return;
    this.listed = undefined;
    this.includes.clear();
  }

  /** The same object for as long as nothing that it depends on has changed. */
  generationOf(entry: FilePath): Promise<Generation> {
    return this.start(entry).generation;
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
    await this.guard.finish('translate', () => this.translator?.translate(source, output));
    return output.finish(source);
  }

  private includedBy(file: FilePath): readonly FilePath[] {
    if (!this.includes.has(file) || this.host.files.buffer(file) !== undefined)
      this.includes.set(file, [...this.start(file).output.sources.keys()].slice(1));
    return this.includes.get(file) ?? [];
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
