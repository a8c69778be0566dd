import type { JavaCompiler } from '../java/compiler.js';
import type { JavaContext } from '../java/context.js';
import { Engine, type EngineOptions } from '../java/engine.js';
import { findJdk, type Jdk } from '../java/jdk.js';
import type { Module } from '../project/module.js';
import type { Files } from '../text/files.js';
import type { FilePath } from '../text/paths.js';
import { UserError } from '../text/user-error.js';

/** One engine for each JDK that the settings name, which is nearly always one for the whole workspace. */
export class Compilers {
  private readonly jdks = new Map<string | undefined, Jdk | UserError>();
  private readonly engines = new Map<FilePath, Engine>();

  constructor(
    private readonly files: Files,
    private readonly options: EngineOptions,
  ) {}

  /** The JDK of a `javaHome` setting, or the error that says why there is none. */
  jdkAt(javaHome: string | undefined): Jdk | UserError {
    const jdk = this.jdks.get(javaHome) ?? jdkOrFault(javaHome);
    this.jdks.set(javaHome, jdk);
    return jdk;
  }

  /** Starts the JVM, so that it warms up while the project is being read. */
  start(javaHome: string | undefined): Engine | undefined {
    const jdk = this.jdkAt(javaHome);
    if (jdk instanceof UserError) return undefined;
    const engine = this.engines.get(jdk.home) ?? new Engine(jdk, this.files, this.options);
    this.engines.set(jdk.home, engine);
    return engine;
  }

  compilerFor(javaHome: string | undefined, context: JavaContext): JavaCompiler | undefined {
    return this.start(javaHome)?.compiler(context);
  }

  filesChanged(files: readonly FilePath[]): void {
    for (const engine of this.engines.values()) engine.filesChanged(files);
  }

  /** Ends every engine but those of the given `javaHome` settings. */
  async keepOnly(javaHomes: readonly (string | undefined)[]): Promise<void> {
    const kept = javaHomes.map(javaHome => this.jdkAt(javaHome)).flatMap(jdk => ('home' in jdk ? [jdk.home] : []));
    const spare = [...this.engines].filter(([home]) => !kept.includes(home));
    for (const [home] of spare) this.engines.delete(home);
    await Promise.all(spare.map(([, engine]) => engine.dispose()));
  }
}

/** A compiler knows nothing of later releases, so it refuses what came with them. */
export function levelNotices({ container, provenance, webRoot }: Module, jdk: Jdk | undefined): string[] {
  if (!jdk || webRoot.folders.length === 0) return [];
  const remedy = 'Name a later JDK in the javaHome setting (--java-home).';
  const [level, server] = [container.level?.release ?? 0, container.jdk?.version ?? 0];
  if (level > jdk.version) {
    return [
      `The Java level is ${level}, from ${provenance.release}, but the JDK is ${jdk.version}, so newer Java counts as an error. ${remedy}`,
    ];
  }
  return server > jdk.version
    ? [
        `The server's Java is ${server}, from ${provenance.jdk}, but the JDK is ${jdk.version}, so newer Java counts as an error. ${remedy}`,
      ]
    : [];
}

function jdkOrFault(javaHome: string | undefined): Jdk | UserError {
  try {
    return findJdk(javaHome);
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}
