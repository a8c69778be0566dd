import type { LanguageHost, LanguageSession, Translation } from '../languages/language.js';
import { hasOrigins } from '../languages/origins.js';
import type { FilePath } from '../text/paths.js';

/** A module with its compiler and its languages. It lasts as long as the module does, so it can key a WeakMap. */
export interface OpenModule extends LanguageHost {
  readonly sessions: readonly LanguageSession[];
}

/** A translation unit that may not have been translated yet. */
export interface Unit {
  readonly host: OpenModule;
  readonly session: LanguageSession;
  readonly entry: FilePath;
  /** Set where it stands for all of an application but its pages. Its entry is then the web root, and is never translated. */
  readonly isApplication?: boolean;
}

export interface TranslatedUnit extends Unit {
  readonly translation: Translation;
}

/** The same for a unit before and after its module is replaced. */
export function unitKey({ host, session, entry }: Unit): string {
  return [entry, session.name, host.module.folder, host.module.webRoot.folders[0]].join('\0');
}

export async function translate(unit: Unit, signal?: AbortSignal): Promise<TranslatedUnit> {
  return { ...unit, translation: await unit.session.translate(unit.entry, signal) };
}

/** The units of a module that hold a file: its own, those of its includers, or of what is generated from it. */
export function unitsHolding(host: OpenModule, file: FilePath): Unit[] {
  const generators = host.sessions.filter(hasOrigins);
  for (const session of generators) {
    const entry = session.entryBehind?.(file);
    if (entry !== undefined) return [{ host, session, entry }];
  }
  const generated = generators.flatMap(session => session.generatedFrom(file));
  const units = host.sessions.flatMap(session =>
    [file, ...generated].flatMap(each => session.entriesOf(each)).map(entry => ({ host, session, entry })),
  );
  // What another language includes is not checked on its own as well.
  const isHeldElsewhere = ({ session }: Unit): boolean =>
    units.some(each => each.entry !== file && each.session !== session);
  return units.filter(unit => unit.entry !== file || !isHeldElsewhere(unit));
}

/** The files of a module that are written in one of its languages, but for those that are excluded. */
export function documentsOf(host: OpenModule): FilePath[] {
  const documents = host.sessions.flatMap(session => session.documents());
  return [...new Set(documents)].filter(file => !host.module.excludes(file));
}

export function distinctUnits(units: readonly Unit[]): Unit[] {
  return [...new Map(units.map(unit => [unitKey(unit), unit])).values()];
}

/** The units of the entries that a unit's translation `requires`. */
export function requiredUnits(unit: Unit, requires: readonly FilePath[]): Unit[] {
  return requires.map(entry => ({ ...unit, entry }));
}
