import type { Excerpt } from '../text/excerpt.js';

/** Stands in a name for a part that is only known at run time. */
export const COMPUTED = '${}';

/** EL, OGNL, a scriptlet's expression, a tag, or a script's `' + name + '`, as they are written within a value. */
const COMPUTED_PART = /(['"])\s*\+[^]*?\+\s*\1|[$#%]\{[^}]*\}?|<%[^]*?(?:%>|$)|<[^>]*>?/g;

export function isComputed(text: string): boolean {
  return /[$#%]\{|<|(['"])\s*\+[^]*\+\s*\1/.test(text);
}

/** With `COMPUTED` for each such part, whose own slashes and question marks then mislead nobody. */
export function withComputedMasked(text: Excerpt): Excerpt {
  return text.unescape(COMPUTED_PART, () => COMPUTED);
}

/** A URL or path without its query, fragment and path parameters. */
export function pathIn(written: Excerpt): Excerpt {
  const text = withComputedMasked(written).trim();
  return text.slice(0, text.text.search(/[?#;]|$/));
}

/** Whether it has a scheme or a host, as `https://example.org`, `mailto:` and `javascript:` do. */
export function isOutside(url: string): boolean {
  return /^[a-z][\w+.-]*:|^\/\//i.test(url);
}
