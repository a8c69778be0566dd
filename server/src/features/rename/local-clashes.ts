import path from 'node:path';
import type { JavaCompiler } from '../../java/compiler.js';
import type { JavaOccurrence } from '../../java/questions/symbols.js';
import type { JavaUnit } from '../../java/source.js';
import { unique } from '../../project/folders.js';
import { spanKey, type FileSpan, type Span } from '../../text/span.js';
import { UserError } from '../../text/user-error.js';
import { isJavaFile } from '../navigation/file-kinds.js';
import { requireCompiler } from '../navigation/java-symbols.js';
import { placeThrough } from '../navigation/providers/java-occurrences.js';
import type { Renaming } from './renaming.js';

/** Java text that holds a local, and the way from its offsets to the user's files. */
interface Holder {
  readonly file: string;
  readonly compiler: JavaCompiler;
  readonly unit: JavaUnit;
  placeOf(span: Span): FileSpan | undefined;
}

/**
 * Scopes are the compiler's business, so the rename of a local is tried out: no declaration may become a duplicate,
 * and every use of either name must mean what it meant.
 */
export async function refuseLocalClashes(renaming: Renaming): Promise<void> {
  const { family, names, signal } = renaming;
  const locals = family.occurrences.filter(({ symbol, java }) => symbol.kind === 'java-local' && java);
  const places = new Set(locals.map(({ at }) => spanKey(at)));
  const newNames = new Map(locals.map(({ symbol }) => [symbol.name, names.of(symbol)]));
  for (const holder of await holdersOf(renaming, unique(locals.map(({ at }) => at.file)))) {
    for (const [oldName, newName] of newNames) {
      if (!holder.unit.text.includes(newName) || (await keepsMeaning(holder, places, oldName, newName, signal)))
        continue;
      throw new UserError(
        `'${newName}' is already declared where '${oldName}' is used, in ${path.basename(holder.file)}.`,
      );
    }
  }
}

async function holdersOf({ symbolSearch, signal }: Renaming, files: readonly string[]): Promise<Holder[]> {
  const holders = new Map<string, Holder>();
  for (const file of files) {
    for (const { host, entry, translation } of await symbolSearch.workspace.translationsOf(file, signal)) {
      const { java } = translation;
      if (!java) continue;
      const placeOf = (span: Span): FileSpan | undefined => placeThrough(java.map, span);
      holders.set(entry, { file: entry, compiler: requireCompiler(host), unit: java, placeOf });
    }
    const [host] = isJavaFile(file) ? await symbolSearch.workspace.modulesOf(file) : [];
    if (!host) continue;
    const unit = { className: path.parse(file).name, text: symbolSearch.textOf(file) };
    holders.set(file, { file, compiler: requireCompiler(host), unit, placeOf: span => ({ ...span, file }) });
  }
  return [...holders.values()];
}

async function keepsMeaning(
  holder: Holder,
  places: ReadonlySet<string>,
  oldName: string,
  newName: string,
  signal?: AbortSignal,
): Promise<boolean> {
  const {
    compiler,
    unit: { className, text },
  } = holder;
  const occurrencesIn = async (java: string): Promise<readonly JavaOccurrence[]> =>
    (await compiler.index([{ className, text: java }], [oldName, newName], signal))[0]?.occurrences ?? [];
  const before = await occurrencesIn(text);
  const isEdited = (span: Span): boolean => [holder.placeOf(span)].some(at => at && places.has(spanKey(at)));
  // Scaffolding may use the name too, and would follow its declaration.
  const keys = new Set(before.filter(isEdited).map(({ key }) => key));
  const starts = unique(
    before.filter(({ key, start }) => keys.has(key) && text.startsWith(oldName, start)).map(({ start }) => start),
  );
  const renamed = starts.reduceRight(
    (java, start) => java.slice(0, start) + newName + java.slice(start + oldName.length),
    text,
  );
  const checked = await compiler.check(
    [text, renamed].map(java => ({ className, text: java })),
    signal,
  );
  const [was = 0, is = 0] = checked.map(errors => errors.filter(({ code }) => code.includes('already.defined')).length);
  return is <= was && bindingPattern(before) === bindingPattern(await occurrencesIn(renamed));
}

/** Which occurrences name the same symbol, whatever their offsets and keys. */
function bindingPattern(occurrences: readonly JavaOccurrence[]): string {
  const keys = occurrences.map(({ key }) => key);
  return keys.map(key => keys.indexOf(key)).join();
}
