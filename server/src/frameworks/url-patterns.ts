// The patterns of routes: `*` and `{name}` stand for text within a segment, and `**` for any segments.
import { COMPUTED } from './computed.js';

/** Spring's `{id:\d{2}}` may have braces of its own. */
const WILDCARD = /\$\{\}|\{(?:[^{}]|\{[^{}]*\})*\}|\*+|\?/g;

export function segmentsOf(url: string): string[] {
  return url
    .replace(WILDCARD, wildcard => wildcard.replaceAll('/', ''))
    .split('/')
    .filter(segment => segment !== '');
}

export function hasWildcard(text: string): boolean {
  return /[{*?]/.test(text);
}

/** Whether a segment of a pattern stands for any number of segments. */
export function spansSegments(segment: string): boolean {
  return segment.includes('**') || segment.startsWith('{*');
}

/** The same for two patterns that differ only in the names of their variables. */
export function withPlainWildcards(pattern: string): string {
  return pattern.replace(WILDCARD, '*');
}

/** `anything` is the regular expression that each wildcard becomes. */
export function regExpOf(pattern: string, anything = '.*'): RegExp {
  const parts = pattern.split(WILDCARD).map(part => part.replace(/[.+^$()|[\]\\{}]/g, '\\$&'));
  // Wildcards in a row would only multiply the ways to fail.
  return new RegExp(
    `^${parts.filter((part, index) => part !== '' || index === 0 || index === parts.length - 1).join(anything)}$`,
  );
}

export function joinUrl(...parts: string[]): string {
  return `/${parts.join('/')}`.replace(/\/{2,}/g, '/').replace(/(?<=.)\/$/, '');
}

export function withoutExtension(path: string): string {
  return path.replace(/(?<=[^/])\.\w+$/, '');
}

/** A servlet's or filter's `url-pattern` as the pattern of a route. */
export function fromServletPattern(pattern: string): string {
  if (pattern.startsWith('*.')) return `/**/${pattern}`;
  return pattern === '/' ? '/**' : joinUrl(pattern.replace(/\/\*$/, '/**'));
}

/** The URLs at which a front controller with these `url-pattern`s is asked for one of its paths. */
export function mountedAt(patterns: readonly string[], path: string): string[] {
  const urls = patterns.flatMap(pattern => {
    if (pattern === '/' || pattern === COMPUTED) return path;
    if (pattern.endsWith('/*')) return joinUrl(pattern.slice(0, -2), path);
    if (!pattern.startsWith('*.')) return pattern === path ? path : [];
    const extension = pattern.slice(1);
    if (path.endsWith(extension) || path.endsWith('**') || path.endsWith('.*')) return path;
    return withoutExtension(path) === path && path !== '/' ? path + extension : [];
  });
  return [...new Set(urls)];
}
