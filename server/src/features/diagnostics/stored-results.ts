import { elAnswersOf, type Remembered } from '../../application/remembered.js';
import type { JavaCompiler } from '../../java/compiler.js';
import { digest } from '../../text/digest.js';
import { readCached, writeCached } from '../../workspace/cached-results.js';
import type { OpenModule } from '../../workspace/units.js';
import { resultsOf, type Result } from './compiler-errors.js';

type Entries<Kind> = [key: string, answer: Kind][];
type Stored = [errors: Entries<Result>, el: Entries<Remembered>];

/** Keeps the compiler's answers from run to run. They hold while the JDK, the class path and the Java sources are the same. */
export class StoredResults {
  private readonly names = new Map<JavaCompiler, string>();

  /** Call it before a module's pages are checked. A run that checks none reads and writes nothing. */
  restore({ compiler, module }: OpenModule): void {
    if (!compiler || this.names.has(compiler)) return;
    const name = digest(JSON.stringify(module.java));
    this.names.set(compiler, name);
    restore(compiler, name);
  }

  async save(): Promise<void> {
    for (const [compiler, name] of this.names) await store(compiler, name);
  }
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
