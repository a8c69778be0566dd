import { decodeSource } from '../../java/context.js';
import { Engine } from '../../java/engine.js';
import { findJdk } from '../../java/jdk.js';
import type { CompiledClass } from '../../java/questions/execution.js';
import type { Module } from '../../project/module.js';
import type { Files } from '../../text/files.js';
import { Lines } from '../../text/lines.js';
import { pathWithin, type FilePath } from '../../text/paths.js';
import { UserError } from '../../text/user-error.js';

/** Compiles some of a module's sources in memory. Throws a UserError with the first error. */
export async function compile(
  module: Module,
  files: Files,
  paths: readonly FilePath[],
  release?: number,
): Promise<readonly CompiledClass[]> {
  const textOf = (file: FilePath): string => {
    const root = module.java.sourceRoots.find(({ folder }) => pathWithin(folder, file) !== undefined);
    return files.text(file, bytes => decodeSource(bytes, root)) ?? '';
  };
  // Compiling is rare here, and a compiler that is kept warm would weigh more than the rest of the adapter.
  const engine = new Engine(findJdk(module.settings.javaHome), files);
  try {
    const sources = paths.map(file => ({ file, text: textOf(file) }));
    const { classes, errors } = await engine
      .compiler(module.java)
      .compile(sources, release && Math.min(release, engine.jdk.version));
    const [error] = errors;
    if (!error) return classes;
    const file = error.file ?? paths[0] ?? '';
    const { line } = new Lines(textOf(file)).positionAt(error.point);
    throw new UserError(`${file}:${line + 1}: ${error.message.replace(/\s+/g, ' ')}`);
  } finally {
    await engine.dispose();
  }
}
