/** `$` and `-` separate words, so `${total}`, `Cart$Line` and `line-item` are found by their parts. */
const WORD = /[\p{L}\p{N}\p{M}_]+/gu;
const ESCAPED_CHARACTER = /\\u+([\da-fA-F]{4})|&#x([\da-fA-F]{1,4});|&#(\d{1,5});/g;

/** The words of a text, as sorted hashes. Two words may share a hash, which costs only a needless candidate. */
export type WordSet = Uint32Array;

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** Holds each word as it is written, and as it reads once Java's and XML's character escapes are undone. */
export function wordSetOfText(text: string): WordSet {
  const unescaped = text.replace(ESCAPED_CHARACTER, (_, java?: string, hex?: string, decimal?: string) =>
    String.fromCharCode(decimal === undefined ? parseInt(java ?? hex ?? '', 16) : Number(decimal)),
  );
  return wordSetOf(wordsOf(unescaped === text ? text : `${text} ${unescaped}`));
}

export function wordSetOf(words: Iterable<string>): WordSet {
  return Uint32Array.from(new Set(words), hashOf).sort();
}

export function holdsAll(words: WordSet, wanted: WordSet): boolean {
  for (const hash of wanted) if (!holds(words, hash)) return false;
  return true;
}

function holds(words: WordSet, hash: number): boolean {
  let low = 0;
  let high = words.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((words[middle] ?? 0) < hash) low = middle + 1;
    else high = middle;
  }
  return words[low] === hash;
}

/** FNV-1a. */
function hashOf(word: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < word.length; index++) hash = Math.imul(hash ^ word.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}
