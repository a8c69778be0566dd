import { LRUCache } from 'lru-cache';
import type { JavaCompiler } from '../java/compiler.js';

const MAX_KEPT_CHARACTERS = 16_000_000;

export interface Remembered {
  readonly revision: number;
  readonly version: string;
  readonly answer: string;
}

const byCompiler = new WeakMap<JavaCompiler, LRUCache<string, Remembered>>();

/** What EL has asked a compiler, with the answers as JSON. `check` keeps them from one run to the next. */
export function elAnswersOf(compiler: JavaCompiler): LRUCache<string, Remembered> {
  const answers =
    byCompiler.get(compiler) ??
    new LRUCache({ maxSize: MAX_KEPT_CHARACTERS, sizeCalculation: ({ answer }, key) => answer.length + key.length });
  byCompiler.set(compiler, answers);
  return answers;
}

/**
 * One answer for each key, asking only for those that are not known. Without a compiler, each is null. An answer holds
 * until a declaration or the key's version changes, and only the latest is kept, so that typing does not fill memory.
 */
export async function remembered<Answer>(
  compiler: JavaCompiler | undefined,
  topic: string,
  keys: readonly string[],
  ask: (compiler: JavaCompiler, keys: string[]) => Promise<readonly (Answer | undefined)[]>,
  versionOf: (key: string) => string = () => '',
): Promise<(Answer | null)[]> {
  if (!compiler) return keys.map(() => null);
  const revision = compiler.declarationsRevision;
  const versions = new Map(keys.map(key => [key, versionOf(key)]));
  const kept = elAnswersOf(compiler);
  const answers = new Map<string, Answer | null>();
  for (const key of keys) {
    const known = kept.get(`${topic} ${key}`);
    if (known?.revision === revision && known.version === versions.get(key))
      answers.set(key, JSON.parse(known.answer) as Answer | null);
  }
  const missing = keys.filter(key => !answers.has(key));
  const fresh = missing.length > 0 ? await ask(compiler, missing) : [];
  for (const [index, key] of missing.entries()) {
    const answer = fresh[index] ?? null;
    answers.set(key, answer);
    kept.set(`${topic} ${key}`, { revision, version: versions.get(key) ?? '', answer: JSON.stringify(answer) });
  }
  return keys.map(key => answers.get(key) ?? null);
}
