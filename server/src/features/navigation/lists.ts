import { spanKey, type FileSpan } from '../../text/span.js';

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

/** The items that pass a test, or all where none does. */
export function preferring<Item>(items: Item[], isBetter: (item: Item) => boolean): Item[] {
  return items.some(isBetter) ? items.filter(isBetter) : items;
}

/** Each place once, by file and then by offset. */
export function distinctPlaces(places: Iterable<FileSpan>): FileSpan[] {
  const distinct = new Map([...places].map(at => [spanKey(at), at]));
  return [...distinct.values()].sort((a, b) => (a.file === b.file ? a.start - b.start : a.file < b.file ? -1 : 1));
}
