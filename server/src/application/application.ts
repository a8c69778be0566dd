import { readConfiguration } from '../frameworks/all.js';
import type { AttributeWrite } from '../frameworks/flows/model.js';
import type { Configuration } from '../frameworks/framework.js';
import { digest } from '../text/digest.js';
import { decodeUndeclared, decodeXml } from '../text/encoding.js';
import type { FilePath } from '../text/paths.js';
import { within } from '../text/within.js';
import { documentsOf, type OpenModule } from '../workspace/units.js';
import type { Workspace } from '../workspace/workspace.js';
import { JavaKnowledge } from './java-knowledge.js';
import { JavaSurvey, scanJava, type JavaScan } from './java-survey.js';
import { Lookups, type Lookup } from './lookups.js';
import { Mentions } from './mentions.js';
import type { ApplicationModel } from './model.js';
import { ModelSource } from './model-source.js';
import { PageLinks } from './page-links.js';
import { elAnswersOf } from './remembered.js';
import { Scans } from './scans.js';
import { Site } from './site.js';
import { configurationFilesOf, isConfiguration, pageScansOf } from './site-scans.js';
import { SourceReader } from './source-reader.js';

export interface Surveys {
  readonly survey: JavaSurvey;
  readonly site: Site;
}

/** Enough for a small application. */
const FIRST_MODEL_PATIENCE_MS = 300;

/** The types and flows of a module take more memory than all else in it, so only the latest few keep theirs. */
const MAX_TYPED_MODULES = 4;

let uses = 0;
const known = new WeakMap<Workspace, Map<OpenModule, Application>>();

export function applicationOf(workspace: Workspace, host: OpenModule): Application {
  const modules = known.get(workspace) ?? watch(workspace);
  const app = modules.get(host) ?? new Application(workspace, host);
  modules.set(host, app);
  return app;
}

function watch(workspace: Workspace): Map<OpenModule, Application> {
  const modules = new Map<OpenModule, Application>();
  known.set(workspace, modules);
  // Before other listeners, which may start a check at once.
  workspace.prependListener('edited', file => modules.forEach(each => each.edited(file)));
  workspace.prependListener('changed', () => modules.forEach(each => each.filesChanged()));
  workspace.prependListener('modules', () => modules.clear());
  return modules;
}

/** All that typing one page has to know of the rest of its module. Nothing is read before a page needs it. */
export class Application {
  readonly lookups = new Lookups();
  private readonly javaScans: Scans<JavaScan>;
  private readonly configurationScans: Scans<Configuration>;
  private readonly sourceReader: SourceReader;
  private readonly models: ModelSource;
  private readonly mentions: Mentions;
  private modelLookup: Lookup<ApplicationModel> | undefined;
  private surveysRead: Promise<Surveys> | undefined;
  private currentJava: JavaKnowledge | undefined;
  private javaRevision: number | undefined;
  private lastUse = 0;
  private surveying: Lookup<Surveys> | undefined;
  private linking: Promise<PageLinks> | undefined;
  private links: PageLinks | undefined;
  private pageWrites: Lookup<readonly AttributeWrite[]> | undefined;

  constructor(
    private readonly workspace: Workspace,
    readonly host: OpenModule,
  ) {
    const { files } = host;
    const scansOf = <Scan>(
      scan: (text: string, file: FilePath) => Scan,
      decode: (bytes: Buffer) => string,
    ): Scans<Scan> => new Scans(files, file => scan(files.text(file, decode) ?? '', file));
    this.javaScans = scansOf(scanJava, decodeUndeclared);
    this.configurationScans = scansOf(readConfiguration, decodeXml);
    this.mentions = new Mentions(host);
    this.sourceReader = new SourceReader(host);
    this.models = new ModelSource(host, this.sourceReader, async () => (await this.readSurveys()).site);
  }

  get java(): JavaKnowledge {
    const { host, workspace, currentJava } = this;
    const revision = host.compiler?.revision ?? 0;
    this.lastUse = ++uses;
    if (currentJava?.revision === revision) return currentJava;
    if (this.javaRevision !== undefined && this.javaRevision !== revision) this.forgetSurveys();
    this.javaRevision = revision;
    this.currentJava = new JavaKnowledge(host, this.lookups, workspace);
    const typed = [...(known.get(workspace)?.values() ?? [])].filter(app => app.currentJava);
    for (const app of typed.sort((a, b) => b.lastUse - a.lastUse).slice(MAX_TYPED_MODULES)) app.forgetTypes();
    return this.currentJava;
  }

  /** A lookup. */
  surveys(): Surveys | undefined {
    this.surveying ??= this.lookups.each(() => this.readSurveys());
    return this.surveying('');
  }

  /** The URLs, handlers, views and bundles. The first call reads all of the module's Java and configuration. */
  model(): Promise<ApplicationModel> {
    return this.models.get();
  }

  /** A lookup. */
  knownModel(): ApplicationModel | undefined {
    this.modelLookup ??= this.lookups.each(() => this.model());
    return this.modelLookup('');
  }

  /**
   * For the check of a page. One that is open in an editor does not wait long for the first model: it gets none, and
   * the workspace says when it is worth checking again.
   */
  async modelForChecking(page: FilePath): Promise<ApplicationModel | undefined> {
    const { workspace, models } = this;
    if (models.hasBeenBuilt || !workspace.isInteractive || workspace.files.buffer(page) === undefined)
      return this.model();
    const model = await within(FIRST_MODEL_PATIENCE_MS, this.model());
    if (!model)
      void this.model().then(
        () => workspace.emit('modelRead'),
        () => undefined,
      );
    return model;
  }

  /** Tells whether any file may name a message key. It reads all pages and scripts. */
  async mentionTest(): Promise<(key: string) => boolean> {
    return this.mentions.test(await this.model());
  }

  /** Changes with the configuration that the model reads. */
  modelKey(): string {
    const { files } = this.host;
    const stamps = this.sourceReader.resources.configuration.map(({ file }) => [file, files.stamp(file)]);
    return digest(JSON.stringify(stamps));
  }

  /** Cheaper than the surveys, since it reads no Java. */
  pageLinks(): Promise<PageLinks> {
    return (this.linking ??= this.linkPages());
  }

  /** A lookup of what a page sets for others, which `find` works out. */
  writesOfPage(
    page: FilePath,
    find: (page: FilePath) => Promise<AttributeWrite[]>,
  ): readonly AttributeWrite[] | undefined {
    this.pageWrites ??= this.lookups.each(find);
    return this.pageWrites(page);
  }

  edited(file: FilePath): void {
    const before = this.links?.scans.get(file);
    const isSame = before !== undefined && JSON.stringify(before) === JSON.stringify(pageScansOf(this.host).of(file));
    if (isSame) this.pageWrites = undefined;
    else if (before !== undefined || this.links === undefined || isConfiguration(file)) this.forgetSurveys();
    else if (file.endsWith('.java')) this.forgetModel();
  }

  filesChanged(): void {
    this.sourceReader.forgetListing();
    this.forgetSurveys();
  }

  private forgetTypes(): void {
    if (!this.lookups.isIdle) return;
    this.currentJava = undefined;
    if (this.host.compiler) elAnswersOf(this.host.compiler).clear();
  }

  private forgetModel(): void {
    this.models.forget();
    this.modelLookup = undefined;
  }

  private readSurveys(): Promise<Surveys> {
    return (this.surveysRead ??= this.survey());
  }

  private forgetSurveys(): void {
    this.forgetModel();
    this.surveysRead = undefined;
    this.surveying = undefined;
    this.linking = undefined;
    this.links = undefined;
    this.pageWrites = undefined;
  }

  private async survey(): Promise<Surveys> {
    const { host } = this;
    const survey = new JavaSurvey(await this.javaScans.ofAll(javaFilesOf(host)));
    const configuration = await this.configurationScans.ofAll(configurationFilesOf(host));
    const ofJava = { viewPrefixes: survey.viewPrefixes, layouts: [] };
    return { survey, site: new Site(await this.pageLinks(), [ofJava, ...configuration.values()]) };
  }

  private linkPages(): Promise<PageLinks> {
    const { host } = this;
    const scanning = pageScansOf(host).ofAll(documentsOf(host));
    const linking = scanning.then(scans => {
      const links = new PageLinks(host, scans);
      if (linking === this.linking) this.links = links;
      return links;
    });
    return linking;
  }
}

function* javaFilesOf({ files, module }: OpenModule): Generator<FilePath> {
  for (const { folder } of module.java.sourceRoots) {
    for (const file of files.walk(folder)) if (/\.(?:java|aj)$/.test(file)) yield file;
  }
}
