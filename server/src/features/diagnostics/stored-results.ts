import { elAnswersOf, type Remembered } from '../../application/remembered.js';
import type { JavaCompiler } from '../../java/compiler.js';
import { digest } from '../../text/digest.js';
import { readCached, writeCached } from '../../workspace/cached-results.js';
import type { OpenModule } from '../../workspace/units.js';
import { resultsOf, type Result } from './compiler-errors.js';

type Entries<Kind> = [key: string, answer: Kind][];
type Stored = [errors: Entries<Result>, el: Entries<Remembered>];

/**
 * Does some checking with the compiler's answers of earlier runs, and keeps the new ones for later runs. They hold
 * while the JDK, the class path and the Java sources are the same.
 */
export async function withStoredResults<Result>(
  hosts: readonly OpenModule[],
  work: () => Promise<Result>,
): Promise<Result> {
  const stores = new Map<JavaCompiler, string>();
  for (const { compiler, module } of hosts) if (compiler) stores.set(compiler, digest(JSON.stringify(module.java)));
  for (const [compiler, name] of stores) restore(compiler, name);
  const result = await work();
  await Promise.all([...stores].map(([compiler, name]) => store(compiler, name)));
  return result;
}

function restore(compiler: JavaCompiler, name: string): void {
  const revision = compiler.declarationsRevision;
  const [errors, el] = readCached<Stored>(name, compiler.fingerprint()) ?? [[], []];
  for (const [key, result] of errors) resultsOf(compiler).set(key, { ...result, revision });
  for (const [key, answer] of el) elAnswersOf(compiler).set(key, { ...answer, revision });
}

function store(compiler: JavaCompiler, name: string): Promise<void> {
  const current = compiler.declarationsRevision;
  const oldestFirst = <Kind extends Result | Remembered>(answers: Iterable<[string, Kind]>): Entries<Kind> =>
    [...answers].reverse().filter(([, { revision }]) => revision === current);
  const stored: Stored = [oldestFirst(resultsOf(compiler)), oldestFirst(elAnswersOf(compiler))];
  return writeCached(name, compiler.fingerprint(), stored);
}
