import { elAnswersOf, type Remembered } from '../../application/remembered.js';
import { nameFor, readCached, writeCached } from '../../workspace/cached-results.js';
import type { OpenModule } from '../../workspace/units.js';
import { resultsOf, type Result } from './compiler-errors.js';

type Entries<Kind> = [key: string, answer: Kind][];
type Stored = [errors: Entries<Result>, el: Entries<Remembered>];

/** Takes up the compiler's answers of earlier runs. They hold while the JDK, the class path and the Java sources are the same. */
export function restoreResults({ compiler, module }: OpenModule): void {
  if (!compiler) return;
  const name = nameFor('results', module);
  const revision = compiler.declarationsRevision;
  const [errors, el] = readCached<Stored>(name, compiler.fingerprint()) ?? [[], []];
  for (const [key, result] of errors) resultsOf(compiler).set(key, { ...result, revision });
  for (const [key, answer] of el) elAnswersOf(compiler).set(key, { ...answer, revision });
}

export async function storeResults({ compiler, module }: OpenModule): Promise<void> {
  if (!compiler) return;
  const current = compiler.declarationsRevision;
  const oldestFirst = <Kind extends Result | Remembered>(answers: Iterable<[string, Kind]>): Entries<Kind> =>
    [...answers].reverse().filter(([, { revision }]) => revision === current);
  const stored: Stored = [oldestFirst(resultsOf(compiler)), oldestFirst(elAnswersOf(compiler))];
  await writeCached(nameFor('results', module), compiler.fingerprint(), stored);
}
