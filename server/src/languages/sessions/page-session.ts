import type { Feature } from '../../mapping/span-map.js';
import { Files, type Stamp } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';
import type { FileSpan } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import type { Guard } from '../guard.js';
import type { JspTranslator } from '../jsp/translator.js';
import type { LanguageHost, Translation } from '../language.js';
import type { OriginSession, Relocation } from '../origins.js';
import type { SourceLanguage } from '../plugins/api/languages.js';
import type { Inclusions } from './documents.js';
import type { Generation } from './recorder.js';
import { SourceSession } from './session.js';

/** Added to the path of a source, it names the page made of that, which exists only in memory. */
const PAGE_ENDING = '.generated.jsp';

export interface GeneratedPage {
  readonly file: FilePath;
  readonly generation: Generation;
  /** Counts up in the order in which pages were asked for. */
  readonly version: number;
}

/** A language that becomes JSP. Its units are those of pages, and their places are moved afterwards. */
export class PageSession extends SourceSession implements OriginSession {
  /** JSP, in a module where the generated pages exist. */
  private readonly jsp: SourceSession;
  /** The latest of each source. */
  private readonly pages = new Map<FilePath, GeneratedPage>();
  private readonly translations = new WeakMap<Translation, Translation>();
  private versions = 0;

  constructor(
    language: SourceLanguage,
    host: LanguageHost,
    guard: Guard,
    openJsp: (host: LanguageHost) => SourceSession,
  ) {
    super(language, host, guard);
    this.jsp = openJsp({ ...host, files: new FilesWithPages(host.files, this.pages) });
  }

  get model(): JspTranslator {
    return this.jsp.translator as JspTranslator;
  }

  async translate(entry: FilePath, signal?: AbortSignal): Promise<Translation> {
    // What a page requires, such as a tag file, is plain JSP.
    if (!this.isSource(entry)) return this.jsp.translate(entry, signal);
    const { file, generation } = await this.pageFrom(entry);
    if (this.guard.isSetAside) return this.nothingFor(generation);
    const page = await this.jsp.translate(file, signal);
    const translation = this.translations.get(page) ?? {
      ...page,
      sources: new Map([...generation.sources, ...page.sources]),
      requires: [...generation.requires, ...page.requires],
      problems: [...generation.problems, ...page.problems],
    };
    this.translations.set(page, translation);
    return translation;
  }

  async pageFrom(entry: FilePath): Promise<GeneratedPage> {
    if (!this.isInWebRoot(entry))
      throw new UserError(`${entry} becomes a page, but is in no web root. Move it into one.`);
    const version = ++this.versions;
    return this.keep(await this.generationOf(entry), version);
  }

  entryBehind(page: FilePath): FilePath | undefined {
    return this.pages.get(page)?.generation.source.path;
  }

  generatedFrom(): FilePath[] {
    return [];
  }

  relocate(at: FileSpan, feature: Feature): Relocation | undefined {
    const { map, source } = this.pages.get(at.file)?.generation ?? {};
    if (!map || !source) return undefined;
    const origin = map.toSource(at, feature);
    if (origin.kind === 'source') return { at: origin.at, precision: 'exact' };
    const part = origin.kind === 'straddles' ? origin.parts[0] : undefined;
    if (part) return { at: part, precision: 'near' };
    return { at: map.regionAt(at.start)?.source ?? { file: source.path, start: 0, end: 0 }, precision: 'none' };
  }

  override filesChanged(files: readonly FilePath[]): void {
    super.filesChanged(files);
    this.jsp.filesChanged(files);
  }

  /** A fragment that the page includes is a part of the entry too. */
  protected override inclusionsOf(entry: FilePath): Inclusions {
    const { found, missing } = super.inclusionsOf(entry);
    const generation = this.finishedGenerationOf(entry);
    if (!generation || !this.isInWebRoot(entry)) return { found, missing };
    const page = this.keep(generation, ++this.versions).file;
    return { found: [...found, ...[...this.model.unitOf(page).files.keys()].filter(file => file !== page)], missing };
  }

  private isInWebRoot(file: FilePath): boolean {
    return this.host.module.webRoot.webPathOf(file) !== undefined;
  }

  private keep(generation: Generation, version: number): GeneratedPage {
    const file = generation.source.path + PAGE_ENDING;
    const known = this.pages.get(file);
    // An async translation of older text may finish last.
    if (known && (known.generation === generation || known.version > version)) return known;
    const page = { file, generation, version };
    this.pages.set(file, page);
    return page;
  }
}

/** The workspace's files, and the generated pages as if they were open in the editor. */
class FilesWithPages extends Files {
  constructor(
    private readonly shared: Files,
    private readonly pages: ReadonlyMap<FilePath, GeneratedPage>,
  ) {
    super();
  }

  override buffer(file: FilePath): string | undefined {
    return this.pages.get(file)?.generation.text ?? this.shared.buffer(file);
  }

  override stamp(file: FilePath): Stamp {
    const page = this.pages.get(file);
    return page ? `page:${page.version}` : this.shared.stamp(file);
  }

  override isFile(file: FilePath): boolean {
    return this.pages.has(file) || this.shared.isFile(file);
  }
}
