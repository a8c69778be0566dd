import fs from 'node:fs';
import path from 'node:path';
import { readClassFile } from '../../java/class-file.js';
import type { CompiledClass } from '../../java/questions/execution.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { JdwpError } from '../../jdwp/protocol.js';
import type { Module } from '../../project/module.js';
import type { FilePath } from '../../text/paths.js';
import { messageOf, UserError } from '../../text/user-error.js';
import { isInContext } from '../classes/contexts.js';
import type { Debuggee } from '../debuggee.js';
import { Turns } from '../threads/turns.js';
import { compile, CompileErrors } from './compile.js';
import { javaSourcesOf, type JavaSourceFile } from './sources-to-build.js';

/** An editor's save, and a build, write several files one after the other. */
const SETTLE_MS = 300;
/** Before Java 9, the protocol's version does not tell the release. */
const OLDEST_RELEASE = 8;

/** Gives the running classes the code of the Java files that have been saved since the session began. */
export class HotReplace {
  private readonly startedAt = Date.now();
  /** When the version of each file that runs now was saved. */
  private readonly running = new Map<FilePath, number>();
  private readonly watchers = new Map<FilePath, fs.FSWatcher>();
  private readonly turns = new Turns();
  private isDisposed = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly onReplaced: (classes: readonly CompiledClass[]) => void,
  ) {}

  /** Gives the names of the classes that were replaced. Where the JVM refuses one, none of its module's is. */
  replace(): Promise<string[]> {
    return this.turns.take(async () => {
      const { sources, tell } = this.debuggee;
      await Promise.all([sources.readProjects(), sources.readWorkingDirectory()]);
      const replaced: string[] = [];
      for (const module of sources.modules) replaced.push(...(await this.replaceIn(module)));
      if (replaced.length > 0)
        tell(
          `Replaced the code of ${replaced.join(', ')}. Calls under way finish with the old code, unless you restart their frames.`,
        );
      return replaced;
    });
  }

  /** Replaces on every save. */
  async watch(fail: (message: string) => void): Promise<void> {
    const { sources, tell } = this.debuggee;
    await sources.readProjects();
    if (sources.modules.length === 0) await sources.readWorkingDirectory();
    if (this.isDisposed) return;
    const onChange = (_: string, name: string | null): void => {
      if (!name?.endsWith('.java')) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(
        () =>
          void this.replace().catch((error: unknown) => fail(`The running code was not replaced. ${messageOf(error)}`)),
        SETTLE_MS,
      );
    };
    for (const { folder } of sources.modules.flatMap(module => module.java.sourceRoots)) {
      if (this.watchers.has(folder)) continue;
      const complain = (error: unknown): void => tell(`Changes in ${folder} are not noticed: ${messageOf(error)}`);
      try {
        this.watchers.set(folder, fs.watch(folder, { recursive: true }, onChange).on('error', complain));
      } catch (error) {
        complain(error);
      }
    }
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.timer);
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private async replaceIn(module: Module): Promise<string[]> {
    const { vm, sources, classes, graphs } = this.debuggee;
    const isNew = ({ file, savedAt }: JavaSourceFile): boolean => savedAt > (this.running.get(file) ?? this.startedAt);
    const changed = javaSourcesOf(module, sources.files).filter(isNew);
    if (changed.length === 0) return [];
    if (!vm.can.redefineClasses) throw new UserError('This JVM cannot replace classes. Restart to run the new code.');
    const compiled = await this.classesOf(module, changed).catch((error: unknown) => {
      if (error instanceof CompileErrors) error.output.forEach(this.debuggee.write);
      throw error;
    });
    const definitions = new Map<LoadedClass, Buffer>();
    for (const { className, bytes } of compiled)
      for (const type of await this.loaded(className)) definitions.set(type, bytes);
    const names = [...new Set([...definitions.keys()].map(type => type.name))];
    const renewed = await vm.redefine(definitions).catch((error: unknown) => {
      if (!(error instanceof JdwpError)) throw error;
      throw new UserError(
        `The JVM cannot replace ${names.join(', ')}: ${error.reason}. Only method bodies can change; restart for the rest.`,
      );
    });
    for (const { file, savedAt } of changed) this.running.set(file, savedAt);
    graphs.clear();
    for (const type of renewed) classes.add(type);
    // The JVM has dropped the breakpoints in these classes.
    for (const type of renewed) await classes.announce(type);
    this.onReplaced(compiled);
    return names;
  }

  /** The build's own classes where it has kept up, since another compiler may name lambdas differently. */
  private async classesOf(module: Module, changed: readonly JavaSourceFile[]): Promise<CompiledClass[]> {
    const { files, modules } = this.debuggee.sources;
    const unbuilt = changed.filter(source => source.built === undefined);
    const [running] = (await Promise.all(unbuilt.map(source => this.loaded(source.className)))).flat();
    const paths = unbuilt.map(source => source.file);
    const compiled = await compile(paths, {
      module,
      modules,
      files,
      release: (await running?.release()) ?? this.release,
    });
    const built = changed.flatMap(source => (source.built === undefined ? [] : this.withNested(source.built)));
    return [...[...compiled.values()].flat(), ...built];
  }

  private get release(): number {
    return Math.max(this.debuggee.vm.protocolVersion, OLDEST_RELEASE);
  }

  private withNested(classFile: FilePath): CompiledClass[] {
    const { files } = this.debuggee.sources;
    const { dir, name, base } = path.parse(classFile);
    return files
      .list(dir)
      .filter(entry => entry.name === base || entry.name.startsWith(`${name}$`))
      .flatMap(entry => files.bytes(path.join(dir, entry.name)) ?? [])
      .map(bytes => ({ className: readClassFile(bytes).className, bytes }));
  }

  private async loaded(className: string): Promise<LoadedClass[]> {
    const types = await this.debuggee.vm.classesNamed(className);
    const isOurs = await Promise.all(types.map(type => isInContext(this.debuggee, type)));
    return types.filter((_, index) => isOurs[index]);
  }
}
