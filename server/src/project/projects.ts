import path from 'node:path';
import type { Files } from '../text/files.js';
import { archiveEntryOf, type FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';
import { Answers, type AnswerOptions } from './builds/answers.js';
import { holds, nearest, unique } from './folders.js';
import { Inputs } from './inputs.js';
import { packagedTagFolders, type Module } from './module.js';
import { folderOf, resolveModules } from './resolve.js';
import { SETTINGS_FILE, settingsIn, type EditorSettings, type LaunchSettings } from './settings/layers.js';
import type { ReadSettings } from './settings/settings.js';
import { BUILD_FILES, isPassedOver, PAGE_FILE, survey } from './survey.js';

export interface ProjectOptions extends LaunchSettings, AnswerOptions {
  /**
   * With this, nothing waits for a build tool: modules are `provisional` until it has answered, and then this is
   * called.
   */
  readonly onResolved?: () => void;
}

interface Opened {
  readonly editor: EditorSettings;
  readonly inputs: Inputs;
  readonly modules: readonly Module[];
  readonly faults: readonly string[];
}

/** Finds the modules of folders, files and WARs. A module stays the same object for as long as nothing in it changes. */
export class Projects {
  private readonly opened = new Map<FilePath, Opened>();
  /** The targets that have been folders. One that is deleted must not be taken for a file of the folder above. */
  private readonly folders = new Set<FilePath>();
  private readonly answers: Answers | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly files: Files,
    private readonly options: ProjectOptions = {},
  ) {
    const onLateAnswer = options.onResolved && ((): void => void this.replaceProvisional());
    this.answers = options.untrusted ? undefined : new Answers(options, onLateAnswer);
  }

  /** Those of all that is open. */
  get modules(): Module[] {
    return unique([...this.opened.values()].flatMap(({ modules }) => modules));
  }

  /** One line for each wrong key or value in the settings of what is open. */
  get settingsFaults(): string[] {
    return unique([...this.opened.values()].flatMap(({ faults }) => faults));
  }

  /** The files and folders that the modules were worked out from, missing ones too. */
  get inputs(): FilePath[] {
    return unique([...this.opened.values()].flatMap(({ inputs }) => inputs.paths));
  }

  /** Answers at once, so that the JDK can start while a project is being read. */
  settingsAt(target: FilePath, editor: EditorSettings = {}): ReadSettings {
    return settingsIn(folderOf(this.files, target), this.options, editor, new Inputs(this.files));
  }

  /**
   * The modules of the project that a folder, file or WAR belongs to, which may reach beyond it. Open it again to
   * change its editor settings. Rejects with a UserError for a damaged WAR.
   */
  open(target: FilePath, editor: EditorSettings = {}): Promise<readonly Module[]> {
    return this.inTurn(() => this.resolve(target, editor));
  }

  close(target: FilePath): Promise<unknown> {
    return this.inTurn(() => Promise.resolve([this.opened.delete(target), this.folders.delete(target)]));
  }

  /** Whether a file is in a folder that was opened, and has since been deleted. */
  isInDeletedFolder(file: FilePath): boolean {
    return [...this.folders].some(folder => holds(folder, file) && !this.files.isFolder(folder));
  }

  /** The module that serves a file, else one that compiles it, among those that are open. */
  knownModuleOf(file: FilePath): Module | undefined {
    const { modules } = this;
    const serving = nearest(modules, module => module.webRoot.folders, file);
    const above = nearest(
      modules,
      module => [
        ...module.webRoot.underlays,
        ...module.webRoot.mounts.map(mount => mount.folder),
        ...packagedTagFolders(module),
      ],
      file,
    );
    if (PAGE_FILE.test(file)) return serving ?? above;
    const compiling = modules.filter(module => module.java.sourceRoots.some(root => holds(root.folder, file)));
    return nearest(compiling, module => [module.folder], file) ?? compiling[0] ?? serving ?? above;
  }

  /** As `knownModuleOf`, but opens the file's project where need be. */
  async moduleOf(file: FilePath): Promise<Module | undefined> {
    return (
      this.knownModuleOf(file) ??
      this.inTurn(async () => {
        const target = archiveEntryOf(file)?.archive ?? file;
        if (!this.knownModuleOf(file) && !this.opened.has(target)) await this.resolve(target, {});
        return this.knownModuleOf(file);
      })
    );
  }

  /**
   * Reads again each project whose inputs have changed, and tells whether that changed any module. Files that are
   * known to have been created or deleted also reveal new builds and web roots.
   */
  refresh(changed: readonly FilePath[] = []): Promise<boolean> {
    return this.inTurn(async () => {
      const before = this.modules;
      const news = changed.filter(file => this.mayAddModule(file));
      for (const [target, { editor, inputs }] of [...this.opened]) {
        if (news.some(file => holds(target, file)) || inputs.changed) await this.resolveAgain(target, editor);
      }
      const after = this.modules;
      return after.length !== before.length || after.some(module => !before.includes(module));
    });
  }

  private async replaceProvisional(): Promise<void> {
    await this.inTurn(async () => {
      for (const [target, { editor, modules }] of [...this.opened]) {
        if (modules.some(module => module.provisional)) await this.resolveAgain(target, editor);
      }
    });
    this.options.onResolved?.();
  }

  /** A project that can no longer be read, such as a WAR that is being written, keeps its modules until it can. */
  private async resolveAgain(target: FilePath, editor: EditorSettings): Promise<void> {
    try {
      await this.resolve(target, editor);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }

  private mayAddModule(file: FilePath): boolean {
    const name = path.basename(file);
    if (BUILD_FILES.has(name) || name.endsWith('.iml') || [SETTINGS_FILE, 'WEB-INF', 'web.xml'].includes(name))
      return true;
    if (PAGE_FILE.test(name)) return !this.knownModuleOf(file);
    // A folder that is moved or unpacked into place may be reported without its files.
    if (!this.files.isFolder(file) || !this.isSurveyed(file)) return false;
    const { builds, webRoots, foldersWithPages, foldersWithSettings } = survey(this.files, file);
    const hasNewPages = foldersWithPages.some(folder => !this.knownModuleOf(path.join(folder, 'index.jsp')));
    return hasNewPages || builds.length + webRoots.length + foldersWithSettings.length > 0;
  }

  private isSurveyed(folder: FilePath): boolean {
    return [...this.folders].some(top => holds(top, folder) && !isPassedOver(this.files, top, folder));
  }

  private async resolve(target: FilePath, editor: EditorSettings): Promise<readonly Module[]> {
    const inputs = new Inputs(this.files);
    if (this.files.isFolder(target)) this.folders.add(target);
    if (this.folders.has(target) && !inputs.isFolder(target)) {
      this.opened.set(target, { editor, inputs, modules: [], faults: [] });
      return [];
    }
    const limit = nearest([...this.opened.keys()], folder => [folder], path.dirname(target)) ?? process.cwd();
    const found = await resolveModules(target, { launch: this.options, editor, inputs, limit, answers: this.answers });
    const known = new Map(this.modules.map(module => [identityOf(module), module]));
    const modules = found.modules.map(module => known.get(identityOf(module)) ?? module);
    this.opened.set(target, { editor, inputs, modules, faults: found.faults });
    return modules;
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }
}

function identityOf({ webRoot, ...module }: Module): string {
  return JSON.stringify([module, webRoot.folders, webRoot.underlays, webRoot.mounts]);
}
