import { decodeSource } from '../../java/context.js';
import { Engine } from '../../java/engine.js';
import { findJdk } from '../../java/jdk.js';
import type { CompiledClass } from '../../java/questions/execution.js';
import type { Code } from '../../project/builds/linked.js';
import { holds } from '../../project/folders.js';
import type { Module } from '../../project/module.js';
import type { Files } from '../../text/files.js';
import { Lines } from '../../text/lines.js';
import type { FilePath } from '../../text/paths.js';
import { UserError } from '../../text/user-error.js';
import type { Output } from '../targets/target.js';

export interface CompileError {
  readonly file: FilePath;
  /** Both from 1. */
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** Its message names the first error. */
export class CompileErrors extends UserError {
  constructor(readonly errors: readonly CompileError[]) {
    const more = errors.length > 1 ? ` The debug console lists all ${errors.length} errors.` : '';
    super(`The Java does not compile. ${errors.slice(0, 1).map(describe).join('')}.${more}`);
  }

  get output(): Output[] {
    return this.errors.map(error => ({ category: 'stderr', text: `${describe(error)}\n`, place: error }));
  }
}

function describe({ file, line, message }: CompileError): string {
  return `${file}:${line}: ${message}`;
}

export interface Compiling {
  readonly module: Module;
  /** All those of its project, among which each sibling is found with its own class path. */
  readonly modules: readonly Module[];
  readonly files: Files;
  /** The newest release that the JVM is known to run. */
  readonly release: number | undefined;
  readonly onModule?: (owner: Module, count: number) => void;
}

/**
 * Compiles in memory some of the sources that a module uses, and gives the classes by the code that they are of. Sources
 * that no build tool knows are under `undefined`. Throws CompileErrors with those of every module.
 */
export async function compile(
  paths: readonly FilePath[],
  { module, modules, files, release, onModule }: Compiling,
): Promise<Map<Code | undefined, readonly CompiledClass[]>> {
  const compiled = new Map<Code | undefined, readonly CompiledClass[]>();
  if (paths.length === 0) return compiled;
  const textOf = (file: FilePath): string => {
    const root = module.java.sourceRoots.find(({ folder }) => holds(folder, file));
    return files.text(file, bytes => decodeSource(bytes, root)) ?? '';
  };
  const codes = paths.map(file => module.code.find(code => code.sourceRoots.some(root => holds(root.folder, file))));
  // By place and message: an error in a sibling's source is also met by each module that uses it.
  const errors = new Map<string, CompileError>();
  // Compiling is rare here, and a compiler that is kept warm would weigh more than the rest of the adapter.
  const engine = new Engine(findJdk(module.settings.javaHome), files);
  try {
    for (const code of new Set(codes)) {
      const isOwner = (other: Module): boolean =>
        code !== undefined && other.code[0]?.sourceRoots[0]?.folder === code.sourceRoots[0]?.folder;
      const owner = [module, ...modules].find(isOwner) ?? module;
      const sources = paths.filter((_, index) => codes[index] === code).map(file => ({ file, text: textOf(file) }));
      onModule?.(owner, sources.length);
      const level = Math.min(owner.buildRelease ?? Infinity, release ?? Infinity, engine.jdk.version);
      const result = await engine.compiler(owner.java).compile(sources, level);
      compiled.set(code, result.classes);
      for (const { file = sources[0]?.file ?? '', point, message } of result.errors) {
        const { line, column } = new Lines(textOf(file)).positionAt(point);
        const error = {
          file,
          line: line + 1,
          column: column + 1,
          message: message
            .trim()
            .replace(/\s*\n\s*/g, '; ')
            .replace(/\s+/g, ' '),
        };
        errors.set(`${error.column} ${describe(error)}`, error);
      }
    }
  } finally {
    await engine.dispose();
  }
  if (errors.size > 0) throw new CompileErrors([...errors.values()]);
  return compiled;
}
