import { FRAMEWORKS } from '../../frameworks/all.js';
import type { JavaCompiler } from '../../java/compiler.js';
import type { BindingKey } from '../../java/questions/symbols.js';
import type { Files } from '../../text/files.js';

export interface Subtypes {
  readonly names: readonly BindingKey[];
  /** Whether it is safe to take these for all: a library's interface may be implemented anywhere. */
  readonly areAll: boolean;
}

/** Library types that could be extended, with the subtypes that pages meet in practice. */
const SETTLED = new Map<BindingKey, readonly BindingKey[]>([
  ['java.util.Map$Entry', []],
  ['java.util.Date', ['java.sql.Timestamp']],
  ['java.math.BigDecimal', []],
  ['java.math.BigInteger', []],
  ['java.io.File', []],
  ...FRAMEWORKS.flatMap(({ closedTypes = [] }) => closedTypes.map((key): [BindingKey, BindingKey[]] => [key, []])),
]);

export async function subtypesOf(key: BindingKey, compiler: JavaCompiler, files: Files): Promise<Subtypes> {
  const [inProject, [location]] = await Promise.all([compiler.subtypes(key), compiler.locate([key])]);
  const names = [...inProject.map(symbol => symbol.key), ...(SETTLED.get(key) ?? [])];
  if (SETTLED.has(key)) return { names, areAll: true };
  if (!location || location.origin === 'jdk') return { names, areAll: false };
  // The compiler also looks in a class's own jar, where the subclasses of a library's bean are if it has any.
  const isOwn = location.origin === 'source' || files.isFolder(location.container);
  return { names, areAll: isOwn || !location.symbol.modifiers.includes('abstract') };
}
