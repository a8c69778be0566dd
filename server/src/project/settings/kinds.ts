import path from 'node:path';
import { homeFolder } from '../../text/installation.js';
import type { FilePath } from '../../text/paths.js';
import { platform } from '../../text/platform.js';
import type { Severity } from '../../text/problem.js';
import { UserError } from '../../text/user-error.js';

/** What one sort of setting accepts, in JSON and on a command line. */
export interface Kind<Value> {
  readonly schema: Readonly<Record<string, unknown>>;
  /** Throws a UserError that completes the sentence "The setting …". Paths are relative to `base`. */
  read(value: unknown, base: FilePath): Value;
  /** The JSON value for what followed each use of a flag. */
  fromFlags(words: readonly string[]): unknown;
}

export type Rules = Readonly<Record<string, Severity | 'off'>>;

const SEVERITIES: readonly unknown[] = ['error', 'warning', 'info', 'hint', 'off'];
const OLDEST_RELEASE = 5;

function refuse(expected: string, value: unknown): never {
  throw new UserError(`must be ${expected}, not ${JSON.stringify(value)}`);
}

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function readStrings(value: unknown, expected: string): string[] {
  const isText = (item: unknown): item is string => typeof item === 'string' && item !== '';
  return Array.isArray(value) && value.every(isText) ? value : refuse(expected, value);
}

function resolvePath(written: string, base: FilePath): FilePath {
  const fromHome = /^~(?:$|[\\/])/.test(written);
  return fromHome ? path.join(homeFolder(), written.slice(1)) : platform.resolve(base, written);
}

/** Reads `17`, `"17"` and `"1.8"`. */
export function parseJavaRelease(written: string | number | undefined): number | undefined {
  const release = Number(/^(?:1\.)?(\d{1,2})(?:\.0)?$/.exec(String(written).trim())?.[1]);
  return Number.isNaN(release) ? undefined : release;
}

const STRINGS_SCHEMA = { type: 'array', items: { type: 'string', minLength: 1 } };

export const onePath: Kind<FilePath> = {
  schema: { type: 'string' },
  read: (value, base) => (typeof value === 'string' ? resolvePath(value, base) : refuse('a path', value)),
  fromFlags: words => words.at(-1),
};

export const webPath: Kind<string> = {
  schema: { type: 'string', pattern: '^/' },
  read: value =>
    typeof value === 'string' && value.startsWith('/') ? value : refuse('a path that starts with /', value),
  fromFlags: words => words.at(-1),
};

export const paths: Kind<readonly FilePath[]> = {
  schema: STRINGS_SCHEMA,
  read: (value, base) => readStrings(value, 'a list of paths').map(written => resolvePath(written, base)),
  fromFlags: words => words,
};

/** As `paths`, but one flag takes several, joined as for `java -cp`. */
export const searchPath: Kind<readonly FilePath[]> = {
  ...paths,
  fromFlags: words => words.flatMap(word => platform.splitList(word)),
};

export const globs: Kind<readonly string[]> = {
  schema: STRINGS_SCHEMA,
  read: (value, base) => readStrings(value, 'a list of globs').map(glob => anchorGlob(glob, base)),
  fromFlags: words => words,
};

/** Makes a glob absolute. As in .gitignore, one with no inner slash matches at any depth. */
function anchorGlob(glob: string, base: FilePath): string {
  const trimmed = glob.replace(/\/+$/, '');
  const literalBase = platform.slashed(base).replace(/[*?()[\]{}!+@|]/g, '\\$&');
  return path.posix.join(literalBase, trimmed.includes('/') ? trimmed : `**/${trimmed}`);
}

export const javaRelease: Kind<number> = {
  schema: { type: ['integer', 'string'], minimum: OLDEST_RELEASE, pattern: '^(1\\.)?\\d{1,2}$' },
  read(value) {
    const release = typeof value === 'string' || typeof value === 'number' ? parseJavaRelease(value) : undefined;
    return release !== undefined && release >= OLDEST_RELEASE ? release : refuse('a Java release such as 17', value);
  },
  fromFlags: words => words.at(-1),
};

export const rules: Kind<Rules> = {
  schema: { type: 'object', additionalProperties: { enum: SEVERITIES } },
  read(value) {
    if (!isJsonObject(value)) refuse('an object that gives a severity for each code', value);
    for (const [code, severity] of Object.entries(value)) {
      if (!SEVERITIES.includes(severity)) refuse(`one of ${SEVERITIES.join(', ')} for '${code}'`, severity);
    }
    return value as Rules;
  },
  fromFlags: words =>
    Object.fromEntries(words.map(word => [word.split('=')[0] ?? '', word.split('=')[1] ?? ''] as const)),
};

/** Names with values, which are kept as the text that web.xml would hold. */
export const parameters: Kind<Readonly<Record<string, string>>> = {
  schema: { type: 'object', additionalProperties: { type: ['string', 'number', 'boolean'] } },
  read(value) {
    if (!isJsonObject(value)) refuse('an object that gives a value for each name', value);
    const asText = (name: string, given: unknown): string =>
      typeof given === 'string' || typeof given === 'number' || typeof given === 'boolean'
        ? String(given)
        : refuse(`a string, number or boolean for '${name}'`, given);
    return Object.fromEntries(Object.entries(value).map(([name, given]) => [name, asText(name, given)]));
  },
  fromFlags: words =>
    Object.fromEntries(words.map(word => [word.split('=')[0] ?? '', /=(.*)/s.exec(word)?.[1] ?? null] as const)),
};

export function oneOf<const Value extends string | boolean>(...choices: Value[]): Kind<Value> {
  return {
    schema: { type: typeof choices[0], ...(typeof choices[0] === 'string' && { enum: choices }) },
    read: value => choices.find(choice => choice === value) ?? refuse(choices.join(' or '), value),
    fromFlags: words => choices.find(choice => String(choice) === words.at(-1)) ?? words.at(-1),
  };
}
