import { EventEmitter } from 'node:events';
import type { JavaCompiler } from '../java/compiler.js';
import type { JavaContext } from '../java/context.js';
import type { Jdk } from '../java/jdk.js';
import { pluginEvents, pluginsOf } from '../languages/plugins/load.js';
import { holds, nearest, unique } from '../project/folders.js';
import { packagedTagFolders, type Module } from '../project/module.js';
import { Projects } from '../project/projects.js';
import type { EditorSettings, LaunchSettings } from '../project/settings/layers.js';
import { PAGE_FILE } from '../project/survey.js';
import { Files } from '../text/files.js';
import { cacheFile } from '../text/installation.js';
import type { Lines } from '../text/lines.js';
import { archiveEntryOf, type FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';
import { Activities, type Activity } from './activities.js';
import { Compilers, levelNotices } from './compilers.js';
import { Texts } from './texts.js';
import { translate, unitsHolding, type OpenModule, type TranslatedUnit, type Unit } from './units.js';

export interface WorkspaceOptions extends LaunchSettings {
  /** For an editor: nothing waits for a build tool, and modules are provisional until it has answered. */
  readonly interactive?: boolean;
}

interface WorkspaceEvents {
  /** A buffer was opened or edited. */
  edited: [file: FilePath];
  /** Files were saved, created or deleted, or a buffer was closed and the saved file counts again. */
  changed: [files: readonly FilePath[]];
  /** Projects were read again, and a module has come, gone or been replaced. */
  modules: [];
  /** An application has been read, after an open page had to be checked without it. */
  modelRead: [];
  /** `setupProblems` may have changed. */
  setupProblems: [];
}

/** All that is open: files, their projects, and for each module a compiler and a session of each language. */
export class Workspace extends EventEmitter<WorkspaceEvents> {
  readonly files = new Files();
  readonly activities = new Activities();
  readonly projects: Projects;
  readonly isInteractive: boolean;
  /** The settings for a file that lies outside all that was opened. */
  editorSettings: EditorSettings = {};
  private readonly compilers: Compilers;
  private readonly texts = new Texts(this.files, file => this.modulesNear(file));
  private readonly targets = new Set<FilePath>();
  private readonly otherSetupProblems = new Map<string, readonly string[]>();
  private hosts: readonly OpenModule[] = [];
  private updates: Promise<unknown> = Promise.resolve();
  private build: Activity | undefined;
  private isDisposed = false;
  private readonly onPluginFault = (): void => queueMicrotask(() => this.emit('setupProblems'));

  constructor(options: WorkspaceOptions = {}) {
    super();
    this.setMaxListeners(0);
    this.isInteractive = options.interactive ?? false;
    this.compilers = new Compilers(this.files, { isBrief: !this.isInteractive });
    pluginEvents.on('fault', this.onPluginFault);
    this.projects = new Projects(this.files, {
      ...options,
      onProgress: message => {
        this.build?.end();
        this.build = message === undefined ? undefined : this.activities.begin(message);
      },
      ...(options.interactive && { onResolved: () => void this.update(() => Promise.resolve()) }),
    });
  }

  /** Opens the project that a folder, file or WAR belongs to; opening it again changes its settings. */
  open(target: FilePath, editor: EditorSettings = this.editorSettings): Promise<void> {
    this.targets.add(target);
    this.warmUp(this.projects.settingsAt(target, editor).settings.javaHome);
    return this.update(() => this.projects.open(target, editor));
  }

  /** Starts a JVM ahead of need. If no module turns out to use it, it is ended again. */
  warmUp(javaHome: string | undefined): void {
    this.compilers.start(javaHome);
  }

  /** Has every question wait until then, for projects that are about to be opened. */
  waitFor(readiness: Promise<unknown>): void {
    void this.update(() => readiness);
  }

  close(target: FilePath): Promise<void> {
    this.targets.delete(target);
    return this.update(() => this.projects.close(target));
  }

  /** What has been opened: folders, and files that lie outside them. */
  get opened(): FilePath[] {
    return [...this.targets];
  }

  /** Why answers may be wrong or missing: one line each, with the cause and the remedy. */
  get setupProblems(): string[] {
    return this.setupProblemsOf(this.hosts.map(host => host.module));
  }

  /** Why a file may not be known as one of a language. */
  get pluginFaults(): string[] {
    return unique(this.projects.modules.flatMap(module => pluginsOf(module).faults));
  }

  /** A compiler on the module's JDK for other Java than its own. */
  compilerFor(module: Module, context: JavaContext): JavaCompiler | undefined {
    return this.compilers.compilerFor(module.settings.javaHome, context);
  }

  setupProblemsOf(modules: readonly Module[]): string[] {
    const jdkFaults = modules.map(module => this.compilers.jdkAt(module.settings.javaHome));
    return unique([
      ...this.projects.settingsFaults,
      ...jdkFaults.flatMap(fault => (fault instanceof UserError ? [fault.message] : [])),
      ...modules.flatMap(module => (module.provisional ? [] : module.classpathProblems)),
      ...modules.flatMap(module => pluginsOf(module).faults),
      ...[...this.otherSetupProblems.values()].flat(),
    ]);
  }

  /** What is odd about modules, but does not keep them from being checked: one line each. */
  noticesOf(modules: readonly Module[]): string[] {
    return unique(modules.flatMap(module => [...module.notices, ...levelNotices(module, this.jdkOf(module))]));
  }

  /** Takes the place of what the same source, such as the compiler, said before. */
  setSetupProblems(source: string, setupProblems: readonly string[]): void {
    this.otherSetupProblems.set(source, setupProblems);
    this.emit('setupProblems');
  }

  jdkOf(module: Module): Jdk | undefined {
    const jdk = this.compilers.jdkAt(module.settings.javaHome);
    return jdk instanceof UserError ? undefined : jdk;
  }

  /** Waits for projects that are being read. */
  async modules(): Promise<readonly OpenModule[]> {
    for (let awaited; awaited !== this.updates;) await (awaited = this.updates);
    return this.hosts;
  }

  /** The modules that may hold a file, the one that serves or compiles it first. Opens its project where need be. */
  async modulesOf(file: FilePath): Promise<readonly OpenModule[]> {
    await this.modules();
    if (this.isStray(file)) await this.open(file);
    return this.modulesNear(file);
  }

  /** The units that hold a file: its own, or for a fragment those of its includers. */
  async unitsOf(file: FilePath): Promise<Unit[]> {
    const units = (await this.modulesOf(file)).flatMap(host => unitsHolding(host, file));
    // A page that also lies beneath other applications, as an overlay, is compiled only in its own.
    const isOwn = ({ host, entry }: Unit): boolean =>
      [...host.module.webRoot.folders, ...packagedTagFolders(host.module)].some(folder => holds(folder, entry));
    return units.filter(unit => isOwn(unit) || !units.some(other => other.entry === unit.entry && isOwn(other)));
  }

  /** As `unitsOf`, but for those that the user keeps out of checks. */
  async checkedUnitsOf(file: FilePath): Promise<Unit[]> {
    return (await this.unitsOf(file)).filter(({ host }) => !host.module.excludes(file));
  }

  async translationsOf(file: FilePath, signal?: AbortSignal): Promise<TranslatedUnit[]> {
    return Promise.all((await this.unitsOf(file)).map(unit => translate(unit, signal)));
  }

  /** For a feature that one unit can answer. Of a fragment's includers, one that is open is preferred. */
  async unitOf(file: FilePath): Promise<Unit | undefined> {
    const units = await this.unitsOf(file);
    return units.find(({ entry }) => this.files.buffer(entry) !== undefined) ?? units[0];
  }

  async translationOf(file: FilePath, signal?: AbortSignal): Promise<TranslatedUnit | undefined> {
    const unit = await this.unitOf(file);
    return unit && translate(unit, signal);
  }

  /** The open buffer, else the saved text as its language or build decodes it. Undefined where there is none. */
  linesOf(file: FilePath): Lines | undefined {
    return this.texts.linesOf(file);
  }

  setBuffer(file: FilePath, text: string): void {
    this.files.setBuffer(file, text);
    this.emit('edited', file);
  }

  closeBuffer(file: FilePath): void {
    this.files.closeBuffer(file);
    // A file outside all folders was opened only for its buffer.
    if (this.targets.has(file)) void this.close(file);
    this.filesChanged([file]);
  }

  /** Files or folders were saved, created or deleted. */
  filesChanged(files: readonly FilePath[]): void {
    this.texts.forget();
    this.compilers.filesChanged(files);
    for (const host of this.hosts) for (const session of host.sessions) session.filesChanged(files);
    this.refreshProjects(files);
    this.emit('changed', files);
  }

  /** Has the compilers compare every source with the disk, whether or not a change was reported. */
  refreshSources(): void {
    const roots = this.hosts.flatMap(host => host.module.java.sourceRoots);
    this.compilers.filesChanged(unique(roots.map(root => root.folder)));
  }

  /** Reads again the projects whose builds, settings or libraries have changed. */
  refreshProjects(changed: readonly FilePath[] = []): void {
    void this.update(() => this.projects.refresh(changed));
  }

  /** Ends the engine. */
  async dispose(): Promise<void> {
    this.isDisposed = true;
    pluginEvents.off('fault', this.onPluginFault);
    await this.compilers.keepOnly([]);
  }

  private isStray(file: FilePath): boolean {
    if (this.projects.knownModuleOf(file) || this.targets.has(file)) return false;
    if (archiveEntryOf(file) || holds(cacheFile(), file) || this.projects.isInDeletedFolder(file)) return false;
    return PAGE_FILE.test(file) || !this.hosts.some(host => holds(host.module.folder, file));
  }

  private modulesNear(file: FilePath): readonly OpenModule[] {
    const owner = this.projects.knownModuleOf(file);
    const near = this.hosts.filter(
      ({ module }) =>
        module.webRoot.webPathOf(file) !== undefined ||
        [module.folder, ...packagedTagFolders(module), ...module.java.sourceRoots.map(root => root.folder)].some(
          folder => holds(folder, file),
        ),
    );
    // In a reactor the parent's folder holds the file too, but knows none of its module's classes.
    const closest = nearest(near, host => [host.module.folder], file);
    // A tag file in a jar, or a source that only an SMAP names, may belong to any module.
    return unique([
      ...this.hosts.filter(host => host.module === owner),
      ...(closest ? [closest] : []),
      ...(near.length > 0 ? near : this.hosts),
    ]);
  }

  /** Changes to projects take turns. The caller may ignore the result: a failure then leaves things as they were. */
  private update(change: () => Promise<unknown>): Promise<void> {
    const done = this.updates.then(change).then(() => this.adoptModules());
    this.updates = done.catch(() => undefined);
    return done;
  }

  private async adoptModules(): Promise<void> {
    if (this.isDisposed) return;
    const before = this.hosts;
    const { modules } = this.projects;
    this.hosts = await Promise.all(
      modules.map(async module => before.find(host => host.module === module) ?? this.openModule(module)),
    );
    this.emit('setupProblems');
    if (this.hosts.length === before.length && this.hosts.every(host => before.includes(host))) return;
    this.texts.forget();
    this.emit('modules');
    await this.compilers.keepOnly(modules.map(module => module.settings.javaHome));
  }

  private async openModule(module: Module): Promise<OpenModule> {
    const compiler = this.compilers.compilerFor(module.settings.javaHome, module.java);
    const host = { files: this.files, module, compiler };
    // Building the parsers takes a while, in which the JVM is already starting.
    const { openSessions } = await import('./languages.js');
    const { recallIncludes } = await import('./stored-scans.js');
    const opened = { ...host, sessions: openSessions(host) };
    recallIncludes(opened);
    return opened;
  }
}
