import { hasOrigins } from '../../languages/origins.js';
import { unique } from '../../project/folders.js';
import { applicationsWith } from '../../references/in-sources.js';
import {
  APPLICATION_KINDS,
  isImplied,
  type Cursor,
  type Document,
  type Occurrence,
  type OccurrenceProvider,
  type OccurrenceRequest,
} from '../../references/symbols.js';
import type { IndexView } from '../../search/index-view.js';
import { libraryCorpus } from '../../search/libraries.js';
import { NameIndex, type UpdateOptions } from '../../search/name-index.js';
import { Pacer } from '../../search/pacer.js';
import { digest } from '../../text/digest.js';
import { cacheFile } from '../../text/installation.js';
import type { FilePath } from '../../text/paths.js';
import { touches, type Span } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import type { Activity } from '../../workspace/activities.js';
import { distinctUnits, translate, type OpenModule, type Unit } from '../../workspace/units.js';
import type { Workspace } from '../../workspace/workspace.js';
import { occurrenceAtOrigin } from '../origins.js';
import { compiledFilesOf, includedFilesOf, jspDocumentsOf, mayUseProject, ownerOf, WorkspaceCorpus } from './corpus.js';
import { isDescriptor, isJavaFile, isPropertiesFile } from './file-kinds.js';
import { groupBy, preferring } from './lists.js';
import { providersFor } from './providers/all.js';
import { UnitAnswers } from './unit-answers.js';

/** An occurrence as one module sees it. */
export interface Found extends Occurrence {
  readonly host: OpenModule;
}

export type Query = Omit<OccurrenceRequest, 'documents'>;

type Source = Unit | { readonly host: OpenModule; readonly file: FilePath };

/** Bounds the translations held at once, and the time for which a search keeps the compiler from a typist. */
const UNITS_AT_ONCE = 10;
/** While the engine works on one batch, others are read and translated. */
const BATCHES_AT_ONCE = 3;
/** Each batch of Java files starts a compiler, which has to read all that they refer to. */
const FILES_AT_ONCE = 100;
/** Fewer are searched again as quickly as their answers are confirmed. */
const UNITS_WORTH_KEEPING = 200;
/** Reading fewer files than this is over before a progress bar could be read. */
const FILES_WORTH_PROGRESS = 20;

/** A workspace's index, and the one way from files to the occurrences in them. */
export class SymbolSearch {
  private static readonly all = new WeakMap<Workspace, SymbolSearch>();
  private readonly providers = new WeakMap<OpenModule, readonly OccurrenceProvider[]>();
  private index: NameIndex | undefined;
  private readonly libraryIndexes = new Map<string | undefined, NameIndex>();
  private includedFiles = '';

  static of(workspace: Workspace): SymbolSearch {
    const symbolSearch = SymbolSearch.all.get(workspace) ?? new SymbolSearch(workspace);
    SymbolSearch.all.set(workspace, symbolSearch);
    return symbolSearch;
  }

  private constructor(readonly workspace: Workspace) {
    workspace.on('changed', () => this.doubt()).on('modules', () => this.doubt());
  }

  /** Empty for a file that cannot be read. */
  textOf(file: FilePath): string {
    return this.workspace.linesOf(file)?.text ?? '';
  }

  /** Looks at every file again, whether or not a change was heard of. */
  async catchUp(): Promise<void> {
    const unreported = jspDocumentsOf(await this.workspace.modules()).flatMap(documents => documents.unreported());
    if (unreported.length > 0) this.workspace.filesChanged(unreported);
    this.workspace.refreshSources();
    this.doubt();
  }

  private doubt(): void {
    this.index?.doubt();
    for (const index of this.libraryIndexes.values()) index.doubt();
  }

  /** Resolves once the index covers every file as it is now. */
  async update(signal?: AbortSignal): Promise<IndexView> {
    // An include that is typed into a buffer makes JSP of a file, with no change on disk.
    const included = includedFilesOf(await this.workspace.modules()).join('\0');
    if (included !== this.includedFiles) this.index?.doubt();
    this.includedFiles = included;
    const index = (this.index ??= new NameIndex(
      this.workspace.files,
      new WorkspaceCorpus(this.workspace),
      this.savedAt(),
    ));
    return this.showingProgress('Indexing', onProgress => index.update({ signal, onProgress }));
  }

  /** Uses a wait for the compiler, which may only be starting, to get on with a first index. */
  async indexingDuring<T>(wait: Promise<T>): Promise<T> {
    const indexing = new AbortController();
    // The search that needs the index reports its failure.
    if (!this.index) this.update(indexing.signal).catch(() => undefined);
    return wait.finally(() => indexing.abort());
  }

  /** As `update`, for the jars and class files on the class paths, or for those that may use a package of the project's. */
  async updateLibraries(signal?: AbortSignal, ownPackage?: string): Promise<IndexView> {
    const { workspace } = this;
    await workspace.modules();
    const owner = ownPackage === undefined ? undefined : ownerOf(ownPackage);
    const corpus = libraryCorpus(workspace.files, async () => {
      const all = compiledFilesOf(await workspace.modules());
      return owner === undefined ? all : [...new Set(all)].filter(library => mayUseProject(library, owner, workspace));
    });
    const index = this.libraryIndexes.get(owner) ?? new NameIndex(workspace.files, corpus);
    this.libraryIndexes.set(owner, index);
    return this.showingProgress('Indexing libraries', onProgress => index.update({ signal, onProgress }));
  }

  private savedAt(): FilePath {
    const folders = unique(this.workspace.projects.modules.map(module => module.folder)).sort();
    return cacheFile('index', digest(...folders));
  }

  private async showingProgress<T>(
    title: string,
    work: (onProgress: UpdateOptions['onProgress']) => Promise<T>,
  ): Promise<T> {
    let activity: Activity | undefined;
    try {
      return await work((done, total) => {
        if (total >= FILES_WORTH_PROGRESS) (activity ??= this.workspace.activities.begin(title)).report(done, total);
      });
    } finally {
      activity?.end();
    }
  }

  /** What is named at a cursor. Between two names, the one that starts there counts. */
  async at(cursor: Cursor, signal?: AbortSignal): Promise<Found[]> {
    const units = await this.workspace.unitsOf(cursor.file);
    // A cursor in the source of a generated file means nothing in that file, so all of it is read.
    const isSource = units.some(({ session }) => hasOrigins(session) && session.isSource(cursor.file));
    const touching = await this.occurrences(
      [cursor.file],
      isSource ? { signal } : { cursor, signal },
      ({ at }) => at.file === cursor.file && at.end > at.start && touches(at, cursor.offset),
    );
    const named = preferring(
      preferring(touching, ({ at }) => at.end > cursor.offset),
      found => !isImplied(found),
    );
    return isSource ? named.filter(({ at }) => !named.some(other => isNarrower(other.at, at))) : named;
  }

  /** The occurrences in these files, and in the other files of the units that hold them. */
  async occurrences(
    files: readonly FilePath[],
    query: Query,
    keeps: (occurrence: Occurrence) => boolean = () => true,
  ): Promise<Found[]> {
    const pacer = new Pacer(query.signal);
    const search = async (sources: readonly Source[], atOnce: number): Promise<Found[]> => {
      const found: Found[][] = [];
      for (const [host, pending] of groupBy(sources, source => source.host)) {
        const isLarge = sources === units && units.length >= UNITS_WORTH_KEEPING;
        const kept = isLarge ? UnitAnswers.to(query, this.workspace, host) : undefined;
        const work = async (): Promise<void> => {
          while (pending.length > 0) {
            const [place, batch] = [found.push([]) - 1, pending.splice(0, atOnce)];
            found[place] = (await this.occurrencesIn(host, batch, query, pacer, kept)).flatMap(each => {
              const occurrence = each.at.file === query.cursor?.file ? each : occurrenceAtOrigin(host, each);
              return occurrence && keeps(occurrence) ? { ...occurrence, host } : [];
            });
          }
        };
        await Promise.all(Array.from({ length: BATCHES_AT_ONCE }, work));
      }
      return found.flat();
    };
    const { plain, units } = await this.sourcesOf(files, query, pacer);
    // Pages are read and translated while the engine compiles.
    return (await Promise.all([search(plain, FILES_AT_ONCE), search(units, UNITS_AT_ONCE)])).flat();
  }

  private async occurrencesIn(
    host: OpenModule,
    sources: readonly Source[],
    query: Query,
    pacer: Pacer,
    kept: UnitAnswers | undefined,
  ): Promise<Occurrence[]> {
    const ask = async (documents: readonly Document[]): Promise<Occurrence[]> =>
      (await Promise.all(this.providersOf(host).map(async each => each.occurrences({ ...query, documents })))).flat();
    const known = sources.map(source => ('entry' in source ? kept?.get(source.entry) : undefined));
    const unknown = sources.filter((_, index) => !known[index]);
    const documents = await this.documentsOf(unknown, pacer, query.signal);
    if (!kept) return ask(documents);
    const fresh = documents.map(async document => {
      const occurrences = await ask([document]);
      if (document.kind === 'unit') kept.set(document.translation, occurrences);
      return occurrences;
    });
    const [found] = await Promise.all([Promise.all(fresh), pacer.pause()]);
    return [...known, ...found].flatMap(occurrences => occurrences ?? []);
  }

  private async sourcesOf(
    files: readonly FilePath[],
    { kinds }: Query,
    pacer: Pacer,
  ): Promise<{ plain: Source[]; units: Unit[] }> {
    const units: Unit[] = [];
    const plain: Source[] = [];
    // Generated Java is searched as the Java file that it is, since other files can name its classes.
    const pending = new Set(files);
    for (const file of pending) {
      const all = await this.workspace.unitsOf(file);
      const holders = all.filter(unit => !isJavaFile(unit.entry));
      for (const { entry } of all) if (isJavaFile(entry)) pending.add(entry);
      for (const unit of holders) units.push(unit);
      const isPlain = holders.length === 0 && (isJavaFile(file) || isDescriptor(file) || isPropertiesFile(file));
      const [host] = isPlain ? await this.workspace.modulesOf(file) : [];
      if (host) plain.push({ host, file });
      // A library's XML may also name the classes and pages of the applications that it is part of, and its Java their URLs.
      const isShared =
        host && (!isJavaFile(file) || kinds === undefined || APPLICATION_KINDS.some(kind => kinds.has(kind)));
      for (const user of isShared ? await applicationsWith(this.workspace, file) : []) {
        if (user !== host) plain.push({ host: user, file });
      }
      await pacer.pause();
    }
    return { plain, units: distinctUnits(units) };
  }

  private async documentsOf(sources: readonly Source[], pacer: Pacer, signal?: AbortSignal): Promise<Document[]> {
    const documents: Promise<Document | undefined>[] = [];
    for (const source of sources) {
      const document = this.documentOf(source, signal);
      // It is awaited only when all have been started, which may be after it has failed.
      document.catch(() => undefined);
      documents.push(document);
      await pacer.pause();
    }
    return (await Promise.all(documents)).filter(document => document !== undefined);
  }

  /** Undefined for a page that has vanished, as in a switch of branches that we have yet to hear of. */
  private async documentOf(source: Source, signal?: AbortSignal): Promise<Document | undefined> {
    if ('file' in source) {
      const text = this.textOf(source.file);
      return {
        kind: isJavaFile(source.file) ? 'java' : isDescriptor(source.file) ? 'descriptor' : 'properties',
        file: source.file,
        text,
      };
    }
    try {
      return { kind: 'unit', translation: (await translate(source, signal)).translation };
    } catch (error) {
      if (error instanceof UserError && !this.workspace.files.isFile(source.entry)) return undefined;
      throw error;
    }
  }

  private providersOf(host: OpenModule): readonly OccurrenceProvider[] {
    const providers = this.providers.get(host) ?? providersFor(this.workspace, host);
    this.providers.set(host, providers);
    return providers;
  }
}

/** Where a line does not spell a name out, all of the line stands for it, but not at the cost of a name that it does. */
function isNarrower(one: Span, other: Span): boolean {
  return one.end - one.start < other.end - other.start;
}
