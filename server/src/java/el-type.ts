import type { TypeText } from './questions/types.js';

/**
 * How far a type may be relied on.
 * - `certain`: the value has one of the candidate types, and a member that none has is reported.
 * - `likely`: no other source is known, but one may exist. Only a plain misspelling is reported.
 * - `guess`: good for completion and hover. Nothing is reported, and rename does not rely on it.
 */
export type Confidence = 'certain' | 'likely' | 'guess';

export interface ElType {
  readonly candidates: readonly TypeText[];
  readonly confidence: Confidence;
}

export const UNKNOWN: ElType = { candidates: [], confidence: 'guess' };
/** The type of `null`, which adds nothing to a union. */
export const NOTHING: ElType = { candidates: [], confidence: 'certain' };

export const OBJECT = 'java.lang.Object';

const BY_STRENGTH: readonly Confidence[] = ['guess', 'likely', 'certain'];
/** A name with more types than this means different things in different places. */
const MAX_CANDIDATES = 8;
const BOXES = new Map([
  ['boolean', 'java.lang.Boolean'],
  ['byte', 'java.lang.Byte'],
  ['char', 'java.lang.Character'],
  ['short', 'java.lang.Short'],
  ['int', 'java.lang.Integer'],
  ['long', 'java.lang.Long'],
  ['float', 'java.lang.Float'],
  ['double', 'java.lang.Double'],
]);
const SAYS_NOTHING = new Set(['', '?', OBJECT, 'java.io.Serializable']);

export const BOOLEAN = typeFrom('boolean');
export const STRING = typeFrom('java.lang.String');

export function boxed(text: TypeText): TypeText {
  return BOXES.get(text) ?? text;
}

export function typeFrom(text: TypeText | undefined): ElType {
  if (text === 'null' || text === 'void') return NOTHING;
  return text === undefined || SAYS_NOTHING.has(text) ? UNKNOWN : { candidates: [boxed(text)], confidence: 'certain' };
}

export function atMost(type: ElType, limit: Confidence): ElType {
  const isStronger = BY_STRENGTH.indexOf(type.confidence) > BY_STRENGTH.indexOf(limit);
  return isStronger ? { candidates: type.candidates, confidence: limit } : type;
}

export function unionOf(types: readonly ElType[]): ElType {
  const [first = NOTHING] = types;
  if (types.length <= 1) return first;
  const candidates = new Set<TypeText>();
  let weakest = first;
  for (const type of types) {
    for (const candidate of type.candidates) candidates.add(candidate);
    weakest = atMost(weakest, type.confidence);
  }
  return candidates.size > MAX_CANDIDATES ? UNKNOWN : { candidates: [...candidates], confidence: weakest.confidence };
}

/** The union of what each candidate leads to, trusted no further than the type itself. */
export function mapType(type: ElType, next: (candidate: TypeText) => ElType): ElType {
  return atMost(unionOf(type.candidates.map(next)), type.confidence);
}

/** `container<T>` for each candidate `T`. The container is known even where its contents are not. */
export function containerOf(container: string, contents: ElType): ElType {
  if (contents.candidates.length === 0) return typeFrom(`${container}<${OBJECT}>`);
  return mapType(contents, candidate => typeFrom(`${container}<${candidate}>`));
}

export function erasureOf(text: TypeText): TypeText {
  return mapWithKeys(text).map.replace(/<.*>/s, '');
}

/** Without packages: `List<Item>`. */
export function shortName(text: TypeText): string {
  return text.replace(/(?<![\p{L}\p{N}_$.])(?:\p{Ll}[\p{L}\p{N}_]*\.)+/gu, '');
}

export function labelOf(type: ElType): string {
  return type.candidates.map(shortName).join(' | ');
}

/** A map of which some keys are known, each with the type of its value: `java.util.Map<K,V>{album: music.Album}`. */
export function withKeys(map: TypeText, keys: ReadonlyMap<string, TypeText>): TypeText {
  return keys.size === 0 ? map : `${map}{${[...keys].map(([key, type]) => `${key}: ${type}`).join('; ')}}`;
}

/** Takes apart what `withKeys` made. Any other type has no keys. */
export function mapWithKeys(text: TypeText): { map: TypeText; keys: [key: string, type: TypeText][] } {
  const [, map = text, listed = ''] = (text.endsWith('}') && /^([^{]*)\{(.*)\}$/s.exec(text)) || [];
  return { map, keys: [...listed.matchAll(/(\w+): ([^;]+)/g)].map(([, key = '', type = '']) => [key, type]) };
}
