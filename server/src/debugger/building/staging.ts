import fs from 'node:fs';
import path from 'node:path';
import type { CompiledClass } from '../../java/questions/execution.js';
import type { Code } from '../../project/builds/linked.js';
import { copyFolder, writeIfChanged } from '../../project/builds/resources.js';
import type { Module } from '../../project/module.js';
import type { FilePath } from '../../text/paths.js';
import { messageOf } from '../../text/user-error.js';
import { Turns } from '../threads/turns.js';
import { compile, type Compiling } from './compile.js';
import { javaSourcesOf } from './sources-to-build.js';

/** An editor's save can be several changes to one file. */
const SETTLE_MS = 50;

/**
 * What a build would make of an application, in a folder of ours: for each module, its classes with its resources. One
 * folder each keeps a library that scans the class path from finding a file twice, in the sources and in the last build.
 */
export class Staging {
  /** First on the class path, for classes that are compiled while the server runs or belong to no build. */
  private readonly newest: FilePath;
  private readonly staged: ReadonlyMap<Code, FilePath>;
  /** Files that are served in place of those in the web root. */
  readonly webOverlay: FilePath;
  private readonly watchers: fs.FSWatcher[] = [];
  private readonly timers = new Map<Code, NodeJS.Timeout>();

  constructor(
    private readonly module: Module,
    folder: FilePath,
  ) {
    this.newest = path.join(folder, 'newest');
    this.webOverlay = path.join(folder, 'web');
    this.staged = new Map(module.code.map((code, index) => [code, path.join(folder, `module-${index}`)]));
    for (const each of [this.webOverlay, ...this.classFolders]) fs.mkdirSync(each, { recursive: true });
  }

  get classFolders(): FilePath[] {
    return [this.newest, ...this.staged.values()];
  }

  get classpath(): FilePath[] {
    const replaced = new Set(this.module.code.flatMap(code => [...code.resources, ...code.compiled]));
    return [...this.classFolders, ...this.module.libraries.filter(entry => !replaced.has(entry))];
  }

  /** Compiles only the sources that are newer than their classes. The project's own folders are not written to. */
  async build(compiling: Omit<Compiling, 'module'>, onResources: () => void): Promise<void> {
    const { module } = this;
    const unbuilt = javaSourcesOf(module, compiling.files).flatMap(({ file, built }) => (built ? [] : file));
    const compiled = await compile(unbuilt, { ...compiling, module });
    this.addClasses(compiled.get(undefined) ?? []);
    if (this.staged.size > 0) onResources();
    for (const [code, folder] of this.staged) {
      for (const built of code.compiled) copyFolder(built, folder);
      await code.copyResources(folder);
      this.addClasses(compiled.get(code) ?? [], folder);
    }
    module.code[0]?.filterWebContent?.(this.webOverlay);
  }

  addClasses(classes: readonly CompiledClass[], folder = this.newest): void {
    for (const { className, bytes } of classes) {
      writeIfChanged(`${path.join(folder, ...className.split('.'))}.class`, bytes);
    }
  }

  /** Copies resources again as they are saved. */
  watch(tell: (message: string) => void): void {
    const turns = new Turns();
    const isWebFiltered = fs.readdirSync(this.webOverlay).length > 0;
    for (const [code, destination] of this.staged) {
      const webFolders = isWebFiltered && code === this.module.code[0] ? this.module.webRoot.folders : [];
      const copy = async (): Promise<void> => {
        await code.copyResources(destination);
        if (webFolders.length > 0) code.filterWebContent?.(this.webOverlay);
      };
      for (const folder of [...code.resources, ...webFolders].filter(each => fs.existsSync(each))) {
        const complain = (error: unknown): void => tell(`Changes in ${folder} are not served: ${messageOf(error)}`);
        const onChange = (): void => {
          clearTimeout(this.timers.get(code));
          this.timers.set(
            code,
            setTimeout(() => void turns.take(copy).catch(complain), SETTLE_MS),
          );
        };
        try {
          this.watchers.push(fs.watch(folder, { recursive: true }, onChange).on('error', complain));
        } catch (error) {
          complain(error);
        }
      }
    }
  }

  dispose(): void {
    for (const timer of this.timers.values()) clearTimeout(timer);
    for (const watcher of this.watchers.splice(0)) watcher.close();
  }
}
